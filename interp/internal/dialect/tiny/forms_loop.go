package tiny

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func loopForms() []*operation {
	return []*operation{
		special("dowhile", traits{}, compileDowhile),
		special("dotimes", traits{}, func(c *compiler, call call, d bytecode.Destination) {
			c.headedLoop("dotimes", "COUNT", call.Operands, d, countTo)
		}),
		special("dolist", traits{}, func(c *compiler, call call, d bytecode.Destination) {
			c.headedLoop("dolist", "LIST", call.Operands, d, walkList)
		}),
	}
}

func compileDowhile(c *compiler, call call, d bytecode.Destination) {
	test, body := call.Operands[0], call.Operands[1:]
	inner, end, result := *c, c.ValueLabel(), c.Depth()
	inner.returnTo = end
	c.Const(heap.Empty)
	c.Loop(func(done *bytecode.Label) {
		inner.Compile(test, bytecode.Destination{Use: bytecode.Branch, Target: done, Fail: end})
		if d.Use == bytecode.Discard {
			inner.body(body, bytecode.Destination{Use: bytecode.Discard, Fail: end, Ignored: true})
		} else {
			inner.body(body, bytecode.Destination{Fail: end, Ignored: d.Ignored})
			c.PopInto(result)
		}
	})
	c.Place(end)
	c.Deliver(d)
}

// loop is a dotimes or dolist that is being compiled.
type loop struct {
	name heap.Value
	// over is the form of the count or the list.
	over syntax.Form
	// compileBody compiles one round.
	compileBody func()
	// The label done stands before the result form, and end stands after it.
	done, end *bytecode.Label
}

// headedLoop compiles (who (NAME what [RESULT]) BODY...). Write adds what differs between the two loops.
func (c *compiler) headedLoop(who, what string, args []syntax.Form, d bytecode.Destination, write func(c *compiler, l loop)) {
	head, _, _ := c.Items(args[0].Value)
	if len(head) < 2 {
		c.refuse(errFewParam, who, "(NAME "+what+" [RESULT])", args[0].Value, d)
		return
	}
	inner := *c
	l := loop{name: head[0].Value, over: head[1], done: c.Label(), end: c.ValueLabel()}
	inner.returnTo = l.end
	l.compileBody = func() { inner.body(args[1:], bytecode.Destination{Use: bytecode.Discard, Fail: l.end, Ignored: true}) }
	write(c, l)
	c.Place(l.done)
	c.Compile(syntax.FormAt(head, 2), bytecode.Destination{Ignored: d.Ignored})
	c.Place(l.end)
	c.Deliver(d)
}

// hasName ends the loop with an error unless its variable is a name.
func (c *compiler) hasName(who string, l loop) bool {
	if !c.l.isName(l.name) {
		c.Fail(errWrongType, who+": "+c.l.notName(l.name))
		c.Jump(l.end)
	}
	return c.l.isName(l.name)
}

// countTo writes the rounds of a dotimes.
func countTo(c *compiler, l loop) {
	limit := c.Depth()
	c.push(l.over)
	negative := c.Cold(c.Label(), func() {
		c.Apply(vm.Helper("dotimes", func(m *vm.Machine, args []heap.Value) heap.Value {
			return lang(m).refuse(errRange, "dotimes", "a count of 0 or more", args[0])
		}), 1)
		c.Jump(l.end)
	})
	jumpIfCount := func(relation heap.Kinds, to *bytecode.Label) {
		c.Copy(limit)
		c.Const(heap.Int(0))
		c.Apply(&declare("dotimes", traits{}, compare("dotimes", relation), integer, integer).WithShortcut(bytecode.OpCompare, relation).Builtin, 2)
		c.OnError(l.end)
		c.JumpIf(true, to)
	}
	jumpIfCount(bytecode.Less, negative)
	if !c.hasName("dotimes", l) {
		return
	}
	jumpIfCount(bytecode.Equal, l.done)
	c.Const(heap.Int(0))
	c.Const(heap.Int(0))
	c.Bind(l.name)
	again := c.Label()
	c.PlaceLoop(again)
	l.compileBody()
	c.Count(l.name, limit+1, limit, again)
}

// walkList writes the rounds of a dolist.
func walkList(c *compiler, l loop) {
	rest := c.Depth()
	c.push(l.over)
	isList := c.Label()
	c.JumpOnKind(rest, list.Kinds, true, isList)
	c.Apply(vm.Helper("dolist", func(m *vm.Machine, args []heap.Value) heap.Value {
		if args[0] == heap.False {
			return heap.Empty
		}
		return lang(m).refuse(errFewParam, "dolist", "a list", args[0])
	}), 1)
	c.OnError(l.end)
	c.Place(isList)
	if !c.hasName("dolist", l) {
		return
	}
	written, looksUp := c.Depth(), c.mayLookUp(l.over.Value)
	if looksUp {
		c.Const(l.over.Value)
		c.Copy(rest)
		c.Apply(vm.Helper("dolist", writtenList), 2)
	}
	c.GlobalOrUnbound(l.name)
	c.Bind(l.name)
	c.Loop(func(finished *bytecode.Label) {
		c.JumpOnKind(rest, cons.Kinds, false, finished)
		c.ApplyToRegisters(&car().Builtin, rest)
		if looksUp {
			asItIs := c.Label()
			c.JumpOnKind(written, cons.Kinds, false, asItIs)
			c.Copy(written)
			c.Apply(vm.Helper("dolist", lookUpElement), 2)
			c.UpdateRegister(&cdr().Builtin, written)
			c.Place(asItIs)
		}
		c.SetGlobal(l.name)
		c.Drop()
		l.compileBody()
		c.UpdateRegister(&cdr().Builtin, rest)
	})
}

// mayLookUp reports whether a form may be a data list with variables in it. Dolist gives their values, not their names.
func (c *compiler) mayLookUp(form heap.Value) bool {
	items, _, _ := c.l.h.Items(form)
	return len(items) > 0 && !c.l.isFixed(items[0]) && slices.ContainsFunc(items, c.l.isName)
}

// writtenList takes a form and its value. It gives the form if that was a data list, and otherwise ().
func writtenList(m *vm.Machine, args []heap.Value) heap.Value {
	if lang(m).isDataOf(args[0], args[1]) {
		return args[0]
	}
	return heap.Empty
}

// lookUpElement gives the value of the variable that is written first in a list, or else the element itself.
func lookUpElement(m *vm.Machine, args []heap.Value) heap.Value {
	if name := m.Heap.Car(args[1]); name.Is(heap.KindSymbol) && m.Heap.HasValue(name) {
		return m.Heap.Get(name)
	}
	return args[0]
}
