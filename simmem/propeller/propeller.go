// Package propeller simulates the 32 pins and the system counter of a Parallax Propeller.
// It has no memory that a program can reach, and none of its cores runs.
//
// Each pin has a direction, a latch and an outside level. The latch is the level that the pin drives as an output.
// The outside level is what the host holds it at, and is what the pin reads as an input. For example, Drive(3, true)
// makes pin 3 an output, sets its latch, adds the edge to its trace and moves the clock on by a microsecond.
package propeller

import (
	"fmt"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

const (
	pinCount = 32
	hz       = 80_000_000
	// operationCycles is what an operation that succeeds adds to the clock, after it has acted.
	operationCycles = 80
)

// A Board is one Propeller. Every pin starts as an input with its latch and its outside level at 0.
type Board struct {
	space *simmem.Space
	state state
}

type state struct {
	clock simmem.Clock
	pins  [pinCount]pin
}

type pin struct {
	output  bool
	latch   int
	outside int // -1, not connected, reads as 0.
	trace   simmem.Trace
}

// New returns a board as it is when a program begins.
func New() *Board {
	b := &Board{state: state{clock: simmem.Clock{Hz: hz}}}
	b.space, _ = simmem.NewSpace(b.Clock(), 0) // An empty map is always valid.
	for n := range pinCount {
		b.state.pins[n].outside = -1
		b.state.pins[n].record(0)
	}
	return b
}

// Drive makes a pin an output, high or low.
func (b *Board) Drive(n int, high bool) error {
	return b.operate(n, func(p *pin) {
		p.output, p.latch = true, 0
		if high {
			p.latch = 1
		}
	})
}

// Toggle makes a pin an output and inverts its latch.
func (b *Board) Toggle(n int) error {
	return b.operate(n, func(p *pin) { p.output, p.latch = true, p.latch^1 })
}

// Input makes a pin an input and returns its outside level. The latch keeps its value.
func (b *Board) Input(n int) (level int, err error) {
	err = b.operate(n, func(p *pin) {
		p.output = false
		level = p.level()
	})
	return level, err
}

// Counter reads the system counter.
func (b *Board) Counter() uint32 {
	count := uint32(b.state.clock.Cycles)
	b.state.clock.Cycles += operationCycles
	return count
}

// operate changes a pin for the program, which takes time.
func (b *Board) operate(n int, act func(*pin)) error {
	err := b.change(n, act)
	if err == nil {
		b.state.clock.Cycles += operationCycles
	}
	return err
}

// change applies act to a pin and records its new level.
func (b *Board) change(n int, act func(*pin)) error {
	if n < 0 || n >= pinCount {
		return fmt.Errorf("no such pin: %d is not from 0 to %d", n, pinCount-1)
	}
	act(&b.state.pins[n])
	b.state.pins[n].record(b.state.clock.Cycles)
	return nil
}

func (p *pin) level() int {
	if p.output {
		return p.latch
	}
	return max(p.outside, 0)
}

func (p *pin) record(cycle uint64) { p.trace.Record(simmem.Span{From: cycle, Level: p.level()}) }

// Space is empty.
func (b *Board) Space() *simmem.Space { return b.space }

// Clock ticks 80,000,000 times a second.
func (b *Board) Clock() *simmem.Clock { return &b.state.clock }

// Connect does nothing: the board has no serial line.
func (b *Board) Connect(simmem.Console) {}

// SetPin sets a pin's outside level. One that is disconnected reads 0.
func (b *Board) SetPin(n, level int) error {
	if level < -1 || level > 1 {
		return fmt.Errorf("the level of pin %d must be 0 or 1, not %d", n, level)
	}
	return b.change(n, func(p *pin) { p.outside = level })
}

// SetAnalog always fails.
func (b *Board) SetAnalog(input, _ int) error {
	return fmt.Errorf("no analog input %d: the Propeller has none", input)
}

// Snapshot returns the whole state.
func (b *Board) Snapshot() any {
	saved := b.state
	for n := range saved.pins {
		saved.pins[n].trace.Fork()
	}
	return &saved
}

// Restore goes back to a snapshot.
func (b *Board) Restore(snapshot any) { b.state = *snapshot.(*state) }

// Describe gives the pins, and as readings the counter and the direction and latch registers.
func (b *Board) Describe() simmem.Description {
	d := simmem.Description{Model: "propeller"}
	var directions, latches uint32
	for n, p := range b.state.pins {
		d.Pins = append(d.Pins, simmem.Pin{Name: fmt.Sprint("P", n), Output: p.output, Outside: p.outside, Trace: p.trace})
		latches |= uint32(p.latch) << n
		if p.output {
			directions |= 1 << n
		}
	}
	d.Readings = []simmem.Reading{
		{Name: "CNT", Value: int(uint32(b.state.clock.Cycles))},
		{Name: "DIRA", Value: int(directions)},
		{Name: "OUTA", Value: int(latches)},
	}
	return d
}
