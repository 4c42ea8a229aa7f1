package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// destination says what becomes of a form's value. Forms with branches hand it down to each, so that
// no value is moved or tested twice.
type destination struct {
	use use
	// fail is where an error goes instead. It may be nil only if the value is kept.
	fail *vm.Label
	// A branch goes to target if the value's truth is sense.
	target *vm.Label
	sense  bool
	// unheeded marks a value that nobody will see.
	unheeded bool
	// of lists the expressions whose value it is, innermost first.
	of *expressions
}

type use int

const (
	keep    use = iota // leave it on the stack
	discard            // drop it
	branch             // drop it, and jump on its truth
	yield              // return it
)

type expressions struct {
	vm.Expression
	outer *expressions
}

func (d destination) within(e vm.Expression) destination {
	d.of = &expressions{e, d.of}
	return d
}

// negated gives the destination for the operand of a "not" that has destination d, which is a branch.
func (d destination) negated() destination {
	d.sense, d.of = !d.sense, d.of.negated()
	return d
}

func (e *expressions) negated() *expressions {
	if e == nil {
		return nil
	}
	return &expressions{e.Negated(), e.outer.negated()}
}

// deliver sends the top value to its destination.
func (c *compiler) deliver(d destination) {
	for e := d.of; e != nil; e = e.outer {
		c.b.Value(e.Expression)
	}
	if d.use == yield {
		c.b.Return()
	} else if d.fail != nil {
		c.b.OnError(d.fail)
	}
	switch d.use {
	case discard, yield:
		c.b.Drop()
	case branch:
		c.b.JumpIf(d.sense, d.target)
	}
}

// join makes the label at which the ways through a form meet after each has delivered, and tells where
// errors that end the form go.
func (c *compiler) join(d destination) (end, fail *vm.Label) {
	end = c.b.LabelAbove(0, d.use == keep)
	if d.fail == nil {
		return end, end
	}
	return end, d.fail
}

// meet places the label that join made.
func (c *compiler) meet(end *vm.Label, d destination) {
	if d.use == yield {
		c.b.Join(end) // Every way has returned, so nothing that follows is reached.
	} else {
		c.b.Place(end)
	}
}

// fail delivers an error that is raised when this place is reached.
func (c *compiler) fail(d destination, code, message string) {
	c.b.Fail(code, message)
	c.deliver(d)
}
