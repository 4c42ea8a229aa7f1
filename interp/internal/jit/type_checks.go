package jit

import (
	"math/bits"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Sets of one kind.
const (
	ints    heap.Kinds = 1 << heap.KindInt
	chars   heap.Kinds = 1 << heap.KindChar
	conses  heap.Kinds = 1 << heap.KindCons
	texts   heap.Kinds = 1 << heap.KindString
	bigs    heap.Kinds = 1 << heap.KindBig
	floats  heap.Kinds = 1 << heap.KindFloat
	objects heap.Kinds = 1 << heap.KindObject
)

// kinds gives the kinds that an operand may have.
func (t *translator) kinds(o bytecode.Operand) heap.Kinds {
	if v, ok := t.constant(o); ok {
		return heap.KindsOf(v.Kind())
	}
	kinds := ^t.facts[t.slot(o)].not
	if !t.m.Rules.Floats {
		kinds &^= floats
	}
	return kinds
}

// mayBothBe reports whether B and C may both have one of some kinds.
func (t *translator) mayBothBe(kinds heap.Kinds) bool {
	return t.kinds(t.in.B)&kinds != 0 && t.kinds(t.in.C)&kinds != 0
}

// upperHalf pushes an operand's upper half, which is its kind unless it is a float.
func (t *translator) upperHalf(o bytecode.Operand) {
	t.push(o)
	// A shift would be the usual way. But Node 20's optimiser sometimes loses the upper half before a shift by 32
	// whose result is narrowed, and then takes a long for a small integer.
	t.op64(rotateLeft64, 32)
	t.op(lowHalf)
}

// kindOf pushes an operand's kind.
func (t *translator) kindOf(o bytecode.Operand) {
	t.upperHalf(o)
	if t.kinds(o)&floats != 0 {
		t.const32(int32(heap.KindFloat))
		t.isNot(o, floats)
		t.op(choose)
	}
}

// isUnusual replaces the word on the stack by what heap.Value.IsUnusual says of it.
func (t *translator) isUnusual() {
	if !t.m.Rules.Floats {
		t.op64(geU64, int64(heap.Make(heap.KindError, 0)))
		return
	}
	t.op64(shrU64, 33)
	t.op64(eq64, int64(heap.KindError>>1))
}

// isNot pushes whether an operand has none of some kinds.
func (t *translator) isNot(o bytecode.Operand, kinds heap.Kinds) {
	may := t.kinds(o)
	kinds &= may
	switch {
	case kinds == may:
		t.const32(0)
	case kinds == 0:
		t.const32(1)
	case kinds == heap.NonError&may:
		t.push(o)
		t.isUnusual()
	case kinds == floats:
		t.push(o)
		t.op64(ltU64, int64(heap.FloatOffset))
	case bits.OnesCount16(uint16(kinds)) == 1:
		t.upperHalf(o)
		t.op32(ne, int32(bits.TrailingZeros16(uint16(kinds))))
	default:
		t.const32(int32(^kinds))
		t.kindOf(o)
		t.op(shrU)
		t.op32(and, 1)
	}
}

// need abandons the present fast path unless each operand has one of some kinds.
func (t *translator) need(kinds heap.Kinds, operands ...bytecode.Operand) {
	for _, o := range operands {
		if t.kinds(o)&^kinds == 0 {
			continue
		}
		t.isNot(o, kinds)
		t.slowIf()
		if o.Area() != bytecode.InConstant {
			t.facts[t.slot(o)].not |= ^kinds
		}
	}
}

// needUsable deoptimises if an operand is an unbound variable, or an error that the instruction catches.
func (t *translator) needUsable(o bytecode.Operand) {
	if t.note.Catch != nil {
		t.need(heap.NonError, o)
	} else if t.note.Variables != nil && t.kinds(o)&^heap.AnyKind != 0 {
		t.push(o)
		t.op64(eq64, int64(heap.Unbound))
		t.slowIf()
	}
}

// loaded ends a fast path with the word on the stack as its result. An error or heap.Unbound is left to the builtin.
func (t *translator) loaded() heap.Kinds {
	t.tee(t.value)
	t.isUnusual()
	t.slowIf()
	return heap.NonError
}
