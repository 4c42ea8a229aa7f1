package tiny

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// A macro's body is a program, which may loop or wait for input, so the compiler cannot run it. Code
// with macro calls in it is therefore first compiled to a prelude, which runs the macros, remembers
// their expansions, and has the code compiled again.

type macroCall struct {
	macro heap.Value
	form  syntax.Form
	args  []syntax.Form
}

// eagerExpansions is how deep macro calls are expanded before they are reached. Deeper ones may never
// be, as in a macro that uses itself.
const eagerExpansions = 8

// unit writes the code for source, a function or a top-level form. If it writes a prelude, that calls stale.
func (c compiler) unit(b frontend.Builder, source heap.Value, stale func(m *vm.Machine), body func(c *compiler, d bytecode.Destination)) {
	b.Keep(source)
	var calls []macroCall
	if c.l.sawMacro {
		rehearsal := c
		rehearsal.unexpanded = &calls
		rehearsal.write(frontend.Builder{Builder: b.DryRun(), M: b.M}, body)
	}
	if c.b = b; len(calls) == 0 {
		c.write(b, body)
		return
	}
	outer := b.Span
	for _, call := range calls {
		b.Span = call.form.Span.Or(outer)
		b.Const(call.form.Value)
		c.runMacro(call.macro, call.args)
		b.Apply(vm.Helper("remember", func(m *vm.Machine, args []heap.Value) heap.Value {
			if m.Remember(args[0], rememberedExpansion, args[1]); stale != nil {
				stale(m)
			}
			return heap.Empty
		}), 2)
		b.Drop()
	}
	b.Span = outer
	b.Const(heap.Empty)
	b.Expand(true, func(b frontend.Builder, _ heap.Value) { c.unit(b, source, stale, body) })
}

// expanderOf gives a value that calls a macro's body as a function.
func expanderOf(macro heap.Value) heap.Value { return heap.Make(heap.KindObject, macro.Index()) }

func (c *compiler) runMacro(macro heap.Value, args []syntax.Form) {
	c.b.Const(expanderOf(macro))
	for _, arg := range args {
		c.b.Const(arg.Value)
	}
	c.b.Call(len(args))
}

// compileExpansion compiles a macro call's remembered expansion in its place.
func (c *compiler) compileExpansion(macro heap.Value, form syntax.Form, d bytecode.Destination) {
	args, ok := c.arguments(form, d)
	if !ok {
		return
	}
	if expansion, ok := c.l.M.Recall(form.Value, rememberedExpansion); ok && c.expansions < eagerExpansions {
		inner := *c
		inner.expansions++
		c.b.Keep(form.Value)
		inner.compileValue(expansion, d)
		return
	}
	if c.unexpanded != nil && c.expansions < eagerExpansions && c.l.takes(macro, len(args)) {
		*c.unexpanded = append(*c.unexpanded, macroCall{macro, form, args})
	}
	c.expandNow(macro, form, args, d)
}

// expandNow compiles a macro call that is expanded each time that it is reached.
func (c *compiler) expandNow(macro heap.Value, form syntax.Form, args []syntax.Form, d bytecode.Destination) {
	switch {
	case !c.l.takes(macro, len(args)):
		c.b.DeliverError(d, errFewParam, c.l.countMessage(macro, len(args)))
	case c.expansions >= syntax.MaxNesting:
		c.b.DeliverError(d, errStack, "stack limit reached: "+c.l.nameOf(macro)+" is still expanding after "+strconv.Itoa(c.expansions)+" rounds")
	default:
		inner := *c
		inner.expansions++
		inner.runMacro(macro, args)
		inner.later(form.Value, d, (*compiler).compileValue)
	}
}
