package due

import (
	"slices"
	"strconv"
)

// The rig is not on the chip. It stands for all that is wired to it.
const (
	rigPin      = 0x000 / 4
	rigAnalog   = 0x180 / 4
	rigDAC      = 0x1C0 / 4
	rigRandom   = 0x1CC / 4
	rigFitted   = 0x1D0 / 4
	rigStepper  = 0x1E0 / 4
	rigBMP      = 0x200 / 4
	rigBME      = 0x210 / 4
	rigRaw      = 0x220 / 4
	rigGyro     = 0x230 / 4
	rigPCA      = 0x240 / 4
	rigWired    = 0x280 / 4
	rigInput    = 0x284 / 4
	rigExpander = 0x10 / 4 // From one expander's registers to the next one's.

	disconnected = 0xFFFFFFFF
)

func rigBlock() *block {
	sensor := func(name string, index int, start uint32, about string) register {
		return register{name: name, index: index, access: readWrite, start: start, about: about}
	}
	const tenths, pascals, turning = "in tenths of a degree Celsius.", "in pascals.", "The gyroscope's rate of turn, in tenths of a degree a second."
	var steppers []register
	for n := range stepperCount {
		steppers = append(steppers, register{name: "STEPPER" + strconv.Itoa(n+1), index: rigStepper + n, access: readOnly,
			about: "The stepper's position: the signed sum of its steps."})
	}
	return &block{
		name: "Rig", prefix: "RIG_", from: 0xA0000000, size: 0x400,
		beforeAccess: device.catchUpAll, afterWrite: device.samplePorts,
		registers: slices.Concat(
			repeated(pinCount, 1, register{name: "PIN", index: rigPin, access: readWrite, start: disconnected, write: holdPin,
				about: "The level at which the pin is held from outside: 0, 1, or -1 for not connected."}),
			repeated(analogCount, 1, register{name: "ANALOG", index: rigAnalog, access: readWrite, mask: max12Bits,
				about: "An analog input, from 0 to 4095 for 0 to 3.3 V."}),
			repeated(2, 1, register{name: "DAC", index: rigDAC, access: readOnly, about: "An analog output."}),
			steppers,
			repeated(pcaChannels, 1, register{name: "PCA", index: rigPCA, access: readOnly, about: "The value of a channel of the PCA9685."}),
			repeated(expanderCount, rigExpander,
				register{name: "MCP_WIRED", index: rigWired, access: readWrite, mask: 0xFFFF, about: "The lines of an MCP23017 that are held from outside."},
				register{name: "MCP_INPUT", index: rigInput, access: readWrite, mask: 0xFFFF, about: "The levels at which they are held."},
				register{name: "MCP_LINES", index: 0x288 / 4, access: readOnly, value: device.expanderLines, about: "The levels of an MCP23017's lines."},
			),
			[]register{
				{name: "MICROS", index: 0x1C8 / 4, access: readOnly, about: "Microseconds since the board started.",
					value: func(d device, _ int) uint32 { return uint32(d.clock.Cycles / (hz / 1_000_000)) }},
				{name: "RANDOM", index: rigRandom, access: readWrite, start: 0x92D68CA2, write: seedRandom, about: "The state of the TRNG. Writing 0 does nothing."},
				{name: "FITTED", index: rigFitted, access: readWrite, start: 0xFFF, about: "A 1 is an I2C part that answers.",
					fields: slices.Concat(numberedBits("MCP", expanderCount), bitFields{{"BMP180", 8, 8}, {"BME280", 9, 9}, {"L3GD20", 10, 10}, {"PCA9685", 11, 11}})},
				sensor("BMP_T", rigBMP, 210, "The BMP180's temperature, "+tenths),
				sensor("BMP_P", rigBMP+1, 101325, "The BMP180's pressure, "+pascals),
				sensor("BME_T", rigBME, 210, "The BME280's temperature, "+tenths),
				sensor("BME_P", rigBME+1, 101325, "The BME280's pressure, "+pascals),
				sensor("BME_H", rigBME+2, 46080, "The BME280's humidity, in 1024ths of a percent."),
				sensor("RAW_T", rigRaw, 0x80000, "The BME280's raw temperature."),
				sensor("RAW_P", rigRaw+1, 0x80000, "The BME280's raw pressure."),
				sensor("RAW_H", rigRaw+2, 0x8000, "The BME280's raw humidity."),
				sensor("GYRO_X", rigGyro, 0, turning),
				sensor("GYRO_Y", rigGyro+1, 0, turning),
				sensor("GYRO_Z", rigGyro+2, 0, turning),
			},
		),
	}
}

func (b *Board) rigWords() []uint32 { return b.device(b.chip.rig).words() }

func holdPin(d device, pin int, level uint32) {
	if level > 1 {
		level = disconnected
	}
	d.words()[rigPin+pin] = level
	d.hold(pinLines[pin], level)
	for _, second := range secondLines {
		if second.pin == pin {
			d.hold(second.line, level)
		}
	}
}

func seedRandom(d device, _ int, v uint32) {
	if v != 0 {
		d.words()[rigRandom] = v
	}
}
