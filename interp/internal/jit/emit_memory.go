package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// memoryPaths lists the paths of OpPeek or OpPoke. Until the instruction is generic, it expects the largest RAM.
func (t *translator) memoryPaths() (paths []fastPath) {
	const mostWindows = 3
	if t.m.Board != nil {
		for _, window := range t.m.Board.Space().Windows() {
			wanted := len(paths) == 0 || t.isGeneric() && len(paths) < mostWindows
			if wanted && len(window.Bytes) >= int(t.in.Mask) {
				paths = append(paths, func() heap.Kinds { return t.accessWindow(window) })
			}
		}
	}
	if paths == nil {
		return []fastPath{t.shortcutByCallback}
	}
	return paths
}

// accessWindow is OpPeek or OpPoke within a window of plain RAM.
func (t *translator) accessWindow(window *simmem.Window) heap.Kinds {
	size, writes := int32(t.in.Mask), t.in.Op == bytecode.OpPoke
	t.need(ints, t.arguments()...)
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
	t.slowIf()
	if writes {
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
