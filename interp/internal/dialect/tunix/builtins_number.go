package tunix

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func numberOperations() []*operation {
	return []*operation{
		comparison("==", bytecode.Equal, number), comparison("<", bytecode.Less, number), comparison(">", bytecode.Greater, number),
		comparison("<=", bytecode.Less|bytecode.Equal, number), comparison(">=", bytecode.Greater|bytecode.Equal, number),
		arithmetic("+", bytecode.OpAdd).WithRest(number).WithPairwise(),
		arithmetic("-", bytecode.OpSubtract).WithRest(number).WithPairwise(),
		arithmetic("*", bytecode.OpMultiply).WithRest(number).WithPairwise(),
		arithmetic("/", bytecode.OpDivide).WithRest(number),
		arithmetic("%", bytecode.OpRemainder).WithRest(number),
		withConstant("++", bytecode.OpAdd, 1), withConstant("--", bytecode.OpSubtract, 1), withConstant("bit-neg", bytecode.OpXor, -1),
		arithmetic("bit-and", bytecode.OpAnd), arithmetic("bit-or", bytecode.OpOr), arithmetic("bit-xor", bytecode.OpXor),
		shift("<<", 1), shift(">>", -1),
		extreme("max", slices.MaxFunc[[]heap.Value]), extreme("min", slices.MinFunc[[]heap.Value]),
	}
}

func compareNumbers(a, b heap.Value) int { return cmp.Compare(a.Int(), b.Int()) }

func arithmetic(name string, code bytecode.Op) *operation {
	divideByZero := func(m *vm.Machine, dividend heap.Value) heap.Value {
		return m.Fail(errZero, name+": division by zero, of "+m.Language.Describe(dividend))
	}
	return declare(name, frontend.Arithmetic(code, divideByZero), number, number).WithShortcut(code, number.Kinds)
}

// withConstant declares an operation that is another with a fixed second operand.
func withConstant(name string, code bytecode.Op, operand int32) *operation {
	return builtin(name, nil, number).WithEmit(func(c *compiler, op *operation, _ int) {
		c.Const(heap.Int(operand))
		c.Apply(&arithmetic(op.Name, code).Builtin, 2)
	})
}

// shift declares a shift to the left, for direction 1, or to the right.
func shift(name string, direction int32) *operation {
	return builtin(name, func(l *language, args []heap.Value) heap.Value {
		if args[1].Int() < 0 {
			return l.negative(name, "count", args[1])
		}
		result, _ := l.M.Rules.Arithmetic(bytecode.OpShift, args[0], heap.Int(direction*args[1].Int()))
		return result
	}, number, number).WithEmit(func(c *compiler, op *operation, n int) {
		count, known := c.ConstantAt(0)
		if !known || !count.Is(heap.KindInt) || count.Int() < 0 || count.Int() >= 16 {
			c.Apply(&op.Builtin, n)
			return
		}
		c.Drop()
		withConstant(op.Name, bytecode.OpShift, direction*count.Int()).Emit(c, op, 1, bytecode.Kept())
	})
}

func extreme(name string, pick func([]heap.Value, func(a, b heap.Value) int) heap.Value) *operation {
	return library(name, func(_ *language, args []heap.Value) heap.Value { return pick(args, compareNumbers) }, number).WithRest(number)
}
