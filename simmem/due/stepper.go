package due

import (
	"cmp"
	"fmt"
	"math"
	"time"
)

const stepperCount = 4

type stepper struct {
	ready bool
	pins  [4]int
	phase int
	delay time.Duration
}

// stepperPhases holds the levels of the four pins in each phase, the first pin's in the highest bit.
var stepperPhases = [...]uint32{0b1010, 0b1000, 0b1001, 0b0001, 0b0101, 0b0100, 0b0110, 0b0010}

func checkStepper(n int) error { return inRange("stepper", n, 1, stepperCount) }

// InitStepper gives one of the steppers 1 to 4 its pins, and puts it at position 0 with a delay of 5 ms.
func (b *Board) InitStepper(n int, pins [4]int) error {
	if err := cmp.Or(checkStepper(n), checkPins(pins[:]...)); err != nil {
		return err
	}
	for _, pin := range pins {
		_ = b.PinMode(pin, true) // Checked above.
	}
	b.steppers[n-1] = stepper{ready: true, pins: pins, delay: 5 * time.Millisecond}
	b.rigWords()[rigStepper+n-1] = 0
	b.setCoils(pins, stepperPhases[0])
	return nil
}

// SetStepperDelay sets how long Step asks its caller to wait.
func (b *Board) SetStepperDelay(n, milliseconds int) error {
	if err := cmp.Or(checkStepper(n), inRange("delay", milliseconds, 0, math.MaxInt32)); err != nil {
		return err
	}
	b.steppers[n-1].delay = time.Duration(milliseconds) * time.Millisecond
	return nil
}

// Step moves a stepper by one phase in the direction of the sign, not at all for 0, and returns its delay.
func (b *Board) Step(n, direction int) (time.Duration, error) {
	s, err := b.readyStepper(n)
	if err != nil || direction == 0 {
		return 0, err
	}
	direction = min(max(direction, -1), 1)
	s.phase = (s.phase + direction + len(stepperPhases)) % len(stepperPhases)
	b.rigWords()[rigStepper+n-1] += uint32(direction)
	b.setCoils(s.pins, stepperPhases[s.phase])
	return s.delay, nil
}

// ReleaseStepper sets a stepper's pins low. It remembers its phase.
func (b *Board) ReleaseStepper(n int) error {
	s, err := b.readyStepper(n)
	if err == nil {
		b.setCoils(s.pins, 0)
	}
	return err
}

func (b *Board) readyStepper(n int) (*stepper, error) {
	if err := checkStepper(n); err != nil {
		return nil, err
	}
	if !b.steppers[n-1].ready {
		return nil, fmt.Errorf("stepper %d is not initialised", n)
	}
	return &b.steppers[n-1], nil
}

func (b *Board) setCoils(pins [4]int, levels uint32) {
	for i, pin := range pins {
		_ = b.WritePin(pin, bit(levels, 3-i)) // InitStepper has checked the pins.
	}
}
