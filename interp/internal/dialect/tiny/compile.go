package tiny

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// compiler writes one piece of code. Its fields are what a form's meaning depends on.
type compiler struct {
	frontend.Builder
	l *language
	// returnTo is where "return" goes, if anywhere.
	returnTo *bytecode.Label
	// evaluated says that the program holds the form, so it may change the form and evaluate it again.
	evaluated bool
	// expansions counts the macro calls whose expansions lie around the form.
	expansions int
	// unexpanded, in a dry run, collects the macro calls that have not been expanded yet.
	unexpanded *[]macroCall
}

// returning writes code that returns what body delivers, or the error value that ends body early.
func (c *compiler) returning(body func(d bytecode.Destination)) {
	end := c.ValueLabel()
	body(bytecode.Destination{Use: bytecode.Return, Fail: end})
	c.Place(end)
	c.Return()
}

// WriteSite implements frontend.Compiler.
func (c *compiler) WriteSite(_ bool, body func(d bytecode.Destination)) { c.returning(body) }

// ApplyHost implements frontend.Compiler.
func (c *compiler) ApplyHost(host *vm.HostOperation, n int) { c.CallHost(host, n, c.l.compileEval) }

// endAndFail gives a form's EndLabel, and the label for an error that ends the form early. A destination without a
// Fail keeps its value, so the error can then go to the end like any other value.
func (c *compiler) endAndFail(d bytecode.Destination) (end, fail *bytecode.Label) {
	end = c.EndLabel(0, d)
	return end, cmp.Or(d.Fail, end)
}

func (c *compiler) push(form syntax.Form) { c.Compile(form, bytecode.Kept()) }

// Compile implements frontend.Compiler.
func (c *compiler) Compile(form syntax.Form, d bytecode.Destination) {
	if !form.Value.Is(heap.KindCons) {
		c.pushAtom(form)
		c.Deliver(d.Within(c.Atom(form.Span)))
		return
	}
	if frontend.Postponed(c, form, d, (*compiler).Compile) {
		return
	}
	if mark, quoted, _ := c.l.quotation(form.Value); mark == apostrophe {
		c.Items(form.Value) // The code must be dropped if the quotation is changed.
		c.DeliverConst(quoted, d.Within(c.Atom(form.Span)))
		return
	}
	d = d.Within(c.Enter(form.Span))
	c.compileList(form, d)
	c.Leave()
}

func (c *compiler) pushAtom(form syntax.Form) {
	switch v := form.Value; {
	case c.l.isName(v):
		c.Global(form)
	case v.Is(heap.KindError) && c.l.h.Object(v) == nil:
		message := constantMessage
		if written := form.Span.Text(); written != "" && written[0] == '#' {
			message = tokenProblem(written)
		}
		c.At(form.Span, func() { c.Fail(errorCodes[v.ErrorCode()], message) })
	default:
		c.Const(v)
	}
}

// compileList compiles a list for what its head means now. The code checks at run time that it still means that.
func (c *compiler) compileList(form syntax.Form, d bytecode.Destination) {
	compileFor := func(c *compiler, meaning heap.Value, d bytecode.Destination) { c.compileFor(meaning, form, d) }
	head := c.l.h.Car(form.Value)
	if !c.l.isName(head) {
		compileFor(c, head, d)
		return
	}
	c.Keep(form.Value)
	if expected := c.l.h.Get(head); expected.Is(heap.KindMacro) || c.l.operation(head) != nil {
		frontend.Guarded(c, head, d, func(c *compiler, meaning heap.Value, d bytecode.Destination) {
			if meaning == expected && meaning.Is(heap.KindMacro) {
				c.compileExpansion(meaning, form, d)
			} else {
				compileFor(c, meaning, d)
			}
		})
	} else if args, ok := c.arguments(form, d); ok {
		c.GlobalOrUnbound(head)
		c.call(args, d, compileFor)
	}
}

// refuse delivers the error for a part of a form that has the wrong shape.
func (c *compiler) refuse(code, who, wanted string, got heap.Value, d bytecode.Destination) {
	c.DeliverError(d, code, vm.Mismatch(who, wanted, c.l.Describe(got)))
}

// arguments gives the forms after a list's head. If they have no end it delivers an error instead.
func (c *compiler) arguments(form syntax.Form, d bytecode.Destination) ([]syntax.Form, bool) {
	items, _, ok := c.Items(form.Value)
	if !ok {
		c.DeliverError(d, errRange, circularCode)
		return nil, false
	}
	return items[1:], true
}

const circularCode = "eval: circular list"

// call calls the top value. If that is no function of so many arguments, none is evaluated, and fallback takes over.
func (c *compiler) call(args []syntax.Form, d bytecode.Destination, fallback func(*compiler, heap.Value, bytecode.Destination)) {
	frontend.CallTop(c, len(args), func() { frontend.PushAll(c, args...) }, d, fallback)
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
		c.compileOperation(call{Form: form, Op: op, Operands: args}, d)
	case op != nil:
		c.funcall(meaning, args, d)
	case meaning.Is(heap.KindMacro):
		c.expandNow(meaning, form, args, d)
	case !c.l.takes(meaning, len(args)):
		c.DeliverError(d, errFewParam, c.l.countMessage(meaning, len(args)))
	default:
		frontend.CallValue(c, meaning, args, d)
	}
}

// body compiles forms in order, as far as the first error.
func (c *compiler) body(forms []syntax.Form, d bytecode.Destination) {
	last := len(forms) - 1
	if last <= 0 {
		c.Compile(syntax.FormAt(forms, 0), d)
		return
	}
	end, fail := c.endAndFail(d)
	for _, form := range forms[:last] {
		c.Compile(form, bytecode.Destination{Use: bytecode.Discard, Fail: fail, Ignored: true})
	}
	c.Compile(forms[last], d)
	c.PlaceEnd(end, d)
}
