package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type (
	operation = frontend.Operation[*compiler, traits]
	call      = frontend.Call[*compiler, traits]
)

type traits struct {
	// printedAs is the name in the built-in's printed text, where that is not its own.
	printedAs string
}

// The types of parameters. Lists share their kind with other objects, so each operation checks for them itself.
var (
	anything = frontend.Any
	number   = vm.Type{Name: "a number", Kinds: bignum.Kinds | heap.KindsOf(heap.KindFloat)}
	addend   = vm.Type{Name: "a number or a string", Kinds: number.Kinds | heap.KindsOf(heap.KindString)}
)

type builtinFn = func(l *language, args []heap.Value) heap.Value

func declare(name string, fn builtinFn, params ...vm.Type) *operation {
	return frontend.Declare[*compiler, traits](name, frontend.Method(fn), params...)
}

// form declares a special form with n operands. Compile pushes the result, and tells whether that is sure to be plain.
func form(name string, n int, compile func(c *compiler, operands []syntax.Form) (plain bool)) *operation {
	return frontend.Special(name, n, func(c *compiler, call call, d bytecode.Destination) {
		c.formWasPlain = compile(c, call.Operands)
		c.Deliver(d)
	})
}

// helper makes a builtin for the compiler's own use.
func helper(name string, fn builtinFn) *vm.Builtin { return vm.Helper(name, frontend.Method(fn)) }

// scopeHelper is helper for a builtin that looks for the current scope.
func scopeHelper(name string, fn builtinFn) *vm.Builtin {
	b := helper(name, fn)
	b.NeedsFrames = true
	return b
}

// builtins lists what has a reserved name.
func builtins() []*operation {
	return slices.Concat(
		controlForms(), bindingForms(), functionForms(), numberOperations(), logicOperations(), listOperations(),
		textOperations(), evalOperations(),
	)
}

// secondNameOfDo is the only second name that is reserved. The others are globals of the library.
const secondNameOfDo = "prog"

func reservedNames() map[string]bool {
	names := map[string]bool{"_": true, "break": true, "next": true, secondNameOfDo: true}
	for _, op := range builtins() {
		names[op.Name] = true
	}
	return names
}

func (l *language) installOperations() {
	l.Install(builtins()...)
	l.Name(l.h.Intern(secondNameOfDo), l.Declared("do"))
	l.Register(libraryPrimitives()...)
	for _, op := range macroForms() {
		l.Register(op)
		l.h.SetBuiltin(l.h.Intern(op.Name), true)
		l.macroHeads[op.Name] = l.h.NewSymbol(op.Name)
		l.Name(l.macroHeads[op.Name], op)
	}
	l.h.SetBuiltin(l.h.Intern(quoteMacro), true)
}

func (l *language) isReserved(name heap.Value) bool {
	return l.Named(name) != nil || name == l.last || l.isLoopMark(name)
}
