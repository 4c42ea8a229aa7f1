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
// with macro calls in it is therefore first compiled to an expansion stub, which runs the macros, remembers
// their expansions, and has the code compiled again.

type macroCall struct {
	macro heap.Value
	form  syntax.Form
	args  []syntax.Form
}

// eagerExpansions is the number of nested macro calls that are expanded before they are reached. A deeper one is left until
// it is reached, because a macro that uses itself would otherwise be expanded without end.
const eagerExpansions = 8

// compileUnit has body write the code for source, which is a function or a top-level form. If some macro calls must be
// expanded first, it writes an expansion stub instead. That calls dropStub, if set, so that the next call does not run it again.
func (c compiler) compileUnit(b frontend.Builder, source heap.Value, dropStub func(m *vm.Machine), body func(c *compiler, d bytecode.Destination)) {
	b.Keep(source)
	var calls []macroCall
	if c.l.sawMacro {
		dry := c
		dry.Builder, dry.unexpanded = frontend.Builder{Builder: b.DryRun(), M: b.M}, &calls
		dry.returning(func(d bytecode.Destination) { body(&dry, d) })
	}
	writer := c
	writer.Builder = b
	if len(calls) == 0 {
		writer.returning(func(d bytecode.Destination) { body(&writer, d) })
		return
	}
	for _, call := range calls {
		b.At(call.form.Span, func() {
			b.Const(call.form.Value)
			writer.runMacro(call.macro, call.args)
			b.Apply(vm.Helper("remember", func(m *vm.Machine, args []heap.Value) heap.Value {
				frontend.RememberDerived(m, args[0], rememberedExpansion, args[1], call.macro)
				if dropStub != nil {
					dropStub(m)
				}
				return heap.Empty
			}), 2)
			b.Drop()
		})
	}
	b.Const(heap.Empty)
	b.Expand(true, func(b frontend.Builder, _ heap.Value) { c.compileUnit(b, source, dropStub, body) })
}

// expanderOf gives a value that calls a macro's body as a function.
func expanderOf(macro heap.Value) heap.Value { return heap.Make(heap.KindObject, macro.Index()) }

func (c *compiler) runMacro(macro heap.Value, args []syntax.Form) {
	c.Const(expanderOf(macro))
	c.PushUnevaluated(args)
	c.Call(len(args))
}

// compileExpansion compiles a macro call's remembered expansion in its place.
func (c *compiler) compileExpansion(macro heap.Value, form syntax.Form, d bytecode.Destination) {
	args, ok := c.arguments(form, d)
	if !ok {
		return
	}
	if expansion, ok := frontend.RecallDerived(c.M, form.Value, rememberedExpansion, macro); ok && c.expansions < eagerExpansions {
		inner := *c
		inner.expansions++
		frontend.DependOn(c.l.h, form.Value, nil)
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
		c.DeliverError(d, errFewParam, c.l.countMessage(macro, len(args)))
	case c.expansions >= syntax.MaxNesting:
		c.DeliverError(d, errStack, "stack limit reached: "+c.l.nameOf(macro)+" is still expanding after "+strconv.Itoa(c.expansions)+" rounds")
	default:
		inner := *c
		inner.expansions++
		inner.runMacro(macro, args)
		frontend.Later(&inner, d, (*compiler).compileValue)
	}
}
