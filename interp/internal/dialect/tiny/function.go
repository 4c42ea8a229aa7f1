package tiny

import (
	"cmp"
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
		return p, "want a list of parameters, got " + l.Describe(v)
	}
	for i, name := range names {
		if !l.isName(name) {
			return p, l.notName(name)
		}
		if word := l.h.Name(name); ofMacro && (word == "&REST" || word == "&BODY") {
			p.hasRest = true
			if i != len(names)-2 {
				return p, "want exactly one name after " + word
			}
		}
	}
	p.names = names
	if p.hasRest {
		p.names = slices.Delete(names, len(names)-2, len(names)-1)
	}
	return p, l.tooMany(len(p.names))
}

// signature gives the parameters of a function or macro. It fails if the program has changed the source into something invalid.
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
// programs never see: that of expanderOf, and an operation's Value.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	switch callee.Kind() {
	case heap.KindFunction, heap.KindObject:
		if l.takes(callee, n) {
			source := l.function(callee).Source
			return l.M.Cached(source, n, func() *bytecode.Code { return l.compileFunction(callee, n) })
		}
	case heap.KindSymbol, heap.KindBuiltin:
		// The answer is remembered, so it cannot be given for an extension's name, which may be redefined.
		if op := cmp.Or(l.Operation(callee), l.Named(callee)); op != nil && op.TakesValues() && !l.isName(callee) {
			return frontend.Wrapper(l.M, op.Value, op.Name, n, func(b frontend.Builder) { l.applyToArguments(b, op, n) })
		}
	}
	return nil
}

// applyToArguments writes the code for an operation that has been passed as a value. Surplus arguments are ignored.
func (l *language) applyToArguments(b frontend.Builder, op *operation, n int) {
	if op.Fn != nil {
		b.Apply(&op.Builtin, n)
		return
	}
	for ; n > len(op.Params) && !op.Rest; n-- {
		b.Drop()
	}
	frontend.ApplyOperation(&compiler{l: l, Builder: b}, op, n, bytecode.Kept())
}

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
	compiler{l: l}.compileUnit(b, source, func(m *vm.Machine) { m.Forget(source, n) }, func(c *compiler, d bytecode.Destination) {
		if items, _, ok := c.Items(source); ok && len(items) >= 2 {
			c.returnTo = d.Fail
			c.body(items[2:], d)
		} else {
			c.DeliverError(d, errRange, circularCode)
		}
	})
	return b.Finish()
}

func callOperations() []*operation {
	eval := declare("eval", traits{passesErrors: true}, nil, value)
	eval.WithEmit(func(c *compiler, _ *operation, _ int) {
		end := c.LabelAbove(1, true)
		c.OnError(end)
		c.Expand(false, c.l.compileEval)
		c.Place(end)
	})
	calls := traits{extension: true, passesErrors: true, countsArguments: true}
	return []*operation{
		eval,
		declare("funcall", calls, funcall, value).WithRest(anything).WithForm(compileFuncall),
		declare("apply", calls, apply, value, anything).WithRepeat(),
	}
}

// compileEval compiles a value as a top-level form.
func (l *language) compileEval(b frontend.Builder, form heap.Value) {
	compiler{l: l, evaluated: true}.compileUnit(b, form, nil, func(c *compiler, d bytecode.Destination) { c.compileValue(form, d) })
}

// compileValue compiles a form that the program has made, and that may therefore be circular.
func (c *compiler) compileValue(form heap.Value, d bytecode.Destination) {
	if frontend.IsCircular(c.l.h, form, c.l.isQuoted) {
		c.DeliverError(d, errRange, circularCode)
	} else {
		c.Compile(c.M.Places.Form(form), d)
	}
}

func compileFuncall(c *compiler, call call, d bytecode.Destination) {
	end, fail := c.endAndFail(d)
	c.Compile(call.Operands[0], bytecode.Destination{Fail: fail})
	c.Keep(call.Value)
	args := call.Operands[1:]
	c.call(args, d, func(c *compiler, callee heap.Value, d bytecode.Destination) { c.funcall(callee, args, d) })
	c.PlaceEnd(end, d)
}

func (c *compiler) funcall(callee heap.Value, args []syntax.Form, d bytecode.Destination) {
	c.Const(callee)
	frontend.PushAll(c, args...)
	c.Apply(vm.Helper("funcall", funcall), 1+len(args))
	c.Deliver(d)
}

func funcall(m *vm.Machine, args []heap.Value) heap.Value {
	return lang(m).callValue("funcall", args[0], args[1:])
}

func apply(m *vm.Machine, args []heap.Value) heap.Value {
	last := args[len(args)-1]
	all, tail, ok := m.Spread(args[1:len(args)-1], last)
	switch {
	case last.Is(heap.KindError):
		return last
	case !ok:
		return m.Fail(errRange, "apply: circular list")
	case tail != heap.Empty:
		return lang(m).refuse(errWrongType, "apply", "a list as the last argument", last)
	}
	return lang(m).callValue("apply", args[0], all)
}

func (l *language) callValue(who string, callee heap.Value, args []heap.Value) heap.Value {
	if op := l.operation(callee); op != nil && op.TakesValues() {
		return l.M.Call(op.Value, args)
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
