package prop

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

var number = vm.Type{Name: "a number", Kinds: heap.KindsOf(heap.KindInt)}

func numberOperations() []*lexical.Operation {
	return []*lexical.Operation{
		arithmetic("+", vm.OpAdd),
		arithmetic("-", vm.OpSubtract),
		arithmetic("*", vm.OpMultiply),
		arithmetic("/", vm.OpDivide),
		comparison("<", vm.Less),
		comparison("<=", vm.Less|vm.Equal),
		comparison(">", vm.Greater),
		comparison(">=", vm.Greater|vm.Equal),
		lexical.Declare("dsqr", sumOfSquares, number, number),
	}
}

func arithmetic(name string, op vm.Op) *lexical.Operation {
	return lexical.Declare(name, func(m *vm.Machine, args []heap.Value) heap.Value {
		if result, ok := m.Rules.Arithmetic(op, args[0], args[1]); ok {
			return result
		}
		return m.Fail(errDivision, "division by zero")
	}, number, number).Via(op, 0)
}

func comparison(name string, outcomes heap.Kinds) *lexical.Operation {
	return lexical.Declare(name, func(m *vm.Machine, args []heap.Value) heap.Value {
		return m.Rules.Truth(outcomes&vm.Relation(cmp.Compare(args[0].Int(), args[1].Int())) != 0)
	}, number, number).Via(vm.OpCompare, outcomes)
}

func sumOfSquares(m *vm.Machine, args []heap.Value) heap.Value {
	x, y := int64(args[0].Int()), int64(args[1].Int())
	return m.Rules.Wrap(x*x + y*y)
}
