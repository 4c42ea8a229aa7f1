package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// compiler writes one piece of code: a function, a top-level form, or a site within either.
type compiler struct {
	l *language
	b frontend.Builder
	// block is the innermost block around the form, in the text of the same function.
	block *block
	// lists counts what has been compiled. Shared structure can make that huge without adding an instruction.
	lists int
}

const mostLists = 100_000

func (l *language) compiler(b frontend.Builder) *compiler { return &compiler{l: l, b: b} }

// compileValue compiles a value as a top-level form.
func (l *language) compileValue(b frontend.Builder, form heap.Value) {
	l.compiler(b).compile(l.M.Places.Form(form), bytecode.Returned())
}

// call is a list taken apart.
type call struct {
	op   *operation
	form heap.Value
	args []syntax.Form
}

// later replaces the top value by the result of code that is written for that value at run time.
// Write may refer to form.
func (c *compiler) later(form heap.Value, write func(c *compiler, v heap.Value)) {
	l, block := c.l, c.block
	c.b.Keep(form)
	c.b.Expand(false, func(b frontend.Builder, v heap.Value) { write(&compiler{l: l, b: b, block: block}, v) })
}

// postponed reports whether the code is so large that it has put off compiling a list until that runs. Look is
// for the search for cycles, which would otherwise be postponed without end.
func (c *compiler) postponed(form syntax.Form, look func(heap.Value) heap.Value, compile func(c *compiler)) bool {
	if c.lists++; c.lists < mostLists && !c.b.TooLarge() {
		return false
	}
	c.b.Const(form.Value)
	c.later(form.Value, func(c *compiler, _ heap.Value) {
		if c.l.h.Circular(form.Value, look) {
			c.fail(circular("eval"), bytecode.Returned())
		} else {
			compile(c)
		}
	})
	return true
}

// unlessQuoted hides quoted data from a search through code.
func (l *language) unlessQuoted(v heap.Value) heap.Value {
	if mark, _, _ := l.quotation(v); mark == quoteMark {
		return heap.Empty
	}
	return v
}

func (c *compiler) push(forms ...syntax.Form) {
	for _, form := range forms {
		c.compile(form, bytecode.Kept())
	}
}

func (c *compiler) compile(form syntax.Form, d bytecode.Destination) {
	b := c.b
	switch mark, quoted, _ := c.l.quotation(form.Value); {
	case form.Value.Is(heap.KindSymbol):
		b.GlobalOrUnbound(form.Value)
		b.Deliver(d.Within(b.Atom(form.Span)))
	case !form.Value.Is(heap.KindCons):
		b.DeliverConst(form.Value, d.Within(b.Atom(form.Span)))
	case mark == quoteMark:
		b.Items(form.Value)
		b.DeliverConst(quoted, d.Within(b.Atom(form.Span)))
	case c.postponed(form, c.l.unlessQuoted, func(c *compiler) { c.compile(form, bytecode.Returned()) }):
		b.Deliver(d)
	default:
		c.compileList(form.Value, d.Within(b.Enter(form.Span)))
		b.Leave()
	}
}

// sequence compiles forms in order. The value is that of the last, or nil.
func (c *compiler) sequence(forms []syntax.Form, d bytecode.Destination) {
	if len(forms) == 0 {
		c.b.DeliverConst(heap.Empty, d)
		return
	}
	for _, form := range forms[:len(forms)-1] {
		c.compile(form, bytecode.Discarded())
	}
	c.compile(forms[len(forms)-1], d)
}

// checkEnd says what is wrong with a list of code that ends so.
func (l *language) checkEnd(form, tail heap.Value, ends bool) *vm.Error {
	switch {
	case !ends:
		return circular("eval")
	case tail != heap.Empty:
		return l.wrongType("eval", vm.Type{Name: "a list of arguments or forms without a dot"}, form)
	}
	return nil
}

// parts gives the elements of a list of code. If that is dotted or circular, it delivers an error instead.
func (c *compiler) parts(form heap.Value, d bytecode.Destination) ([]syntax.Form, bool) {
	items, tail, ok := c.b.Items(form)
	if err := c.l.checkEnd(form, tail, ok); err != nil {
		c.fail(err, d)
		return nil, false
	}
	return items, true
}

// isFunctionList reports whether a head is a function as it stands.
func (l *language) isFunctionList(head heap.Value) bool {
	return head.Is(heap.KindCons) && list.Kinds.Has(l.h.Car(head))
}

