package tiny

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type parameters struct {
	names []heap.Value
	// hasRest makes the last name take all further arguments.
	hasRest bool
}

func (p parameters) take(n int) bool { return n == len(p.names) || p.hasRest && n >= len(p.names)-1 }

// parameters checks a parameter list, and says what is wrong with it.
func (l *language) parameters(v heap.Value, ofMacro bool) (p parameters, problem string) {
	names, tail, ok := l.h.Items(v)
	if !ok || tail != heap.Empty {
		return p, "want a list of parameters, got " + l.describe(v)
	}
	for i, name := range names {
		if !l.isName(name) {
			return p, l.notName(name)
		}
		if word := l.h.Name(name); ofMacro && (word == "&REST" || word == "&BODY") {
			if p.hasRest = true; i != len(names)-2 {
				return p, "want exactly one name after " + word
			}
		}
	}
	if p.names = names; p.hasRest {
		p.names = slices.Delete(names, len(names)-2, len(names)-1)
	}
	return p, l.tooMany(len(p.names))
}

// signature gives the parameters of a function or macro. It fails if the program has spoilt its source.
func (l *language) signature(callee heap.Value) (parameters, bool) {
	definition := l.h.Cdr(l.function(callee).Source)
	if !definition.Is(heap.KindCons) {
		return parameters{}, false
	}
	p, problem := l.parameters(l.h.Car(definition), !callee.Is(heap.KindFunction))
	return p, problem == ""
}

func (l *language) takes(callee heap.Value, n int) bool {
	p, ok := l.signature(callee)
	return ok && p.take(n)
}

func (l *language) nameOf(callee heap.Value) string {
	if name := l.function(callee).Name; name != heap.Empty {
		return l.h.Name(name)
	}
	return l.h.Name(l.lambda)
}

func (l *language) countMessage(callee heap.Value, n int) string {
	p, _ := l.signature(callee)
	wanted := vm.Plural(len(p.names), "argument")
	if p.hasRest {
		wanted = "at least " + vm.Plural(len(p.names)-1, "argument")
	}
	return vm.Mismatch(l.nameOf(callee), wanted, strconv.Itoa(n))
}

// Resolve implements vm.Language. Beside functions and fixed operations, it knows two values that
// programs never see: those of expanderOf and of callableOperation.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	switch callee.Kind() {
	case heap.KindFunction, heap.KindObject:
		if l.takes(callee, n) {
			source := l.function(callee).Source
			return l.M.Cached(source, n, func() *bytecode.Code { return l.compileFunction(callee, n) })
		}
	case heap.KindSymbol, heap.KindBuiltin:
		name := heap.Make(heap.KindSymbol, callee.Index())
		if op := l.operations[name]; op != nil && op.takesValues() && (!op.extension || callee != name) {
			return frontend.Wrapper(l.M, name, op.Name, n, func(b frontend.Builder) { (&compiler{l: l, b: b}).applyToValues(op, n) })
		}
	}
	return nil
}

// callableOperation gives a value that calls an operation, even if it is an extension whose name is redefined later.
func callableOperation(name heap.Value) heap.Value { return heap.Make(heap.KindBuiltin, name.Index()) }

func (l *language) compileFunction(callee heap.Value, n int) *bytecode.Code {
	source := l.function(callee).Source
	b := frontend.NewBuilder(l.M, l.nameOf(callee))
	b.Arguments(n, true)
	p, _ := l.signature(callee)
	if last := len(p.names) - 1; p.hasRest {
		b.BindParameters(p.names[:last])
		b.Apply(vm.Helper("list", makeList), n-last)
		b.Bind(p.names[last])
	} else {
		b.BindParameters(p.names)
	}
	b.Items(l.h.Car(l.h.Cdr(source)))
	compiler{l: l}.unit(b, source, func(m *vm.Machine) { m.Forget(source, n) }, func(c *compiler, d bytecode.Destination) {
		if items, _, ok := c.b.Items(source); ok && len(items) >= 2 {
			c.returnTo = d.Fail
			c.body(items[2:], d)
		} else {
			c.b.DeliverError(d, errRange, circularCode)
		}
	})
	return b.Finish()
}

