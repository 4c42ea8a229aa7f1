package tiny

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func bindingForms() []*operation {
	return []*operation{
		special("setq", traits{}, compileSetq),
		special("let", traits{}, func(c *compiler, args []syntax.Form, d bytecode.Destination) { c.let("let", args, d) }),
		special("let*", traits{extension: true}, func(c *compiler, args []syntax.Form, d bytecode.Destination) { c.let("let*", args, d) }),
		special("lambda", traits{}, compileLambda),
		special("defun", traits{}, func(c *compiler, args []syntax.Form, d bytecode.Destination) {
			c.define("defun", heap.KindFunction, args, d)
		}),
		special("defmacro", traits{extension: true}, func(c *compiler, args []syntax.Form, d bytecode.Destination) {
			c.l.sawMacro = true
			c.define("defmacro", heap.KindMacro, args, d)
		}),
	}
}

// assignable delivers an error unless a value is a name.
func (c *compiler) assignable(who string, name heap.Value, d bytecode.Destination) bool {
	switch {
	case !name.Is(heap.KindSymbol):
		c.refuse(errNotSym, who, "a symbol", name, d)
	case c.l.isFixed(name):
		c.b.DeliverError(d, errFixSym, who+": "+c.l.notName(name))
	}
	return c.l.isName(name)
}

func (l *language) notName(v heap.Value) string {
	if v.Is(heap.KindSymbol) {
		return l.h.Name(v) + " names an operation, so it cannot name anything else"
	}
	return "want a name, got " + l.describe(v)
}

func compileSetq(c *compiler, args []syntax.Form, d bytecode.Destination) {
	if c.assignable("setq", args[0].Value, d) {
		c.push(syntax.FormAt(args, 1))
		c.b.SetGlobal(args[0].Value)
		c.b.Deliver(d)
	}
}

func (l *language) tooMany(n int) string {
	if n < l.M.Limits.Calls {
		return ""
	}
	return strconv.Itoa(n) + " variables do not fit under the stack limit of " + strconv.Itoa(l.M.Limits.Calls)
}

func (c *compiler) let(who string, args []syntax.Form, d bytecode.Destination) {
	variables, _, ok := c.b.Items(args[0].Value)
	if !ok || !list.Kinds.Has(args[0].Value) {
		c.refuse(errWrongType, who, "a list of variables", args[0].Value, d)
		return
	}
	if problem := c.l.tooMany(len(variables)); problem != "" {
		c.b.DeliverError(d, errWrongType, who+": "+problem)
		return
	}
	names, values := make([]heap.Value, len(variables)), make([]syntax.Form, len(variables))
	for i, variable := range variables {
		names[i], values[i] = variable.Value, syntax.Form{Value: heap.False}
		if parts, _, _ := c.b.Items(variable.Value); len(parts) > 0 {
			names[i], values[i] = parts[0].Value, syntax.FormAt(parts, 1)
		}
		if !c.l.isName(names[i]) {
			c.b.DeliverError(d, errStack, who+": "+c.l.notName(names[i]))
			return
		}
	}
	c.returnable(d, func(c *compiler, d bytecode.Destination) {
		inner := d
		if d.Use == bytecode.Branch {
			inner = bytecode.Destination{Fail: d.Fail} // A conditional jump cannot undo bindings.
		}
		end, _ := c.join(inner)
		for i, form := range values {
			if c.push(form); who == "let*" {
				c.b.Bind(names[i])
			}
		}
		if who == "let" {
			c.b.Bind(names...)
		}
		c.body(args[1:], inner)
		if c.b.PlaceEnd(end, inner); d.Use == bytecode.Branch {
			c.b.Deliver(d)
		}
	})
}

// A function remembers nothing of where it was made, so one made while compiling serves every evaluation.
func compileLambda(c *compiler, args []syntax.Form, d bytecode.Destination) {
	if _, problem := c.l.parameters(args[0].Value, false); problem != "" {
		c.b.DeliverError(d, errFewParam, "lambda: "+problem)
		return
	}
	c.b.DeliverConst(c.l.h.NewObject(heap.KindFunction, &heap.Function{Name: heap.Empty, Source: c.form, Scope: heap.Empty}), d)
}

func (c *compiler) define(who string, kind heap.Kind, args []syntax.Form, d bytecode.Destination) {
	if len(args) == 1 {
		c.b.DeliverError(d, errFewParam, who+": want a name and a list of parameters")
		return
	}
	name, h := args[0].Value, c.l.h
	if !c.assignable(who, name, d) {
		return
	}
	if _, problem := c.l.parameters(args[1].Value, kind == heap.KindMacro); problem != "" {
		c.b.DeliverError(d, errWrongType, who+": "+problem)
		return
	}
	source := h.Cons(c.l.lambda, h.Cdr(h.Cdr(c.form)))
	c.b.Const(h.NewObject(kind, &heap.Function{Name: name, Source: source, Scope: heap.Empty}))
	c.b.SetGlobal(name)
	c.b.Drop()
	c.b.DeliverConst(heap.Empty, d)
}
