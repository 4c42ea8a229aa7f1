package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type parameters struct {
	names []heap.Value
	// fixed is the number of names that take one argument each. A further name takes the rest.
	fixed int
}

// functionName is the variant under which the machine remembers what a function list was first defined as.
const functionName = 0

func (l *language) nameOfFunction(f heap.Value) string {
	if name, ok := l.M.Recall(f, functionName); ok {
		return l.describe(name)
	}
	return "function"
}

// parameters checks that a list can be called with n arguments.
func (l *language) parameters(f heap.Value, n int) (parameters, *vm.Error) {
	who := l.nameOfFunction(f)
	names, rest, ok := l.h.Items(l.h.Car(f))
	if !ok {
		return parameters{}, circular(who)
	}
	p, wanted := parameters{names, len(names)}, ""
	if rest != heap.Empty {
		p.names, wanted = append(names, rest), "at least "
	}
	for _, name := range p.names {
		if !symbolic.Kinds.Has(name) {
			return p, l.wrongType(l.describe(f)+" is not a function", vm.Type{Name: "a symbol as a parameter"}, name)
		}
		if err := l.checkVariable(who, "bind", name); err != nil {
			return p, err
		}
	}
	if n < p.fixed || n > p.fixed && rest == heap.Empty {
		return p, wrongCount(who, wanted+vm.Plural(p.fixed, "argument"), n)
	}
	return p, nil
}

// Resolve implements vm.Language.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	if op := l.operation(callee); op != nil && op.takesValues() {
		return frontend.Wrapper(l.M, callee, op.Name, n, func(b frontend.Builder) { l.compiler(b).apply(op, n) })
	}
	if !callee.Is(heap.KindCons) {
		return nil
	}
	p, err := l.parameters(callee, n)
	if err != nil {
		return nil
	}
	return l.M.Cached(callee, n, func() *bytecode.Code {
		b := frontend.NewBuilder(l.M, l.nameOfFunction(callee))
		b.Arguments(n, true)
		b.BindParameters(p.names[:p.fixed])
		c := l.compiler(b)
		if len(p.names) > p.fixed {
			c.b.MakeList(n - p.fixed)
			b.Bind(p.names[p.fixed])
		}
		c.compileBody(callee, p, bytecode.Returned())
		return b.Finish()
	})
}

// compileInPlace compiles a call whose head is a function list. It needs no frame, and shares the blocks around it.
func (c *compiler) compileInPlace(f heap.Value, args []syntax.Form, d bytecode.Destination) {
	c.enclose(d, func(d bytecode.Destination) {
		c.push(args...)
		p, err := c.l.parameters(f, len(args))
		if err != nil {
			c.l.noteCode(f)
			c.fail(err, d)
			return
		}
		if len(p.names) > p.fixed {
			c.b.MakeList(len(args) - p.fixed)
		}
		c.b.Bind(p.names...)
		c.compileBody(f, p, d)
	})
}

func (c *compiler) compileBody(f heap.Value, p parameters, d bytecode.Destination) {
	c.b.Items(c.l.h.Car(f))
	switch items, ok := c.parts(f, d); {
	case !ok:
	case len(items) == 1 && len(p.names) > 0:
		c.compile(syntax.Form{Value: p.names[len(p.names)-1]}, d)
	default:
		c.sequence(items[1:], d)
	}
}

func callOperations() []*operation {
	return []*operation{
		builtin("eval", nil, anything).emitting(emitEval).inlining(compileEval),
		builtin("apply", apply, function, anything).andMore(anything),
		library("funcall", nil, function).andMore(anything).emitting(func(c *compiler, op *operation, n int) {
			c.require(op.Name, function, c.b.Depth()-n)
			c.b.Call(n - 1)
		}),
		library("identity", identity, anything).emitting(func(*compiler, *operation, int) {}),
	}
}

func identity(_ *language, args []heap.Value) heap.Value { return args[0] }

// compileEval calls eval like a function, so that all its calls share one site and one cache of compiled forms.
func compileEval(c *compiler, call call, d bytecode.Destination) bool {
	c.b.Const(call.op.value)
	c.push(call.args...)
	c.b.Call(1)
	c.b.Deliver(d)
	return true
}

func emitEval(c *compiler, _ *operation, _ int) {
	b, l := c.b, c.l
	atom, end := b.Label(), b.Label()
	b.JumpOnKind(b.Depth()-1, pair.Kinds, false, atom)
	b.Expand(false, func(b frontend.Builder, form heap.Value) { l.compiler(b).compileExpanded(form, bytecode.Returned()) })
	b.Jump(end)
	b.Place(atom)
	b.Apply(helper("eval", valueOf, anything), 1)
	b.Place(end)
}

func apply(l *language, args []heap.Value) heap.Value {
	last := len(args) - 1
	if !list.Kinds.Has(args[last]) {
		return l.refuse("apply", list, args, last)
	}
	return l.withItems("apply", args[last], func(items []heap.Value) heap.Value {
		return l.M.Call(args[0], slices.Concat(args[1:last], items))
	})
}
