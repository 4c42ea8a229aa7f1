package due

import (
	"errors"
	"math"
	"strconv"
	"time"
)

// The methods in this file and in parts.go do what the drivers of Tiny-Lisp's firmware do, through the same
// registers that a program reaches. They take no time. One that fails has changed nothing.

const (
	lastDigitalPin = 53
	stepperCount   = 4
)

// usable checks pins. The firmware leaves out pin 4, which is wired to two lines.
func usable(pins ...int) error {
	for _, pin := range pins {
		if pin < 0 || pin > lastDigitalPin || pin == 4 {
			return RangeError("pin " + strconv.Itoa(pin) + " is not one of 0 to 3 and 5 to " + strconv.Itoa(lastDigitalPin))
		}
	}
	return nil
}

func (b *Board) portOf(pin int) unit { return b.unit(b.chip.pio[pinLines[pin].port()]) }

// choose writes a pin's bit to one of two registers of its port.
func (b *Board) choose(pin int, condition bool, yes, no int) error {
	if err := usable(pin); err != nil {
		return err
	}
	if !condition {
		yes = no
	}
	b.portOf(pin).put(yes, pinLines[pin].mask())
	return nil
}

// PinMode turns on the clock of a pin's port and makes the pin an output or an input.
func (b *Board) PinMode(pin int, output bool) error {
	if err := usable(pin); err != nil {
		return err
	}
	b.unit(b.chip.pmc).put(pmcPCSR0-2, 1<<(clockPorts+pinLines[pin].port()))
	b.portOf(pin).put(pioPER, pinLines[pin].mask())
	return b.choose(pin, output, pioOER, pioODR)
}

// WritePin sets the level that a pin has as an output.
func (b *Board) WritePin(pin int, high bool) error { return b.choose(pin, high, pioSODR, pioCODR) }

// PullUp turns a pin's pull-up on or off.
func (b *Board) PullUp(pin int, on bool) error { return b.choose(pin, on, pioPUER, pioPUDR) }

// ReadPin returns a pin's bit of PDSR, which is stale while the port's clock is off.
func (b *Board) ReadPin(pin int) (int, error) {
	if err := usable(pin); err != nil {
		return 0, err
	}
	levels, err := b.portOf(pin).get(pioPDSR)
	return int(maskIf(levels&pinLines[pin].mask() != 0, 1)), err
}

// ReadAnalog returns the last conversion of one of the inputs A0 to A11.
func (b *Board) ReadAnalog(input int) (int, error) {
	if err := inRange("analog input", input, 0, analogCount-1); err != nil {
		return 0, err
	}
	result, err := b.unit(b.chip.adc).get(adcCDR + analogChannels[input])
	return int(result), err
}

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
	if err := firstOf(checkStepper(n), usable(pins[:]...)); err != nil {
		return err
	}
	for _, pin := range pins {
		_ = b.PinMode(pin, true) // Checked above.
	}
	b.steppers[n-1] = stepper{ready: true, pins: pins, delay: 5 * time.Millisecond}
	b.rigWords()[rigStepper+n-1] = 0
	b.energise(pins, stepperPhases[0])
	return nil
}

// SetStepperDelay sets how long Step asks its caller to wait.
func (b *Board) SetStepperDelay(n, milliseconds int) error {
	if err := firstOf(checkStepper(n), inRange("delay", milliseconds, 0, math.MaxInt32)); err != nil {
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
	b.energise(s.pins, stepperPhases[s.phase])
	return s.delay, nil
}

// ReleaseStepper sets a stepper's pins low. It remembers its phase.
func (b *Board) ReleaseStepper(n int) error {
	s, err := b.readyStepper(n)
	if err == nil {
		b.energise(s.pins, 0)
	}
	return err
}

func (b *Board) readyStepper(n int) (*stepper, error) {
	if err := checkStepper(n); err != nil {
		return nil, err
	}
	if !b.steppers[n-1].ready {
		return nil, errors.New("stepper " + strconv.Itoa(n) + " is not initialised")
	}
	return &b.steppers[n-1], nil
}

func (b *Board) energise(pins [4]int, levels uint32) {
	for i, pin := range pins {
		_ = b.WritePin(pin, bit(levels, 3-i)) // InitStepper has checked the pins.
	}
}

// A flasher blinks the LED in bursts. Its edges are numbered from 0, and the even ones rise.
type flasher struct {
	edges uint64 // In a burst; 0 when it is off.
	start uint64
	next  uint64
}

const (
	flashEdge  = hz / 10 // Cycles from one edge of a burst to the next.
	flashPause = 5       // The extra wait after a burst, in the same unit.
)

// Flash blinks the LED in the background, count times in each burst. A count below 1 ends that, with the LED off.
func (b *Board) Flash(count int) {
	b.catchUpFlasher()
	b.flasher = flasher{}
	if count > 0 {
		_ = b.PinMode(ledPin, true)
		b.flasher = flasher{edges: 2 * uint64(min(count, math.MaxInt32)), start: b.clock.Cycles}
	} else {
		b.setLED(false, b.clock.Cycles)
	}
}

func (b *Board) setLED(high bool, cycle uint64) {
	port, mask := b.portOf(ledPin), pinLines[ledPin].mask()
	port.words()[pioODSR] = port.words()[pioODSR]&^mask | maskIf(high, mask)
	port.sampleAt(cycle)
}

func (b *Board) catchUpFlasher() {
	const replayed = 256 // After a long wait, earlier edges than these would change nothing but the trace.
	f := &b.flasher
	if f.edges == 0 {
		return
	}
	slots, burst := (b.clock.Cycles-f.start)/flashEdge, f.edges+flashPause
	due := slots/burst*f.edges + min(slots%burst+1, f.edges)
	if due > f.next+replayed {
		f.next = due - replayed
		b.traces[ledPin].Spans = nil
		b.ports[pinLines[ledPin].port()].waving |= pinLines[ledPin].mask() // Has the next sample start the trace again.
	}
	for ; f.next < due; f.next++ {
		b.setLED(f.next%2 == 0, f.start+(f.next/f.edges*burst+f.next%f.edges)*flashEdge)
	}
}
