package tiny

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// markOperations gives the meanings of the symbols that head quotations.
func markOperations() []*operation {
	stray := func(c *compiler, _ []syntax.Form, d bytecode.Destination) {
		c.b.DeliverError(d, errParse, "a comma is outside any backquote")
	}
	return []*operation{
		special(apostrophe, traits{}, func(c *compiler, args []syntax.Form, d bytecode.Destination) { c.b.DeliverConst(args[0].Value, d) }),
		special(backquote, traits{}, func(c *compiler, args []syntax.Form, d bytecode.Destination) { c.template(args[0], d) }),
		special(comma, traits{}, stray),
		special(commaAt, traits{}, stray),
	}
}

// template compiles what is under a backquote.
func (c *compiler) template(form syntax.Form, d bytecode.Destination) {
	if !form.Value.Is(heap.KindCons) {
		c.b.DeliverConst(form.Value, d)
		return
	}
	if c.postponed(form, d, (*compiler).template) {
		return
	}
	items, tail, ok := c.b.Items(form.Value)
	switch mark, _, _ := c.l.quotation(form.Value); {
	case !ok:
		c.b.DeliverError(d, errRange, circularCode)
	case mark == comma:
		c.compile(items[1], d)
	case mark == commaAt:
		c.b.DeliverError(d, errParse, ",@ is not in a list")
	case mark == backquote:
		c.b.DeliverError(d, errParse, "a backquote is directly within another")
	default:
		c.b.Enter(syntax.Span{})
		c.listTemplate(items, tail, d)
		c.b.Leave()
	}
}

func (c *compiler) listTemplate(items []syntax.Form, tail heap.Value, d bytecode.Destination) {
	end, fail := c.join(d)
	spliced := make([]bool, len(items))
	for i, item := range items {
		if mark, _, _ := c.l.quotation(item.Value); mark == commaAt {
			parts, _, _ := c.b.Items(item.Value)
			c.push(parts[1])
			c.b.Apply(&declare(commaAt, traits{passesErrors: true}, identity, list).Builtin, 1)
			c.b.OnError(fail)
			spliced[i] = true
		} else if item.Value.Is(heap.KindCons) {
			c.template(item, bytecode.Destination{Fail: fail})
		} else {
			c.b.Const(item.Value)
		}
	}
	c.b.Const(tail)
	c.b.Apply(vm.Helper("backquote", func(m *vm.Machine, args []heap.Value) heap.Value {
		result := args[len(spliced)]
		for i, splices := range slices.Backward(spliced) {
			elements := args[i : i+1]
			if splices {
				var ok bool
				if elements, _, ok = m.Heap.Items(args[i]); !ok {
					return m.Fail(errRange, ",@: circular list")
				}
			}
			result = m.Heap.ListOnto(elements, result)
		}
		return result
	}), len(items)+1)
	c.b.Deliver(d)
	c.b.PlaceEnd(end, d)
}
