package tl

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// A call of a builtin costs as much as some dozens of instructions in generated code. So the library's smallest functions
// are also written as instructions, for arguments that are small integers. The builtin does all other cases.

// inline writes instructions that find the arguments in the registers from first on, and leave the result on top.
type inline func(c *lexical.Compiler, first int)

// inlined gives an operation instructions for small integers.
func inlined(op *lexical.Operation, write inline) *lexical.Operation {
	op.Emit = func(c *lexical.Compiler, op *lexical.Operation, n int, d bytecode.Destination) {
		ifSmallIntegers(c, n, d, write, func(c *lexical.Compiler) { c.Apply(&op.Builtin, n) })
	}
	return op
}

// ifSmallIntegers delivers a result for the top n values. Otherwise must replace them by it.
func ifSmallIntegers(c *lexical.Compiler, n int, d bytecode.Destination, then inline, otherwise func(c *lexical.Compiler)) {
	first := c.Depth() - n
	end, other := c.EndLabel(n, bytecode.Kept()), c.Label()
	for i := range n {
		c.JumpOnKind(first+i, heap.KindsOf(heap.KindInt), false, other)
	}
	then(c, first)
	frontend.Otherwise(c, other, end, bytecode.Kept(), otherwise)
	c.Deliver(d)
}

// The operations that the instructions stand for. No error can come of them here.
var (
	inlineSame   = lexical.Declare("e", frontend.IsSame, anything, anything).WithSameShortcut(anything.Kinds, anything.Kinds)
	inlineLess   = lexical.Comparison("l", bytecode.Less, integer)
	inlineModulo = arithmetic("mod", modulo).WithShortcut(bytecode.OpModulo, 0)
	inlineMinus  = arithmetic("s", bignum.Subtract).WithShortcut(bytecode.OpSubtract, 0)
	inlineAnd    = bitwise("and", bytecode.OpAnd)
	inlineOr     = bitwise("or", bytecode.OpOr)
	inlineNot    = lexical.Declare("not", not, anything).WithShortcut(bytecode.OpFalsy, anything.Kinds)
)

func bitwise(who string, op bytecode.Op) *lexical.Operation {
	return lexical.Declare(who, frontend.Arithmetic(op, nil), integer, integer).WithShortcut(op, heap.KindsOf(heap.KindInt))
}

func not(m *vm.Machine, args []heap.Value) heap.Value { return m.Rules.Truth(!m.IsTrue(args[0])) }

func apply(c *lexical.Compiler, op *lexical.Operation) { c.Apply(&op.Builtin, len(op.Params)) }

// inlineEven tests the lowest bit and the sign together, since no negative number counts as even.
func inlineEven(c *lexical.Compiler, first int) {
	c.Copy(first)
	c.Const(heap.Int(math.MinInt32 | 1))
	apply(c, inlineAnd)
	apply(c, inlineNot)
}

func inlineOdd(c *lexical.Compiler, first int) {
	inlineEven(c, first)
	apply(c, inlineNot)
}

func inlineDivides(c *lexical.Compiler, first int) {
	c.ApplyToRegisters(&inlineModulo.Builtin, first+1, first)
	c.Const(heap.Int(0))
	apply(c, inlineSame)
}

func inlineAbs(c *lexical.Compiler, first int) {
	c.Choose(func(d bytecode.Destination) {
		c.Copy(first)
		c.Const(heap.Int(0))
		frontend.ApplyOperation(c, inlineLess, 2, d)
	}, func(d bytecode.Destination) {
		c.Const(heap.Int(0))
		c.Copy(first)
		frontend.ApplyOperation(c, inlineMinus, 2, d)
	}, func(bytecode.Destination) { c.Copy(first) }, bytecode.Kept())
}

// inlineChoice gives one of two arguments, by its position, if the first is less than the second, and otherwise the other.
func inlineChoice(ifLess int) inline {
	return func(c *lexical.Compiler, first int) {
		c.Choose(func(d bytecode.Destination) {
			c.Copy(first)
			c.Copy(first + 1)
			frontend.ApplyOperation(c, inlineLess, 2, d)
		}, func(bytecode.Destination) {
			c.Copy(first + ifLess)
		}, func(bytecode.Destination) {
			c.Copy(first + 1 - ifLess)
		}, bytecode.Kept())
	}
}

// logic declares a function of the truth of two values. Its result is what combine makes of their opposites,
// or the opposite of that.
func logic(who string, combine *lexical.Operation, negated bool) *lexical.Operation {
	return lexical.Inline(who, func(c *lexical.Compiler, d bytecode.Destination) {
		first := c.Depth() - 2
		apply(c, inlineNot)
		c.ApplyToRegisters(&inlineNot.Builtin, first)
		apply(c, combine)
		c.Slide(1)
		if negated {
			apply(c, inlineNot)
		}
		c.Deliver(d)
	}, anything, anything)
}
