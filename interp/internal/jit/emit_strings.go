package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func (t *translator) lengthOf(s bytecode.Operand) {
	t.payload(s)
	t.row(addressOf(&t.m.Heap.Lengths), lengthShift)
	t.memory(load32, 0)
}

func (t *translator) bytesOf(s bytecode.Operand) {
	t.payload(s)
	t.row(addressOf(&t.m.Heap.Text), fragmentShift)
}

func (t *translator) addressOfByte(s, offset bytecode.Operand) {
	t.bytesOf(s)
	t.payload(offset)
	t.op(add)
}

func (t *translator) stringLength() heap.Kinds {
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
	t.slowIf()
	t.addressOfByte(t.in.B, t.in.C)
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

// newString does what Heap.NewString does for t.sum bytes. The present run must have a fragment to spare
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
	t.slowIf()

	t.addAt(addressOf(&h.Run.Next), func() {
		t.get(t.y)
		t.op(extendU)
	})
	t.addAt(addressOf(&h.Room[heap.Strings]), func() {
		t.const32(0)
		t.get(t.y)
		t.op(sub, extend)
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
	return texts
}

func (t *translator) join() heap.Kinds {
	parts := t.arguments()
	t.need(texts, parts...)
	t.const64(0)
	for _, part := range parts {
		t.lengthOf(part)
		t.op(extendU, add64)
	}
	t.tee(t.value)
	t.op64(geU64, 1<<31)
	t.slowIf()
	t.get(t.value)
	t.op(lowHalf)
	t.set(t.sum)
	kinds := t.newString()
	for _, part := range parts {
		t.get(t.y)
		t.bytesOf(part)
		t.lengthOf(part)
		t.callHelper("copy bytes", copyBytes)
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
	t.slowIf()
	t.payload(end, start)
	t.op(sub)
	t.set(t.sum)
	kinds := t.newString()
	t.get(t.y)
	t.addressOfByte(s, start)
	t.get(t.sum)
	t.callHelper("copy bytes", copyBytes)
	t.set(t.y)
	return kinds
}

// stringElement gives a character of a UTF-8 string, as a string. It needs the text to be ASCII up to there,
// because only then is each character one byte.
func (t *translator) stringElement() heap.Kinds {
	const furthest = 1024 // Beyond this, the check would take longer than a callback.
	position, s := t.in.B, t.in.C
	t.need(ints, position)
	t.need(texts, s)
	t.payload(position)
	t.lengthOf(s)
	t.op(geU)
	t.payload(position)
	t.op32(geU, furthest)
	t.op(or)
	t.slowIf()
	t.bytesOf(s)
	t.payload(position)
	t.callHelper("has high bits", hasHighBits)
	t.slowIf()

	t.const32(1)
	t.set(t.sum)
	kinds := t.newString()
	t.get(t.y)
	t.addressOfByte(s, position)
	t.memory(loadByte, 0)
	t.memory(storeByte, 0)
	return kinds
}

// hasHighBits writes a function of a text's address and a last offset. It reports whether any byte up to there may be
// outside ASCII. It reads whole words, so a few later bytes of the same fragment count too.
func hasHighBits() *assembly {
	const text, last = 0, 1
	const highBits = -0x7F7F7F7F7F7F7F80 // This is 0x80 in each byte.
	a := &assembly{signature: signature{types(i32, i32), types(i32)}}
	offset, seen := a.newLocal(i32), a.newLocal(i64)
	again := a.open(opLoop)
	a.get(seen, text, offset)
	a.op(add)
	a.memory(load64, 0)
	a.op(or64)
	a.set(seen)
	a.get(offset)
	a.op32(add, 8)
	a.tee(offset)
	a.get(last)
	a.op(leU)
	a.brIf(again)
	a.end()
	a.get(seen)
	a.op64(and64, highBits)
	a.op64(ne64, 0)
	return a
}

// copyBytes writes a function of destination, source and length that gives the end of the copy. Short
// texts go a fragment at a time, which is quicker than memory.copy and may run 15 bytes over.
func copyBytes() *assembly {
	const to, from, length, short = 0, 1, 2, 256
	a := &assembly{signature: signature{types(i32, i32, i32), types(i32)}}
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

// compareBytes writes a function of two texts, each an address and a length. Its result is negative, zero or
// positive as the first is less than, equal to or greater than the second.
func compareBytes() *assembly {
	const first, firstLength, second, secondLength = 0, 1, 2, 3
	a := &assembly{signature: signature{types(i32, i32, i32, i32), types(i32)}}
	i, difference := a.newLocal(i32), a.newLocal(i32)
	ended := a.open(opBlock)
	again := a.open(opLoop)
	for _, length := range []local{firstLength, secondLength} {
		a.get(i, length)
		a.op(eq)
		a.brIf(ended)
	}
	for _, text := range []local{first, second} {
		a.get(text, i)
		a.op(add)
		a.memory(loadByte, 0)
	}
	a.op(sub)
	a.tee(difference)
	a.when(func() {
		a.get(difference)
		a.op(ret)
	})
	a.get(i)
	a.op32(add, 1)
	a.set(i)
	a.br(again)
	a.end()
	a.end()
	a.get(firstLength, secondLength)
	a.op(sub)
	return a
}
