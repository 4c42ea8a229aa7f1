package tl

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
)

func metafunctionsOnLists() []*lexical.Operation {
	fold := func(c *lexical.Compiler, d bytecode.Destination) { compileFold(c, "foldl", d) }
	return []*lexical.Operation{
		lexical.Inline("apply", compileApply, anything, anything),
		collecting("map", func(c *lexical.Compiler, w walk) {
			w.call(c, 1, w.pushItem, bytecode.Kept())
			w.collect(c)
		}),
		collecting("filter", func(c *lexical.Compiler, w walk) { w.collectItemIf(c, w.next) }),
		collecting("take-while", func(c *lexical.Compiler, w walk) { w.collectItemIf(c, w.done) }),
		lexical.Inline("foldl", fold, anything, anything),
		lexical.Inline("foldl-default", compileFoldOrDefault, anything, anything, anything),
		calling{gathers: true, macro: true}.of(onItems("chain-last", chainLast)),
		variadic("partial", partial),
		function("add-n", func(l *language, args []heap.Value) heap.Value {
			return l.adder(l.quoted(l.Declared("a").Value), args[0])
		}, integer),
		function("add-n-2", func(l *language, args []heap.Value) heap.Value { return l.adder(l.Symbol("add2"), args[0]) }, integer),
	}
}

// compileApply replaces a function and a list by the result of the one on the items of the other.
func compileApply(c *lexical.Compiler, d bytecode.Destination) {
	end, otherwise := c.EndLabel(2, d), c.Label()
	c.Copy(c.Depth() - 2)
	frontend.ApplyOperation(c, function("takes-values?", takesValues, anything), 1, bytecode.When(false, otherwise))
	frontend.ApplyOperation(c, function("apply", applyToValues, anything, sequence), 2, d)
	frontend.Otherwise(c, otherwise, end, d, func(c *lexical.Compiler) {
		c.Apply(&function("apply", quotedCall, anything, sequence).Builtin, 2)
		compileEval(c.GlobalsOnly(), d)
	})
}

// takesValues reports whether something can be called without compiling code for the call.
func takesValues(l *language, args []heap.Value) heap.Value {
	op := l.Operation(args[0])
	return l.truth(op != nil && op.Fn != nil || l.shapeOf(args[0]) == userFunction)
}

func applyToValues(l *language, args []heap.Value) heap.Value {
	items, _, _ := l.M.Spread(nil, args[1])
	if op := l.Operation(args[0]); op != nil {
		return l.M.Invoke(&op.Builtin, items)
	}
	return l.M.Call(args[0], items)
}

func quotedCall(l *language, args []heap.Value) heap.Value {
	return l.h.Cons(l.h.List(l.Declared("q").Value, args[0]), l.quoteEach(itemsOf(l.h, args[1])))
}

// walk is a loop over a list, in bytecode so that it can call a function and be stopped.
type walk struct {
	// The registers of the function, of the items that are left, and of the result so far.
	function, rest, result int
	// next skips the rest of a round, and done the rest of the list.
	next, done *bytecode.Label
}

// beginWalk checks a function and the list above it. After an error the list is empty. The function
// is looked at only if the list has at least so many items.
func beginWalk(c *lexical.Compiler, who string, least int) walk {
	w := walk{function: c.Depth() - 2, rest: c.Depth() - 1, result: c.Depth()}
	c.Copy(w.function)
	c.Apply(&function(who, func(l *language, args []heap.Value) heap.Value {
		items, f := args[0], args[1]
		switch {
		case items == heap.Int(0):
			return heap.Empty
		case l.itemAt(items, least-1, heap.Unbound) != heap.Unbound && !f.Is(heap.KindBuiltin) && l.shapeOf(f) < userFunction:
			return l.NotCallable(f, least)
		}
		return items
	}, sequence, anything).Builtin, 2)
	return w
}

// each writes the loop. The result so far must be on the stack, and is all that is left there.
func (w walk) each(c *lexical.Compiler, round func(c *lexical.Compiler, w walk)) {
	c.Loop(func(done *bytecode.Label) {
		w.next, w.done = c.Label(), done
		c.Copy(w.rest)
		c.JumpIf(false, done)
		round(c, w)
		c.Place(w.next)
		w.advance(c)
	})
	c.Slide(2)
}

func (w walk) pushItem(c *lexical.Compiler) {
	c.ApplyToRegisters(&lexical.CarOrCdr("h", bytecode.OpCar, list).Builtin, w.rest)
}

