package tiny

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type (
	operation = frontend.Operation[*compiler, traits]
	call      = frontend.Call[*compiler, traits]
)

// traits says how an operation treats errors and missing arguments, and what the compiler may assume of it.
type traits struct {
	// passesErrors makes an argument that is an error the result. Without it, such an argument gives ERR_WRONGTYPE.
	passesErrors bool
	// countsArguments makes a missing argument give ERR_FEWPARAM. Without it, a missing argument counts as ().
	countsArguments bool
	// extension marks an operation that the original lacks. A program may use its name for something else.
	extension bool
	// checksItself passes an error argument on to Fn, which may find fault with an earlier argument first.
	checksItself bool
	// pure marks an operation without side effects.
	pure bool
	// predicate marks one that gives T, NIL or an error.
	predicate bool
}

// The types of parameters. Of these, only the type called anything accepts an error.
var (
	anything  = vm.Type{Name: "a value", Kinds: heap.AnyKind}
	value     = frontend.Any
	integer   = vm.Type{Name: "an integer", Kinds: heap.KindsOf(heap.KindInt)}
	boolean   = vm.Type{Name: "T or NIL", Kinds: heap.KindsOf(heap.KindBool, heap.KindEmpty)}
	logical   = vm.Type{Name: "an integer, T or NIL", Kinds: integer.Kinds | boolean.Kinds}
	character = vm.Type{Name: "a character", Kinds: heap.KindsOf(heap.KindChar)}
	text      = vm.Type{Name: "a string", Kinds: heap.KindsOf(heap.KindString)}
	cons      = vm.Type{Name: "a cons", Kinds: heap.KindsOf(heap.KindCons)}
	list      = vm.Type{Name: "a list", Kinds: heap.KindsOf(heap.KindCons, heap.KindEmpty)}
	typeName  = vm.Type{Name: "the name of a type", Kinds: heap.KindsOf(heap.KindSymbol)}
)

func declare(name string, t traits, fn vm.Func, params ...vm.Type) *operation {
	op := frontend.Declare[*compiler, traits](name, fn, params...).WithTraits(t)
	op.Data, op.Redefinable = op, t.extension
	return op
}

// special declares a special form that needs at least one operand, unless that is made optional.
func special(name string, t traits, form func(c *compiler, call call, d bytecode.Destination)) *operation {
	return declare(name, t, nil, anything).WithRepeat().WithForm(form)
}

func allOperations(m *vm.Machine) []*operation {
	return slices.Concat(
		controlForms(), bindingForms(), loopForms(), logicOperations(), callOperations(), numberOperations(),
		comparisonOperations(), listOperations(), stringOperations(), predicateOperations(), machineOperations(),
		memoryOperations(m.Board.Space()), boardOperations(), screenOperations(),
	)
}

// operation gives what a symbol names just now, or nil.
func (l *language) operation(v heap.Value) *operation {
	if v.Is(heap.KindSymbol) && l.h.Get(v) == v {
		return l.Named(v)
	}
	return nil
}

func (l *language) isFixed(v heap.Value) bool {
	op := l.Named(v)
	return op != nil && !op.Traits.extension
}

// isName reports whether a value can be a variable's name.
func (l *language) isName(v heap.Value) bool { return v.Is(heap.KindSymbol) && !l.isFixed(v) }

// NameOperation implements vm.Language. A symbol that names an operation is its own value. An extension stops being an
// operation for as long as the program gives its name another value.
func (l *language) NameOperation(symbol, _ heap.Value) { l.Predefine(symbol, symbol) }

// IsReserved implements vm.Language.
func (l *language) IsReserved(name string) bool {
	_, isLiteral := literalNamed(foldName(name))
	return isLiteral || l.isFixed(l.Symbol(name))
}

// Renaming implements vm.Language. A function is printed as a lambda form, under that form's present name.
func (l *language) Renaming(old, renamed heap.Value) bool {
	if old == l.lambda && renamed != heap.Unbound {
		l.lambda = renamed
	}
	return l.Named(old) != nil
}
