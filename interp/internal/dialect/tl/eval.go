package tl

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// compileEval compiles v. A macro can pass a value on only by building a call and evaluating it, so a loop through a macro
// meets a new form in every round. If that call's operands are all constants, it is made directly, without compiling it.
func compileEval(c *lexical.Compiler, d bytecode.Destination) {
	isGlobal := c.Globals()
	end, otherwise := c.EndLabel(1, d), c.Label()
	c.Copy(c.Depth() - 1)
	frontend.ApplyOperation(c, function("ready?", func(l *language, args []heap.Value) heap.Value {
		_, _, ready := l.readyCall(args[0], isGlobal)
		return l.truth(ready)
	}, anything), 1, bytecode.When(false, otherwise))
	frontend.ApplyOperation(c, function("v", func(l *language, args []heap.Value) heap.Value {
		callee, values, _ := l.readyCall(args[0], isGlobal)
		return l.M.Call(callee, values)
	}, anything), 1, d)
	c.Jump(end)
	c.Place(otherwise)
	c.Eval(d)
	c.PlaceEnd(end, d)
}

// readyCall takes a form apart if it was built at run time, and calls a macro, or a function on constants.
// A form from the source is always compiled, since it has steps to show and is likely to run again.
func (l *language) readyCall(form heap.Value, isGlobal func(heap.Value) bool) (callee heap.Value, args []heap.Value, ready bool) {
	if !form.Is(heap.KindCons) || l.M.Places.Form(form).Span.Known() {
		return 0, nil, false
	}
	callee, _ = l.constantValue(l.h.Car(form), isGlobal)
	switch l.shapeOf(callee) {
	case userMacro:
		return l.functionOf(callee), itemsOf(l.h, l.h.Cdr(form)), true
	case userFunction:
		args, ready = itemsOf(l.h, l.h.Cdr(form)), true
		for i := 0; i < len(args) && ready; i++ {
			args[i], ready = l.constantValue(args[i], isGlobal)
		}
	}
	return callee, args, ready
}

// constantValue gives the value of a literal, a quotation or a global that is defined.
func (l *language) constantValue(form heap.Value, isGlobal func(heap.Value) bool) (heap.Value, bool) {
	atom := func(v heap.Value) heap.Value {
		if v.Is(heap.KindSymbol) && isGlobal(v) {
			return l.h.Get(v)
		} else if v.Is(heap.KindSymbol) || v.Is(heap.KindCons) {
			return heap.Unbound
		}
		return v
	}
	v := atom(form)
	if head, quoted, ok := syntax.Quotation(l.h, form); ok && atom(head) == l.Declared("q").Value {
		v = quoted
	}
	return v, v != heap.Unbound
}
