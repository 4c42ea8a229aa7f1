package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Destination says what becomes of a form's value. A form with branches hands it down to each, so that
// no value is moved or tested twice. The zero Destination leaves the value on the stack.
type Destination struct {
	Use Use
	// A Branch goes to Target if the value's truth is Sense.
	Target *Label
	Sense  bool
	// Fail, if set, is where a value that is an error goes instead.
	Fail *Label
	// Unheeded marks a value that nobody will see, for a dialect that warns of some.
	Unheeded bool
	// of lists the expressions whose value it is, innermost first.
	of *expressions
}

// Use is what is done with a value.
type Use int

// The uses.
const (
	Keep    Use = iota // leave it on the stack
	Discard            // drop it
	Branch             // drop it, and jump on its truth
	Yield              // return it
)

// Discarded drops the value.
func Discarded() Destination { return Destination{Use: Discard} }

// Returned returns the value.
func Returned() Destination { return Destination{Use: Yield} }

// When drops the value, and goes to a label if its truth is as given.
func When(truth bool, target *Label) Destination {
	return Destination{Use: Branch, Target: target, Sense: truth}
}

type expressions struct {
	Expression
	outer *expressions
}

// Within adds an expression whose value it is, as the innermost.
func (d Destination) Within(e Expression) Destination {
	d.of = &expressions{e, d.of}
	return d
}

// Unseen gives the destination for a stand-in, which the debugger should not show as the value.
func (d Destination) Unseen() Destination {
	d.of = nil
	return d
}

// Negated gives the destination for the operand of a "not" that has this one, which is a Branch.
func (d Destination) Negated() Destination {
	d.Sense, d.of = !d.Sense, d.of.opposite()
	return d
}

func (e *expressions) opposite() *expressions {
	if e == nil {
		return nil
	}
	return &expressions{Expression{e.span, e.depth, !e.negated}, e.outer.opposite()}
}

// Deliver sends the top value to its destination.
func (b *Builder) Deliver(d Destination) {
	for e := d.of; e != nil; e = e.outer {
		b.Value(e.Expression)
	}
	if d.Use == Yield {
		b.Return()
	} else if d.Fail != nil {
		b.OnError(d.Fail)
	}
	switch d.Use {
	case Discard, Yield:
		b.Drop()
	case Branch:
		b.JumpIf(d.Sense, d.Target)
	}
}

// Constant delivers a value.
func (b *Builder) Constant(v heap.Value, d Destination) {
	b.Const(v)
	b.Deliver(d)
}

// Refuse delivers the result of an error that is raised when this place is reached.
func (b *Builder) Refuse(d Destination, code, message string) {
	b.Fail(code, message)
	b.Deliver(d)
}

// EndOf makes the label at which the ways through a form meet, after each has used up the top n values and delivered.
func (b *Builder) EndOf(n int, d Destination) *Label { return b.LabelAbove(n, d.Use == Keep) }

// Meet places such a label.
func (b *Builder) Meet(end *Label, d Destination) {
	if d.Use == Yield {
		b.Join(end) // Every way has returned, so nothing that follows is reached.
	} else {
		b.Place(end)
	}
}

// JumpOnKind goes to a label if the answer to whether a register has one of some kinds is as given.
func (b *Builder) JumpOnKind(register int, kinds heap.Kinds, answer bool, target *Label) {
	test := Helper("is", KindTest(kinds))
	test.Shortcut = Shortcut{Op: OpIs, Mask: kinds}
	b.Copy(register)
	b.Apply(test, 1)
	b.JumpIf(answer, target)
}

// KindTest gives the work of a builtin whose shortcut is OpIs.
func KindTest(kinds heap.Kinds) func(m *Machine, args []heap.Value) heap.Value {
	return func(m *Machine, args []heap.Value) heap.Value { return m.Rules.Truth(kinds.Has(args[0])) }
}

// Failure gives the code of a top-level form that could not be read.
func (m *Machine) Failure(job *Job, code, message string) *Code {
	b := m.NewBuilder("")
	b.Span = job.Span
	b.Refuse(Returned(), code, message)
	return b.Finish()
}
