package tiny

import (
	"errors"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// operation declares an operation or special form.
type operation struct {
	vm.Builtin
	aliases []string
	traits
	// compile replaces the usual evaluation of arguments. Without a Fn, the operation is a special form.
	compile func(c *compiler, args []syntax.Form, d bytecode.Destination)
	// apply replaces Fn, for an operation that needs code of its own.
	apply func(c *compiler, n int)
	host  *vm.HostOperation
}

type traits struct {
	// passesErrors makes an error where Params allows none the result; otherwise that is ERR_WRONGTYPE.
	passesErrors bool
	// countsArguments makes a missing argument ERR_FEWPARAM; otherwise it is ().
	countsArguments bool
	// extension marks what the original lacks, whose name a program may take for itself.
	extension bool
	// checksItself leaves errors to Fn, because it may refuse an earlier argument that Params allows.
	checksItself bool
	// pure marks an operation of which nobody can tell whether it ran.
	pure bool
	// predicate marks one that gives T, NIL or an error.
	predicate bool
	// chains marks one for which (op a b c) is (op (op a b) c).
	chains bool
}

// The types of parameters. Only anything takes an error.
var (
	anything  = vm.Type{Name: "a value", Kinds: heap.AnyKind}
	value     = vm.Type{Name: "a value", Kinds: heap.NonError}
	integer   = vm.Type{Name: "an integer", Kinds: heap.KindsOf(heap.KindInt)}
	boolean   = vm.Type{Name: "T or NIL", Kinds: heap.KindsOf(heap.KindBool, heap.KindEmpty)}
	logical   = vm.Type{Name: "an integer, T or NIL", Kinds: integer.Kinds | boolean.Kinds}
	character = vm.Type{Name: "a character", Kinds: heap.KindsOf(heap.KindChar)}
	text      = vm.Type{Name: "a string", Kinds: heap.KindsOf(heap.KindString)}
	cons      = vm.Type{Name: "a cons", Kinds: heap.KindsOf(heap.KindCons)}
	list      = vm.Type{Name: "a list", Kinds: heap.KindsOf(heap.KindCons, heap.KindEmpty)}
	typeName  = vm.Type{Name: "the name of a type", Kinds: heap.KindsOf(heap.KindSymbol)}
)

type builtinFn = func(m *vm.Machine, args []heap.Value) heap.Value

func declare(name string, t traits, fn builtinFn, params ...vm.Type) *operation {
	op := &operation{Builtin: vm.Builtin{Name: name, Params: params, Fn: fn}, traits: t}
	op.Data = op
	return op
}

func (op *operation) optional(n int) *operation {
	op.Optional = n
	return op
}

func (op *operation) rest() *operation {
	op.Rest = true
	return op
}

func (op *operation) also(names ...string) *operation {
	op.aliases = names
	return op
}

func (op *operation) shortcut(code bytecode.Op, mask heap.Kinds) *operation {
	op.Shortcut = bytecode.Shortcut{Op: code, Mask: mask}
	return op
}

func (op *operation) compiledBy(compile func(c *compiler, args []syntax.Form, d bytecode.Destination)) *operation {
	op.compile = compile
	return op
}

// special declares a special form that needs at least one argument, unless made optional.
func special(name string, t traits, compile func(c *compiler, args []syntax.Form, d bytecode.Destination)) *operation {
	return declare(name, t, nil, anything).rest().compiledBy(compile)
}

func (op *operation) takesValues() bool {
	return op.Fn != nil || op.apply != nil || op.host != nil && !op.host.Special()
}

func allOperations() []*operation {
	return slices.Concat(
		controlForms(), bindingForms(), loopForms(), logicOperations(), callOperations(), numberOperations(),
		comparisonOperations(), listOperations(), stringOperations(), predicateOperations(), machineOperations(),
		memoryOperations(), boardOperations(),
	)
}

func (l *language) install(name heap.Value, op *operation) {
	l.operations[name] = op
	l.Predefine(name, name)
}

// operation gives what a symbol names just now, or nil.
func (l *language) operation(v heap.Value) *operation {
	if v.Is(heap.KindSymbol) && l.h.Get(v) == v {
		return l.operations[v]
	}
	return nil
}

func (l *language) isFixed(v heap.Value) bool {
	op := l.operations[v]
	return op != nil && !op.extension
}

// isName reports whether a value can be a variable's name.
func (l *language) isName(v heap.Value) bool { return v.Is(heap.KindSymbol) && !l.isFixed(v) }

// freeName gives the symbol for a new operation's name.
func (l *language) freeName(name string) (heap.Value, error) {
	if err := l.CheckName(name); err != nil {
		return 0, err
	}
	if _, isLiteral := literalNamed(foldName(name)); isLiteral {
		return 0, errors.New(name + " is a constant")
	}
	symbol := l.Symbol(name)
	if l.isFixed(symbol) {
		return 0, vm.NameTaken(name)
	}
	return symbol, nil
}

// Define implements vm.Language.
func (l *language) Define(host *vm.HostOperation) error {
	name, err := l.freeName(host.Name)
	if err != nil {
		return err
	}
	op := &operation{Builtin: host.Builtin, host: host}
	l.install(name, op)
	return nil
}

// Rename implements vm.Language.
func (l *language) Rename(name, newName string) error {
	old, _ := l.h.Lookup(foldName(name))
	op := l.operations[old]
	if op == nil {
		return vm.NoOperation(name)
	}
	if newName != "" {
		renamed, err := l.freeName(newName)
		if err != nil {
			return err
		}
		if l.install(renamed, op); old == l.lambda {
			l.lambda = renamed
		}
		op.Name = newName
	}
	if l.operation(old) != nil {
		l.h.Unset(old)
	}
	delete(l.operations, old)
	l.h.SetBuiltin(old, false)
	return nil
}
