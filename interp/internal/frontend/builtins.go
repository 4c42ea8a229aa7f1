package frontend

// This file has the operations that mean the same in several dialects.

import (
	"cmp"
	"errors"
	"io"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// IsSame is the function of a builtin that tests whether two values are the very same word.
func IsSame(m *vm.Machine, args []heap.Value) heap.Value { return m.Rules.Truth(args[0] == args[1]) }

// Identity is the function of a builtin that only checks its argument's type.
func Identity(_ *vm.Machine, args []heap.Value) heap.Value { return args[0] }

// ReadLine gives the function of a builtin that takes a line of input. AtEnd gives the result if no input is left.
func ReadLine(atEnd func(m *vm.Machine) heap.Value) vm.Func {
	return func(m *vm.Machine, _ []heap.Value) heap.Value {
		line, err := m.ReadLine()
		switch {
		case errors.Is(err, io.EOF):
			return atEnd(m)
		case err != nil:
			return m.Wait()
		}
		return m.Heap.String(line)
	}
}

// KindTest gives the function of a builtin whose shortcut is OpIs.
func KindTest(kinds heap.Kinds) vm.Func {
	return func(m *vm.Machine, args []heap.Value) heap.Value { return m.Rules.Truth(kinds.Has(args[0])) }
}

// TypeTest declares a test for some kinds of value.
func TypeTest[C Emitter, T any](name string, kinds heap.Kinds) *Operation[C, T] {
	return Declare[C, T](name, KindTest(kinds), Any).WithShortcut(bytecode.OpIs, kinds)
}

// Cons declares the making of a cell from any two values.
func Cons[C Emitter, T any](name string) *Operation[C, T] {
	return Declare[C, T](name, cons, Any, Any).WithShortcut(bytecode.OpCons, 0)
}

func cons(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Cons(args[0], args[1]) }

// SetCar is the function of a builtin whose shortcut is OpSetCar. It gives the cell.
func SetCar(m *vm.Machine, args []heap.Value) heap.Value {
	m.SetCar(args[0], args[1])
	return args[0]
}

// SetCdr is SetCar for the other half.
func SetCdr(m *vm.Machine, args []heap.Value) heap.Value {
	m.SetCdr(args[0], args[1])
	return args[0]
}

// CarOrCdr declares bytecode.OpCar or bytecode.OpCdr. It gives () for a value that is of the type but is no cell.
func CarOrCdr[C Emitter, T any](name string, which bytecode.Op, of vm.Type) *Operation[C, T] {
	return Declare[C, T](name, func(m *vm.Machine, args []heap.Value) heap.Value {
		switch {
		case !args[0].Is(heap.KindCons):
			return heap.Empty
		case which == bytecode.OpCar:
			return m.Heap.Car(args[0])
		}
		return m.Heap.Cdr(args[0])
	}, of).WithShortcut(which, 0)
}

// Arithmetic gives the function of a builtin that combines fixed-width integers from the left, as an instruction would.
// DivideByZero gives the result if a divisor is 0. It may be nil for an instruction that does not divide.
func Arithmetic(code bytecode.Op, divideByZero func(m *vm.Machine, dividend heap.Value) heap.Value) vm.Func {
	return func(m *vm.Machine, args []heap.Value) heap.Value {
		result := args[0]
		for _, arg := range args[1:] {
			next, ok := m.Rules.Arithmetic(code, result, arg)
			if !ok {
				return divideByZero(m, result)
			}
			result = next
		}
		return result
	}
}

// Comparison declares a test of two fixed-width integers. It is true for some of bytecode.Less, Equal and Greater.
func Comparison[C Emitter, T any](name string, outcomes heap.Kinds, integer vm.Type) *Operation[C, T] {
	return Declare[C, T](name, func(m *vm.Machine, args []heap.Value) heap.Value {
		return m.Rules.Truth(outcomes&bytecode.Relation(cmp.Compare(args[0].Int(), args[1].Int())) != 0)
	}, integer, integer).WithShortcut(bytecode.OpCompare, outcomes)
}
