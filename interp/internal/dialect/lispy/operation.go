package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// operation declares an operation or a form.
type operation struct {
	vm.Builtin
	// inner is the name in the built-in's text, where that is not Name.
	inner string
	// compile makes it a form. It pushes the result, and tells whether that is sure to be plain.
	compile func(c *compiler, operands []syntax.Form) (plain bool)
	// apply replaces Fn, for an operation that needs code of its own. Such an operation may give break or next.
	apply func(c *compiler, n int)
	// chains marks one for which (op a b c) is (op (op a b) c).
	chains bool
	value  heap.Value
}

// The types of parameters. Lists share their kind with other objects, so each operation checks for them itself.
var (
	anything = vm.Type{Name: "a value", Kinds: heap.NonError}
	number   = vm.Type{Name: "a number", Kinds: bignum.Kinds | heap.KindsOf(heap.KindFloat)}
	addend   = vm.Type{Name: "a number or a string", Kinds: number.Kinds | heap.KindsOf(heap.KindString)}
)

type builtinFn = func(l *language, args []heap.Value) heap.Value

func declare(name string, fn builtinFn, params ...vm.Type) *operation {
	op := &operation{Builtin: vm.Builtin{Name: name, Params: params}}
	if fn != nil {
		op.Fn = func(m *vm.Machine, args []heap.Value) heap.Value { return fn(lang(m), args) }
	}
	return op
}

// form declares a form of n operands.
func form(name string, n int, compile func(c *compiler, operands []syntax.Form) bool) *operation {
	op := declare(name, nil, slices.Repeat([]vm.Type{anything}, n)...)
	op.compile = compile
	return op
}

// helper makes a builtin for the compiler's own use.
func helper(name string, fn builtinFn) *vm.Builtin { return vm.Helper(name, declare(name, fn).Fn) }

// scopeHelper is helper for a builtin that looks for the current scope.
func scopeHelper(name string, fn builtinFn) *vm.Builtin {
	b := helper(name, fn)
	b.NeedsFrames = true
	return b
}

func (op *operation) optional() *operation {
	op.Optional = 1
	return op
}

// more lets the last parameter be repeated.
func (op *operation) more() *operation {
	op.Rest = true
	return op
}

func (op *operation) shownAs(inner string) *operation {
	op.inner = inner
	return op
}

func (op *operation) shortcut(code bytecode.Op, mask heap.Kinds) *operation {
	op.Shortcut = bytecode.Shortcut{Op: code, Mask: mask}
	op.chains = code == bytecode.OpAdd || code == bytecode.OpMultiply || code == bytecode.OpAnd || code == bytecode.OpOr
	return op
}

func (op *operation) appliedBy(apply func(c *compiler, n int)) *operation {
	op.apply = apply
	return op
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
	for _, op := range builtins() {
		l.install(l.h.Intern(op.Name), l.register(op))
	}
	l.install(l.h.Intern(secondNameOfDo), l.primitives["do"])
	for _, op := range libraryPrimitives() {
		l.register(op)
	}
	for _, op := range macroForms() {
		l.h.SetBuiltin(l.h.Intern(op.Name), true)
		l.macroHeads[op.Name] = l.h.NewSymbol(op.Name)
		l.named[l.macroHeads[op.Name]] = l.register(op)
	}
	l.h.SetBuiltin(l.h.Intern(quoteMacro), true)
}

// register gives an operation its value.
func (l *language) register(op *operation) *operation {
	op.value = heap.Make(heap.KindBuiltin, uint32(len(l.operations)))
	l.operations = append(l.operations, op)
	if l.primitives[op.Name] == nil {
		l.primitives[op.Name] = op
	}
	return op
}

func (l *language) install(name heap.Value, op *operation) {
	l.named[name] = op
	l.Predefine(name, op.value)
}

// operation gives the built-in that a value is, or nil.
func (l *language) operation(v heap.Value) *operation {
	if !v.Is(heap.KindBuiltin) {
		return nil
	}
	return l.operations[v.Index()]
}

func (l *language) isReserved(name heap.Value) bool {
	return l.named[name] != nil || name == l.last || l.isLoopMark(name)
}
