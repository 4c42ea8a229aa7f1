package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

func definitionOperations() []*operation {
	return []*operation{
		frontend.Special("fn", 2, definer(defineValue, true)).WithRest(anything).WithQuoted(2),
		frontend.Special("var", 2, definer(defineValue, false)).WithQuoted(1),
		frontend.Special("macro", 2, definer(defineMacro, true)).WithRest(anything).WithQuoted(2),
		frontend.Special("=", 2, compileAssignment).WithQuoted(1),
		builtin("value", valueOf, symbolic),
		builtin("universe", func(l *language, _ []heap.Value) heap.Value { return l.reversed(slices.Clone(l.universe)) }),
	}
}

// definer compiles a definition. With ofFunction, the rest of the form is the function list; otherwise a form gives the value.
func definer(define operationFn, ofFunction bool) func(c *compiler, call call, d bytecode.Destination) {
	return func(c *compiler, call call, d bytecode.Destination) {
		name, h := call.Operands[0].Value, c.l.h
		if err := c.l.checkVariable(call.Op.Name, "define", name); err != nil {
			c.DeliverRaise(d, err)
			return
		}
		c.Const(name)
		if ofFunction {
			c.Const(h.Cdr(h.Cdr(call.Value)))
		} else {
			c.push(call.Operands[1])
		}
		c.Apply(helper(call.Op.Name, define, anything, anything), 2)
		c.Deliver(d)
	}
}

func defineValue(l *language, args []heap.Value) heap.Value {
	l.h.Set(args[0], args[1])
	l.nameFunction(args[1], args[0])
	l.addToUniverse(args[0], heap.Empty)
	return args[0]
}

func defineMacro(l *language, args []heap.Value) heap.Value {
	l.nameFunction(args[1], args[0])
	l.addToUniverse(args[0], args[1])
	return args[0]
}

// nameFunction gives a list that may be a function the name under which errors and breakpoints know it.
func (l *language) nameFunction(f, name heap.Value) {
	if _, named := l.M.Recall(f, functionName); !named && f.Is(heap.KindCons) && !l.h.Car(f).Is(heap.KindInt) {
		l.M.Remember(f, functionName, name)
	}
}

// addToUniverse notes that a name is defined, and which macro it names, if any.
func (l *language) addToUniverse(name, macro heap.Value) {
	before, known := l.macros[name]
	if !known {
		l.universe, before = append(l.universe, name), heap.Empty
	}
	l.macros[name] = macro
	if macro != before {
		l.M.DropCode()
	}
}

func (l *language) removeFromUniverse(name heap.Value) {
	if _, known := l.macros[name]; !known {
		return
	}
	delete(l.macros, name)
	l.universe = slices.DeleteFunc(l.universe, func(v heap.Value) bool { return v == name })
}

func (l *language) isMacro(name heap.Value) bool { return function.Kinds.Has(l.macros[name]) }

func compileAssignment(c *compiler, call call, d bytecode.Destination) {
	name := call.Operands[0].Value
	if err := c.l.checkVariable(call.Op.Name, "assign", name); err != nil {
		c.DeliverRaise(d, err)
		return
	}
	c.push(call.Operands[1])
	c.SetGlobal(name)
	c.Deliver(d)
}

func valueOf(l *language, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindSymbol) {
		return l.h.Get(args[0])
	}
	return args[0]
}
