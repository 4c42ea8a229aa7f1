// Package due simulates an Arduino Due: the memory and the devices of its SAM3X8E, and what is wired to them.
// No ARM code runs.
package due

import "github.com/tinylisp-playground/tinylisp/simmem"

// A Board is one Due.
type Board struct{ simmem.Board }

// New returns a board as it is when a program begins.
func New() *Board {
	space, err := simmem.NewSpace(&simmem.Clock{Hz: 84_000_000}, 84, memoryRegions()...)
	if err != nil {
		panic(err)
	}
	return &Board{simmem.NewBoard(space)}
}
