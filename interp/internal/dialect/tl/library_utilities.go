package tl

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func utilityFunctions() []*lexical.Operation {
	one, zero := heap.Int(1), heap.Int(0)
	identity := func(c *lexical.Compiler, d bytecode.Destination) { c.Deliver(d) }
	same := func(who string) *lexical.Operation {
		return lexical.Declare(who, isEqual, anything, anything).WithSameShortcut(heap.KindsOf(heap.KindInt), heap.NonError)
	}
	return []*lexical.Operation{
		calling{gathers: true}.of(lexical.Inline("list", identity, anything)),
		functionMacro("lambda", func(_ *heap.Heap, operands heap.Value) heap.Value { return operands }),
		functionMacro("macro", func(h *heap.Heap, operands heap.Value) heap.Value { return h.Cons(heap.Empty, operands) }),
		function("quote", func(l *language, args []heap.Value) heap.Value { return l.quoted(args[0]) }, anything),
		withConstant(arithmetic("neg", bignum.Multiply).WithShortcut(bytecode.OpMultiply, 0), heap.Int(-1)),
		withConstant(arithmetic("inc", bignum.Add).WithShortcut(bytecode.OpAdd, 0), one),
		withConstant(arithmetic("dec", bignum.Subtract).WithShortcut(bytecode.OpSubtract, 0), one),
		lexical.TypeTest("nil?", heap.KindsOf(heap.KindEmpty)),
		withConstant(same("zero?"), zero),
		lexical.Declare("greater?", func(m *vm.Machine, args []heap.Value) heap.Value {
			return isLess(m, []heap.Value{args[1], args[0]})
		}, anything, anything).WithShortcut(bytecode.OpCompare, bytecode.Greater).ComparingByValue(integer.Kinds),
		withConstant(comparison("positive?", bytecode.Greater), zero),
		withConstant(comparison("negative?", bytecode.Less), zero),
		function("type?", func(l *language, args []heap.Value) heap.Value {
			wanted := args[1]
			return l.truth(wanted.Is(heap.KindSymbol) && l.h.Name(wanted) == typeName(args[0]))
		}, anything, anything),
		afterTail("cadr", bytecode.OpCar), afterTail("htail", bytecode.OpCar), afterTail("cddr", bytecode.OpCdr), afterTail("ttail", bytecode.OpCdr),
		lexical.Declare("not", not, anything).WithShortcut(bytecode.OpFalsy, anything.Kinds),
		logic("both", inlineOr, true), logic("either", inlineAnd, true), logic("neither", inlineAnd, false),
	}
}

// functionMacro declares a macro that makes a function or macro from the list of its two operands.
func functionMacro(who string, build func(h *heap.Heap, operands heap.Value) heap.Value) *lexical.Operation {
	return calling{macro: true, written: build}.of(function(who, func(l *language, args []heap.Value) heap.Value {
		return build(l.h, l.h.List(args...))
	}, anything, anything))
}

// withConstant declares a function of one argument: an operation on that and a constant.
func withConstant(op *lexical.Operation, constant heap.Value) *lexical.Operation {
	return lexical.Inline(op.Name, func(c *lexical.Compiler, d bytecode.Destination) {
		c.Const(constant)
		frontend.ApplyOperation(c, op, 2, d)
	}, anything)
}

func comparison(who string, outcome heap.Kinds) *lexical.Operation {
	return arithmetic(who, func(m *vm.Machine, x, y heap.Value) heap.Value {
		return m.Rules.Truth(bytecode.Relation(bignum.Compare(m.Heap, x, y)) == outcome)
	}).WithShortcut(bytecode.OpCompare, outcome).ComparingByValue(integer.Kinds)
}

func afterTail(who string, half bytecode.Op) *lexical.Operation {
	return lexical.Inline(who, func(c *lexical.Compiler, d bytecode.Destination) {
		c.Apply(&lexical.CarOrCdr(who, bytecode.OpCdr, list).Builtin, 1)
		frontend.ApplyOperation(c, lexical.CarOrCdr(who, half, list), 1, d)
	}, anything)
}
