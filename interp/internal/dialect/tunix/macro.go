package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func expansionOperations() []*operation {
	return []*operation{
		library("macro?", func(l *language, args []heap.Value) heap.Value { return l.M.Rules.Truth(l.isMacro(args[0])) }, anything),
		library("macroexpand", beginExpansion, anything).WithEmit(func(c *compiler, op *operation, n int) {
			c.Apply(&op.Builtin, n)
			c.finishExpansion()
		}),
	}
}

// beginExpansion gives a form's expansion or, if that has paused, the object for finishExpansion.
func beginExpansion(l *language, args []heap.Value) heap.Value {
	e, err := l.expand(l.M.Places.Form(args[0]))
	if err != nil {
		return l.M.Raise(err)
	}
	if e.done {
		return e.result.Value
	}
	return l.h.NewObject(heap.KindObject, e)
}

// finishExpansion calls the macros for which the expansion on top waits, until a form has taken its place.
func (c *compiler) finishExpansion() {
	c.WhileTopIs(heap.KindObject, func() {
		c.ApplyToRegisters(helper("call macro", callMacro, anything), c.Depth()-1)
		c.Apply(helper("macroexpand", resumeExpansion, anything, anything), 2)
	})
}

func callMacro(l *language, args []heap.Value) heap.Value {
	e := l.h.Object(args[0]).(*expansion)
	if !e.waiting {
		return heap.Empty
	}
	form := e.result.Value
	items, tail, ok := l.h.Items(form)
	err := l.checkEnd(form, tail, ok)
	if err == nil {
		_, err = l.parameters(l.macros[items[0]], len(items)-1)
	}
	if err != nil {
		err.Span = e.place()
		return l.M.Raise(err)
	}
	return l.M.Call(l.macros[items[0]], items[1:])
}

func resumeExpansion(l *language, args []heap.Value) heap.Value {
	e := l.h.Object(args[0]).(*expansion)
	if e.waiting {
		e.replace(l, args[1])
	}
	if err := e.walk(l); err != nil {
		return l.M.Raise(err)
	}
	if e.done {
		return e.result.Value
	}
	return args[0]
}

// compileExpanded compiles a form in which macro calls may be left. If it needs a program's own macros, it is
// expanded when it is first reached, and that expansion lasts as long as the code.
func (c *compiler) compileExpanded(form heap.Value, d bytecode.Destination) {
	l := c.l
	e, err := l.expand(l.M.Places.Form(form))
	if !e.done || e.result.Value != form {
		c.dependOn(form)
	}
	if err == nil && e.done {
		c.Compile(e.result, d)
		return
	}
	memo, known := l.h.Cons(heap.Empty, heap.Empty), c.Label() // (expansion . known)
	c.Const(memo)
	c.use("cdr", 1)
	c.JumpIf(true, known)
	c.Const(form)
	c.use("macroexpand", 1)
	c.Apply(helper("remember", func(l *language, args []heap.Value) heap.Value {
		l.M.SetCell(memo, args[0], l.M.Rules.True)
		return heap.Empty
	}, anything), 1)
	c.Drop()
	c.Place(known)
	c.Const(memo)
	frontend.Later(c, d, func(c *compiler, _ heap.Value, d bytecode.Destination) { c.Compile(l.M.Places.Car(l.h, memo), d) })
}

// compileMacroCall compiles a macro call that was left in a function list.
func (c *compiler) compileMacroCall(form heap.Value, d bytecode.Destination) {
	l := c.l
	if l.macros[l.h.Car(form)].Is(heap.KindCons) {
		c.compileExpanded(form, d)
		return
	}
	c.dependOn(form)
	if expanded, err := l.expandLibraryMacro(form); err != nil {
		c.DeliverRaise(d, err)
	} else {
		c.Compile(l.M.Places.Form(expanded), d)
	}
}

// dependOn makes the code depend on every cell of a form, except quoted data.
func (c *compiler) dependOn(form heap.Value) {
	frontend.DependOn(c.l.h, form, c.l.isQuoted)
}
