package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func (t *translator) cons() heap.Kinds {
	h := t.m.Heap
	t.need(heap.NonError, t.in.B, t.in.C)
	t.loadAt(addressOf(&h.FreeCell), load32)
	t.tee(t.x)
	t.op(isZero)
	t.exitIf(t.here()) // Only the interpreter can collect.
	t.get(t.x)
	t.row(addressOf(&h.Cells), cellShift)
	t.set(t.y)
	t.storeAt(addressOf(&h.FreeCell), store32, func() {
		t.get(t.y)
		t.memory(load32, 8)
	})
	for i, o := range t.arguments() {
		t.get(t.y)
		t.push(o)
		t.memory(store64, address(8*i))
	}
	t.get(t.x)
	t.tagged(heap.KindCons)
	t.set(t.value)
	return conses
}

// half is OpCar and OpCdr.
func (t *translator) half() heap.Kinds {
	t.need(conses, t.in.B)
	t.payload(t.in.B)
	t.row(addressOf(&t.m.Heap.Cells), cellShift)
	t.memory(load64, address(8*(t.in.Op-bytecode.OpCar)))
	return t.loaded()
}

// setHalf is OpSetCar and OpSetCdr, for a cell that no code was compiled from.
func (t *translator) setHalf() heap.Kinds {
	compiled := addressOf(&t.m.Heap.CompiledCells)
	t.need(conses, t.in.B)
	t.need(heap.NonError, t.in.C)
	t.payload(t.in.B)
	t.tee(t.x)
	t.op32(shrU, 6)
	t.tee(t.y)
	t.loadAt(compiled+sliceLength, load32)
	t.op(ltU)
	t.when(func() {
		t.get(t.y)
		t.row(compiled, wordShift)
		t.memory(load64, 0)
		t.push(t.in.B)
		t.op(shrU64, lowHalf) // A shift uses only the low 6 bits of its count.
		t.op32(and, 1)
		t.slowIf()
	})
	t.get(t.x)
	t.row(addressOf(&t.m.Heap.Cells), cellShift)
	t.push(t.in.C)
	t.memory(store64, address(8*(t.in.Op-bytecode.OpSetCar)))
	t.push(t.in.B)
	t.set(t.value)
	return conses
}
