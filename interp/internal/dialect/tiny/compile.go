package tiny

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// compiler holds what a form's meaning depends on. A site keeps a copy, to go on from there later.
type compiler struct {
	l *language
	b frontend.Builder
	// form is the special form that is being compiled. It is good until its first part has been.
	form heap.Value
	// returnTo is where "return" goes, if anywhere.
	returnTo *bytecode.Label
	// expansions counts the macro calls whose expansions lie around the form.
	expansions int
	// unexpanded, in a rehearsal, collects the macro calls that have not been expanded yet.
	unexpanded *[]macroCall
}

// write fills a builder with code that yields what body delivers.
func (c compiler) write(b frontend.Builder, body func(c *compiler, d bytecode.Destination)) {
	c.b = b
	end := b.ValueLabel()
	body(&c, bytecode.Destination{Use: bytecode.Return, Fail: end})
	b.Place(end)
	b.Return()
}

// later replaces the top value by the result of code that is written for it at run time.
func (c *compiler) later(form heap.Value, d bytecode.Destination, body func(c *compiler, v heap.Value, d bytecode.Destination)) {
	c.b.Keep(form)
	site := *c
	site.b, site.unexpanded = frontend.Builder{}, nil
	c.b.Expand(false, func(b frontend.Builder, v heap.Value) {
		site.write(b, func(c *compiler, inner bytecode.Destination) {
			inner.Ignored = d.Ignored
			body(c, v, inner)
		})
	})
	c.b.Deliver(d)
}

// postponed reports whether it has put off compiling a form until it runs, as Builder.Crowded asks.
func (c *compiler) postponed(form syntax.Form, d bytecode.Destination, compile func(*compiler, syntax.Form, bytecode.Destination)) bool {
	if !c.b.TooLarge() {
		return false
	}
	c.b.Const(form.Value)
	c.later(form.Value, d, func(c *compiler, _ heap.Value, d bytecode.Destination) { compile(c, form, d) })
	return true
}

// join is Builder.EndOf, and also tells where errors that end the form go. Only a value that is kept may lack a Fail.
func (c *compiler) join(d bytecode.Destination) (end, fail *bytecode.Label) {
	end = c.b.EndLabel(0, d)
	return end, cmp.Or(d.Fail, end)
}

func (c *compiler) push(form syntax.Form) { c.compile(form, bytecode.Kept()) }

func (c *compiler) compile(form syntax.Form, d bytecode.Destination) {
	if !form.Value.Is(heap.KindCons) {
		c.pushAtom(form)
		c.b.Deliver(d.Within(c.b.Atom(form.Span)))
		return
	}
	if c.postponed(form, d, (*compiler).compile) {
		return
	}
	if mark, quoted, _ := c.l.quotation(form.Value); mark == apostrophe {
		c.b.DeliverConst(quoted, d.Within(c.b.Atom(form.Span)))
		return
	}
	d = d.Within(c.b.Enter(form.Span))
	c.compileList(form, d)
	c.b.Leave()
}

func (c *compiler) pushAtom(form syntax.Form) {
	switch v := form.Value; {
	case c.l.isName(v):
		c.b.Global(form)
	case v.Is(heap.KindError) && c.l.h.Object(v) == nil:
		message := constantMessage
		if written := form.Span.Text(); written != "" && written[0] == '#' {
			message = written + ` is not a character (#\a, #\Space) or a number (#x1F, #b101)` + insteadOf(written[:min(2, len(written))])
		}
		c.b.At(form.Span, func() { c.b.Fail(errorCodes[v.ErrorCode()], message) })
	default:
		c.b.Const(v)
	}
}

