package tl

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func (l *language) macros() []*lexical.Operation {
	constant := func(v func() heap.Value) form {
		return func(c *lexical.Compiler, _ lexical.Call, d bytecode.Destination) { c.DeliverConst(v(), d) }
	}
	return []*lexical.Operation{
		named("quote", "", frontend.Special("q", 1, frontend.Quote[*lexical.Compiler, lexical.Traits])),
		named("if", "", frontend.Special[*lexical.Compiler, lexical.Traits]("i", 3, frontend.If)),
		named("def", "", frontend.Special("d", 2, compileDefinition)),
		l.topLevelOnly("load", 1, l.compileLoad),
		l.topLevelOnly("comment", 0, constant(func() heap.Value { return heap.Empty })).WithRest(anything),
		l.topLevelOnly("help", 0, constant(func() heap.Value { return l.Symbol(guide) })),
		l.topLevelOnly("restart", 0, action("restart", restart)),
		l.topLevelOnly("quit", 0, action("quit", func(m *vm.Machine, _ []heap.Value) heap.Value { return m.Exit(m.Outcome.Status) })),
	}
}

type form = func(c *lexical.Compiler, call lexical.Call, d bytecode.Destination)

func action(who string, do vm.Func) form {
	return func(c *lexical.Compiler, _ lexical.Call, d bytecode.Destination) {
		frontend.ApplyOperation(c, lexical.Declare(who, do), 0, d)
	}
}

func (l *language) topLevelOnly(who string, n int, compile form) *lexical.Operation {
	return named(who, "", frontend.Special(who, n, func(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
		if call.Value == l.M.Job().State {
			compile(c, call, d)
		} else {
			c.DeliverError(d, errNested, "a call of "+call.Op.Name+" cannot be nested: it works only at the top level")
		}
	}))
}

// provided applies a check to an operand. If that gives a true value, the code goes on with then. Otherwise, as after an
// error, the result is ().
func provided(c *lexical.Compiler, helper *lexical.Operation, operand heap.Value, then func(bytecode.Destination), d bytecode.Destination) {
	c.Choose(func(d bytecode.Destination) {
		c.Const(operand)
		frontend.ApplyOperation(c, helper, 1, d)
	}, then, func(d bytecode.Destination) { c.DeliverConst(heap.Empty, d) }, d)
}

func compileDefinition(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	global := call.Operands[0].Value
	provided(c, named("def", "cannot define", lexical.Declare("d", checkFree, name)), global, func(d bytecode.Destination) {
		c.Const(global)
		c.Push(call.Operands[1])
		bind := lexical.Declare("d", define, name, anything).WithFrames() // It may drop the code that is running.
		frontend.ApplyOperation(c, bind, 2, d)
	}, d)
}

func checkFree(m *vm.Machine, args []heap.Value) heap.Value {
	if m.Heap.HasValue(args[0]) {
		return m.Raise(lang(m).inUse(args[0]))
	}
	return args[0]
}

// define checks again, because evaluating the value may have taken the name.
func define(m *vm.Machine, args []heap.Value) heap.Value {
	result := checkFree(m, args)
	if result != vm.Signal {
		lang(m).bind(args[0], args[1])
	}
	return result
}

func restart(m *vm.Machine, _ []heap.Value) heap.Value {
	l := lang(m)
	if m.Job().Loaded {
		return m.Fail(errNested, "a call of restart cannot be nested: it does not work in a loaded file")
	}
	for _, global := range l.libraryNames {
		l.h.SetBuiltin(global, false)
	}
	for global := range l.h.AllSymbols {
		if !l.h.IsBuiltin(global) {
			l.h.Unset(global)
		}
	}
	l.loads = loads{}
	m.DropCode()
	return l.Symbol("Restarting...")
}

const guide = `tinylisp has integers, names, lists and builtins. 0 and () are false.
A function is a list (PARAMETERS BODY), and a macro is (() PARAMETERS BODY).

  (c X LIST) (h LIST) (t LIST)   cons, head, tail
  (a M N) (s M N)                add, subtract
  (l X Y) (e X Y)                less than, equal
  (q X) (v X)                    quote, evaluate
  (i TEST THEN ELSE)             if
  (d NAME X)                     define a global, once
  (type X) (string X) (chars NAME) (disp X)

At the top level: (load library) (comment ...) (help) (restart) (quit)`
