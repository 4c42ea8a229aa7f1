package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// definition is what the functions that come from one piece of code have in common. It never changes,
// and their compiled code is cached under it.
type definition struct {
	name       string
	parameters []heap.Value
	body       syntax.Form
	// captures has the names that the functions capture, innermost first. One may occur more than once,
	// since an inner variable that was not bound at the time hides nothing.
	captures []capture
	// capturesKnown says that the compiler has filled in captures. Only names that evaluated code binds can then be missing.
	capturesKnown bool
	// written is as in compiler, and library marks the dialect's own functions.
	written, library bool
}

// capture is a captured name, with the function whose call bound it and that function's level.
type capture struct {
	name  heap.Value
	owner string
	level int
	// itself marks the name under which a function sees itself.
	itself bool
}

func (d *definition) Parts() []heap.Value {
	parts := append([]heap.Value{d.body.Value}, d.parameters...)
	for _, c := range d.captures {
		parts = append(parts, c.name)
	}
	return parts
}

func (d *definition) Size() int        { return 112 + heap.ElementSize*len(d.parameters) + 40*len(d.captures) }
func (d *definition) Describe() string { return "definition of " + d.name }

func (d *definition) captureOf(name heap.Value) int {
	return slices.IndexFunc(d.captures, func(c capture) bool { return c.name == name })
}

// level is 1 for a function that captures nothing, and one more for each function whose names it does.
func (d *definition) level() int {
	if len(d.captures) == 0 {
		return 1
	}
	return d.captures[0].level + 1
}

// capturesWithin lists what a function captures that is made in a call of d with those variables.
// Self is the name under which it sees itself, or heap.Empty.
func (d *definition) capturesWithin(self heap.Value, variables ...[]heap.Value) (all []capture) {
	if self != heap.Empty {
		all = append(all, capture{self, d.name, d.level(), true})
	}
	for _, name := range slices.Concat(variables...) {
		all = append(all, capture{name, d.name, d.level(), false})
	}
	for _, outer := range d.captures {
		outer.itself = false
		all = append(all, outer)
	}
	return all
}

type function struct {
	// captured has a value, or heap.Unbound, for each of captures. It comes first, for bytecode.OpElement.
	captured heap.Vector
	*definition
	// source stands for the definition in the heap.
	source heap.Value
}

func (f *function) Parts() []heap.Value { return append([]heap.Value{f.source}, f.captured.Store...) }
func (f *function) Size() int           { return 48 + heap.ElementSize*len(f.captured.Store) }
func (f *function) Describe() string    { return "function " + f.name }

// function gives the function that a value is, or nil.
func (l *language) function(v heap.Value) *function {
	f, _ := l.h.Object(v).(*function)
	return f
}

// closure makes a function of a definition, with a snapshot of the scope.
func (s scope) closure(source, self heap.Value) heap.Value {
	l := s.l
	if s.call == nil {
		return l.newFunction(source, heap.Empty, nil, nil)
	}
	outer, added := s.function(), &extras{}
	if s.call.Extra != heap.Empty {
		added = s.extras()
	}
	if d := l.h.Object(source).(*definition); !d.capturesKnown || len(added.names) > 0 {
		own := *d
		own.captures = outer.capturesWithin(self, s.call.Names, added.names)
		source = l.h.NewObject(heap.KindObject, &own)
	}
	variables := make([]heap.Value, len(s.call.Names))
	for register := range variables {
		variables[register] = *l.M.Variable(s.call, register)
	}
	return l.newFunction(source, self, append(variables, added.values...), outer.captured.Store)
}

