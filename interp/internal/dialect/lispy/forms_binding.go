package lispy

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func bindingForms() []*operation {
	return []*operation{
		form("let", 0, bindPairs("let", func(c *compiler, name heap.Value) { c.let("let", name) })).WithRest(anything),
		form("mutate", 0, bindPairs("mutate", (*compiler).mutate)).WithRest(anything),
		form("delete", 0, compileDelete).WithRest(anything),
		form("concat!", 1, compileConcatInPlace).WithRepeat().WithTraits(traits{printedAs: "concat_des"}),
		form("scope", 1, compileScope),
	}
}

func bindPairs(who string, bind func(c *compiler, name heap.Value)) func(*compiler, []syntax.Form) bool {
	return func(c *compiler, operands []syntax.Form) bool {
		plain := c.pushOrNil(nil, 0)
		for _, operand := range operands {
			c.Drop()
			var pair []syntax.Form
			if isForm(operand.Value) {
				pair = c.l.items(operand.Value)
			}
			if len(pair) != 2 {
				return c.misshapen(who, "a pair (name value)", operand)
			}
			name, ok := c.bindable(who, pair[0])
			if !ok {
				return true
			}
			plain = c.push(pair[1])
			bind(c, name.Value)
		}
		return plain
	}
}

// counter compiles a macro that changes a variable by its second operand, or by 1.
func counter(who, operation string) func(*compiler, []syntax.Form) bool {
	return func(c *compiler, operands []syntax.Form) bool {
		name, ok := c.bindable(who, operands[0])
		if !ok {
			return true
		}
		c.push(name)
		c.push(append(operands[1:], syntax.Form{Value: heap.Int(1)})[0])
		c.use(operation, 2)
		c.mutate(name.Value)
		return true
	}
}

func compileDelete(c *compiler, operands []syntax.Form) bool {
	for _, operand := range operands {
		name, ok := c.bindable("delete", operand)
		if !ok {
			return true
		}
		c.At(name.Span, func() {
			c.onScope("delete", name.Value, 0, func(s scope, _ []heap.Value) heap.Value { return s.remove(name.Value) })
		})
		c.Drop()
	}
	c.Const(heap.True)
	return true
}

func (s scope) remove(name heap.Value) heap.Value {
	for _, owner := range []scope{s, {l: s.l}} {
		if owner.get(name) != heap.Unbound {
			owner.set(name, heap.Unbound)
			return heap.True
		}
	}
	return s.l.failUnbound(name)
}

// compileConcatInPlace searches the scopes only if it cannot tell where the variable is, since that keeps the call
// out of generated code.
func compileConcatInPlace(c *compiler, operands []syntax.Form) bool {
	target, n := c.withoutEval(operands[0]).Value, len(operands)
	frontend.PushAll(c, operands...)
	c.Keep(target)
	bySearch := func(c *compiler) {
		c.Apply(scopeHelper("concat!", concatInPlace(target, func(l *language, joined heap.Value) heap.Value {
			return l.currentScope().rebind(target, joined)
		})), n)
	}
	inGlobal := func() {
		c.Apply(helper("concat!", concatInPlace(target, func(l *language, joined heap.Value) heap.Value {
			return scope{l: l, value: heap.Empty}.rebind(target, joined)
		})), n)
	}
	switch register, isLocal := c.register(target); {
	case isLocal:
		unbound, end := c.Label(), c.LabelAbove(n, true)
		c.Copy(register)
		c.JumpIfSame(heap.Unbound, true, unbound)
		c.Apply(helper("concat!", concatInPlace(target, func(_ *language, joined heap.Value) heap.Value { return joined })), n)
		c.jumpIfKind(heap.KindString, false, end)
		c.SetLocal(register)
		frontend.Otherwise(c, unbound, end, bytecode.Kept(), bySearch)
	case c.outermost || !target.Is(heap.KindSymbol):
		inGlobal()
	case c.call != nil && !c.call.hides(target):
		c.unlessCaptured(n, bySearch, inGlobal)
	default:
		bySearch(c)
	}
	return true
}

// concatInPlace extends a list, or joins strings and passes the result to store.
func concatInPlace(target heap.Value, store func(l *language, joined heap.Value) heap.Value) builtinFn {
	return func(l *language, args []heap.Value) heap.Value {
		switch s := l.list(args[0]); {
		case s != nil:
			added, signal := l.joinLists("concat!", args[1:])
			if signal == vm.Signal {
				return signal
			}
			l.push(s, added...)
			return args[0]
		case !args[0].Is(heap.KindString):
			return l.refuse("concat!", aSequence, args[0])
		case !target.Is(heap.KindSymbol):
			return l.refuse("concat!", "a symbol to hold the joined strings", target)
		}
		return store(l, l.joinStrings("concat!", args))
	}
}

// rebind changes a variable where it is bound.
func (s scope) rebind(name, v heap.Value) heap.Value {
	switch old, owner, captured := s.find(name); {
	case v == vm.Signal:
		return v
	case s.l.isReserved(name):
		return s.l.fail(errReserved, "concat!", reservedMessage(s.l.h.Name(name)))
	case old == heap.Unbound:
		return s.l.failUnbound(name)
	case captured != nil:
		return s.l.fail(errImmutable, "concat!", s.l.h.Name(name)+" is captured, and so immutable")
	default:
		return owner.set(name, v)
	}
}

func compileScope(c *compiler, operands []syntax.Form) bool {
	name, ok := c.name("scope", c.withoutEval(operands[0]))
	if !ok {
		return true
	}
	c.At(name.Span, func() {
		c.onScope("scope", name.Value, 0, func(s scope, _ []heap.Value) heap.Value {
			l, where := s.l, capture{owner: "_main"}
			switch v, owner, captured := s.find(name.Value); {
			case v == heap.Unbound:
				return l.failUnbound(name.Value)
			case captured != nil:
				where = *captured
			case owner.call != nil:
				where = capture{owner: s.function().name, level: s.function().level()}
			}
			return l.newList([]heap.Value{l.h.String(where.owner), heap.Int(int32(where.level))})
		})
	})
	return true
}
