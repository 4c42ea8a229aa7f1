package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func controlForms() []*operation {
	return []*operation{
		special("if", traits{}, func(c *compiler, args []syntax.Form, d bytecode.Destination) {
			c.choose(args[0], args[1:min(2, len(args))], args[min(2, len(args)):min(3, len(args))], d)
		}),
		special("when", traits{extension: true}, func(c *compiler, args []syntax.Form, d bytecode.Destination) {
			c.choose(args[0], args[1:], nil, d)
		}),
		special("unless", traits{extension: true}, func(c *compiler, args []syntax.Form, d bytecode.Destination) {
			c.choose(args[0], nil, args[1:], d)
		}),
		special("cond", traits{}, compileCond),
		special("progn", traits{}, func(c *compiler, args []syntax.Form, d bytecode.Destination) {
			c.returnable(d, func(c *compiler, d bytecode.Destination) { c.body(args, d) })
		}).optional(1),
		special("return", traits{}, compileReturn).optional(1),
		special("quote", traits{}, func(c *compiler, _ []syntax.Form, d bytecode.Destination) {
			c.b.DeliverConst(c.l.h.Cdr(c.form), d)
		}).optional(1),
	}
}

func (c *compiler) choose(test syntax.Form, then, otherwise []syntax.Form, d bytecode.Destination) {
	end, fail := c.join(d)
	second := c.b.Label()
	c.compile(test, bytecode.Destination{Use: bytecode.Branch, Target: second, Fail: fail})
	c.body(then, d)
	if len(otherwise) > 0 || d.Use != bytecode.Discard {
		c.b.Jump(end)
		c.b.Place(second)
		c.body(otherwise, d)
	} else {
		c.b.Place(second)
	}
	c.b.PlaceEnd(end, d)
}

func compileCond(c *compiler, clauses []syntax.Form, d bytecode.Destination) {
	end, fail := c.join(d)
	defer c.b.PlaceEnd(end, d)
	for _, clause := range clauses {
		items, _, ok := c.b.Items(clause.Value)
		switch {
		case clause.Value.Is(heap.KindError):
			c.compile(clause, d)
			return
		case !ok || len(items) == 0:
			c.refuse(errWrongType, "cond", "a clause (TEST BODY...)", clause.Value, d)
			return
		}
		next := c.b.Label()
		c.compile(items[0], bytecode.Destination{Use: bytecode.Branch, Target: next, Fail: fail})
		c.body(items[1:], d)
		c.b.Jump(end)
		c.b.Place(next)
	}
	c.b.DeliverError(d, errFewParam, "cond: no clause is true; a last clause (T ...) always is")
}

// returnable compiles a form that "return" leaves if there is nothing else for it to leave.
func (c *compiler) returnable(d bytecode.Destination, form func(c *compiler, d bytecode.Destination)) {
	if c.returnTo != nil {
		form(c, d)
		return
	}
	inner := *c
	inner.returnTo = c.b.ValueLabel()
	form(&inner, bytecode.Destination{Ignored: d.Ignored})
	c.b.Place(inner.returnTo)
	c.b.Deliver(d)
}

func compileReturn(c *compiler, args []syntax.Form, d bytecode.Destination) {
	c.push(syntax.FormAt(args, 0))
	if c.returnTo != nil {
		c.b.Jump(c.returnTo)
	}
	c.b.Deliver(d)
}
