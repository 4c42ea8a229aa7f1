package bytecode

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// Destination says what becomes of a form's value. A form with branches hands its destination down to each branch,
// so that no value is moved or tested twice. The zero Destination leaves the value on the stack.
type Destination struct {
	Use Use
	// A Branch goes to Target if the value's truth is Sense.
	Target *Label
	Sense  bool
	// Fail, if set, is where a value that is an error goes instead.
	Fail *Label
	// Ignored marks a value that nobody will see, so that a dialect can warn of a likely mistake.
	Ignored bool
	// expressions lists the expressions that will have this value, innermost first. In (if t 1 2), the value
	// of 1 is that of the whole form too, and each gets a stop.
	expressions *expressionList
}

// Use is what is done with a value.
type Use int

// The uses.
const (
	Keep    Use = iota // leave it on the stack
	Discard            // drop it
	Branch             // drop it, and jump on its truth
	Return             // return it
)

// Kept leaves the value on the stack.
func Kept() Destination { return Destination{} }

// Discarded drops the value.
func Discarded() Destination { return Destination{Use: Discard} }

// Returned returns the value.
func Returned() Destination { return Destination{Use: Return} }

// When drops the value, and goes to a label if its truth is as given.
func When(truth bool, target *Label) Destination {
	return Destination{Use: Branch, Target: target, Sense: truth}
}

type expressionList struct {
	Expression
	outer *expressionList
}

// Within adds an expression that will have the value, as the innermost.
func (d Destination) Within(e Expression) Destination {
	d.expressions = &expressionList{e, d.expressions}
	return d
}

// WithoutStops gives the destination for a placeholder, which the debugger should not show as anything's value.
func (d Destination) WithoutStops() Destination {
	d.expressions = nil
	return d
}

// Negated takes the Branch of a "not", and gives the destination for its operand.
func (d Destination) Negated() Destination {
	d.Sense, d.expressions = !d.Sense, d.expressions.negate()
	return d
}

func (e *expressionList) negate() *expressionList {
	if e == nil {
		return nil
	}
	opposite := e.Expression
	opposite.negated = !e.negated
	return &expressionList{opposite, e.outer.negate()}
}

// Deliver sends the top value to its destination.
func (b *Builder) Deliver(d Destination) {
	for e := d.expressions; e != nil; e = e.outer {
		b.MarkValue(e.Expression)
	}
	if d.Use == Return {
		b.Return()
	} else if d.Fail != nil {
		b.OnError(d.Fail)
	}
	switch d.Use {
	case Discard, Return:
		b.Drop()
	case Branch:
		b.JumpIf(d.Sense, d.Target)
	}
}

// DeliverConst delivers a constant.
func (b *Builder) DeliverConst(v heap.Value, d Destination) {
	b.Const(v)
	b.Deliver(d)
}

// EndLabel makes the label at which the branches of a form meet. Each branch uses up the top n values, and
// delivers to d.
func (b *Builder) EndLabel(n int, d Destination) *Label { return b.LabelAbove(n, d.Use == Keep) }

// PlaceEnd places an EndLabel.
func (b *Builder) PlaceEnd(end *Label, d Destination) {
	if d.Use == Return {
		b.PlaceIfNeeded(end) // Every branch has returned, so nothing that follows is reached.
	} else {
		b.Place(end)
	}
}
