package frontend

import (
	"cmp"
	"errors"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Base is what a dialect's Language embeds. It keeps the operations, and has the defaults of the contract.
type Base[C Emitter, T any] struct {
	defaults
	// operations is indexed by the payload of a value of heap.KindBuiltin.
	operations []*Operation[C, T]
	named      map[heap.Value]*Operation[C, T]
	declared   map[string]*Operation[C, T]
}

// Init must come first in Dialect.Start. It is given the Language that embeds b.
func (b *Base[C, T]) Init(m *vm.Machine, language vm.Language) {
	b.M, m.Language = m, language
	b.named, b.declared = map[heap.Value]*Operation[C, T]{}, map[string]*Operation[C, T]{}
}

// Register gives operations their values, but no names that a program could use.
func (b *Base[C, T]) Register(operations ...*Operation[C, T]) {
	for _, op := range operations {
		op.Value = heap.Make(heap.KindBuiltin, uint32(len(b.operations)))
		b.operations = append(b.operations, op)
		if op.Host != nil {
			continue
		}
		op.Declared = op.Name
		if b.declared[op.Name] == nil {
			b.declared[op.Name] = op
		}
	}
}

// Install registers operations, and makes their names and aliases lead to them.
func (b *Base[C, T]) Install(operations ...*Operation[C, T]) {
	b.Register(operations...)
	for _, op := range operations {
		b.Name(b.symbolFor(op.Name), op)
		for _, alias := range op.Aliases {
			b.Name(b.symbolFor(alias), op)
		}
	}
}

// Name makes a symbol lead to an operation that is registered.
func (b *Base[C, T]) Name(symbol heap.Value, op *Operation[C, T]) {
	b.named[symbol] = op
	b.M.Language.NameOperation(symbol, op.Value)
}

// Operation gives the operation that a value stands for, or nil.
func (b *Base[C, T]) Operation(v heap.Value) *Operation[C, T] {
	if !v.Is(heap.KindBuiltin) {
		return nil
	}
	return b.operations[v.Index()]
}

// Named gives the operation of which a symbol is a name, whatever value a program has given that symbol, or nil.
func (b *Base[C, T]) Named(symbol heap.Value) *Operation[C, T] { return b.named[symbol] }

// Declaration implements vm.Language.
func (b *Base[C, T]) Declaration(symbol heap.Value) *vm.Builtin {
	if op := cmp.Or(b.named[symbol], b.Operation(b.M.Heap.Get(symbol))); op != nil {
		return &op.Builtin
	}
	return nil
}

// Declared gives one of the dialect's own operations by its declared name, so that a host's renaming does not reach
// the dialect's library.
func (b *Base[C, T]) Declared(name string) *Operation[C, T] { return b.declared[name] }

// CallsOperation reports whether a form's head now means one of the operations that were declared with these names.
func (b *Base[C, T]) CallsOperation(form heap.Value, declared ...string) bool {
	h := b.M.Heap
	if !form.Is(heap.KindCons) {
		return false
	}
	head := h.Car(form)
	if head.Is(heap.KindSymbol) {
		head = h.Get(head)
	}
	op := cmp.Or(b.Operation(head), b.named[head]) // In some dialects an operation's name evaluates to itself.
	return op != nil && slices.Contains(declared, op.Declared)
}

// Define implements vm.Language.
func (b *Base[C, T]) Define(host *vm.HostOperation) error {
	if err := b.checkNewName(host.Name); err != nil {
		return err
	}
	op := &Operation[C, T]{Builtin: host.Builtin, Host: host}
	op.Data, host.Data = op, op // Language.BadArguments gets only the Builtin.
	b.Install(op)
	return nil
}

// Rename implements vm.Language. It also renames what is predefined but no operation, such as a library's function.
func (b *Base[C, T]) Rename(name, newName string) error {
	h := b.M.Heap
	old, renamed := b.symbolFor(name), heap.Unbound
	noOperation := errors.New("there is no operation named " + name)
	if !h.IsBuiltin(old) {
		return noOperation
	}
	if newName != "" {
		if err := b.checkNewName(newName); err != nil {
			return err
		}
		renamed = b.symbolFor(newName)
		other := b.named[renamed]
		if h.IsBuiltin(renamed) && (other == nil || !other.Redefinable) {
			return nameTaken(newName)
		}
	}
	if !b.M.Language.Renaming(old, renamed) {
		return noOperation
	}

	op, value := b.named[old], h.Get(old)
	isTakenByProgram := op != nil && value != op.Value && value != old // An operation's name may evaluate to itself.
	if !isTakenByProgram {
		h.Unset(old)
	}
	h.SetBuiltin(old, false)
	delete(b.named, old)
	if newName == "" {
		return nil
	}
	b.M.NoteRenamed(name, newName)
	if op == nil {
		b.Predefine(renamed, value)
	} else {
		op.Name = newName
		if op.Host != nil {
			op.Host.Name = newName
		}
		b.Name(renamed, op)
	}
	return nil
}

// checkNewName says why a host cannot give a name to an operation.
func (b *Base[C, T]) checkNewName(name string) error {
	if err := b.M.Dialect.Grammar.CheckSymbol(name); err != nil {
		return err
	}
	if b.M.Language.IsReserved(name) {
		return nameTaken(name)
	}
	return nil
}

func nameTaken(name string) error {
	return errors.New(name + " is already in use: it names an operation or a constant")
}

// symbolFor gives a name's row in the symbol table, even in a dialect that reads the name as something else.
func (b *Base[C, T]) symbolFor(name string) heap.Value {
	if symbol := b.M.Language.Symbol(name); symbol.Is(heap.KindSymbol) {
		return symbol
	}
	return b.M.Heap.Intern(name)
}
