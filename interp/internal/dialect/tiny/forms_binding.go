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
		special("let", traits{}, compileLet),
		special("let*", traits{extension: true}, compileLet),
		special("lambda", traits{}, compileLambda),
		special("defun", traits{}, func(c *compiler, call call, d bytecode.Destination) { c.define(heap.KindFunction, call, d) }),
		special("defmacro", traits{extension: true}, func(c *compiler, call call, d bytecode.Destination) {
			c.l.sawMacro = true
			c.define(heap.KindMacro, call, d)
		}),
	}
}

// assignable delivers an error unless a value is a name.
func (c *compiler) assignable(who string, name heap.Value, d bytecode.Destination) bool {
	switch {
	case !name.Is(heap.KindSymbol):
		c.refuse(errNotSym, who, "a symbol", name, d)
	case c.l.isFixed(name):
		c.DeliverError(d, errFixSym, who+": "+c.l.notName(name))
	}
	return c.l.isName(name)
}

// notName gives the message for a value that cannot be a variable's name.
func (l *language) notName(v heap.Value) string {
	if v.Is(heap.KindSymbol) {
		return l.h.Name(v) + " names an operation, so it cannot name anything else"
	}
	return "want a name, got " + l.Describe(v)
}

func compileSetq(c *compiler, call call, d bytecode.Destination) {
	args := call.Operands
	if c.assignable("setq", args[0].Value, d) {
		c.push(syntax.FormAt(args, 1))
		c.SetGlobal(args[0].Value)
		c.Deliver(d)
	}
}

// tooMany gives the message for n variables that cannot be bound at once, or "" if they can.
func (l *language) tooMany(n int) string {
	if n < l.M.Limits.Calls {
		return ""
	}
	return strconv.Itoa(n) + " variables do not fit under the stack limit of " + strconv.Itoa(l.M.Limits.Calls)
}

// compileLet compiles let, which binds its variables together, or let*, which binds them one by one.
func compileLet(c *compiler, call call, d bytecode.Destination) {
	who, args := call.Op.Declared, call.Operands
	variables, _, ok := c.Items(args[0].Value)
	if !ok || !list.Kinds.Has(args[0].Value) {
		c.refuse(errWrongType, who, "a list of variables", args[0].Value, d)
		return
	}
	if problem := c.l.tooMany(len(variables)); problem != "" {
		c.DeliverError(d, errWrongType, who+": "+problem)
		return
	}
	names, values := make([]heap.Value, len(variables)), make([]syntax.Form, len(variables))
	for i, variable := range variables {
		names[i], values[i] = variable.Value, syntax.Form{Value: heap.False}
		if parts, _, _ := c.Items(variable.Value); len(parts) > 0 {
			names[i], values[i] = parts[0].Value, syntax.FormAt(parts, 1)
		}
		if !c.l.isName(names[i]) {
			c.DeliverError(d, errStack, who+": "+c.l.notName(names[i]))
			return
		}
	}
	c.returnable(d, func(c *compiler, d bytecode.Destination) {
		inner := d
		if d.Use == bytecode.Branch {
			inner = bytecode.Destination{Fail: d.Fail} // A conditional jump cannot undo bindings.
		}
		end, _ := c.endAndFail(inner)
		for i, form := range values {
			c.push(form)
			if who == "let*" {
				c.Bind(names[i])
			}
		}
		if who == "let" {
			c.Bind(names...)
		}
		c.body(args[1:], inner)
		c.PlaceEnd(end, inner)
		if d.Use == bytecode.Branch {
			c.Deliver(d)
		}
	})
}

// compileLambda makes the function at once. A function captures no variables, so the same one serves every evaluation.
func compileLambda(c *compiler, call call, d bytecode.Destination) {
	if _, problem := c.l.parameters(call.Operands[0].Value, false); problem != "" {
		c.DeliverError(d, errFewParam, "lambda: "+problem)
		return
	}
	c.DeliverConst(c.l.h.NewObject(heap.KindFunction, &heap.Function{Name: heap.Empty, Source: call.Value, Scope: heap.Empty}), d)
}

func (c *compiler) define(kind heap.Kind, call call, d bytecode.Destination) {
	who, args := call.Op.Name, call.Operands
	if len(args) == 1 {
		c.DeliverError(d, errFewParam, who+": want a name and a list of parameters")
		return
	}
	name, h := args[0].Value, c.l.h
	if !c.assignable(who, name, d) {
		return
	}
	if _, problem := c.l.parameters(args[1].Value, kind == heap.KindMacro); problem != "" {
		c.DeliverError(d, errWrongType, who+": "+problem)
		return
	}
	source := h.Cons(c.l.lambda, h.Cdr(h.Cdr(call.Value)))
	c.Const(h.NewObject(kind, &heap.Function{Name: name, Source: source, Scope: heap.Empty}))
	c.SetGlobal(name)
	c.Drop()
	c.DeliverConst(heap.Empty, d)
}
