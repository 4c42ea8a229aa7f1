package frontend

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Builder is a bytecode.Builder with the further instruction sequences that dialects share.
type Builder struct {
	*bytecode.Builder
	M *vm.Machine
}

// NewBuilder starts the code of a function.
func NewBuilder(m *vm.Machine, name string) Builder { return Builder{m.NewBuilder(name), m} }

// NewTopLevel starts the code of the form that a job has just read.
func NewTopLevel(m *vm.Machine, job *vm.Job) Builder {
	b := NewBuilder(m, "")
	b.Span = job.Span
	return b
}

// ApplyToRegisters pushes a builtin's result for the values of some registers.
func (b *Builder) ApplyToRegisters(builtin *vm.Builtin, registers ...int) {
	for _, register := range registers {
		b.Copy(register)
	}
	b.Apply(builtin, len(registers))
}

// UpdateRegister replaces a register's value by a builtin's result for it.
func (b *Builder) UpdateRegister(builtin *vm.Builtin, register int) {
	b.ApplyToRegisters(builtin, register)
	b.PopInto(register)
}

// Expand is bytecode.Builder.Expand for a function that wants this kind of builder.
func (b *Builder) Expand(tail bool, compile func(b Builder, v heap.Value)) {
	m := b.M
	b.Builder.Expand(tail, func(inner *bytecode.Builder, v heap.Value) { compile(Builder{inner, m}, v) })
}

// Raise pushes the result of an error that is raised when this place is reached.
func (b *Builder) Raise(err *vm.Error) {
	b.Apply(vm.Helper("fail", func(m *vm.Machine, _ []heap.Value) heap.Value {
		fresh := *err // The machine adds the calls that are in progress, which differ each time.
		return m.Raise(&fresh)
	}), 0)
}

// Fail is Raise for an error that has only a code and a message.
func (b *Builder) Fail(code, message string) { b.Raise(&vm.Error{Code: code, Message: message}) }

// DeliverRaise is Raise for a form that has a destination.
func (b *Builder) DeliverRaise(d bytecode.Destination, err *vm.Error) {
	b.Raise(err)
	b.Deliver(d)
}

// DeliverError is Fail for a form that has a destination.
func (b *Builder) DeliverError(d bytecode.Destination, code, message string) {
	b.Fail(code, message)
	b.Deliver(d)
}

// fewValues is the most values for which one instruction each is quicker than one call of a builtin.
const fewValues = 8

// MakeList replaces the top n values by a list of them.
func (b *Builder) MakeList(n int) {
	if n > fewValues {
		b.Apply(vm.Helper("list", func(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.List(args...) }), n)
		return
	}
	cons := consHelper("list")
	b.Const(heap.Empty)
	for range n {
		b.Apply(cons, 2)
	}
}

func consHelper(name string) *vm.Builtin {
	helper := vm.Helper(name, cons)
	helper.Shortcut.Op = bytecode.OpCons
	return helper
}

// LoadLiterals pushes the literals of a function that shares its code: see bytecode.Template. Other code passes nil.
func (b *Builder) LoadLiterals(literals *bytecode.Literals) {
	if literals == nil {
		return
	}
	car := vm.Helper("car", func(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Car(args[0]) })
	cdr := vm.Helper("cdr", func(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Cdr(args[0]) })
	car.Shortcut.Op, cdr.Shortcut.Op = bytecode.OpCar, bytecode.OpCdr
	b.Builder.LoadLiterals(literals, car, cdr)
}

// ApplyPairwise is Apply for a builtin for which (f a b c) is (f (f a b) c). Its shortcut then serves more than two values.
func (b *Builder) ApplyPairwise(builtin *vm.Builtin, n int) {
	if n <= 2 || n > fewValues {
		b.Apply(builtin, n)
		return
	}
	first := b.Depth() - n
	b.Copy(first)
	for i := 1; i < n; i++ {
		b.Copy(first + i)
		b.Apply(builtin, 2)
	}
	b.Slide(n)
}

// JumpOnKind tests whether a register has one of some kinds, and goes to a label if the answer is as given.
func (b *Builder) JumpOnKind(register int, kinds heap.Kinds, answer bool, target *bytecode.Label) {
	test := vm.Helper("is", KindTest(kinds))
	test.Shortcut = bytecode.Shortcut{Op: bytecode.OpIs, Mask: kinds}
	b.ApplyToRegisters(test, register)
	b.JumpIf(answer, target)
}

// JumpIfSame pops a value, tests whether it is the very same word as v, and goes to a label if the answer is as given.
func (b *Builder) JumpIfSame(v heap.Value, answer bool, target *bytecode.Label) {
	test := vm.Helper("same", IsSame)
	test.Shortcut = bytecode.Shortcut{Op: bytecode.OpSame, Mask: vm.Anything.Kinds, Mixed: vm.Anything.Kinds}
	b.Const(v)
	b.Apply(test, 2)
	b.JumpIf(answer, target)
}

// Loop writes a loop. Round writes its body, which runs again and again until it jumps to done.
func (b *Builder) Loop(round func(done *bytecode.Label)) {
	again, done := b.Label(), b.Label()
	b.PlaceLoop(again)
	round(done)
	b.Jump(again)
	b.Place(done)
}

// WhileTopIs writes a loop that runs while the top value is of a kind. Round writes the body, which replaces that value.
// Long work is done in such rounds because the machine can pause between them.
func (b *Builder) WhileTopIs(kind heap.Kind, round func()) {
	b.Loop(func(done *bytecode.Label) {
		b.JumpOnKind(b.Depth()-1, heap.KindsOf(kind), false, done)
		round()
	})
}

// CallHost replaces the top n values by the result of a host's operation. The host may first ask for any number of
// forms to be evaluated, and evaluate compiles each of those.
func (b *Builder) CallHost(op *vm.HostOperation, n int, evaluate func(b Builder, form heap.Value)) {
	b.Apply(op.Begin(), n)
	call, last := b.Depth()-1, b.Depth()
	b.Const(heap.Empty)
	b.Loop(func(done *bytecode.Label) {
		b.ApplyToRegisters(vm.Helper(op.Name, vm.AskHost), call, last)
		b.PopInto(last)
		b.ApplyToRegisters(vm.Helper("evaluating", vm.HostIsEvaluating), call)
		b.JumpIf(false, done)
		b.Copy(last)
		b.Expand(false, evaluate)
		b.PopInto(last)
	})
	b.Slide(1)
}

// Wrapper gives the code for calling something other than a user's function, such as an operation that has been passed
// as a value. Write finds the n arguments on the stack, and leaves the result on top.
func Wrapper(m *vm.Machine, callee heap.Value, name string, n int, write func(b Builder)) *bytecode.Code {
	return m.Cached(callee, n, func() *bytecode.Code {
		b := NewBuilder(m, name)
		b.Arguments(n, false)
		write(b)
		b.Return()
		return b.Finish()
	})
}

// Unreadable gives the code of a top-level form that could not be read. It raises the error.
func Unreadable(m *vm.Machine, job *vm.Job, code, message string) *bytecode.Code {
	b := NewTopLevel(m, job)
	b.DeliverError(bytecode.Returned(), code, message)
	return b.Finish()
}
