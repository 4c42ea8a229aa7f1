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
	frontend.Builder
	// block is the innermost block around the form, in the text of the same function.
	block *block
}

func (l *language) compiler(b frontend.Builder) *compiler { return &compiler{l: l, Builder: b} }

// compileValue compiles a value as a top-level form.
func (l *language) compileValue(b frontend.Builder, form heap.Value) {
	l.compiler(b).Compile(l.M.Places.Form(form), bytecode.Returned())
}

// ApplyHost implements frontend.Compiler.
func (c *compiler) ApplyHost(host *vm.HostOperation, n int) { c.CallHost(host, n, c.l.compileValue) }

func (c *compiler) push(forms ...syntax.Form) { frontend.PushAll(c, forms...) }

// Compile implements frontend.Compiler.
func (c *compiler) Compile(form syntax.Form, d bytecode.Destination) {
	switch mark, quoted, _ := c.l.quotation(form.Value); {
	case form.Value.Is(heap.KindSymbol):
		c.GlobalOrUnbound(form.Value)
		c.Deliver(d.Within(c.Atom(form.Span)))
	case !form.Value.Is(heap.KindCons):
		c.DeliverConst(form.Value, d.Within(c.Atom(form.Span)))
	case mark == quoteMark:
		c.Items(form.Value)
		c.DeliverConst(quoted, d.Within(c.Atom(form.Span)))
	case frontend.Postponed(c, form, d, (*compiler).compileUnlessCircular):
	default:
		c.compileList(form.Value, d.Within(c.Enter(form.Span)))
		c.Leave()
	}
}

// compileUnlessCircular is for a postponed form. One that contains itself would otherwise be postponed without end.
func (c *compiler) compileUnlessCircular(form syntax.Form, d bytecode.Destination) {
	if frontend.IsCircular(c.l.h, form.Value, c.l.isQuoted) {
		c.DeliverRaise(d, circular("eval"))
	} else {
		c.Compile(form, d)
	}
}

// checkEnd gives the error for a list of code that is circular or dotted. Tail and ends are what Items found.
func (l *language) checkEnd(form, tail heap.Value, ends bool) *vm.Error {
	switch {
	case !ends:
		return circular("eval")
	case tail != heap.Empty:
		return l.WrongType("eval", "a list of arguments or forms without a dot", form)
	}
	return nil
}

// parts gives the elements of a list of code. If that is dotted or circular, it delivers an error instead.
func (c *compiler) parts(form heap.Value, d bytecode.Destination) ([]syntax.Form, bool) {
	items, tail, ok := c.Items(form)
	if err := c.l.checkEnd(form, tail, ok); err != nil {
		c.DeliverRaise(d, err)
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
		c.compileOperation(call{Form: syntax.Form{Value: form}, Op: c.l.Operation(head.Value), Operands: args}, d)
	case c.l.isMacro(head.Value):
		c.compileMacroCall(form, d)
	case c.l.isFunctionList(head.Value):
		c.compileInPlace(head.Value, args, d)
	default:
		c.compileCall(form, head, args, d)
	}
}

// compileCall compiles a call of a head's value, on the guess that it is a function that takes values.
func (c *compiler) compileCall(form heap.Value, head syntax.Form, args []syntax.Form, d bytecode.Destination) {
	if head.Value.Is(heap.KindSymbol) {
		head.Span = syntax.Span{} // Looking a name up is no step of its own.
	}
	c.push(head)
	c.Keep(form)
	frontend.CallTop(c, len(args), func() { c.push(args...) }, d, func(c *compiler, callee heap.Value, d bytecode.Destination) {
		c.compileUnusualCall(callee, form, d)
	})
}

// compileUnusualCall compiles a list again, for a head whose value cannot be called with so many values.
func (c *compiler) compileUnusualCall(callee, form heap.Value, d bytecode.Destination) {
	items, ok := c.parts(form, d)
	if !ok {
		return
	}
	switch head, args := items[0].Value, items[1:]; {
	case c.l.isMacro(head):
		c.compileMacroCall(form, d)
	case callee.Is(heap.KindBuiltin):
		c.compileOperation(call{Form: syntax.Form{Value: form}, Op: c.l.Operation(callee), Operands: args}, d)
	case callee.Is(heap.KindCons):
		frontend.CallValue(c, callee, args, d)
	default:
		c.DeliverRaise(d, c.l.notFunction(head, callee))
	}
}

func (c *compiler) compileOperation(call call, d bytecode.Destination) {
	switch op, n := call.Op, len(call.Operands); {
	case op.Accepts(n):
		frontend.CallOperation(c, call, d)
	case op.Form != nil && !op.TakesValues():
		c.DeliverRaise(d, frontend.WrongCount(op.Name, op.DescribeCount(), n))
	default:
		frontend.PushAndApply(c, call, d) // It fails, but only after evaluating the operands.
	}
}

// use applies one of the dialect's own operations to the top n values, whatever a host has renamed.
func (c *compiler) use(name string, n int) {
	frontend.ApplyOperation(c, c.l.Declared(name), n, bytecode.Kept())
}

// enclose compiles a body that puts variables or registers of its own on the stack, and removes them.
func (c *compiler) enclose(d bytecode.Destination, body func(d bytecode.Destination)) {
	if d.Target != nil { // A conditional jump undoes no bindings.
		c.enclose(bytecode.Kept(), body)
		c.Deliver(d)
		return
	}
	end := c.EndLabel(0, d)
	body(d)
	c.PlaceEnd(end, d)
}

// require checks the type of a register, at no cost if that is right.
func (c *compiler) require(who string, wanted vm.Type, register int) {
	right := c.Label()
	c.JumpOnKind(register, wanted.Kinds, true, right)
	c.UpdateRegister(helper(who, identity, wanted), register)
	c.Place(right)
}
