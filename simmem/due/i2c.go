package due

import (
	"cmp"
	"fmt"
)

const (
	expanderCount = 8
	pcaChannels   = 16
)

// A Sensor is a source of readings on the I2C bus.
type Sensor int

// The sensors, with what they read.
const (
	BMP180    Sensor = iota // Temperature and pressure.
	BME280                  // Temperature, pressure and humidity.
	BME280Raw               // The same, uncalibrated.
	L3GD20                  // The rates of turn about X, Y and Z.
)

var sensors = [...]struct {
	name         string
	fittedBit    int // Its bit in RIG_FITTED.
	index, count int // Where its readings are in the rig.
}{
	BMP180:    {"BMP180", 8, rigBMP, 2},
	BME280:    {"BME280", 9, rigBME, 3},
	BME280Raw: {"BME280", 9, rigRaw, 3},
	L3GD20:    {"L3GD20", 10, rigGyro, 3},
}

func (b *Board) checkFitted(name string, n int) error {
	if !bit(b.rigWords()[rigFitted], n) {
		return fmt.Errorf("the %s is not fitted: bit %d of RIG_FITTED is 0", name, n)
	}
	return nil
}

// ReadSensor returns the readings that the rig holds for a sensor.
func (b *Board) ReadSensor(sensor Sensor) ([]int32, error) {
	if err := inRange("sensor", int(sensor), 0, len(sensors)-1); err != nil {
		return nil, err
	}
	s := sensors[sensor]
	if err := b.checkFitted(s.name, s.fittedBit); err != nil {
		return nil, err
	}
	readings := make([]int32, s.count)
	for i := range readings {
		readings[i] = int32(b.rigWords()[s.index+i])
	}
	return readings, nil
}

// SetPCA9685 sets one of the PWM driver's 16 channels to a value from 0 to 4095.
func (b *Board) SetPCA9685(channel, value int) error {
	err := cmp.Or(inRange("channel", channel, 0, pcaChannels-1), inRange("value", value, 0, max12Bits), b.checkFitted("PCA9685", 11))
	if err == nil {
		b.rigWords()[rigPCA+channel] = uint32(value)
	}
	return err
}

// An ExpanderSetting is one of the registers of an MCP23017, with a bit for each of its 16 lines.
type ExpanderSetting int

// The settings, with what a 1 means.
const (
	ExpanderInputs   ExpanderSetting = iota // The line is an input, as all are at first.
	ExpanderPullUps                         // Its pull-up is on.
	ExpanderInverted                        // As an input, it reads inverted.
	ExpanderLatch                           // As an output, it is high.
)

type expander [ExpanderLatch + 1]uint32

func (b *Board) checkExpander(address int, others ...error) error {
	if err := cmp.Or(inRange("address", address, 0, expanderCount-1), cmp.Or(others...)); err != nil {
		return err
	}
	return b.checkFitted("MCP23017", address)
}

// SetExpander writes a setting of the MCP23017 at an address from 0 to 7.
func (b *Board) SetExpander(address int, setting ExpanderSetting, lines int) error {
	err := b.checkExpander(address, inRange("setting", int(setting), 0, int(ExpanderLatch)), inRange("value", lines, 0, 0xFFFF))
	if err == nil {
		b.expanders[address][setting] = uint32(lines)
	}
	return err
}

// ReadExpander reads the lines of an MCP23017.
func (b *Board) ReadExpander(address int) (int, error) {
	if err := b.checkExpander(address); err != nil {
		return 0, err
	}
	e := &b.expanders[address]
	return int(b.device(b.chip.rig).expanderLines(address) ^ e[ExpanderInverted]&e[ExpanderInputs]), nil
}

func (d device) expanderLines(n int) uint32 {
	e, words := &d.expanders[n], d.words()[n*rigExpander:]
	outside := words[rigInput]&words[rigWired] | e[ExpanderPullUps]&^words[rigWired]
	return outside&e[ExpanderInputs] | e[ExpanderLatch]&^e[ExpanderInputs]
}
