package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// destination says what becomes of a form's value. The zero destination leaves it on the stack.
type destination struct {
	drops, returns bool
	// With a target, the value is dropped and the code goes there if its truth is sense.
	target *vm.Label
	sense  bool
	// of lists the expressions whose value it is, outermost first.
	of []vm.Expression
}

var (
	kept      = destination{}
	discarded = destination{drops: true}
	returned  = destination{drops: true, returns: true}
)

func jumpIf(sense bool, target *vm.Label) destination {
	return destination{drops: true, target: target, sense: sense}
}

func (d destination) within(e vm.Expression) destination {
	d.of = append(slices.Clip(d.of), e)
	return d
}

// deliver sends the top value to its destination.
func (c *compiler) deliver(d destination) {
	for _, e := range slices.Backward(d.of) {
		c.b.Value(e)
	}
	if d.returns {
		c.b.Return()
	}
	if d.target != nil {
		c.b.JumpIf(d.sense, d.target)
	} else if d.drops {
		c.b.Drop()
	}
}

// fork lets ways compile several ways through a form. Each delivers, and all but the last jump to end.
func (c *compiler) fork(d destination, ways func(end *vm.Label)) {
	end := c.b.LabelAbove(0, !d.drops)
	ways(end)
	if d.returns {
		c.b.Join(end)
	} else {
		c.b.Place(end)
	}
}

// enclose compiles a body that puts variables or registers of its own on the stack, and removes them.
func (c *compiler) enclose(d destination, body func(d destination)) {
	if d.target != nil { // A conditional jump undoes no bindings.
		c.enclose(kept, body)
		c.deliver(d)
		return
	}
	c.fork(d, func(*vm.Label) { body(d) })
}

func (c *compiler) constant(v heap.Value, d destination) {
	c.b.Const(v)
	c.deliver(d)
}

// fail compiles an error that is raised when this place is reached.
func (c *compiler) fail(err *vm.Error, d destination) {
	c.b.Apply(helper("fail", func(l *language, _ []heap.Value) heap.Value {
		fresh := *err
		return l.M.Raise(&fresh)
	}), 0)
	c.deliver(d)
}