func callOperations() []*operation {
	eval := declare("eval", traits{passesErrors: true}, nil, value)
	eval.apply = func(c *compiler, n int) {
		if n != 1 {
			c.b.Apply(&declare("eval", eval.traits, identity, value).Builtin, n)
		}
		end := c.b.LabelAbove(1, true)
		c.b.OnError(end)
		c.b.Expand(false, c.l.compileEval)
		c.b.Place(end)
	}
	calls := traits{extension: true, passesErrors: true, countsArguments: true}
	return []*operation{
		eval,
		declare("funcall", calls, funcall, value, anything).optional(1).rest().compiledBy(compileFuncall),
		declare("apply", calls, apply, value, anything).rest(),
	}
}

func identity(_ *vm.Machine, args []heap.Value) heap.Value { return args[0] }

// compileEval compiles a value as a top-level form.
func (l *language) compileEval(b frontend.Builder, form heap.Value) {
	compiler{l: l}.unit(b, form, nil, func(c *compiler, d bytecode.Destination) { c.compileValue(form, d) })
}

// compileValue compiles a form that the program has made, and that may therefore be circular.
func (c *compiler) compileValue(form heap.Value, d bytecode.Destination) {
	if c.l.isCircularCode(form) {
		c.b.DeliverError(d, errRange, circularCode)
	} else {
		c.compile(c.l.M.Places.Form(form), d)
	}
}

func (l *language) isCircularCode(form heap.Value) bool {
	return form.Is(heap.KindCons) && l.h.Circular(form, func(v heap.Value) heap.Value {
		if mark, _, _ := l.quotation(v); mark == apostrophe {
			return heap.Empty
		}
		return v
	})
}

func compileFuncall(c *compiler, args []syntax.Form, d bytecode.Destination) {
	end, fail := c.join(d)
	site := *c
	c.compile(args[0], bytecode.Destination{Fail: fail})
	c.b.Cold(c.call(args[1:], d), func() {
		for _, arg := range args {
			site.b.Keep(arg.Value)
		}
		site.later(site.form, d, func(c *compiler, callee heap.Value, d bytecode.Destination) { c.funcall(callee, args[1:], d) })
		site.b.Jump(end)
	})
	c.b.PlaceEnd(end, d)
}

func (c *compiler) funcall(callee heap.Value, args []syntax.Form, d bytecode.Destination) {
	c.b.Const(callee)
	c.pushAll(args)
	c.b.Apply(vm.Helper("funcall", funcall), 1+len(args))
	c.b.Deliver(d)
}

func funcall(m *vm.Machine, args []heap.Value) heap.Value {
	return lang(m).callValue("funcall", args[0], args[1:])
}

func apply(m *vm.Machine, args []heap.Value) heap.Value {
	last := args[len(args)-1]
	items, tail, ok := m.Heap.Items(last)
	switch {
	case last.Is(heap.KindError):
		return last
	case !ok:
		return m.Fail(errRange, "apply: circular list")
	case tail != heap.Empty:
		return lang(m).refuse(errWrongType, "apply", "a list as the last argument", last)
	}
	return lang(m).callValue("apply", args[0], slices.Concat(args[1:len(args)-1], items))
}

func (l *language) callValue(who string, callee heap.Value, args []heap.Value) heap.Value {
	if op := l.operation(callee); op != nil && op.takesValues() {
		return l.M.Call(callableOperation(callee), args)
	}
	function := callee
	if callee.Is(heap.KindSymbol) {
		function = l.h.Get(callee)
	}
	if !function.Is(heap.KindFunction) {
		return l.refuse(errWrongType, who, "a function", callee)
	}
	return l.M.Call(function, args)
}
