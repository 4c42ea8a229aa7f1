package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// integer ends a fast path with the number on the stack as its result, wrapped if the dialect's integers are narrow.
func (t *translator) integer(mayOverflow bool) heap.Kinds {
	if unused := int32(32 - t.m.Rules.IntBits); unused > 0 && mayOverflow {
		t.op32(shl, unused)
		t.op32(shr, unused)
	}
	t.tagged(heap.KindInt)
	t.set(t.value)
	return ints
}

func (t *translator) intArithmetic() heap.Kinds {
	t.need(ints, t.in.B, t.in.C)
	which := opcode(t.in.Op - bytecode.OpAdd)
	if t.m.Rules.Wraps {
		t.payload(t.in.B, t.in.C)
		t.op(add + which)
		return t.integer(true)
	}
	for _, o := range []bytecode.Operand{t.in.B, t.in.C} {
		t.payload(o)
		t.op(extend)
	}
	t.op(add64 + which)
	t.tee(t.value)
	t.op64(add64, 1<<(t.m.Rules.IntBits-1))
	t.op64(geU64, 1<<t.m.Rules.IntBits)
	t.slowIf()
	t.get(t.value)
	t.op(lowHalf)
	return t.integer(false)
}

// needPlainDivisor checks that B and C are integers, and that C is neither 0, which fails, nor -1, which may overflow.
func (t *translator) needPlainDivisor() {
	t.need(ints, t.in.B, t.in.C)
	t.payload(t.in.C)
	t.op32(add, 1)
	t.op32(leU, 1)
	t.slowIf()
}

func (t *translator) intDivision() heap.Kinds {
	b, c := t.in.B, t.in.C
	t.needPlainDivisor()
	t.payload(b, c)
	switch t.in.Op {
	case bytecode.OpDivide:
		t.op(div)
	case bytecode.OpRemainder:
		t.op(rem)
	case bytecode.OpModulo:
		t.op(rem)
		t.tee(t.x)
		t.payload(c)
		t.roundingCorrection()
		t.op(and, add)
	default:
		t.op(div)
		t.payload(b, c)
		t.op(rem)
		t.set(t.x)
		t.roundingCorrection()
		t.op(add)
	}
	return t.integer(false)
}

// roundingCorrection pushes -1 if rounding down differs from rounding toward zero, and otherwise 0.
// That is so if the remainder in t.x is not 0, and has the opposite sign to the divisor.
func (t *translator) roundingCorrection() {
	t.get(t.x)
	t.payload(t.in.C)
	t.op(xor)
	t.op32(shr, 31)
	t.const32(0)
	t.get(t.x)
	t.op(choose)
}

func (t *translator) shift() heap.Kinds {
	t.need(ints, t.in.B, t.in.C)
	farthestLeft := int32(0)
	if t.m.Rules.Wraps {
		farthestLeft = 31
	}
	t.payload(t.in.C)
	t.op32(add, 31)
	t.op32(gtU, 31+farthestLeft)
	t.slowIf()
	t.payload(t.in.B, t.in.C)
	t.op(shl)
	t.payload(t.in.B)
	t.const32(0)
	t.payload(t.in.C)
	t.op(sub, shr)
	t.payload(t.in.C)
	t.op32(ge, 0)
	t.op(choose)
	return t.integer(true)
}

func (t *translator) bitwise() heap.Kinds {
	b, c := t.in.B, t.in.C
	kinds := t.in.Mask & t.kinds(b) & t.kinds(c)
	t.need(kinds, b, c)
	if kinds&(kinds-1) != 0 {
		t.upperHalf(b)
		t.upperHalf(c)
		t.op(ne)
		t.slowIf()
	}
	t.push(b, c)
	if t.in.Op == bytecode.OpXor {
		t.op64(and64, 1<<32-1) // The result keeps the kind of b.
	}
	t.op(and64 + opcode(t.in.Op-bytecode.OpAnd))
	t.set(t.value)
	return kinds
}
