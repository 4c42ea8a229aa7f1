package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// PopInto moves the top value to a register below it.
func (b *Builder) PopInto(register int) {
	b.SetLocal(register)
	b.Drop()
}

// At gives a place to the instructions that write adds, so that their errors point there.
func (b *Builder) At(span syntax.Span, write func()) {
	outer := b.Span
	b.Span = span.Or(outer)
	write()
	b.Span = outer
}

// fewValues is the most values for which an instruction each is quicker than one call of a builtin.
const fewValues = 8

// Gather replaces the top n values by a list of them. A short one never borrows a cell beyond the limit.
func (b *Builder) Gather(n int) {
	if n > fewValues {
		b.Apply(Helper("list", func(m *Machine, args []heap.Value) heap.Value { return m.Heap.List(args...) }), n)
		return
	}
	cons := Helper("list", func(m *Machine, args []heap.Value) heap.Value { return m.Heap.Cons(args[0], args[1]) })
	cons.Shortcut.Op = OpCons
	b.Const(heap.Empty)
	for range n {
		b.Apply(cons, 2)
	}
}

// Chain is Apply for a builtin for which (f a b c) is (f (f a b) c), so that its shortcut serves more than two values.
func (b *Builder) Chain(builtin *Builtin, n int) {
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

// WhileTopIs repeats what round writes, which replaces the top value, for as long as that is of a kind. Long work
// is done in such rounds, because the machine can pause between them.
func (b *Builder) WhileTopIs(kind heap.Kind, round func()) {
	again, done := b.Label(), b.Label()
	b.PlaceLoop(again)
	b.JumpOnKind(b.Depth()-1, heap.KindsOf(kind), false, done)
	round()
	b.Jump(again)
	b.Place(done)
}

// Wrapper gives the code for calling something other than a user's function, such as an operation that has been passed
// as a value. Write finds the n arguments on the stack, and leaves the result on top.
func (m *Machine) Wrapper(callee heap.Value, name string, n int, write func(b *Builder)) *Code {
	return m.Cached(callee, n, func() *Code {
		b := m.NewBuilder(name)
		b.Arguments(n, false)
		write(b)
		b.Return()
		return b.Finish()
	})
}
