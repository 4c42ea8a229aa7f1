package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// This file has the fast paths for floats and longs.

// numberPaths chooses among the paths for integers, floats and longs. The last two may be nil.
func (t *translator) numberPaths(onInts, onFloats, onLongs fastPath) []fastPath {
	hasFloats := t.m.Rules.Floats && onFloats != nil
	if !t.isGeneric() {
		isFloat := t.kinds(t.in.B) == floats || t.kinds(t.in.C) == floats
		if hasFloats && (isFloat || t.in.Feedback != 0) {
			return []fastPath{onFloats}
		}
		return []fastPath{onInts}
	}
	paths := []fastPath{onInts}
	if hasFloats && t.mayBothBe(ints|floats) {
		paths = append(paths, onFloats)
	}
	if t.m.Rules.Longs && onLongs != nil && t.mayBothBe(ints|bigs) {
		paths = append(paths, onLongs)
	}
	if hasFloats && t.m.Rules.Longs && !t.in.Op.IsTest() && t.mayBothBe(floats|bigs) {
		paths = append(paths, t.longFloatArithmetic)
	}
	return paths
}

// needFloats checks that B and C are two floats, or a float and an integer.
func (t *translator) needFloats() {
	b, c := t.in.B, t.in.C
	if t.in.Feedback == bytecode.SawFloats && !t.isGeneric() {
		t.need(floats, b, c)
		return
	}
	t.need(ints|floats, b, c)
	t.isNot(b, floats)
	t.isNot(c, floats)
	t.op(and)
	t.slowIf()
}

// pushFloat pushes each operand, which is a float or an integer, as a float.
func (t *translator) pushFloat(operands ...bytecode.Operand) {
	for _, o := range operands {
		mayBeInt, mayBeFloat := t.kinds(o)&ints != 0, t.kinds(o) != ints
		if mayBeInt {
			t.payload(o)
			t.op(intToFloat)
		}
		if mayBeFloat {
			t.push(o)
			t.op64(sub64, int64(heap.FloatOffset))
			t.op(bitsToFloat)
		}
		if mayBeInt && mayBeFloat {
			t.isNot(o, floats)
			t.op(choose)
		}
	}
}

// boxFloat turns the float on the stack into a word. Arithmetic makes none of the NaNs that heap.Float must replace.
func (t *translator) boxFloat() {
	t.op(floatToBits)
	t.op64(add64, int64(heap.FloatOffset))
}

func (t *translator) floatArithmetic() heap.Kinds {
	t.needFloats()
	return t.combineFloats(func(o bytecode.Operand) { t.pushFloat(o) })
}

// combineFloats does the present instruction's arithmetic on the floats that push gives for B and C.
func (t *translator) combineFloats(push func(o bytecode.Operand)) heap.Kinds {
	divides := t.in.Op == bytecode.OpQuotient || t.in.Op == bytecode.OpFloorDivide
	if divides {
		push(t.in.C)
		t.const64(0)
		t.op(bitsToFloat, eqFloat)
		t.slowIf()
	}
	push(t.in.B)
	push(t.in.C)
	if divides {
		t.op(divFloat)
	} else {
		t.op(addFloat + opcode(t.in.Op-bytecode.OpAdd))
	}
	if t.in.Op == bytecode.OpFloorDivide {
		t.op(floorFloat)
	}
	t.boxFloat()
	t.set(t.value)
	return floats
}

// intQuotient is OpQuotient on integers.
func (t *translator) intQuotient() heap.Kinds {
	b, c := t.in.B, t.in.C
	t.needPlainDivisor()
	t.pushFloat(b, c)
	t.op(divFloat)
	t.boxFloat()
	t.payload(b, c)
	t.op(div, extendU)
	t.payload(b, c)
	t.op(rem, choose)
	t.set(t.value)
	return ints | floats
}

// needLongs checks that B and C are integers of up to 64 bits, and leaves their values in t.longB and t.longC.
func (t *translator) needLongs() {
	for i, o := range t.arguments() {
		to := [...]local{t.longB, t.longC}[i]
		t.payload(o)
		t.op(extend)
		t.set(to)
		t.isNot(o, ints)
		t.when(func() {
			t.loadLong(o)
			t.set(to)
		})
	}
}

// loadLong checks that an operand is a long, and pushes its value.
func (t *translator) loadLong(o bytecode.Operand) {
	t.push(o)
	t.op64(shrU64, 31)
	t.op64(ne64, int64(heap.FirstLong>>31))
	t.slowIf()
	t.payload(o) // The shift drops the bit that marks a long.
	t.row(addressOf(&t.m.Heap.Longs), wordShift)
	t.memory(load64, 0)
}

