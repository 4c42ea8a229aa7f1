// Package lexical compiles Lisps that have lexical parameters, proper tail calls and no reserved words:
// every list is a call, and the value of its head decides which operands are evaluated. What each
// value does is the dialect's business.
package lexical

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Language is what the compiler asks of a dialect.
type Language interface {
	// Assume tells how far calls may rely on the value that a global has while they are compiled.
	Assume(value heap.Value) Assumption
	// CompileCall compiles a call whose head has turned out to have a value.
	CompileCall(c *Compiler, head heap.Value, call Call, d bytecode.Destination)
}

// Assumption is how a call of a global is compiled.
type Assumption int

// The assumptions.
const (
	AnyFunction Assumption = iota // for whichever function of values the global holds when the call runs
	Guarded                       // for the present value, behind a check
	Fixed                         // for the present value, which cannot change
)

// Call is a list that is being compiled.
type Call struct {
	syntax.Form
	Operands []syntax.Form
	// Improper marks a list that is dotted or has no end.
	Improper bool
}

// Compiler writes one piece of code. A site keeps a copy, to go on from there later.
type Compiler struct {
	frontend.Builder
	language Language
	environment
	// eval is the site of the eval whose result is this code's result too, if there is one.
	eval *bytecode.Site
	// evaluations counts the evals whose code lies around this code.
	evaluations int
	// depth weighs the sites around the code, each of which keeps code of its own alive.
	depth int
	// lists counts the calls that are compiled so far, if the code was put off for being crowded.
	lists *int
}

// Code that is made at run time can be circular, and then has sites within sites without end.
const (
	maxDepth        = 10_000
	postponedWeight = 5
	postponedLists  = 64
	tooDeep         = "stack limit reached: recursion through a form that contains itself or nests too deep; the most is about 100,000 lists"
)

// TopLevel compiles a job's form.
func TopLevel(m *vm.Machine, language Language, job *vm.Job, form syntax.Form) *bytecode.Code {
	c := Compiler{Builder: frontend.NewBuilder(m, ""), language: language, environment: within(m, job.Scope)}
	c.Span, c.scope = job.Span, job.Scope
	c.Push(form) // Not as a tail call, so that a trace shows where the outermost call was made.
	c.Return()
	return c.Finish()
}

// Push compiles a form whose value stays on the stack.
func (c *Compiler) Push(form syntax.Form) { c.Compile(form, bytecode.Kept()) }

// PushAll pushes the values of some forms.
func (c *Compiler) PushAll(forms []syntax.Form) {
	for _, form := range forms {
		c.Push(form)
	}
}

// Compile compiles a form.
func (c *Compiler) Compile(form syntax.Form, d bytecode.Destination) {
	switch {
	case form.Value.Is(heap.KindSymbol):
		c.variable(form)
		c.Deliver(d.Within(c.Atom(form.Span)))
	case !form.Value.Is(heap.KindCons):
		c.DeliverConst(form.Value, d.Within(c.Atom(form.Span)))
	case c.TooLarge() || c.lists != nil && *c.lists >= postponedLists:
		c.Const(form.Value)
		c.later(d, func(c *Compiler, _ heap.Value, d bytecode.Destination) {
			c.depth, c.lists = c.depth+postponedWeight, new(int)
			c.Compile(form, d)
		})
	default:
		if c.lists != nil {
			*c.lists++
		}
		d = d.Within(c.Enter(form.Span))
		c.compileList(form, d)
		c.Leave()
	}
}

func (c *Compiler) compileList(form syntax.Form, d bytecode.Destination) {
	head := c.M.Places.Car(c.M.Heap, form.Value)
	items, tail, ends := c.Items(form.Value)
	call := Call{Form: form, Improper: tail != heap.Empty}
	if ends {
		call.Operands = items[1:]
	}
	compileFor := func(c *Compiler, value heap.Value, d bytecode.Destination) { c.language.CompileCall(c, value, call, d) }
	value, assumption := c.assume(head.Value)
	if assumption == Fixed {
		compileFor(c, value, d)
		return
	}
	c.Keep(form.Value)
	if assumption == Guarded {
		end, otherwise := c.EndLabel(0, d), c.Label()
		c.Guard(head.Value, otherwise)
		compileFor(c, value, d)
		c.Otherwise(otherwise, end, d, func(c *Compiler) {
			c.Global(head)
			c.later(d, compileFor)
		})
		return
	}
	if head.Value.Is(heap.KindSymbol) {
		c.variable(head) // The name of a function is not worth a step.
	} else {
		c.Push(head)
	}
	if call.Improper {
		c.later(d, compileFor)
		return
	}
	c.CallTop(len(call.Operands), func(c *Compiler) { c.PushAll(call.Operands) }, d, compileFor)
}

