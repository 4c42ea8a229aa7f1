package tunix

import (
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

const unnamed = "function"

func (l *language) nameOfFunction(f heap.Value) string {
	if name, ok := l.M.Recall(f, functionName); ok {
		return l.Describe(name)
	}
	return unnamed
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
			return p, l.WrongType(l.Describe(f)+" is not a function", "a symbol as a parameter", name)
		}
		if err := l.checkVariable(who, "bind", name); err != nil {
			return p, err
		}
	}
	if n < p.fixed || n > p.fixed && rest == heap.Empty {
		return p, frontend.WrongCount(who, wanted+vm.Plural(p.fixed, "argument"), n)
	}
	return p, nil
}

// Resolve implements vm.Language.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	if op := l.Operation(callee); op != nil && op.TakesValues() {
		return frontend.OperationCode(l.M, &compiler{l: l}, op, n)
	}
	if !callee.Is(heap.KindCons) {
		return nil
	}
	p, err := l.parameters(callee, n)
	if err != nil {
		return nil
	}
	return l.M.Cached(callee, n, func() *bytecode.Code {
		name := l.nameOfFunction(callee)
		compile := func(function heap.Value, literals *bytecode.Literals) *bytecode.Code {
			b := frontend.NewBuilder(l.M, name)
			b.Arguments(n, true)
			b.BindParameters(p.names[:p.fixed])
			c := l.compiler(b)
			if len(p.names) > p.fixed {
				c.MakeList(n - p.fixed)
				b.Bind(p.names[p.fixed])
			}
			c.LoadLiterals(literals)
			c.compileBody(function, p, bytecode.Returned())
			return b.Finish()
		}
		if name == unnamed {
			return l.M.SharedFunction(callee, n, compile)
		}
		return compile(callee, nil)
	})
}

// compileInPlace compiles a call whose head is a function list. It needs no frame, and shares the blocks around it.
func (c *compiler) compileInPlace(f heap.Value, args []syntax.Form, d bytecode.Destination) {
	c.enclose(d, func(d bytecode.Destination) {
		c.push(args...)
		p, err := c.l.parameters(f, len(args))
		if err != nil {
			c.dependOn(f)
			c.DeliverRaise(d, err)
			return
		}
		if len(p.names) > p.fixed {
			c.MakeList(len(args) - p.fixed)
		}
		c.Bind(p.names...)
		c.compileBody(f, p, d)
	})
}

func (c *compiler) compileBody(f heap.Value, p parameters, d bytecode.Destination) {
	c.Items(c.l.h.Car(f))
	switch items, ok := c.parts(f, d); {
	case !ok:
	case len(items) == 1 && len(p.names) > 0:
		c.Compile(syntax.Form{Value: p.names[len(p.names)-1]}, d)
	default:
		frontend.Sequence(c, items[1:], d)
	}
}

func callOperations() []*operation {
	return []*operation{
		builtin("eval", nil, anything).WithEmit(emitEval).WithForm(compileEval),
		builtin("apply", apply, function, anything).WithRest(anything),
		library("funcall", nil, function).WithRest(anything).WithEmit(func(c *compiler, op *operation, n int) {
			c.require(op.Name, function, c.Depth()-n)
			c.Call(n - 1)
		}),
		library("identity", identity, anything).WithEmit(func(*compiler, *operation, int) {}),
	}
}

func identity(_ *language, args []heap.Value) heap.Value { return args[0] }

// compileEval calls eval like a function, so that all its calls share one site and one cache of compiled forms.
func compileEval(c *compiler, call call, d bytecode.Destination) {
	c.Const(call.Op.Value)
	c.push(call.Operands...)
	c.CallFunction(1, d)
}

func emitEval(c *compiler, _ *operation, _ int) {
	l := c.l
	atom, end := c.Label(), c.Label()
	c.JumpOnKind(c.Depth()-1, pair.Kinds, false, atom)
	c.Expand(false, func(b frontend.Builder, form heap.Value) { l.compiler(b).compileExpanded(form, bytecode.Returned()) })
	c.Jump(end)
	c.Place(atom)
	c.Apply(helper("eval", valueOf, anything), 1)
	c.Place(end)
}

func apply(l *language, args []heap.Value) heap.Value {
	last := len(args) - 1
	if !list.Kinds.Has(args[last]) {
		return l.FailArgument("apply", list.Name, args, last)
	}
	all, _, ok := l.M.Spread(args[1:last], args[last])
	if !ok {
		return l.M.Raise(circular("apply"))
	}
	return l.M.Call(args[0], all)
}
