package simmem

import (
	"errors"
	"fmt"
)

// A Board is an address space with its clock and whatever is wired to it. It is not safe for concurrent use.
type Board interface {
	Space() *Space
	Clock() *Clock
	// Connect gives the board its serial line. Until then output is dropped and input is at its end.
	Connect(Console)
	// SetPin holds a pin at level 0 or 1 from outside; -1 disconnects it.
	SetPin(pin, level int) error
	// SetAnalog sets the value that an analog input reads.
	SetAnalog(input, value int) error
	Snapshotter
}

// A Snapshotter can go back to an earlier state.
type Snapshotter interface {
	// Snapshot returns the whole state. It never changes, so it can be restored many times.
	Snapshot() any
	// Restore goes back to a snapshot of the same object. A board's Clock and Windows keep their addresses,
	// because generated code refers to them.
	Restore(any)
}

// A Console is the host's end of a board's serial line.
type Console interface {
	Print(b byte)
	// ReadLine returns a line without its newline, io.EOF at the end of input, or ErrWait.
	ReadLine() (line string, err error)
	// Hint explains a likely mistake. A board gives each hint once.
	Hint(text string)
}

// ErrWait says that the host has no input yet. An access that returns it has changed nothing and can be tried again.
var ErrWait = errors.New("waiting for input")

// NewBoard makes a board without pins out of a space. Its snapshots include each Device that is a Snapshotter.
func NewBoard(space *Space) Board {
	b := &plainBoard{space: space, parts: []Snapshotter{space}}
	for _, r := range space.regions {
		if part, ok := r.Device.(Snapshotter); ok {
			b.parts = append(b.parts, part)
		}
	}
	return b
}

type plainBoard struct {
	space *Space
	parts []Snapshotter
}

func (b *plainBoard) Space() *Space   { return b.space }
func (b *plainBoard) Clock() *Clock   { return b.space.clock }
func (b *plainBoard) Connect(Console) {}

func (b *plainBoard) SetPin(pin, _ int) error {
	return fmt.Errorf("no pin %d: this board has no pins", pin)
}

func (b *plainBoard) SetAnalog(input, _ int) error {
	return fmt.Errorf("no analog input %d: this board has none", input)
}

func (b *plainBoard) Snapshot() any {
	states := make([]any, len(b.parts))
	for i, part := range b.parts {
		states[i] = part.Snapshot()
	}
	return states
}

func (b *plainBoard) Restore(snapshot any) {
	for i, state := range snapshot.([]any) {
		b.parts[i].Restore(state)
	}
}
