package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func quoteOperations() []*operation {
	strayComma := func(c *compiler, call call, d bytecode.Destination) {
		c.fail(&vm.Error{Code: errComma, Message: "comma outside backquote: " + c.l.describe(call.form)}, d)
	}
	return []*operation{
		special("quote", 1, func(c *compiler, call call, d bytecode.Destination) {
			c.b.DeliverConst(call.args[0].Value, d)
		}).quoting(1).written(quoteMark),
		special("backquote", 1, func(c *compiler, call call, d bytecode.Destination) {
			c.pushTemplate(call.args[0])
			c.b.Deliver(d)
		}).written(backquoteMark),
		special("quasiquote", 1, strayComma).written(commaMark),
		special("quasiquote-splice", 1, strayComma).written(spliceMark),
	}
}

func isComma(mark string) bool { return mark == commaMark || mark == spliceMark }

// endsInComma reports whether a list is ,x or ,@x, or has one of them as a tail.
func (l *language) endsInComma(items []syntax.Form, tail heap.Value) bool {
	return len(items) >= 2 && tail == heap.Empty && isComma(l.markOf(items[len(items)-2].Value))
}

func asItIs(v heap.Value) heap.Value { return v }

// pushTemplate pushes a copy of a template with its commas filled in.
func (c *compiler) pushTemplate(template syntax.Form) {
	b := c.b
	if !template.Value.Is(heap.KindCons) {
		b.Const(template.Value)
		return
	}
	if c.postponed(template, asItIs, func(c *compiler) {
		c.pushTemplate(template)
		c.b.Deliver(bytecode.Returned())
	}) {
		return
	}
	items, tail, ok := b.Items(template.Value)
	if !ok {
		c.fail(circular("backquote"), bytecode.Kept())
		return
	}
	b.Enter(syntax.Span{})
	var last []syntax.Form
	if c.l.endsInComma(items, tail) {
		items, last = items[:len(items)-2], items[len(items)-2:]
	}
	// All parts are pushed from the left, and then joined from the right.
	var splices []bool
	for _, item := range items {
		mark, _, _ := c.l.quotation(item.Value)
		if splices = append(splices, mark == spliceMark); mark == spliceMark {
			comma, _, _ := b.Items(item.Value)
			c.push(comma[1])
		} else {
			c.pushTemplate(item)
		}
	}
	if last != nil {
		c.push(last[1])
	}
	if last == nil || c.l.markOf(last[0].Value) == spliceMark {
		b.Const(tail)
		if last != nil {
			splices = append(splices, true)
		}
	}
	for _, spliced := range slices.Backward(splices) {
		if spliced {
			b.Apply(helper(spliceMark, splice, list, anything), 2)
		} else {
			c.use("cons", 2)
		}
	}
	b.Leave()
}

func splice(l *language, args []heap.Value) heap.Value {
	return l.withItems(spliceMark, args[0], func(items []heap.Value) heap.Value { return l.h.ListOnto(items, args[1]) })
}
