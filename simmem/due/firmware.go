package due

import "fmt"

// The methods here and in stepper.go, flasher.go and i2c.go do what the drivers of Tiny-Lisp's firmware do, through the same
// registers that a program reaches. They take no time. One that fails has changed nothing.

const lastDigitalPin = 53

// checkPins refuses the pins that the firmware cannot use. It leaves out pin 4, which is wired to two lines.
func checkPins(pins ...int) error {
	for _, pin := range pins {
		if pin < 0 || pin > lastDigitalPin || pin == 4 {
			return RangeError(fmt.Sprintf("pin %d is not one of 0 to 3 and 5 to %d", pin, lastDigitalPin))
		}
	}
	return nil
}

func (b *Board) portOf(pin int) *portDevice { return &b.portDevices[pinLines[pin].port()] }

// writePinBit writes a pin's bit to a register of its port: to ifTrue or to ifFalse, as the condition says.
func (b *Board) writePinBit(pin int, condition bool, ifTrue, ifFalse uint32) error {
	if err := checkPins(pin); err != nil {
		return err
	}
	index := ifFalse
	if condition {
		index = ifTrue
	}
	b.portOf(pin).Write(4*index, pinLines[pin].mask())
	return nil
}

// PinMode turns on the clock of a pin's port and makes the pin an output or an input.
func (b *Board) PinMode(pin int, output bool) error {
	if err := checkPins(pin); err != nil {
		return err
	}
	b.device(b.chip.pmc).writeRegister(pmcPCSR0-2, 1<<(clockPorts+pinLines[pin].port()))
	b.portOf(pin).writeRegister(pioPER, pinLines[pin].mask())
	return b.writePinBit(pin, output, pioOER, pioODR)
}

// WritePin sets the level that a pin has as an output.
func (b *Board) WritePin(pin int, high bool) error { return b.writePinBit(pin, high, pioSODR, pioCODR) }

// PullUp turns a pin's pull-up on or off.
func (b *Board) PullUp(pin int, on bool) error { return b.writePinBit(pin, on, pioPUER, pioPUDR) }

// ReadPin returns a pin's bit of PDSR, which is stale while the port's clock is off.
func (b *Board) ReadPin(pin int) (int, error) {
	if err := checkPins(pin); err != nil {
		return 0, err
	}
	levels, err := b.portOf(pin).Read(4 * pioPDSR)
	return int(maskIf(levels&pinLines[pin].mask() != 0, 1)), err
}

// ReadAnalog returns the last conversion of one of the inputs A0 to A11.
func (b *Board) ReadAnalog(input int) (int, error) {
	if err := inRange("analog input", input, 0, analogCount-1); err != nil {
		return 0, err
	}
	result, err := b.device(b.chip.adc).readRegister(adcCDR + analogChannels[input])
	return int(result), err
}
