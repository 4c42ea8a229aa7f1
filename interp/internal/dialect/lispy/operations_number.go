package lispy

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func numberOperations() []*operation {
	return []*operation{
		declare("+", add, addend).WithRepeat().WithTraits(traits{printedAs: "add"}).WithShortcut(bytecode.OpAdd, heap.KindsOf(heap.KindString)).WithPairwise(),
		declare("-", subtract, number).WithRepeat().WithTraits(traits{printedAs: "sub"}).WithShortcut(bytecode.OpSubtract, 0),
		declare("*", product.fold, number).WithRepeat().WithTraits(traits{printedAs: "mul"}).WithShortcut(bytecode.OpMultiply, 0).WithPairwise(),
		declare("/", quotient.fold, number).WithRepeat().WithTraits(traits{printedAs: "div"}).WithShortcut(bytecode.OpQuotient, 0),
		declare("%", remainder.fold, number).WithRepeat().WithTraits(traits{printedAs: "mod"}).WithShortcut(bytecode.OpModulo, 0),
		comparison("<", "lt", bytecode.Less),
		comparison(">", "gt", bytecode.Greater),
		comparison("<=", "le", bytecode.Less|bytecode.Equal),
		comparison(">=", "ge", bytecode.Greater|bytecode.Equal),
	}
}

// arithmetic is an operation on two numbers: exact on integers, and on floats if either is one.
type arithmetic struct {
	name     string
	divides  bool
	integers func(m *vm.Machine, a, b heap.Value) heap.Value
	floats   func(x, y float64) float64
}

var (
	sum        = arithmetic{"+", false, bignum.Add, func(x, y float64) float64 { return x + y }}
	difference = arithmetic{"-", false, bignum.Subtract, func(x, y float64) float64 { return x - y }}
	product    = arithmetic{"*", false, bignum.Multiply, func(x, y float64) float64 { return x * y }}
	quotient   = arithmetic{"/", true, divideIntegers, func(x, y float64) float64 { return x / y }}
	remainder  = arithmetic{"%", true, bignum.Modulo, floatRemainder}
	floored    = arithmetic{"//", true, bignum.FloorDivide, func(x, y float64) float64 { return math.Floor(x / y) }}
)

const tooLargeForFloat = "the number is too large for a float"

func (op arithmetic) of(l *language, a, b heap.Value) heap.Value {
	if op.divides && !l.M.IsTrue(b) {
		return l.fail(errZeroDivisor, op.name, "division by zero")
	}
	if !a.Is(heap.KindFloat) && !b.Is(heap.KindFloat) {
		return op.integers(l.M, a, b)
	}
	x, xFits := toFloat(l.h, a)
	y, yFits := toFloat(l.h, b)
	if !xFits || !yFits {
		return l.fail(errRange, op.name, tooLargeForFloat)
	}
	return heap.Float(op.floats(x, y))
}

// applyWithConstant applies an operation on one number by way of an instruction that takes two, such as x × -1 for -x.
func (c *compiler) applyWithConstant(op *operation, instruction bytecode.Op, second int32, work arithmetic) {
	builtin := op.Builtin
	builtin.Params, builtin.Optional, builtin.Rest = []vm.Type{number, number}, 0, false
	builtin.Fn, builtin.Shortcut = frontend.Method(work.fold), bytecode.Shortcut{Op: instruction}
	c.Const(heap.Int(second))
	c.Apply(&builtin, 2)
}

// fold works from left to right.
func (op arithmetic) fold(l *language, args []heap.Value) heap.Value {
	result := args[0]
	for i := 1; i < len(args) && result != vm.Signal; i++ {
		result = op.of(l, result, args[i])
	}
	return result
}

func add(l *language, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindString) {
		return l.joinStrings("+", args)
	}
	for _, arg := range args {
		if !number.Kinds.Has(arg) {
			return l.refuse("+", number.Name, arg)
		}
	}
	return sum.fold(l, args)
}

func subtract(l *language, args []heap.Value) heap.Value {
	if len(args) == 1 {
		return l.negate(args[0])
	}
	rest := sum.fold(l, args[1:])
	if rest == vm.Signal {
		return rest
	}
	return difference.of(l, args[0], rest)
}

func (l *language) negate(v heap.Value) heap.Value {
	if v.Is(heap.KindFloat) {
		return heap.Float(-v.Float())
	}
	return bignum.Negate(l.M, v)
}

func divideIntegers(m *vm.Machine, a, b heap.Value) heap.Value {
	if bignum.Divides(m.Heap, b, a) {
		return bignum.FloorDivide(m, a, b)
	}
	x := nearestQuotient(m.Heap, a, b)
	if math.IsInf(x, 0) {
		return lang(m).fail(errRange, "/", tooLargeForFloat)
	}
	return heap.Float(x)
}

func floatRemainder(x, y float64) float64 {
	left := floatMod(x, y)
	if left == 0 {
		return math.Copysign(0, y)
	}
	if (left < 0) != (y < 0) {
		left += y
	}
	return left
}

func comparison(name, printedAs string, outcomes heap.Kinds) *operation {
	return declare(name, func(l *language, args []heap.Value) heap.Value {
		for i, arg := range args[1:] {
			if relation(l.h, args[i], arg)&outcomes == 0 {
				return heap.False
			}
		}
		return heap.True
	}, number).WithRepeat().WithTraits(traits{printedAs: printedAs}).WithShortcut(bytecode.OpCompare, outcomes).ComparingByValue(number.Kinds)
}

// rounding makes an operation that leaves integers alone.
func rounding(round func(float64) float64) builtinFn {
	return func(l *language, args []heap.Value) heap.Value {
		if !args[0].Is(heap.KindFloat) {
			return args[0]
		}
		return heap.Float(round(args[0].Float()))
	}
}
