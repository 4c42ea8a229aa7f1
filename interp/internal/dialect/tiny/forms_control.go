package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func controlForms() []*operation {
	return []*operation{
		special("if", traits{}, func(c *compiler, call call, d bytecode.Destination) {
			args := call.Operands
			c.choose(args[0], args[1:min(2, len(args))], args[min(2, len(args)):min(3, len(args))], d)
		}),
		special("when", traits{extension: true}, func(c *compiler, call call, d bytecode.Destination) {
			c.choose(call.Operands[0], call.Operands[1:], nil, d)
		}),
		special("unless", traits{extension: true}, func(c *compiler, call call, d bytecode.Destination) {
			c.choose(call.Operands[0], nil, call.Operands[1:], d)
		}),
		special("cond", traits{}, compileCond),
		special("progn", traits{}, func(c *compiler, call call, d bytecode.Destination) {
			c.returnable(d, func(c *compiler, d bytecode.Destination) { c.body(call.Operands, d) })
		}).WithOptional(1),
		special("return", traits{}, compileReturn).WithOptional(1),
		special("quote", traits{}, func(c *compiler, call call, d bytecode.Destination) {
			c.DeliverConst(c.l.h.Cdr(call.Value), d)
		}).WithOptional(1),
	}
}

func (c *compiler) choose(test syntax.Form, then, otherwise []syntax.Form, d bytecode.Destination) {
	end, fail := c.endAndFail(d)
	second := c.Label()
	c.Compile(test, bytecode.Destination{Use: bytecode.Branch, Target: second, Fail: fail})
	c.body(then, d)
	if len(otherwise) > 0 || d.Use != bytecode.Discard {
		c.Jump(end)
		c.Place(second)
		c.body(otherwise, d)
	} else {
		c.Place(second)
	}
	c.PlaceEnd(end, d)
}

func compileCond(c *compiler, call call, d bytecode.Destination) {
	end, fail := c.endAndFail(d)
	defer c.PlaceEnd(end, d)
	for _, clause := range call.Operands {
		items, _, ok := c.Items(clause.Value)
		switch {
		case clause.Value.Is(heap.KindError):
			c.Compile(clause, d)
			return
		case !ok || len(items) == 0:
			c.refuse(errWrongType, "cond", "a clause (TEST BODY...)", clause.Value, d)
			return
		}
		next := c.Label()
		c.Compile(items[0], bytecode.Destination{Use: bytecode.Branch, Target: next, Fail: fail})
		c.body(items[1:], d)
		c.Jump(end)
		c.Place(next)
	}
	c.DeliverError(d, errFewParam, "cond: no clause is true; a last clause (T ...) always is")
}

// returnable compiles a let or progn. A "return" leaves it only if no function, loop or other such form is around it.
func (c *compiler) returnable(d bytecode.Destination, form func(c *compiler, d bytecode.Destination)) {
	if c.returnTo != nil {
		form(c, d)
		return
	}
	inner := *c
	inner.returnTo = c.ValueLabel()
	form(&inner, bytecode.Destination{Ignored: d.Ignored})
	c.Place(inner.returnTo)
	c.Deliver(d)
}

func compileReturn(c *compiler, call call, d bytecode.Destination) {
	c.push(syntax.FormAt(call.Operands, 0))
	if c.returnTo != nil {
		c.Jump(c.returnTo)
	}
	c.Deliver(d)
}
