package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func controlForms() []*operation {
	return []*operation{
		form("do", 0, compileDo).WithRest(anything),
		form("if", 3, branch(true)).WithOptional(1),
		form("unless", 3, branch(false)).WithOptional(1),
		form("iterate", 1, compileIterate),
		form("yield", 1, compileYield).WithOptional(1),
	}
}

// macroForms lists the library's macros, other than quote. Programs cannot depend on their expansions, so each is compiled
// as a special form that has no name of its own.
func macroForms() []*operation {
	return []*operation{
		form("loop", 1, compileIterate),
		form("while", 2, conditionalLoop(true)),
		form("until", 2, conditionalLoop(false)),
		form("for", 4, compileFor),
		form("apply", 2, compileApply),
		form("incr!", 2, counter("incr!", "+")),
		form("decr!", 2, counter("decr!", "-")),
		form("+1", 1, counter("+1", "+")),
		form("-1", 1, counter("-1", "-")),
	}
}

// pushOrNil pushes operand i, or nil if there is none.
func (c *compiler) pushOrNil(operands []syntax.Form, i int) (plain bool) {
	if i >= len(operands) {
		c.Const(nilValue)
		return true
	}
	return c.push(operands[i])
}

func compileDo(c *compiler, operands []syntax.Form) bool {
	inner := *c
	end, plain, last := c.ValueLabel(), true, max(0, len(operands)-1)
	if !c.leavesCall {
		inner.exit, plain = end, false
	}
	for _, operand := range operands[:last] {
		if !inner.push(operand) {
			plain = false
			c.jumpIfKind(heap.KindSymbol, true, end)
		}
		c.Drop()
	}
	plain = inner.pushOrNil(operands, last) && plain
	if c.leavesCall {
		c.PlaceIfNeeded(end)
	} else {
		c.Place(end) // Code that is compiled later may yield to it.
	}
	return plain
}

func branch(first bool) func(*compiler, []syntax.Form) bool {
	return func(c *compiler, operands []syntax.Form) bool {
		otherwise, end := c.Label(), c.ValueLabel()
		c.push(operands[0])
		c.JumpIf(!first, otherwise)
		plain := c.push(operands[1])
		c.Jump(end)
		c.Place(otherwise)
		plain = c.pushOrNil(operands, 2) && plain
		c.Place(end)
		return plain
	}
}

func compileYield(c *compiler, operands []syntax.Form) bool {
	c.pushOrNil(operands, 0)
	if c.exit == nil {
		c.Drop()
		return c.fail(errMisshapen, "yield: want a function or a do around it, found neither; it cannot leave code that is evaluated at run time")
	}
	c.Jump(c.exit)
	return true
}

func compileIterate(c *compiler, operands []syntax.Form) bool {
	return c.repeat(operands[0], func(*bytecode.Label) {})
}

func conditionalLoop(goesOn bool) func(*compiler, []syntax.Form) bool {
	return func(c *compiler, operands []syntax.Form) bool {
		return c.repeat(operands[1], func(end *bytecode.Label) {
			c.push(operands[0])
			c.JumpIf(!goesOn, end)
		})
	}
}

// repeat writes a loop that gives the last plain value of its body. Each round starts with what test writes.
func (c *compiler) repeat(body syntax.Form, test func(end *bytecode.Label)) (plain bool) {
	result := c.Depth()
	c.Const(nilValue)
	c.Loop(func(end *bytecode.Label) {
		again := c.Label()
		test(end)
		if !c.push(body) {
			c.leaveOnBreak(end)
			c.jumpIfKind(heap.KindSymbol, true, again)
		}
		c.PopInto(result)
		c.PlaceIfNeeded(again)
	})
	c.setLast()
	return true
}

func (c *compiler) leaveOnBreak(end *bytecode.Label) {
	c.Copy(c.Depth() - 1)
	c.JumpIfSame(c.l.breakMark, true, end)
}

// setLast makes the top value that of _.
func (c *compiler) setLast() { c.SetGlobal(c.l.last) }

// eachElement loops over the sequence in a register, and leaves the number of rounds on the stack.
// Visit finds an element's value on top, and must leave one value there.
func (c *compiler) eachElement(who string, sequence int, visit func(end *bytecode.Label)) {
	next := helper(who, func(l *language, args []heap.Value) heap.Value {
		switch size, ok := l.size(args[1]); {
		case !ok:
			return l.refuse(who, aSequence, args[1])
		case int(args[0].Int()) >= size:
			return heap.Empty
		}
		return l.elementAt(args[1], int(args[0].Int()))
	})
	next.Shortcut = elementShortcut()
	rounds := c.Depth()
	c.Const(heap.Int(0))
	c.Loop(func(end *bytecode.Label) {
		c.ApplyToRegisters(next, rounds, sequence)
		c.Copy(rounds + 1)
		c.JumpIfSame(heap.Empty, true, end)
		c.Copy(rounds)
		c.Const(heap.Int(1))
		c.use("+", 2)
		c.PopInto(rounds)
		c.readElement()
		visit(end)
		c.Drop()
	})
}

func compileFor(c *compiler, operands []syntax.Form) bool {
	name, ok := c.bindable("for", operands[0])
	if !ok {
		return true
	}
	c.push(operands[2])
	c.eachElement("for", c.Depth()-1, func(end *bytecode.Label) {
		c.mutate(name.Value)
		c.Drop()
		if !c.push(operands[3]) {
			c.leaveOnBreak(end)
		}
	})
	noRound := c.LabelAbove(1, false)
	c.JumpIf(false, noRound)
	c.unbind(name.Value)
	c.Place(noRound)
	c.setLast()
	return true
}

func compileApply(c *compiler, operands []syntax.Form) bool {
	frontend.PushAll(c, operands...)
	c.readElements("apply")
	c.Apply(helper("apply", func(l *language, args []heap.Value) heap.Value {
		return l.M.Call(args[0], l.list(args[1]).Elements())
	}), 2)
	return false
}

// readElements replaces the list on top by one of its elements' values: the same list, if none is code.
func (c *compiler) readElements(who string) {
	source := c.Depth() - 1
	done := c.Label()
	holdsCode := helper(who, func(l *language, args []heap.Value) heap.Value {
		s := l.list(args[0])
		if s == nil {
			return l.refuse(who, aList, args[0])
		}
		l.h.Work += len(s.Elements())
		return heap.Bool(slices.ContainsFunc(s.Elements(), isForm))
	})
	c.ApplyToRegisters(holdsCode, source)
	c.JumpIf(false, done)
	c.use("list", 0)
	c.eachElement(who, source, func(*bytecode.Label) {
		c.Copy(source + 1)
		c.use("push", 2)
	})
	c.Drop()
	c.Slide(1)
	c.Place(done)
}