func (c *Compiler) assume(head heap.Value) (heap.Value, Assumption) {
	if !head.Is(heap.KindSymbol) && !head.Is(heap.KindCons) {
		return head, Fixed
	}
	if head.Is(heap.KindCons) || !c.IsGlobal(head) || !c.M.Heap.HasValue(head) {
		return heap.Unbound, AnyFunction
	}
	value := c.M.Heap.Get(head)
	return value, c.language.Assume(value)
}

// Body writes the code of a site for the value that has come.
type Body func(c *Compiler, v heap.Value, d bytecode.Destination)

// CallTop calls the top value on the n values that push leaves. If it is no function of so many values,
// nothing is pushed, and other compiles the call for it.
func (c *Compiler) CallTop(n int, push func(c *Compiler), d bytecode.Destination, other Body) {
	end, otherwise := c.EndLabel(1, d), c.LabelAbove(1, true)
	c.Callee(n, otherwise)
	push(c)
	c.CallTo(n, d)
	c.Otherwise(otherwise, end, d, func(c *Compiler) { c.later(d, other) })
}

// Otherwise is Meet for a form that has a second, seldom way from start, which write compiles.
func (c *Compiler) Otherwise(start, end *bytecode.Label, d bytecode.Destination, write func(c *Compiler)) {
	c.PlaceEnd(end, d)
	cold := *c
	c.Cold(start, func() {
		write(&cold)
		cold.Jump(end)
	})
}

// CallTo calls the function below the top n values.
func (c *Compiler) CallTo(n int, d bytecode.Destination) {
	if d.Use == bytecode.Return {
		c.TailCall(n)
		c.Drop()
		return
	}
	c.Call(n)
	c.Deliver(d)
}

// later replaces the top value by the result of code that is written for it at run time.
func (c *Compiler) later(d bytecode.Destination, body Body) {
	if c.Expand(d.Use == bytecode.Return, c.resumption(d.Use == bytecode.Return, body)); d.Use == bytecode.Return {
		c.Drop()
	} else {
		c.Deliver(d)
	}
}

func (c *Compiler) resumption(tail bool, body Body) func(b frontend.Builder, v heap.Value) {
	site := *c
	site.Builder, site.lists = frontend.Builder{}, nil
	if !tail {
		site.eval = nil
	}
	site.depth++
	return func(b frontend.Builder, v heap.Value) {
		c := site
		if c.Builder = b; c.depth > maxDepth {
			c.DeliverError(bytecode.Returned(), vm.StackLimit, tooDeep)
			return
		}
		body(&c, v, bytecode.Returned())
	}
}

// Choose compiles a test and two ways on from it. Each of the three delivers a value.
func (c *Compiler) Choose(test, then, otherwise func(d bytecode.Destination), d bytecode.Destination) {
	end, second := c.EndLabel(0, d), c.Label()
	test(bytecode.When(false, second))
	then(d)
	c.Jump(end)
	c.Place(second)
	otherwise(d)
	c.PlaceEnd(end, d)
}

// If compiles a call whose operands are a test and two branches.
func (c *Compiler) If(call Call, d bytecode.Destination) {
	operand := func(i int) func(bytecode.Destination) {
		return func(d bytecode.Destination) { c.Compile(syntax.FormAt(call.Operands, i), d) }
	}
	c.Choose(operand(0), operand(1), operand(2), d)
}

// Quote compiles a call whose value is its first operand.
func (c *Compiler) Quote(call Call, d bytecode.Destination) {
	c.DeliverConst(syntax.FormAt(call.Operands, 0).Value, d)
}

// PushUnevaluated pushes forms as data.
func (c *Compiler) PushUnevaluated(forms []syntax.Form) {
	for _, form := range forms {
		c.Const(form.Value)
	}
}
