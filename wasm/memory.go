//go:build js && wasm

package main

import (
	"math"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

const maxMemoryPage = 1 << 20

var memoryMethods = map[string]method{
	"memoryMap":   memoryMap,
	"readMemory":  readMemory,
	"writeMemory": writeMemory,
}

type region struct {
	Name     string
	From, To uint32
	Kind     simmem.Kind
}

type register struct {
	Name    string
	Address uint32
}

func memoryMap(b *bridge, _ []js.Value) any {
	var m struct {
		Regions   []region
		Registers []register
	}
	if board := b.machine.Board(); board != nil {
		for _, r := range board.Space().Regions() {
			m.Regions = append(m.Regions, region{r.Name, r.From, r.To, r.Kind})
		}
		for _, r := range board.Space().Registers() {
			m.Registers = append(m.Registers, register{r.Name, r.Address})
		}
	}
	return m
}

// address also takes the negative number that a 32-bit Lisp prints for a high address.
func address(v js.Value) int {
	return int(uint32(integer(v, "the address", math.MinInt32, math.MaxUint32)))
}

func readMemory(b *bridge, args []js.Value) any {
	from, length := address(args[0]), integer(args[1], "the length", 0, maxMemoryPage)
	page := struct {
		Bytes, Marks []int
		Last         *simmem.Access
	}{Bytes: make([]int, length), Marks: make([]int, length)}
	board := b.machine.Board()
	for i := range length {
		page.Bytes[i] = -1
		if board == nil || from+i > math.MaxUint32 {
			continue
		}
		if value, ok := board.Space().Look(uint32(from+i), 1); ok {
			page.Bytes[i], page.Marks[i] = int(value), int(board.Space().Mark(uint32(from+i)))
		}
	}
	if board != nil {
		if last := board.Space().Last(); last.Count > 0 {
			page.Last = &last
		}
	}
	return page
}

func writeMemory(b *bridge, args []js.Value) any {
	from := address(args[0])
	var bytes []uint32
	for _, given := range elements(args[1], "the bytes") {
		bytes = append(bytes, uint32(integer(given, "a byte", 0, math.MaxUint8)))
	}
	must(b.machine.ChangeBoard(func(board simmem.Board) error {
		for i, value := range bytes {
			if err := board.Space().Edit(uint32(from+i), 1, value); err != nil {
				return err
			}
		}
		return nil
	}))
	return nil
}