// compileList compiles what the head means just now, and checks at run time that it still does.
func (c *compiler) compileList(form syntax.Form, d bytecode.Destination) {
	head := c.l.h.Car(form.Value)
	if !c.l.isName(head) {
		c.compileFor(head, form, d)
		return
	}
	end, _ := c.join(d)
	var otherwise *bytecode.Label
	meaning := c.l.h.Get(head)
	guarded := c.l.operation(head) != nil || meaning.Is(heap.KindMacro)
	if guarded {
		otherwise = c.b.Label()
		c.b.Guard(head, otherwise)
		if meaning.Is(heap.KindMacro) {
			c.compileExpansion(meaning, form, d)
		} else {
			c.compileFor(meaning, form, d)
		}
	} else if args, ok := c.arguments(form, d); ok {
		c.b.GlobalOrUnbound(head)
		otherwise = c.call(args, d)
	} else {
		return
	}
	c.b.PlaceEnd(end, d)
	site := *c
	c.b.Cold(otherwise, func() {
		if guarded {
			site.b.GlobalOrUnbound(head)
		}
		site.later(form.Value, d, func(c *compiler, meaning heap.Value, d bytecode.Destination) { c.compileFor(meaning, form, d) })
		site.b.Jump(end)
	})
}

// refuse delivers the error for a part of a form that has the wrong shape.
func (c *compiler) refuse(code, who, wanted string, got heap.Value, d bytecode.Destination) {
	c.b.DeliverError(d, code, vm.Mismatch(who, wanted, c.l.describe(got)))
}

// arguments gives the forms after a list's head. If they have no end it delivers an error instead.
func (c *compiler) arguments(form syntax.Form, d bytecode.Destination) ([]syntax.Form, bool) {
	items, _, ok := c.b.Items(form.Value)
	if !ok {
		c.b.DeliverError(d, errRange, circularCode)
		return nil, false
	}
	return items[1:], true
}

const circularCode = "eval: circular list"

// call calls the top value. It gives the label that is reached instead, with that value and before any
// argument is evaluated, if the value is no function of so many arguments.
func (c *compiler) call(args []syntax.Form, d bytecode.Destination) (otherwise *bytecode.Label) {
	otherwise = c.b.LabelAbove(1, true)
	c.b.Callee(len(args), otherwise)
	c.pushAll(args)
	c.b.Call(len(args))
	c.b.Deliver(d)
	return otherwise
}

func (c *compiler) pushAll(forms []syntax.Form) {
	for _, form := range forms {
		c.push(form)
	}
}

// compileFor compiles a list for one meaning of its head.
func (c *compiler) compileFor(meaning heap.Value, form syntax.Form, d bytecode.Destination) {
	head, op := c.l.h.Car(form.Value), c.l.operation(meaning)
	if op == nil && !meaning.Is(heap.KindFunction) && (!meaning.Is(heap.KindMacro) || head == meaning) {
		c.compileData(form, meaning == heap.Unbound, d)
		return
	}
	args, ok := c.arguments(form, d)
	switch {
	case !ok:
	case op != nil && head == meaning:
		c.form = form.Value
		c.compileOperation(op, args, d)
	case op != nil:
		c.funcall(meaning, args, d)
	case meaning.Is(heap.KindMacro):
		c.expandNow(meaning, form, args, d)
	case !c.l.takes(meaning, len(args)):
		c.b.DeliverError(d, errFewParam, c.l.countMessage(meaning, len(args)))
	default:
		c.b.Const(meaning)
		c.pushAll(args)
		c.b.Call(len(args))
		c.b.Deliver(d)
	}
}

// body compiles forms in order, as far as the first error.
func (c *compiler) body(forms []syntax.Form, d bytecode.Destination) {
	if len(forms) == 0 {
		c.b.DeliverConst(heap.Empty, d)
		return
	}
	last := len(forms) - 1
	if last == 0 {
		c.compile(forms[0], d)
		return
	}
	end, fail := c.join(d)
	for _, form := range forms[:last] {
		c.compile(form, bytecode.Destination{Use: bytecode.Discard, Fail: fail, Ignored: true})
	}
	c.compile(forms[last], d)
	c.b.PlaceEnd(end, d)
}
