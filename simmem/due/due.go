package due

import (
	"cmp"
	"fmt"
	"io"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

const (
	hz = 84_000_000
	// AccessCycles is what an access to the board's Space adds to its clock: one microsecond.
	AccessCycles = 84
	screenBase   = 0xA0010000
)

// A Board is one Due.
type Board struct {
	space   *simmem.Space
	screen  simmem.Snapshotter // The screen's registers. Its pixels are in the space.
	clock   simmem.Clock
	console simmem.Console
	chip    *chip
	// portDevices has the fast path of each port.
	portDevices [portCount]portDevice
	state
}

// state is all that changes outside the Space. Assignment copies it, which is how Snapshot and withoutEffects save it.
type state struct {
	words [wordCount]uint32 // The registers of all blocks.

	ports     [portCount]port
	traces    [pinCount]simmem.Trace
	uart      uart
	adcLatest uint32 // The channel that was converted last.
	sysTick   prescaler
	rtt       prescaler
	timers    [timerCount]timer
	pwm       [pwmChannels]pwmChannel
	steppers  [stepperCount]stepper
	flasher   flasher
	expanders [expanderCount]expander
	hinted    []hintKey // Never changed in place, because copies of the state share it.
}

// New returns a board as it is when a program begins.
func New() *Board {
	b := &Board{clock: simmem.Clock{Hz: hz}, console: unplugged{}, chip: sharedChip()}
	regions := screen.Regions(screenBase)
	b.screen = regions[1].Device.(simmem.Snapshotter)
	regions = append(regions, memoryRegions()...)
	for _, k := range b.chip.blocks {
		region := simmem.Region{
			Name: k.name, From: k.from, To: k.from + k.size - 1,
			Kind: simmem.Registers, Device: b.device(k), Registers: k.described,
		}
		if k == b.chip.pio[k.number] {
			b.portDevices[k.number] = newPortDevice(b.device(k))
			region.Device = &b.portDevices[k.number]
		}
		regions = append(regions, region)
	}
	b.space, _ = simmem.NewSpace(&b.clock, AccessCycles, regions...) // The map is fixed, and tests show that it is valid.
	b.words = b.chip.start
	b.uart.transmitting = true
	b.rtt.setRate(b.device(b.chip.rtt).rttRate())
	for n := range b.expanders {
		b.expanders[n][ExpanderInputs] = 0xFFFF
	}
	for n, line := range pinLines {
		b.traces[n].Record(simmem.Span{Level: 1})
		b.ports[line.port()].traced |= line.mask()
	}
	return b
}

// Space holds the memories and the devices' registers.
func (b *Board) Space() *simmem.Space { return b.space }

// Clock ticks 84,000,000 times a second.
func (b *Board) Clock() *simmem.Clock { return &b.clock }

// Connect attaches the UART, and says where hints go.
func (b *Board) Connect(console simmem.Console) {
	b.console = console
	if console == nil {
		b.console = unplugged{}
	}
}

// SetPin holds one of the pins 0 to 71 at level 0 or 1 from outside; -1 disconnects it.
func (b *Board) SetPin(pin, level int) error {
	if err := cmp.Or(inRange("pin", pin, 0, pinCount-1), inRange("level", level, -1, 1)); err != nil {
		return err
	}
	b.device(b.chip.rig).writeRegister(rigPin+pin, uint32(level))
	return nil
}

// SetAnalog puts one of the inputs A0 to A11 at a value from 0 to 4095.
func (b *Board) SetAnalog(input, value int) error {
	if err := cmp.Or(inRange("analog input", input, 0, analogCount-1), inRange("value", value, 0, max12Bits)); err != nil {
		return err
	}
	b.device(b.chip.rig).writeRegister(rigAnalog+input, uint32(value))
	return nil
}

type snapshot struct {
	space, screen any
	state         state
}

// Snapshot returns the whole state.
func (b *Board) Snapshot() any {
	saved := &snapshot{b.space.Snapshot(), b.screen.Snapshot(), b.state}
	for n := range saved.state.traces {
		saved.state.traces[n].Fork()
	}
	return saved
}

// Restore goes back to a snapshot.
func (b *Board) Restore(saved any) {
	s := saved.(*snapshot)
	b.space.Restore(s.space)
	b.screen.Restore(s.screen)
	b.state = s.state
}

// withoutEffects runs look and then undoes all that it did. Nothing reaches the console meanwhile.
func (b *Board) withoutEffects(look func()) {
	saved, console := b.state, b.console
	b.console = unplugged{}
	look()
	b.state, b.console = saved, console
}

// unplugged is the console of a board that has none.
type unplugged struct{}

func (unplugged) Print(byte)                {}
func (unplugged) ReadLine() (string, error) { return "", io.EOF }
func (unplugged) Hint(string)               {}

// A RangeError reports an argument that is out of range. The call has changed nothing.
type RangeError string

func (e RangeError) Error() string { return string(e) }

func inRange(what string, value, low, high int) error {
	if value < low || value > high {
		return RangeError(fmt.Sprintf("%s %d is not from %d to %d", what, value, low, high))
	}
	return nil
}
