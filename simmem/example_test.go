package simmem_test

import (
	"fmt"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// An adder is a device with one register: a write adds to it, and a read takes the sum.
type adder struct{ sum uint32 }

func (a *adder) Write(_, value uint32) { a.sum += value }
func (a *adder) Look(uint32) uint32    { return a.sum }

func (a *adder) Read(uint32) (uint32, error) {
	sum := a.sum
	a.sum = 0
	return sum, nil
}

// With these two, a debugger that goes back takes the device along.
func (a *adder) Snapshot() any     { return *a }
func (a *adder) Restore(saved any) { *a = saved.(adder) }

// A host maps RAM and a device of its own, and makes a board of them.
func Example_device() {
	space, err := simmem.NewSpace(&simmem.Clock{Hz: 1_000_000}, 2,
		simmem.Region{Name: "RAM", From: 0, To: 0xFFF, Kind: simmem.RAM},
		simmem.Region{Name: "Adder", From: 0x8000, To: 0x8003, Kind: simmem.Registers, Device: &adder{},
			Registers: []simmem.Register{{Name: "SUM", Address: 0x8000, Access: "RW"}}},
	)
	if err != nil {
		panic(err)
	}
	board := simmem.NewBoard(space)

	_ = space.Write(0x8000, 4, 40)
	_ = space.Write(0x8000, 4, 2)
	saved := board.Snapshot()
	fmt.Println(space.Read(0x8000, 4))
	fmt.Println(space.Read(0x8000, 4))
	board.Restore(saved)
	fmt.Println(space.Look(0x8000, 4))
	fmt.Println(board.Clock().Now())
	fmt.Println(space.Write(0x9000, 1, 0))
	// Output:
	// 42 <nil>
	// 0 <nil>
	// 42 true
	// 4µs
	// #x00009000 is not mapped; nearest region is Adder (#x00008000-#x00008003)
}
