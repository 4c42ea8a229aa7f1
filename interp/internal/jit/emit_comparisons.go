package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// answer ends the fast path of a test, with the top of the stack as its answer.
func (t *translator) answer() heap.Kinds {
	rules := &t.m.Rules
	t.set(t.x)
	if !t.in.Jumps {
		t.word(rules.True)
		t.word(rules.False)
		t.get(t.x)
		t.op(choose)
		t.set(t.value)
	}
	return heap.KindsOf(rules.True.Kind(), rules.False.Kind())
}

// comparisonPaths lists the paths of OpCompare or OpSame, given the usual one.
func (t *translator) comparisonPaths(usual fastPath) []fastPath {
	byValue := vm.BuiltinOf(t.note).Shortcut.ByValue
	ifByValue := func(kind heap.Kinds, path fastPath) fastPath {
		if byValue&kind == 0 {
			return nil
		}
		return path
	}
	paths := t.numberPaths(usual, ifByValue(floats, t.compareFloats), ifByValue(bigs, t.compareLongs))
	if t.isGeneric() && t.mayBothBe(byValue&chars) {
		paths = append(paths, t.compareChars)
	}
	if t.isGeneric() && t.mayBothBe(byValue&texts) {
		paths = append(paths, t.compareStrings)
	}
	return paths
}

// comparison has the instructions that ask one question, for each type of number.
type comparison struct{ ints, longs, floats opcode }

var comparisons = [...]comparison{
	bytecode.Less:                     {lt, lt64, ltFloat},
	bytecode.Equal:                    {eq, eq64, eqFloat},
	bytecode.Greater:                  {gt, gt64, gtFloat},
	bytecode.Less | bytecode.Equal:    {le, le64, leFloat},
	bytecode.Greater | bytecode.Equal: {ge, ge64, geFloat},
	bytecode.Less | bytecode.Greater:  {ne, ne64, neFloat},
}

func (t *translator) comparison() comparison {
	if t.in.Op == bytecode.OpSame {
		return comparisons[bytecode.Equal]
	}
	return comparisons[t.in.Mask]
}

func (t *translator) compareInts() heap.Kinds  { return t.comparePayloads(ints) }
func (t *translator) compareChars() heap.Kinds { return t.comparePayloads(chars) }

func (t *translator) comparePayloads(kind heap.Kinds) heap.Kinds {
	t.need(kind, t.in.B, t.in.C)
	t.payload(t.in.B, t.in.C)
	t.op(t.comparison().ints)
	return t.answer()
}

func (t *translator) compareFloats() heap.Kinds {
	t.needFloats()
	t.pushFloat(t.in.B, t.in.C)
	t.op(t.comparison().floats)
	return t.answer()
}

func (t *translator) compareLongs() heap.Kinds {
	t.needLongs()
	t.get(t.longB, t.longC)
	t.op(t.comparison().longs)
	return t.answer()
}

// compareStrings leaves two long strings to the builtin. It is quicker at those, and counts the work for Stop.
func (t *translator) compareStrings() heap.Kinds {
	const longest = 64
	b, c := t.in.B, t.in.C
	t.need(texts, b, c)
	t.lengthOf(b)
	t.tee(t.x)
	t.op32(gtU, longest)
	t.lengthOf(c)
	t.tee(t.y)
	t.op32(gtU, longest)
	t.op(and)
	t.slowIf()
	t.bytesOf(b)
	t.get(t.x)
	t.bytesOf(c)
	t.get(t.y)
	t.callHelper("compare bytes", compareBytes)
	t.op32(t.comparison().ints, 0)
	return t.answer()
}

// identical is OpSame for values that are equal only if their words are.
func (t *translator) identical() heap.Kinds {
	b, c, alike, mixed := t.in.B, t.in.C, t.in.Mask, t.in.Mixed
	if b.Area() == bytecode.InConstant {
		b, c = c, b
	}
	switch kind := t.kinds(c); {
	case c.Area() == bytecode.InConstant && kind&mixed != 0:
		t.need(kind&alike|mixed&^kind, b)
	case c.Area() == bytecode.InConstant:
		t.need(kind&alike, b)
	case !t.isGeneric():
		t.need(alike&ints, b, c)
	default:
		t.isNot(b, alike)
		t.isNot(b, mixed)
		t.isNot(c, mixed)
		t.op(or)
		t.kindOf(b)
		t.kindOf(c)
		t.op(eq, choose)
		t.slowIf()
	}
	t.push(b, c)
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
	t.isFalse(func() { t.push(t.in.B) })
	return t.answer()
}

// isFalse pushes whether what value pushes is one of the dialect's two false words.
func (t *translator) isFalse(value func()) {
	for _, v := range []heap.Value{t.m.Rules.False, t.m.Rules.AlsoFalse} {
		value()
		t.op64(eq64, int64(v))
	}
	t.op(or)
}