// newFunction makes a function that captures, in this order: itself, unless self is heap.Empty; the variables of
// the call that makes it; and what that call's function has captured.
func (l *language) newFunction(source, self heap.Value, variables, outer []heap.Value) heap.Value {
	// Most functions capture little, which can then share their allocation.
	both := &struct {
		function
		few [4]heap.Value
	}{function: function{definition: l.h.Object(source).(*definition), source: source}}
	f, captured := &both.function, both.few[:0]
	if self != heap.Empty {
		captured = append(captured, heap.Unbound)
	}
	f.captured.Store = append(append(captured, variables...), outer...)
	v := l.h.NewObject(heap.KindFunction, f)
	if self != heap.Empty {
		f.captured.Store[0] = v
	}
	l.M.ExpectCall(v, source)
	return v
}

// composition is functions, operations and compositions, of which the last is called first.
type composition struct{ heap.Vector }

func (c *composition) Parts() []heap.Value { return c.Store }
func (c *composition) Size() int           { return 32 + heap.ElementSize*len(c.Store) }
func (*composition) Describe() string      { return "composition" }

// codeKey is what the code is cached under. All compositions of one length share it.
func (c *composition) codeKey() heap.Value { return heap.Int(int32(len(c.Store))) }

func compose(l *language, args []heap.Value) heap.Value {
	for _, part := range args {
		_, isComposition := l.h.Object(part).(*composition)
		if op := l.Operation(part); !isComposition && !part.Is(heap.KindFunction) && (op == nil || !op.TakesValues()) {
			return l.refuse("<>", "a function, an operation or a composition", part)
		}
	}
	c := &composition{heap.Vector{Store: slices.Clone(args)}}
	v := l.h.NewObject(heap.KindObject, c)
	l.M.ExpectCall(v, c.codeKey())
	return v
}

// callParts writes the code of a composition of so many parts, for n arguments.
func callParts(b frontend.Builder, parts, n int) {
	part := helper("part", func(l *language, args []heap.Value) heap.Value {
		return l.h.Object(args[1]).(*composition).Store[args[0].Int()]
	})
	part.Shortcut = bytecode.Shortcut{Op: bytecode.OpElement, Holder: (*composition)(nil)}
	for i := range parts {
		b.Const(heap.Int(int32(i)))
		b.Copy(runningFunction)
		b.Apply(part, 2)
	}
	for register := range n {
		b.Copy(register)
	}
	b.Call(n)
	for range parts - 1 {
		b.Call(1)
	}
}

// Resolve implements vm.Language.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	if f := l.function(callee); f != nil && len(f.parameters) == n {
		return l.M.Cached(f.source, n, func() *bytecode.Code { return l.compileFunction(f.definition) })
	}
	if _, ok := l.h.Object(callee).(evaluator); ok {
		return l.evaluatorCode()
	}
	if op := l.Operation(callee); op != nil && op.TakesValues() && op.Accepts(n) {
		return frontend.OperationCode(l.M, &compiler{l: l}, op, n)
	}
	if c, ok := l.h.Object(callee).(*composition); ok {
		return frontend.Wrapper(l.M, c.codeKey(), "<>", n, func(b frontend.Builder) { callParts(b, len(c.Store), n) })
	}
	return nil
}

// compileFunction writes the body twice: first to learn which names it binds.
func (l *language) compileFunction(d *definition) *bytecode.Code {
	call := &layout{definition: d, registers: map[heap.Value]int{}, readFirst: map[heap.Value]bool{}}
	for _, name := range d.parameters {
		call.add(name)
	}
	l.writeFunction(call)
	call.complete = true
	return l.writeFunction(call).Finish()
}

func (l *language) writeFunction(call *layout) frontend.Builder {
	b, n := frontend.NewBuilder(l.M, call.name), len(call.parameters)
	b.Arguments(n, !call.library)
	for range call.names[n:] {
		b.PushUnset()
	}
	if !call.library {
		b.Const(heap.Int(0)) // No flag is set.
		for register, name := range call.names {
			b.NameRegister(name, register, register < n)
		}
	}
	c := &compiler{l: l, Builder: b, call: call, written: call.written, exit: b.ValueLabel(), leavesCall: true}
	c.push(call.body)
	b.Place(c.exit)
	c.setLast()
	b.Return()
	return b
}
