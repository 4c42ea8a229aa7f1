package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func definitionOperations() []*operation {
	return []*operation{
		special("fn", 2, definer(defineValue, true)).andMore(anything).quoting(2),
		special("var", 2, definer(defineValue, false)).quoting(1),
		special("macro", 2, definer(defineMacro, true)).andMore(anything).quoting(2),
		special("=", 2, compileAssignment).quoting(1),
		builtin("value", valueOf, symbolic),
		builtin("universe", func(l *language, _ []heap.Value) heap.Value { return l.reversed(slices.Clone(l.universe)) }),
	}
}

// definer compiles a definition, whose value is either the function list after the name or that of a form.
func definer(define operationFn, ofFunction bool) func(c *compiler, call call, d bytecode.Destination) {
	return func(c *compiler, call call, d bytecode.Destination) {
		name, h := call.args[0].Value, c.l.h
		if err := c.l.checkVariable(call.op.Name, "define", name); err != nil {
			c.fail(err, d)
			return
		}
		if c.b.Const(name); ofFunction {
			c.b.Const(h.Cdr(h.Cdr(call.form)))
		} else {
			c.push(call.args[1])
		}
		c.b.Apply(helper(call.op.Name, define, anything, anything), 2)
		c.b.Deliver(d)
	}
}

func defineValue(l *language, args []heap.Value) heap.Value {
	l.h.Set(args[0], args[1])
	l.christen(args[1], args[0])
	l.declare(args[0], heap.Empty)
	return args[0]
}

func defineMacro(l *language, args []heap.Value) heap.Value {
	l.christen(args[1], args[0])
	l.declare(args[0], args[1])
	return args[0]
}

// christen gives a list that may be a function the name under which errors and breakpoints know it.
func (l *language) christen(f, name heap.Value) {
	if _, named := l.M.Recall(f, functionName); !named && f.Is(heap.KindCons) && !l.h.Car(f).Is(heap.KindInt) {
		l.M.Remember(f, functionName, name)
	}
}

// declare adds a name to the universe, and says which macro it names, if any.
func (l *language) declare(name, macro heap.Value) {
	before, known := l.macros[name]
	if !known {
		l.universe, before = append(l.universe, name), heap.Empty
	}
	if l.macros[name] = macro; macro != before {
		l.M.DropCode()
	}
}

func (l *language) undeclare(name heap.Value) {
	delete(l.macros, name)
	l.universe = slices.DeleteFunc(l.universe, func(v heap.Value) bool { return v == name })
}

func (l *language) isMacro(name heap.Value) bool { return function.Kinds.Has(l.macros[name]) }

func compileAssignment(c *compiler, call call, d bytecode.Destination) {
	name := call.args[0].Value
	if err := c.l.checkVariable(call.op.Name, "assign", name); err != nil {
		c.fail(err, d)
		return
	}
	c.push(call.args[1])
	c.b.SetGlobal(name)
	c.b.Deliver(d)
}

func valueOf(l *language, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindSymbol) {
		return l.h.Get(args[0])
	}
	return args[0]
}