func (c *compiler) compileList(form heap.Value, d bytecode.Destination) {
	items, ok := c.parts(form, d)
	if !ok {
		return
	}
	switch head, args := items[0], items[1:]; {
	case head.Value.Is(heap.KindBuiltin):
		c.compileOperation(call{c.l.operation(head.Value), form, args}, d)
	case c.l.isMacro(head.Value):
		c.compileMacroCall(form, d)
	case c.l.isFunctionList(head.Value):
		c.compileInPlace(head.Value, args, d)
	default:
		c.compileCall(head, call{nil, form, args}, d)
	}
}

// compileCall compiles a call of a head's value, on the guess that this takes evaluated arguments.
func (c *compiler) compileCall(head syntax.Form, call call, d bytecode.Destination) {
	b, around := c.b, c.block
	c.fork(d, func(end *bytecode.Label) {
		if head.Value.Is(heap.KindSymbol) {
			head.Span = syntax.Span{} // Looking a name up is no step of its own.
		}
		c.push(head)
		otherwise := b.Cold(b.LabelAbove(1, true), func() {
			c.block = around
			c.later(call.form, func(c *compiler, callee heap.Value) { c.compileUnusualCall(callee, call.form) })
			b.Deliver(d)
			b.Jump(end)
		})
		b.Callee(len(call.args), otherwise)
		c.push(call.args...)
		b.Call(len(call.args))
		b.Deliver(d)
	})
}

// compileUnusualCall compiles a list again, for a head whose value cannot be called with so many values.
func (c *compiler) compileUnusualCall(callee, form heap.Value) {
	items, ok := c.parts(form, bytecode.Returned())
	if !ok {
		return
	}
	switch head, args := items[0].Value, items[1:]; {
	case c.l.isMacro(head):
		c.compileMacroCall(form, bytecode.Returned())
	case callee.Is(heap.KindBuiltin):
		c.compileOperation(call{c.l.operation(callee), form, args}, bytecode.Returned())
	case callee.Is(heap.KindCons):
		c.b.Const(callee)
		c.push(args...)
		c.b.Call(len(args))
		c.b.Deliver(bytecode.Returned())
	default:
		c.fail(c.l.notFunction(head, callee), bytecode.Returned())
	}
}

func (c *compiler) compileOperation(call call, d bytecode.Destination) {
	switch op, n := call.op, len(call.args); {
	case op.special != nil && !op.Accepts(n):
		c.fail(wrongCount(op.Name, op.DescribeCount(), n), d)
	case op.special != nil:
		op.special(c, call, d)
	case op.inline == nil || !op.Accepts(n) || !op.inline(c, call, d):
		for i, arg := range call.args {
			if op.wantsForm(i) {
				c.b.Const(arg.Value)
			} else {
				c.push(arg)
			}
		}
		c.apply(op, n)
		c.b.Deliver(d)
	}
}

// apply replaces the top n values by an operation's result for them.
func (c *compiler) apply(op *operation, n int) {
	if op.emit != nil && op.Accepts(n) {
		op.emit(c, op, n)
	} else {
		c.b.Apply(&op.Builtin, n)
	}
}

// use is apply for one of the dialect's own operations.
func (c *compiler) use(name string, n int) { c.apply(c.l.original[name], n) }

// fork lets ways compile several ways through a form. Each delivers, and all but the last jump to end.
func (c *compiler) fork(d bytecode.Destination, ways func(end *bytecode.Label)) {
	end := c.b.EndLabel(0, d)
	ways(end)
	c.b.PlaceEnd(end, d)
}

// enclose compiles a body that puts variables or registers of its own on the stack, and removes them.
func (c *compiler) enclose(d bytecode.Destination, body func(d bytecode.Destination)) {
	if d.Target != nil { // A conditional jump undoes no bindings.
		c.enclose(bytecode.Kept(), body)
		c.b.Deliver(d)
		return
	}
	c.fork(d, func(*bytecode.Label) { body(d) })
}

// fail compiles an error that is raised when this place is reached.
func (c *compiler) fail(err *vm.Error, d bytecode.Destination) {
	c.b.Apply(helper("fail", func(l *language, _ []heap.Value) heap.Value {
		fresh := *err
		return l.M.Raise(&fresh)
	}), 0)
	c.b.Deliver(d)
}

// require checks the type of a register, at no cost if that is right.
func (c *compiler) require(who string, wanted vm.Type, register int) {
	b := c.b
	right := b.Label()
	b.JumpOnKind(register, wanted.Kinds, true, right)
	b.Copy(register)
	b.Apply(helper(who, identity, wanted), 1)
	b.PopInto(register)
	b.Place(right)
}
