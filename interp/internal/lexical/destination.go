package lexical

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Destination says what becomes of a form's value. The zero Destination leaves it on the stack.
type Destination struct {
	use    use
	target *vm.Label
	// expression is the innermost one whose value it is, and outer has those around it.
	expression vm.Expression
	outer      *Destination
}

type use int

const (
	keep use = iota
	discard
	branch
	yield
)

// Discard drops the value.
func Discard() Destination { return Destination{use: discard} }

// IfFalse drops the value, and goes to a label if it is false.
func IfFalse(target *vm.Label) Destination { return Destination{use: branch, target: target} }

// Tail returns the value.
func Tail() Destination { return Destination{use: yield} }

// Discards reports whether nobody wants the value.
func (d Destination) Discards() bool { return d.use == discard }

func (d Destination) within(e vm.Expression) Destination { return Destination{d.use, d.target, e, &d} }

// Deliver sends the top value to its destination.
func (c *Compiler) Deliver(d Destination) {
	for of := &d; of.outer != nil; of = of.outer {
		c.Value(of.expression)
	}
	switch d.use {
	case yield:
		c.Return()
		c.Drop()
	case discard:
		c.Drop()
	case branch:
		c.JumpIf(false, d.target)
	}
}

// Constant delivers a value.
func (c *Compiler) Constant(v heap.Value, d Destination) {
	c.Const(v)
	c.Deliver(d)
}

// Refuse delivers the result of an error that is raised when this place is reached.
func (c *Compiler) Refuse(d Destination, code, message string) {
	c.Fail(code, message)
	c.Deliver(d)
}

// EndOf makes the label at which the ways through a form meet, after each has used up the top n values and delivered.
func (c *Compiler) EndOf(n int, d Destination) *vm.Label { return c.LabelAbove(n, d.use == keep) }

// Meet places such a label.
func (c *Compiler) Meet(end *vm.Label, d Destination) {
	if d.use == yield {
		c.Join(end) // Every way has returned, so nothing that follows is reached.
	} else {
		c.Place(end)
	}
}

// Choose compiles a test and two ways on from it. Each of the three delivers a value.
func (c *Compiler) Choose(test, then, otherwise func(d Destination), d Destination) {
	end, second := c.EndOf(0, d), c.Label()
	test(IfFalse(second))
	then(d)
	c.Jump(end)
	c.Place(second)
	otherwise(d)
	c.Meet(end, d)
}

// If compiles a call whose operands are a test and two branches.
func (c *Compiler) If(call Call, d Destination) {
	operand := func(i int) func(Destination) {
		return func(d Destination) { c.Compile(call.Operand(i), d) }
	}
	c.Choose(operand(0), operand(1), operand(2), d)
}

// Quote compiles a call whose value is its first operand.
func (c *Compiler) Quote(call Call, d Destination) { c.Constant(call.Operand(0).Value, d) }

// PushUnevaluated pushes forms as data.
func (c *Compiler) PushUnevaluated(forms []syntax.Form) {
	for _, form := range forms {
		c.Const(form.Value)
	}
}

// JumpUnless goes to a label unless a register's value is of some kinds.
func (c *Compiler) JumpUnless(kinds heap.Kinds, register int, to *vm.Label) {
	c.Copy(register)
	c.Apply(&TypeTest("type", kinds).Builtin, 1)
	c.JumpIf(false, to)
}