// long ends a fast path with the number in t.value as its result. It does what Heap.Integer does.
func (t *translator) long() heap.Kinds {
	h := t.m.Heap
	t.get(t.value)
	t.op64(add64, 1<<31)
	t.op64(ltU64, 1<<32)
	t.ifElse(func() {
		t.get(t.value)
		t.op(lowHalf, extendU)
		t.set(t.value)
	}, func() {
		t.loadAt(addressOf(&h.FreeLong), load32)
		t.tee(t.x)
		t.op(isZero)
		t.slowIf()
		t.spendObjectRoom(heap.LongSize)
		t.get(t.x)
		t.row(addressOf(&h.Longs), wordShift)
		t.set(t.y)
		t.storeAt(addressOf(&h.FreeLong), store32, func() {
			t.get(t.y)
			t.memory(load32, 0)
		})
		t.get(t.y, t.value)
		t.memory(store64, 0)
		t.get(t.x)
		t.op(extendU)
		t.op64(or64, int64(heap.FirstLong))
		t.set(t.value)
	})
	return ints | bigs
}

func (t *translator) longArithmetic() heap.Kinds {
	t.needLongs()
	if t.in.Op == bytecode.OpMultiply {
		// The product surely fits if the factors have no more than 62 significant bits together.
		t.countSignBits(t.longB)
		t.countSignBits(t.longC)
		t.op(add64)
		t.op64(ltU64, 2*64-62)
	} else {
		// So does a sum or a difference, if neither operand has more than 62.
		t.countSignBits(t.longB)
		t.op64(ltU64, 2)
		t.countSignBits(t.longC)
		t.op64(ltU64, 2)
		t.op(or)
	}
	t.slowIf()
	t.get(t.longB, t.longC)
	t.op(add64 + opcode(t.in.Op-bytecode.OpAdd))
	t.set(t.value)
	return t.long()
}

// countSignBits pushes how many of a number's highest bits are the same.
func (t *translator) countSignBits(n local) {
	t.get(n, n)
	t.op64(shr64, 63)
	t.op(xor64, leadingZeros64)
}

// longQuotient is OpQuotient on integers that floats can hold exactly, so that the quotient is rounded only once.
func (t *translator) longQuotient() heap.Kinds {
	t.needLongs()
	t.get(t.longC)
	t.op64(eq64, 0)
	for _, n := range []local{t.longB, t.longC} {
		t.countSignBits(n)
		t.op64(ltU64, 64-53)
		t.op(or)
	}
	t.slowIf()
	t.get(t.longB, t.longC)
	t.op(rem64)
	t.op64(eq64, 0)
	t.ifElse(func() {
		t.get(t.longB, t.longC)
		t.op(div64)
		t.set(t.value)
		t.long()
	}, func() {
		for _, n := range []local{t.longB, t.longC} {
			t.get(n)
			t.op(longToFloat)
		}
		t.op(divFloat)
		t.boxFloat()
		t.set(t.value)
	})
	return ints | bigs | floats
}

// longFloatArithmetic is floatArithmetic for a long and a float, in either order.
func (t *translator) longFloatArithmetic() heap.Kinds {
	b, c := t.in.B, t.in.C
	t.isNot(b, floats)
	t.isNot(c, floats)
	t.op(eq)
	t.slowIf()
	t.floatOf(b, t.longB)
	t.floatOf(c, t.longC)
	return t.combineFloats(func(o bytecode.Operand) {
		if o == b {
			t.get(t.longB)
		} else {
			t.get(t.longC)
		}
		t.op(bitsToFloat)
	})
}

// floatOf checks that an operand is a float or a long, and leaves its bits as a float in a local.
func (t *translator) floatOf(o bytecode.Operand, to local) {
	t.isNot(o, floats)
	t.ifElse(func() {
		t.loadLong(o)
		t.op(longToFloat, floatToBits)
		t.set(to)
	}, func() {
		t.push(o)
		t.op64(sub64, int64(heap.FloatOffset))
		t.set(to)
	})
}

// longDivision is OpModulo and OpFloorDivide.
func (t *translator) longDivision() heap.Kinds {
	t.needLongs()
	t.get(t.longC)
	t.op64(add64, 1)
	t.op64(ltU64, 2)
	t.slowIf() // Dividing by 0 fails, and dividing by -1 may overflow.

	// WebAssembly rounds toward zero. That is not rounding down if the remainder and the divisor differ in sign.
	t.get(t.longB, t.longC)
	t.op(rem64)
	t.tee(t.value)
	t.op64(ne64, 0)
	t.get(t.value, t.longC)
	t.op(xor64)
	t.op64(lt64, 0)
	t.op(and)
	t.set(t.x)
	if t.in.Op == bytecode.OpModulo {
		t.get(t.value, t.longC)
		t.const64(0)
		t.get(t.x)
		t.op(choose, add64)
	} else {
		t.get(t.longB, t.longC)
		t.op(div64)
		t.get(t.x)
		t.op(extendU, sub64)
	}
	t.set(t.value)
	return t.long()
}
