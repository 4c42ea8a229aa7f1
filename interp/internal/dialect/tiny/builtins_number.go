package tiny

import (
	"bytes"
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func numberOperations() []*operation {
	pure := traits{pure: true}
	extra := traits{extension: true, countsArguments: true}
	return []*operation{
		arithmetic("+", bytecode.OpAdd, pure, integer).WithRepeat().WithPairwise(),
		arithmetic("-", bytecode.OpSubtract, pure, integer).WithRepeat().WithPairwise(),
		arithmetic("*", bytecode.OpMultiply, pure, integer).WithRepeat().WithPairwise(),
		arithmetic("/", bytecode.OpDivide, pure, integer).WithRepeat(),
		arithmetic("mod", bytecode.OpModulo, extra, integer, integer),
		arithmetic("ash", bytecode.OpShift, extra, integer, integer),
		arithmetic("logxor", bytecode.OpXor, traits{extension: true}, integer).WithRepeat().WithPairwise(),
	}
}

func arithmetic(name string, code bytecode.Op, t traits, params ...vm.Type) *operation {
	divideByZero := func(m *vm.Machine, _ heap.Value) heap.Value { return m.Fail(errRange, name+": division by zero") }
	return declare(name, t, frontend.Arithmetic(code, divideByZero), params...).WithShortcut(code, integer.Kinds)
}

func comparisonOperations() []*operation {
	fixed := traits{pure: true, predicate: true, countsArguments: true}
	extra := traits{extension: true, countsArguments: true}
	ordered := character.Kinds | text.Kinds
	comparison := func(name string, t traits, relation heap.Kinds) *operation {
		return declare(name, t, compare(name, relation), anything, anything).WithShortcut(bytecode.OpCompare, relation).ComparingByValue(ordered)
	}
	identical := heap.KindsOf(heap.KindInt, heap.KindChar, heap.KindBool, heap.KindSymbol)
	return []*operation{
		comparison("=", fixed, bytecode.Equal).WithShortcut(bytecode.OpSame, identical).ComparingByValue(text.Kinds),
		comparison("/=", fixed, bytecode.Less|bytecode.Greater),
		comparison("<", fixed, bytecode.Less),
		comparison(">", fixed, bytecode.Greater),
		comparison("<=", extra, bytecode.Less|bytecode.Equal),
		comparison(">=", extra, bytecode.Greater|bytecode.Equal),
	}
}

func compare(name string, relation heap.Kinds) vm.Func {
	comparable := vm.Type{Name: "integers, characters, strings or booleans", Kinds: bitwiseKinds | character.Kinds | text.Kinds}
	if relation == bytecode.Equal || relation == bytecode.Less|bytecode.Greater {
		comparable = vm.Type{
			Name:  "integers, characters, strings, booleans, symbols or errors",
			Kinds: comparable.Kinds | heap.KindsOf(heap.KindSymbol, heap.KindError),
		}
	}
	return func(m *vm.Machine, args []heap.Value) heap.Value {
		l, a, b := lang(m), asBoolean(args[0]), asBoolean(args[1])
		var order int
		switch {
		case a.Is(heap.KindError) && !b.Is(heap.KindError):
			return l.refuse(errWrongType, name, "a value like "+l.Describe(args[1]), a)
		case !comparable.Kinds.Has(a):
			return l.refuse(errWrongType, name, comparable.Name, a)
		case a.Kind() != b.Kind():
			return l.refuse(errWrongType, name, "a value like "+l.Describe(args[0]), args[1])
		case a.Is(heap.KindString):
			m.Heap.Work += len(m.Heap.Bytes(a)) / heap.FragmentSize
			order = bytes.Compare(m.Heap.Bytes(a), m.Heap.Bytes(b))
		case a.Is(heap.KindError):
			order = cmp.Compare(a.ErrorCode(), b.ErrorCode())
		default:
			order = cmp.Compare(a.Int(), b.Int())
		}
		return heap.Bool(relation&bytecode.Relation(order) != 0)
	}
}
