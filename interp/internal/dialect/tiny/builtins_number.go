package tiny

import (
	"bytes"
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func numberOperations() []*operation {
	folds := traits{pure: true, chains: true}
	extra := traits{extension: true, countsArguments: true}
	return []*operation{
		arithmetic("+", vm.OpAdd, folds, integer).rest(),
		arithmetic("-", vm.OpSubtract, folds, integer).rest(),
		arithmetic("*", vm.OpMultiply, folds, integer).rest(),
		arithmetic("/", vm.OpDivide, traits{pure: true}, integer).rest(),
		arithmetic("mod", vm.OpModulo, extra, integer, integer),
		arithmetic("ash", vm.OpShift, extra, integer, integer),
		arithmetic("logxor", vm.OpXor, traits{extension: true, chains: true}, integer).rest(),
	}
}

func arithmetic(name string, code vm.Op, t traits, params ...vm.Type) *operation {
	return declare(name, t, func(m *vm.Machine, args []heap.Value) heap.Value {
		result := args[0]
		for _, arg := range args[1:] {
			var ok bool
			if result, ok = m.Rules.Arithmetic(code, result, arg); !ok {
				return m.Fail(errRange, name+": division by zero")
			}
		}
		return result
	}, params...).shortcut(code, integer.Kinds)
}

func comparisonOperations() []*operation {
	fixed := traits{pure: true, predicate: true, countsArguments: true}
	extra := traits{extension: true, countsArguments: true}
	comparison := func(name string, t traits, relation heap.Kinds) *operation {
		return declare(name, t, compare(name, relation), anything, anything).shortcut(vm.OpCompare, relation)
	}
	identical := heap.KindsOf(heap.KindInt, heap.KindChar, heap.KindBool, heap.KindSymbol)
	return []*operation{
		comparison("=", fixed, vm.Equal).shortcut(vm.OpSame, identical),
		comparison("/=", fixed, vm.Less|vm.Greater),
		comparison("<", fixed, vm.Less),
		comparison(">", fixed, vm.Greater),
		comparison("<=", extra, vm.Less|vm.Equal),
		comparison(">=", extra, vm.Greater|vm.Equal),
	}
}

func compare(name string, relation heap.Kinds) builtinFn {
	comparable := vm.Type{Name: "integers, characters, strings or booleans", Kinds: bitwiseKinds | character.Kinds | text.Kinds}
	if relation == vm.Equal || relation == vm.Less|vm.Greater {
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
			return l.refuse(errWrongType, name, "a value like "+l.describe(args[1]), a)
		case !comparable.Kinds.Has(a):
			return l.refuse(errWrongType, name, comparable.Name, a)
		case a.Kind() != b.Kind():
			return l.refuse(errWrongType, name, "a value like "+l.describe(args[0]), args[1])
		case a.Is(heap.KindString):
			m.Heap.Work += len(m.Heap.Bytes(a)) / heap.FragmentSize
			order = bytes.Compare(m.Heap.Bytes(a), m.Heap.Bytes(b))
		case a.Is(heap.KindError):
			order = cmp.Compare(a.ErrorCode(), b.ErrorCode())
		default:
			order = cmp.Compare(a.Int(), b.Int())
		}
		return heap.Bool(relation&vm.Relation(order) != 0)
	}
}
