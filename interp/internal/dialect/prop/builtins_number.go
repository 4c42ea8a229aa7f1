package prop

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

var number = vm.Type{Name: "a number", Kinds: heap.KindsOf(heap.KindInt)}

func numberOperations() []*lexical.Operation {
	return []*lexical.Operation{
		arithmetic("+", bytecode.OpAdd),
		arithmetic("-", bytecode.OpSubtract),
		arithmetic("*", bytecode.OpMultiply),
		arithmetic("/", bytecode.OpDivide),
		lexical.Comparison("<", bytecode.Less, number),
		lexical.Comparison("<=", bytecode.Less|bytecode.Equal, number),
		lexical.Comparison(">", bytecode.Greater, number),
		lexical.Comparison(">=", bytecode.Greater|bytecode.Equal, number),
		lexical.Declare("dsqr", sumOfSquares, number, number),
	}
}

func arithmetic(name string, op bytecode.Op) *lexical.Operation {
	divideByZero := func(m *vm.Machine, _ heap.Value) heap.Value { return m.Fail(errDivision, "division by zero") }
	return lexical.Declare(name, frontend.Arithmetic(op, divideByZero), number, number).WithShortcut(op, 0)
}

func sumOfSquares(m *vm.Machine, args []heap.Value) heap.Value {
	x, y := int64(args[0].Int()), int64(args[1].Int())
	return m.Rules.Wrap(x*x + y*y)
}
