package lexical

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Operation is what a value of heap.KindBuiltin stands for.
type Operation struct {
	vm.Builtin
	// Form, in place of Fn, compiles a call from its operands as they are written.
	Form func(c *Compiler, call Call, d bytecode.Destination)
	// Code, in place of Fn, compiles what is done with the operands' values, which are on the stack.
	Code func(c *Compiler, d bytecode.Destination)
	Host *vm.HostOperation
}

// Any is the type of a parameter that takes every value.
var Any = vm.Type{Name: "a value", Kinds: heap.NonError}

// Fn is the work of an operation on values.
type Fn = func(m *vm.Machine, args []heap.Value) heap.Value

// Declare declares an operation on values.
func Declare(name string, fn Fn, params ...vm.Type) *Operation {
	return &Operation{Builtin: vm.Builtin{Name: name, Params: params, Fn: fn}}
}

// Special declares an operation that takes n operands as they are written.
func Special(name string, n int, form func(c *Compiler, call Call, d bytecode.Destination)) *Operation {
	op := Declare(name, nil, slices.Repeat([]vm.Type{Any}, n)...)
	op.Form = form
	return op
}

// Inline declares an operation on values that needs code of its own. The types are for that code to check.
func Inline(name string, code func(c *Compiler, d bytecode.Destination), params ...vm.Type) *Operation {
	op := Declare(name, nil, params...)
	op.Code = code
	return op
}

// Variadic lets the last parameter stand for any number of operands, none too.
func (op *Operation) Variadic() *Operation {
	op.Optional, op.Rest = 1, true
	return op
}

// Via gives the operation a shortcut.
func (op *Operation) Via(code bytecode.Op, mask heap.Kinds) *Operation {
	op.Shortcut = bytecode.Shortcut{Op: code, Mask: mask}
	if code == bytecode.OpSame {
		op.Shortcut.Mixed = Any.Kinds
	}
	return op
}

// TypeTest declares a test for some kinds of value.
func TypeTest(name string, kinds heap.Kinds) *Operation {
	return Declare(name, frontend.KindTest(kinds), Any).Via(bytecode.OpIs, kinds)
}

// Cons declares the making of a cell from any two values.
func Cons(name string) *Operation {
	cons := func(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Cons(args[0], args[1]) }
	return Declare(name, cons, Any, Any).Via(bytecode.OpCons, 0)
}

// Half declares bytecode.OpCar or bytecode.OpCdr, which give () for what is of the type but no cell.
func Half(name string, which bytecode.Op, of vm.Type) *Operation {
	return Declare(name, func(m *vm.Machine, args []heap.Value) heap.Value {
		switch {
		case !args[0].Is(heap.KindCons):
			return heap.Empty
		case which == bytecode.OpCar:
			return m.Heap.Car(args[0])
		}
		return m.Heap.Cdr(args[0])
	}, of).Via(which, 0)
}

// Operate compiles a call of an operation, which must accept that many operands.
func (c *Compiler) Operate(op *Operation, call Call, d bytecode.Destination) {
	if op.Form != nil {
		op.Form(c, call, d)
		return
	}
	for i, operand := range call.Operands {
		if op.Host != nil && op.Host.WantsForm(i) {
			c.Const(operand.Value)
		} else {
			c.Push(operand)
		}
	}
	c.OperateOnTop(op, len(call.Operands), d)
}

// OperateOnTop applies an operation without a Form to the top n values.
func (c *Compiler) OperateOnTop(op *Operation, n int, d bytecode.Destination) {
	switch {
	case op.Code != nil && op.Accepts(n):
		op.Code(c, d)
		return
	case op.Host != nil:
		c.CallHost(op.Host, n, c.resumption(false, evaluate))
	default:
		c.Apply(&op.Builtin, n)
	}
	c.Deliver(d)
}

// Base is the part of a vm.Language that keeps its operations.
type Base struct {
	vm.Base
	operations []*Operation
}

// Add gives the value that stands for a new operation.
func (b *Base) Add(op *Operation) heap.Value {
	b.operations = append(b.operations, op)
	return heap.Make(heap.KindBuiltin, uint32(len(b.operations)-1))
}

// Operation gives what a value stands for, or nil if that is no operation.
func (b *Base) Operation(v heap.Value) *Operation {
	if !v.Is(heap.KindBuiltin) {
		return nil
	}
	return b.operations[v.Index()]
}

// CallsBuiltin reports whether a form's head is a global that now holds one of the operations declared with these names.
func (b *Base) CallsBuiltin(form heap.Value, names ...string) bool {
	h := b.M.Heap
	if !form.Is(heap.KindCons) || !h.Car(form).Is(heap.KindSymbol) {
		return false
	}
	op := b.Operation(h.Get(h.Car(form)))
	return op != nil && op.Host == nil && slices.Contains(names, op.Name)
}

// Define implements vm.Language.
func (b *Base) Define(host *vm.HostOperation) error {
	if err := b.CheckName(host.Name); err != nil {
		return err
	}
	b.Predefine(b.Symbol(host.Name), b.Add(&Operation{Builtin: host.Builtin, Host: host}))
	return nil
}

// Rename implements vm.Language.
func (b *Base) Rename(name, newName string) error {
	if err := b.CheckName(newName); err != nil && newName != "" {
		return err
	}
	return b.Base.Rename(name, newName)
}

// Snapshot implements vm.Language.
func (b *Base) Snapshot() any { return slices.Clip(b.operations) }

// Restore implements vm.Language.
func (b *Base) Restore(snapshot any) { b.operations = snapshot.([]*Operation) }
