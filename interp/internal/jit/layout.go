package jit

import (
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Generated code reads Go's data in place, and this file has what it assumes about their layout. It never stores
// a pointer, so Go's collector need not know of it.

// A slice is the address of its elements, its length and its capacity.
const (
	sliceLength   address = 8
	sliceCapacity address = 16
)

// An interface value is the address of a table that identifies its type, and then the address of its data.
const interfaceData address = 8

// typeWord gives the first word of an interface value.
func typeWord(object heap.Object) int32 { return int32(*(*uintptr)(unsafe.Pointer(&object))) }

// An element of each of these tables has 1 << shift bytes.
const (
	lengthShift   = 2
	wordShift     = 3
	cellShift     = 4
	fragmentShift = 4
	objectShift   = 4
)

// row turns the index on the stack into the address of that element of a slice. Table is where the slice itself is.
func (t *translator) row(table address, shift int32) {
	t.op32(shl, shift)
	t.loadAt(table, load32)
	t.op(add)
}

// objectInRow turns the row on the stack into the address of what the object table points to there.
func (t *translator) objectInRow() {
	t.row(addressOf(&t.m.Heap.ObjectRows), objectShift)
	t.memory(load32, interfaceData)
}

// spendObjectRoom takes bytes from the object table's allowance. Only Go may go beyond that.
func (t *translator) spendObjectRoom(bytes int64) {
	room := addressOf(&t.m.Heap.Room[heap.Objects])
	t.loadAt(room, load64)
	t.op64(lt64, bytes)
	t.slowIf()
	t.addAt(room, func() { t.const64(-bytes) })
}
