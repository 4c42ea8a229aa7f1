package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type (
	// An operation is a built-in, or a function or macro of the library.
	operation = frontend.Operation[*compiler, traits]
	call      = frontend.Call[*compiler, traits]
)

type traits struct {
	// inLibrary makes the name an ordinary symbol, of which the operation is only the first meaning.
	inLibrary bool
	// expand makes the operation a macro. It gives the expansion of a call.
	expand func(w *writer, args []syntax.Form) syntax.Form
	// mark is the short way to write a call with one argument, such as ' for quote.
	mark string
}

// The types of parameters.
var (
	anything = frontend.Any
	number   = vm.Type{Name: "a number", Kinds: heap.KindsOf(heap.KindInt)}
	symbolic = vm.Type{Name: "a symbol", Kinds: heap.KindsOf(heap.KindSymbol, heap.KindEmpty, heap.KindBuiltin)}
	pair     = vm.Type{Name: "a cons", Kinds: heap.KindsOf(heap.KindCons)}
	list     = vm.Type{Name: "a list", Kinds: heap.KindsOf(heap.KindCons, heap.KindEmpty)}
	function = vm.Type{Name: "a function", Kinds: heap.KindsOf(heap.KindCons, heap.KindBuiltin)}
)

// The front end's declarations, for this compiler.
var (
	declare    = frontend.Declare[*compiler, traits]
	kindTest   = frontend.TypeTest[*compiler, traits]
	carOrCdr   = frontend.CarOrCdr[*compiler, traits]
	comparison = frontend.Comparison[*compiler, traits]
)

type operationFn = func(l *language, args []heap.Value) heap.Value

func builtin(name string, fn operationFn, params ...vm.Type) *operation {
	return declare(name, frontend.Method(fn), params...)
}

func library(name string, fn operationFn, params ...vm.Type) *operation {
	return inLibrary(builtin(name, fn, params...))
}

func inLibrary(op *operation) *operation {
	op.Traits.inLibrary = true
	return op
}

// helper makes a builtin that only compiled code calls.
func helper(name string, fn operationFn, params ...vm.Type) *vm.Builtin {
	b := &builtin(name, fn, params...).Builtin
	b.Helper = true
	return b
}

func allOperations() []*operation {
	return slices.Concat(
		definitionOperations(), controlOperations(), blockOperations(), quoteOperations(), callOperations(),
		testOperations(), consOperations(), numberOperations(), symbolOperations(), printOperations(), channelOperations(),
		memoryOperations(), listOperations(), searchOperations(), mappingOperations(), expansionOperations(), libraryMacros(),
	)
}

// NameOperation implements vm.Language.
func (l *language) NameOperation(name, operation heap.Value) {
	l.removeFromUniverse(name)
	switch traits := l.Operation(operation).Traits; {
	case traits.expand != nil:
		l.h.SetBuiltin(name, true)
		l.addToUniverse(name, operation)
	case traits.inLibrary:
		l.Predefine(name, operation)
		l.addToUniverse(name, heap.Empty)
	default:
		l.Predefine(name, operation)
		l.addToUniverse(operation, heap.Empty)
	}
}

// IsReserved implements vm.Language.
func (l *language) IsReserved(name string) bool {
	return name == "nil" || l.h.IsBuiltin(l.h.Intern(name))
}

// Renaming implements vm.Language. The predefined variables keep their names.
func (l *language) Renaming(old, _ heap.Value) bool {
	if l.Named(old) == nil {
		return false
	}
	l.removeFromUniverse(l.Text(l.h.Name(old)))
	return true
}

// head gives an operation, by its declared name, as the head of a call.
func (l *language) head(name string) syntax.Form {
	return syntax.Form{Value: l.Declared(name).Value}
}
