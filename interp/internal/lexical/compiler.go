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

// Compiler writes one piece of code. A site keeps a copy, to go on from there later.
type Compiler struct {
	frontend.Builder
	language Language
	environment
	// eval is the site of the eval in whose tail position this code stands, if there is one.
	eval *bytecode.Site
	// evaluations counts the evals whose code lies around this code.
	evaluations int
	// depth counts the sites around this code, because each of them keeps code alive. A postponed form counts several times.
	depth int
}

// Code that is made at run time can be circular, and would then nest sites without end. These limits stop that.
const (
	maxDepth        = 10_000
	postponedWeight = 5
	postponedLists  = 64
	tooDeep         = "stack limit reached: recursion through a form that contains itself or nests too deep; the most is about 100,000 lists"
)

// TopLevel compiles a job's form.
func TopLevel(m *vm.Machine, language Language, job *vm.Job, form syntax.Form) *bytecode.Code {
	c := Compiler{Builder: frontend.NewTopLevel(m, job), language: language, environment: within(m, job.Scope)}
	c.scope = job.Scope
	c.Push(form) // Not as a tail call, so that a trace shows where the outermost call was made.
	c.Return()
	return c.Finish()
}

// Push compiles a form whose value stays on the stack.
func (c *Compiler) Push(form syntax.Form) { c.Compile(form, bytecode.Kept()) }

// Compile compiles a form.
func (c *Compiler) Compile(form syntax.Form, d bytecode.Destination) {
	switch {
	case form.Value.Is(heap.KindSymbol):
		c.variable(form)
		c.Deliver(d.Within(c.Atom(form.Span)))
	case !form.Value.Is(heap.KindCons):
		c.DeliverConst(form.Value, d.Within(c.Atom(form.Span)))
	case frontend.Postponed(c, form, d, (*Compiler).compilePostponed):
	default:
		d = d.Within(c.Enter(form.Span))
		c.compileList(form, d)
		c.Leave()
	}
}

// compilePostponed compiles only a few lists at a time, because each level of a circular form keeps its code alive.
func (c *Compiler) compilePostponed(form syntax.Form, d bytecode.Destination) {
	c.depth += postponedWeight
	c.LimitLists(postponedLists)
	c.Compile(form, d)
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
	if builtin, ok := c.quotedBuiltin(head); ok {
		c.CountedAsSite(func() { compileFor(c, builtin, d) }) // Step numbers must not depend on this short path.
		return
	}
	c.Keep(form.Value)
	if assumption == Guarded {
		frontend.Guarded(c, head.Value, d, compileFor)
		return
	}
	if head.Value.Is(heap.KindSymbol) {
		c.variable(head) // Looking up a function's name is no step of its own.
	} else {
		c.Push(head)
	}
	if call.Improper {
		frontend.Later(c, d, compileFor)
		return
	}
	frontend.CallTop(c, len(call.Operands), func() { frontend.PushAll(c, call.Operands...) }, d, compileFor)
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

// A Quoter is a Language whose quotations never change their meaning.
type Quoter interface {
	// QuotesBuiltin reports whether a call of head on an operand quotes a builtin that is a plain function of values.
	QuotesBuiltin(head, operand heap.Value) bool
}

// quotedBuiltin looks into a head that was built at run time. A program builds one to make a function of a builtin.
func (c *Compiler) quotedBuiltin(head syntax.Form) (heap.Value, bool) {
	quoter, ok := c.language.(Quoter)
	name, operand, hasTwoItems := syntax.Quotation(c.M.Heap, head.Value)
	if !ok || !hasTwoItems || c.M.Heap.IsPlaced(head.Value) {
		return 0, false
	}
	value, assumption := c.assume(name)
	return operand, assumption == Fixed && quoter.QuotesBuiltin(value, operand)
}

// WriteSite implements frontend.Compiler.
func (c *Compiler) WriteSite(tail bool, body func(d bytecode.Destination)) {
	if !tail {
		c.eval = nil
	}
	c.depth++
	if c.depth > maxDepth {
		c.DeliverError(bytecode.Returned(), vm.StackLimit, tooDeep)
		return
	}
	body(bytecode.Returned())
}
