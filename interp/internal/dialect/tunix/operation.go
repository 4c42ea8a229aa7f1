package tunix

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// operation declares a built-in, or a function or macro of the library. At most one of Fn, emit, special
// and expand says what it does; an operation with both Fn and emit has Fn for the argument counts that emit declines.
type operation struct {
	vm.Builtin
	value heap.Value
	// inLibrary makes the name an ordinary symbol, of which the operation is only the first meaning.
	inLibrary bool
	// emit replaces the top n values by the result, in bytecode.
	emit func(c *compiler, op *operation, n int)
	// special compiles a call with unevaluated arguments.
	special func(c *compiler, call call, d bytecode.Destination)
	// inline compiles a direct call better than emit could, if it can.
	inline func(c *compiler, call call, d bytecode.Destination) bool
	// expand gives the expansion of a macro call.
	expand func(w *writer, args []syntax.Form) syntax.Form
	// quoted is the number of leading arguments in which there are no macro calls.
	quoted int
	// mark is the short way to write a call with one argument.
	mark string
	host *vm.HostOperation
}

// The types of parameters.
var (
	anything = vm.Type{Name: "a value", Kinds: heap.NonError}
	number   = vm.Type{Name: "a number", Kinds: heap.KindsOf(heap.KindInt)}
	symbolic = vm.Type{Name: "a symbol", Kinds: heap.KindsOf(heap.KindSymbol, heap.KindEmpty, heap.KindBuiltin)}
	pair     = vm.Type{Name: "a cons", Kinds: heap.KindsOf(heap.KindCons)}
	list     = vm.Type{Name: "a list", Kinds: heap.KindsOf(heap.KindCons, heap.KindEmpty)}
	function = vm.Type{Name: "a function", Kinds: heap.KindsOf(heap.KindCons, heap.KindBuiltin)}
)

type operationFn = func(l *language, args []heap.Value) heap.Value

func builtin(name string, fn operationFn, params ...vm.Type) *operation {
	op := &operation{Builtin: vm.Builtin{Name: name, Params: params}}
	if fn != nil {
		op.Fn = func(m *vm.Machine, args []heap.Value) heap.Value { return fn(m.Language.(*language), args) }
	}
	return op
}

func library(name string, fn operationFn, params ...vm.Type) *operation {
	op := builtin(name, fn, params...)
	op.inLibrary = true
	return op
}

// helper makes a builtin that only compiled code calls.
func helper(name string, fn operationFn, params ...vm.Type) *vm.Builtin {
	return &builtin(name, fn, params...).Builtin
}

// special declares a built-in with so many unevaluated arguments.
func special(name string, count int, compile func(c *compiler, call call, d bytecode.Destination)) *operation {
	op := builtin(name, nil, slices.Repeat([]vm.Type{anything}, count)...)
	op.special = compile
	return op
}

// optional lets the last n arguments be left out.
func (op *operation) optional(n int) *operation {
	op.Optional = n
	return op
}

// andMore allows any number of further arguments.
func (op *operation) andMore(t vm.Type) *operation {
	op.Params, op.Optional, op.Rest = append(op.Params, t), 1, true
	return op
}

func (op *operation) shortcut(code bytecode.Op, mask heap.Kinds) *operation {
	op.Shortcut = bytecode.Shortcut{Op: code, Mask: mask, Mixed: mask}
	return op
}

func (op *operation) emitting(emit func(c *compiler, op *operation, n int)) *operation {
	op.emit = emit
	return op
}

func (op *operation) inlining(inline func(c *compiler, call call, d bytecode.Destination) bool) *operation {
	op.inline = inline
	return op
}

func (op *operation) quoting(n int) *operation {
	op.quoted = n
	return op
}

func (op *operation) written(mark string) *operation {
	op.mark = mark
	return op
}

// wantsForm reports whether argument i is no code.
func (op *operation) wantsForm(i int) bool {
	return i < op.quoted || op.host != nil && op.host.WantsForm(i)
}

func (op *operation) takesValues() bool {
	return op.special == nil && op.expand == nil && (op.host == nil || !op.host.Special())
}

func (l *language) installOperations() {
	for _, op := range slices.Concat(
		definitionOperations(), controlOperations(), blockOperations(), quoteOperations(), callOperations(),
		testOperations(), consOperations(), numberOperations(), symbolOperations(), printOperations(), channelOperations(),
		memoryOperations(), listOperations(), searchOperations(), mappingOperations(), expansionOperations(), libraryMacros(),
	) {
		l.original[op.Name] = l.register(op)
		l.install(op)
	}
	for _, op := range loopChecks() {
		l.original[op.Name] = l.register(op)
	}
}

// register gives an operation its value.
func (l *language) register(op *operation) *operation {
	op.value = heap.Make(heap.KindBuiltin, uint32(len(l.operations)))
	l.operations = append(l.operations, op)
	return op
}

// install makes an operation's name lead to it.
func (l *language) install(op *operation) {
	name := l.h.Intern(op.Name)
	switch {
	case op.expand != nil:
		l.declare(name, op.value)
	case op.inLibrary:
		l.h.Set(name, op.value)
		l.declare(name, heap.Empty)
	default:
		l.h.Set(name, op.value)
		l.reserved[name] = op
		l.declare(op.value, heap.Empty)
	}
	l.h.SetBuiltin(name, true)
}

// operation gives what a value stands for, or nil.
func (l *language) operation(v heap.Value) *operation {
	if v.Is(heap.KindBuiltin) {
		return l.operations[v.Index()]
	}
	return nil
}

// head gives an operation, by its original name, as the head of a call.
func (l *language) head(name string) syntax.Form {
	return syntax.Form{Value: l.original[name].value}
}

// checkNewName says why a host cannot give a name to an operation.
func (l *language) checkNewName(name string) error {
	if err := l.CheckName(name, "nil"); err != nil {
		return err
	}
	if s, ok := l.h.Lookup(name); ok && l.h.IsBuiltin(s) {
		return vm.NameTaken(name)
	}
	return nil
}

// Define implements vm.Language.
func (l *language) Define(host *vm.HostOperation) error {
	err := l.checkNewName(host.Name)
	if err == nil {
		l.undeclare(l.Text(host.Name))
		l.install(l.register(&operation{Builtin: host.Builtin, host: host, emit: func(c *compiler, _ *operation, n int) {
			c.b.CallHost(host, n, l.compileValue)
		}}))
	}
	return err
}

// Rename implements vm.Language.
func (l *language) Rename(name, newName string) error {
	old, _ := l.h.Lookup(name)
	i := slices.IndexFunc(l.operations, func(op *operation) bool { return op.Name == name })
	if i < 0 || !l.h.IsBuiltin(old) {
		return vm.NoOperation(name)
	}
	op := cmp.Or(l.reserved[old], l.operations[i])
	if newName != "" {
		if err := l.checkNewName(newName); err != nil {
			return err
		}
		op.Name = newName
		l.undeclare(l.Text(newName))
	}
	l.undeclare(l.Text(name))
	delete(l.reserved, old)
	l.h.Unset(old)
	l.h.SetBuiltin(old, false)
	if newName != "" {
		l.install(op)
	}
	return nil
}
