package jit

import (
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The fields of a heap.Vector.
const (
	vectorStore   = address(unsafe.Offsetof(heap.Vector{}.Store))
	vectorStart   = address(unsafe.Offsetof(heap.Vector{}.Start))
	vectorWatched = address(unsafe.Offsetof(heap.Vector{}.Watched))
)

// needVector checks that an operand is an object of the shortcut's Holder type. It leaves the address of the
// object's heap.Vector in t.x, and the length of its Store in t.y.
func (t *translator) needVector(o bytecode.Operand) {
	t.need(objects|heap.KindsOf(heap.KindFunction), o)
	t.payload(o)
	t.row(addressOf(&t.m.Heap.ObjectRows), objectShift)
	t.tee(t.x)
	t.memory(load32, 0)
	t.op32(ne, typeWord(vm.BuiltinOf(t.note).Shortcut.Holder))
	t.slowIf()
	t.get(t.x)
	t.memory(load32, interfaceData)
	t.tee(t.x)
	t.memory(load32, vectorStore+sliceLength)
	t.set(t.y)
}

func (t *translator) vectorField(offset address) {
	t.get(t.x)
	t.memory(load32, offset)
}

func (t *translator) elementCount() {
	t.get(t.y)
	t.vectorField(vectorStart)
	t.op(sub)
}

// addressInStore turns the index on the stack into the address of that word of the Store.
func (t *translator) addressInStore() {
	t.op32(shl, wordShift)
	t.vectorField(vectorStore)
	t.op(add)
}

func (t *translator) vectorSize() heap.Kinds {
	t.needVector(t.in.B)
	t.elementCount()
	return t.integer(false)
}

func (t *translator) vectorElement() heap.Kinds {
	t.need(ints, t.in.B)
	t.needVector(t.in.C)
	t.payload(t.in.B)
	t.payload(t.in.B)
	t.op32(shr, 31)
	t.elementCount()
	t.op(and, add) // A negative index counts from the end.
	t.tee(t.sum)
	t.elementCount()
	t.op(geU)
	t.slowIf()
	t.get(t.sum)
	t.vectorField(vectorStart)
	t.op(add)
	t.addressInStore()
	t.memory(load64, 0)
	return t.loaded()
}

func (t *translator) vectorPush() heap.Kinds {
	t.need(heap.NonError, t.in.B)
	t.needVector(t.in.C)
	t.get(t.y)
	t.vectorField(vectorStore + sliceCapacity)
	t.op(eq)
	t.get(t.x)
	t.memory(loadByte, vectorWatched)
	t.op(or)
	t.slowIf()
	t.spendObjectRoom(heap.ElementSize)

	t.get(t.y)
	t.addressInStore()
	t.push(t.in.B)
	t.memory(store64, 0)
	t.get(t.x, t.y)
	t.op32(add, 1)
	t.memory(store32, vectorStore+sliceLength)
	t.push(t.in.C)
	t.set(t.value)
	return t.kinds(t.in.C)
}