func (w walk) advance(c *lexical.Compiler) {
	c.UpdateRegister(&lexical.CarOrCdr("t", bytecode.OpCdr, list).Builtin, w.rest)
}

// call calls the function on the n values that push leaves.
func (w walk) call(c *lexical.Compiler, n int, push func(c *lexical.Compiler), d bytecode.Destination) {
	c.Copy(w.function)
	frontend.CallTop(c.GlobalsOnly(), n, func() { push(c) }, d, func(c *lexical.Compiler, f heap.Value, d bytecode.Destination) {
		if op := lang(c.M).Operation(f); op != nil && op.TakesValues() {
			push(c)
			frontend.ApplyOperation(c, op, n, d)
			return
		}
		c.Const(f)
		push(c)
		c.MakeList(n)
		compileApply(c, d)
	})
}

// collect moves the top value to the front of the result.
func (w walk) collect(c *lexical.Compiler) {
	c.Copy(w.result)
	c.Apply(&lexical.Cons("c").Builtin, 2)
	c.PopInto(w.result)
}

func (w walk) collectItemIf(c *lexical.Compiler, otherwise *bytecode.Label) {
	w.call(c, 1, w.pushItem, bytecode.When(false, otherwise))
	w.pushItem(c)
	w.collect(c)
}

// collecting declares a function that does what collect writes.
func collecting(who string, round func(c *lexical.Compiler, w walk)) *lexical.Operation {
	return lexical.Inline(who, func(c *lexical.Compiler, d bytecode.Destination) { collect(c, who, d, round) }, anything, anything)
}

// collect takes a function and a list from the stack, and delivers the list of what the rounds of a walk collect.
func collect(c *lexical.Compiler, who string, d bytecode.Destination, round func(c *lexical.Compiler, w walk)) {
	w := beginWalk(c, who, 1)
	c.Const(heap.Empty)
	w.each(c, round)
	frontend.ApplyOperation(c, function("reverse", reverseInPlace, list), 1, d)
}

func reverseInPlace(l *language, args []heap.Value) heap.Value {
	return l.M.ReverseOnto(args[0], heap.Empty)
}

func compileFold(c *lexical.Compiler, who string, d bytecode.Destination) {
	w := beginWalk(c, who, 2)
	w.pushItem(c)
	w.advance(c)
	w.each(c, func(c *lexical.Compiler, w walk) {
		w.call(c, 2, func(c *lexical.Compiler) {
			c.Copy(w.result)
			w.pushItem(c)
		}, bytecode.Kept())
		c.PopInto(w.result)
	})
	c.Deliver(d)
}

func compileFoldOrDefault(c *lexical.Compiler, d bytecode.Destination) {
	end, empty := c.EndLabel(3, d), c.Label()
	c.Copy(c.Depth() - 2)
	c.JumpIf(false, empty)
	c.Drop()
	compileFold(c, "foldl-default", d)
	frontend.Otherwise(c, empty, end, d, func(c *lexical.Compiler) {
		c.Slide(2)
		c.Deliver(d)
	})
}

func chainLast(l *language, calls, _ []heap.Value) heap.Value {
	if len(calls) == 0 {
		return l.failCount("chain-last", "1 or more", 0)
	}
	body := l.Symbol("arg")
	params := l.h.List(body)
	for _, call := range calls {
		if !call.Is(heap.KindCons) {
			return l.refuse("chain-last", "calls", call)
		}
		body = l.h.List(append(itemsOf(l.h, call), body)...)
	}
	return l.h.List(params, body)
}

func partial(l *language, args, _ []heap.Value) heap.Value {
	if len(args) == 0 {
		return l.failCount("partial", "1 or more", 0)
	}
	params, call := []heap.Value{}, []heap.Value{l.quoted(args[0])}
	for _, spec := range args[1:] {
		switch typeName(spec) {
		case nameType:
			params, call = append(params, spec), append(call, spec)
		case listType:
			call = append(call, l.quoted(l.itemAt(spec, 1, heap.Empty)))
		default:
			return l.refuse("partial", "a Name or a List for each argument", spec)
		}
	}
	return l.h.List(l.h.List(params...), l.h.List(call...))
}

func (l *language) adder(add, n heap.Value) heap.Value {
	x := l.Symbol("x")
	return l.h.List(l.h.List(x), l.h.List(add, x, l.quoted(n)))
}
