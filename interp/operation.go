package interp

import (
	"errors"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Param says what an operation wants for one argument. The machine checks it.
type Param int

// The kinds of parameter.
const (
	// AnyValue is any value. In Tiny-Lisp, where errors are values, that includes an error.
	AnyValue Param = iota
	// AnInteger is an integer.
	AnInteger
	// AForm is the argument as it is written, unevaluated.
	AForm
	// NotAnError is any value but an error. An error stops the call, as it stops a built-in one, and is its result.
	NotAnError
)

func (p Param) wants() vm.Type {
	switch p {
	case AnInteger:
		return vm.Type{Name: "an integer", Kinds: heap.KindsOf(heap.KindInt, heap.KindBig)}
	case NotAnError:
		return vm.Type{Name: "a value", Kinds: heap.NonError}
	}
	return vm.Type{Name: "a value", Kinds: heap.AnyKind}
}

// Operation is an operation that a host adds.
type Operation struct {
	Name   string
	Params []Param
	// Rest makes the last of Params stand for any number of arguments, including none.
	Rest bool
	// Func does the work. It may look at the machine, but must change it only through the Call.
	Func func(call *Call) (Value, error)
}

// Define adds an operation, which then behaves like a built-in one.
func (m *Machine) Define(op Operation) error {
	if op.Func == nil || op.Name == "" || op.Rest && len(op.Params) == 0 {
		return errors.New("an operation needs a name, a Func and, with Rest, a parameter")
	}
	host := vm.HostOperation{Builtin: vm.Builtin{Name: op.Name, Rest: op.Rest}, Func: op.Func}
	if op.Rest {
		host.Optional = 1
	}
	for _, param := range op.Params {
		host.Params, host.Quoted = append(host.Params, param.wants()), append(host.Quoted, param == AForm)
	}
	return m.changeOperations(func(l vm.Language) error { return l.Define(&host) })
}

// Rename gives an operation or special form another name. The old one becomes an ordinary symbol.
func (m *Machine) Rename(name, newName string) error {
	if newName == "" {
		return errors.New("the new name is empty")
	}
	return m.changeOperations(func(l vm.Language) error { return l.Rename(name, newName) })
}

// Remove takes an operation or special form away. Its name becomes an ordinary symbol.
func (m *Machine) Remove(name string) error {
	return m.changeOperations(func(l vm.Language) error { return l.Rename(name, "") })
}

func (m *Machine) changeOperations(change func(vm.Language) error) (err error) {
	if !m.betweenEvaluations() {
		return errors.New("operations can change only between evaluations")
	}
	if m.debugger != nil {
		m.debugger.engine.Restart() // Checkpoints do not save the operations, so the history must begin anew.
	}
	m.change(func(core *vm.Machine) { err = core.ChangeOperations(change) })
	return err
}
