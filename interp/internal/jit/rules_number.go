package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// integer ends a rule with the number on the stack as its result, wrapped if the dialect's integers are narrow.
func (t *translator) integer(mayOverflow bool) heap.Kinds {
	if unused := int32(32 - t.m.Rules.IntBits); unused > 0 && mayOverflow {
		t.op32(shl, unused)
		t.op32(shr, unused)
	}
	t.tagged(heap.KindInt)
	t.set(t.value)
	return ints
}

func (t *translator) arithmetic() heap.Kinds {
	t.need(ints, t.in.B, t.in.C)
	which := opcode(t.in.Op - bytecode.OpAdd)
	if t.m.Rules.Wraps {
		t.payload(t.in.B, t.in.C)
		t.op(add + which)
		return t.integer(true)
	}
	for _, o := range []bytecode.Operand{t.in.B, t.in.C} {
		t.payload(o)
		t.op(widenSigned)
	}
	t.op(add64 + which)
	t.tee(t.value)
	t.op64(add64, 1<<(t.m.Rules.IntBits-1))
	t.op64(geU64, 1<<t.m.Rules.IntBits)
	t.uncommonIf()
	t.get(t.value)
	t.op(lowHalf)
	return t.integer(false)
}

func (t *translator) division() heap.Kinds {
	t.need(ints, t.in.B, t.in.C)
	// Dividing by 0 fails, and by -1 may overflow.
	t.payload(t.in.C)
	t.op32(add, 1)
	t.op32(leU, 1)
	t.uncommonIf()
	t.payload(t.in.B, t.in.C)
	if t.in.Op == bytecode.OpDivide {
		t.op(div)
		return t.integer(false)
	}
	if t.op(rem); t.in.Op == bytecode.OpModulo {
		// The divisor is added to a remainder that is not 0 and has the other sign.
		t.tee(t.x)
		t.payload(t.in.C)
		t.get(t.x)
		t.payload(t.in.C)
		t.op(xor)
		t.op32(shr, 31)
		t.op(and)
		t.const32(0)
		t.get(t.x)
		t.op(choose, add)
	}
	return t.integer(false)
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
	t.uncommonIf()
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
		t.tag(b)
		t.tag(c)
		t.op(ne)
		t.uncommonIf()
	}
	t.push(b)
	if t.push(c); t.in.Op == bytecode.OpXor {
		t.op64(and64, 1<<32-1) // The tag of b must survive.
	}
	t.op(and64 + opcode(t.in.Op-bytecode.OpAnd))
	t.set(t.value)
	return kinds
}

// answer ends a test's rule with the top of the stack as its answer.
func (t *translator) answer() heap.Kinds {
	rules := &t.m.Rules
	if t.set(t.x); !t.in.Jumps {
		t.word(rules.True)
		t.word(rules.False)
		t.get(t.x)
		t.op(choose)
		t.set(t.value)
	}
	return heap.KindsOf(rules.True.Kind(), rules.False.Kind())
}

func (t *translator) compare() heap.Kinds {
	t.need(ints, t.in.B, t.in.C)
	t.payload(t.in.B, t.in.C)
	t.op([...]opcode{
		bytecode.Less: lt, bytecode.Equal: eq, bytecode.Greater: gt, bytecode.Less | bytecode.Equal: le, bytecode.Greater | bytecode.Equal: ge, bytecode.Less | bytecode.Greater: ne,
	}[t.in.Mask])
	return t.answer()
}

func (t *translator) same() heap.Kinds {
	b, c, alike, mixed := t.in.B, t.in.C, t.in.Mask, t.in.Mixed
	if b.Area() == bytecode.InConstant {
		b, c = c, b
	}
	switch kind := t.kinds(c); {
	case c.Area() == bytecode.InConstant && kind&mixed != 0:
		t.need(kind&alike|mixed&^kind, b)
	case c.Area() == bytecode.InConstant:
		t.need(kind&alike, b)
	case !t.isVaried():
		t.need(alike&ints, b, c)
	default:
		t.isNot(b, alike)
		t.isNot(b, mixed)
		t.isNot(c, mixed)
		t.op(or)
		t.tag(b)
		t.tag(c)
		t.op(eq, choose)
		t.uncommonIf()
	}
	t.push(b)
	t.push(c)
	t.op(eq64)
	return t.answer()
}

func (t *translator) is() heap.Kinds {
	t.need(heap.NonError, t.in.B)
	t.isNot(t.in.B, t.in.Mask)
	t.op(isZero)
	return t.answer()
}

func (t *translator) falsy() heap.Kinds {
	t.need(t.in.Mask, t.in.B)
	for _, v := range []heap.Value{t.m.Rules.False, t.m.Rules.AlsoFalse} {
		t.push(t.in.B)
		t.op64(eq64, int64(v))
	}
	t.op(or)
	return t.answer()
}
