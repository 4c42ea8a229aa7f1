package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// row turns the index on the stack into the address of that row of a table, whose rows have 1 << shift bytes.
// The table is given by the address of its slice, which starts with the address of its rows.
func (t *translator) row(table address, shift int32) {
	t.op32(shl, shift)
	t.loadAt(table, load32)
	t.op(add)
}

const cellShift, fragmentShift, lengthShift = 4, 4, 2

func (t *translator) cons() heap.Kinds {
	h := t.m.Heap
	t.need(heap.NonError, t.in.B, t.in.C)
	t.loadAt(addressOf(&h.FreeCell), load32)
	t.tee(t.x)
	t.op(isZero)
	t.exitIf(int(t.in.PC), int(t.note.Live)) // Only the interpreter can collect.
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

func (t *translator) half() heap.Kinds {
	t.need(conses, t.in.B)
	t.payload(t.in.B)
	t.row(addressOf(&t.m.Heap.Cells), cellShift)
	t.memory(load64, address(8*(t.in.Op-bytecode.OpCar)))
	t.tee(t.value)
	t.op64(geU64, firstUnusual)
	t.uncommonIf()
	return heap.NonError
}

func (t *translator) lengthOf(s bytecode.Operand) {
	t.payload(s)
	t.row(addressOf(&t.m.Heap.Lengths), lengthShift)
	t.memory(load32, 0)
}

func (t *translator) bytesOf(s bytecode.Operand) {
	t.payload(s)
	t.row(addressOf(&t.m.Heap.Text), fragmentShift)
}

func (t *translator) length() heap.Kinds {
	t.need(texts, t.in.B)
	t.lengthOf(t.in.B)
	return t.integer(true)
}

func (t *translator) char() heap.Kinds {
	t.need(texts, t.in.B)
	t.need(ints, t.in.C)
	t.payload(t.in.C)
	t.lengthOf(t.in.B)
	t.op(geU)
	t.uncommonIf()
	t.bytesOf(t.in.B)
	t.payload(t.in.C)
	t.op(add)
	t.memory(loadByte, 0)
	t.tagged(heap.KindChar)
	t.set(t.value)
	return chars
}

func (t *translator) charCode() heap.Kinds {
	t.need(chars, t.in.B)
	t.payload(t.in.B)
	return t.integer(false)
}

// newString does what Heap.NewString does for t.sum bytes, if the present run has a fragment to spare
// after them, which copyBytes may overwrite. It leaves the address of the bytes in t.y.
func (t *translator) newString() heap.Kinds {
	const longest = 1 << 20
	h := t.m.Heap
	t.get(t.sum)
	t.op32(sub, 1)
	t.op32(geU, longest)
	t.get(t.sum)
	t.op32(add, heap.FragmentSize-1)
	t.op32(shrU, fragmentShift)
	t.tee(t.y)
	t.loadAt(addressOf(&h.Room[heap.Strings]), load32)
	t.op(gt, or)
	t.loadAt(addressOf(&h.Run.Next), load32)
	t.tee(t.x)
	t.get(t.y)
	t.op(add)
	t.loadAt(addressOf(&h.Run.End), load32)
	t.op(ge, or)
	t.uncommonIf()

	t.addAt(addressOf(&h.Run.Next), func() {
		t.get(t.y)
		t.op(widenWithout)
	})
	t.addAt(addressOf(&h.Room[heap.Strings]), func() {
		t.const32(0)
		t.get(t.y)
		t.op(sub, widenSigned)
	})
	t.get(t.x)
	t.row(addressOf(&h.Lengths), lengthShift)
	t.get(t.sum)
	t.memory(store32, 0)
	t.get(t.x)
	t.tagged(heap.KindString)
	t.set(t.value)
	t.get(t.x)
	t.row(addressOf(&h.Text), fragmentShift)
	t.set(t.y)
	t.copies = true
	return texts
}

func (t *translator) join() heap.Kinds {
	parts := t.arguments()
	t.need(texts, parts...)
	t.const64(0)
	for _, part := range parts {
		t.lengthOf(part)
		t.op(widenWithout, add64)
	}
	t.tee(t.value)
	t.op64(geU64, 1<<31)
	t.uncommonIf()
	t.get(t.value)
	t.op(lowHalf)
	t.set(t.sum)
	kinds := t.newString()
	for _, part := range parts {
		t.get(t.y)
		t.bytesOf(part)
		t.lengthOf(part)
		t.call(copyFunction)
		t.set(t.y)
	}
	return kinds
}

func (t *translator) slice() heap.Kinds {
	parts := t.arguments()
	s, start, end := parts[0], parts[1], parts[2]
	t.need(texts, s)
	t.need(ints, start, end)
	t.payload(end)
	t.lengthOf(s)
	t.op(gtU)
	t.payload(start, end)
	t.op(gtU, or)
	t.uncommonIf()
	t.payload(end, start)
	t.op(sub)
	t.set(t.sum)
	kinds := t.newString()
	t.get(t.y)
	t.bytesOf(s)
	t.payload(start)
	t.op(add)
	t.get(t.sum)
	t.call(copyFunction)
	t.set(t.y)
	return kinds
}

// copyBytes writes a function of destination, source and length that gives the end of the copy. Short
// texts go a fragment at a time, which is quicker than memory.copy and may run 15 bytes over.
func copyBytes() *assembly {
	const to, from, length, short = 0, 1, 2, 256
	a := &assembly{signature: signature{string([]byte{i32, i32, i32}), string(rune(i32))}}
	done := a.newLocal(i32)
	a.get(length)
	a.op32(sub, 1)
	a.op32(ltU, short)
	a.open(opIf)
	again := a.open(opLoop)
	for offset := address(0); offset < heap.FragmentSize; offset += 8 {
		a.get(to, done)
		a.op(add)
		a.get(from, done)
		a.op(add)
		a.memory(load64, offset)
		a.memory(store64, offset)
	}
	a.get(done)
	a.op32(add, heap.FragmentSize)
	a.tee(done)
	a.get(length)
	a.op(ltU)
	a.brIf(again)
	a.end()
	a.op(opElse)
	a.get(to, from, length)
	a.copyMemory()
	a.end()
	a.get(to, length)
	a.op(add)
	return a
}

// access is peek or poke within the board's simmem.Window.
func (t *translator) access() heap.Kinds {
	size, writes := int32(t.in.Mask), t.in.Op == bytecode.OpPoke
	t.need(ints, t.arguments()...)
	window := t.compiler.window
	if window == nil || len(window.Bytes) < int(size) {
		t.const32(1)
		t.uncommonIf()
		return ints
	}
	load, store := [...]opcode{1: loadByte, 2: loadHalf, 4: load32}[size], [...]opcode{1: storeByte, 2: storeHalf, 4: store32}[size]
	bytes, marks, mark := addressOf(&window.Bytes[0]), addressOf(&window.Marks[0]), int32(simmem.MarkRead)
	t.payload(t.in.B)
	if bits := t.m.Rules.IntBits; bits < 32 {
		t.op32(and, 1<<bits-1) // An address is unsigned.
	}
	t.tee(t.y)
	t.op32(sub, int32(window.Base))
	t.tee(t.x)
	t.op32(gtU, int32(len(window.Bytes))-size)
	if t.uncommonIf(); writes {
		mark = simmem.MarkWritten
		t.get(t.x)
		t.payload(t.in.C)
		t.memory(store, bytes)
	}
	t.get(t.x, t.x)
	t.memory(load, marks)
	t.op32(or, mark*0x01010101)
	t.memory(store, marks)

	last := window.Last
	t.addAt(addressOf(&t.m.Board.Clock().Cycles), func() { t.const64(int64(window.Cycles)) })
	t.addAt(addressOf(&last.Count), func() { t.const64(1) })
	t.storeAt(addressOf(&last.Address), store32, func() { t.get(t.y) })
	t.storeAt(addressOf(&last.Size), storeByte, func() { t.const32(size) })
	t.storeAt(addressOf(&last.Write), storeByte, func() { t.const32(heap.Bool(writes).Int()) })
	t.get(t.x)
	t.memory(load, bytes)
	return t.integer(true)
}
