package prop

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// A lambda is a heap.Function whose source is (PARAMS BODY). Its kind is heap.KindMacro if it has quoted
// parameters. The machine calls only heap.KindFunction, so such a lambda is given that kind for the
// length of a call, once its operands have been dealt with.

type parameters struct {
	names  []heap.Value
	quoted []bool
	// variadic marks a lone name that takes all operands.
	variadic bool
}

func (p parameters) wantForms() bool { return slices.Contains(p.quoted, true) }

// parameters takes a parameter list apart, if it is one.
func (l *language) parameters(list heap.Value) (p parameters, ok bool) {
	if name, quoted, isName := l.parameter(list); isName {
		return parameters{[]heap.Value{name}, []bool{quoted}, true}, true
	}
	items, ok := l.Items(list)
	for _, item := range items {
		name, quoted, isName := l.parameter(item)
		p.names, p.quoted, ok = append(p.names, name), append(p.quoted, quoted), ok && isName
	}
	return p, ok
}

func (l *language) parameter(v heap.Value) (name heap.Value, quoted, ok bool) {
	if head, item, isPair := syntax.Quotation(l.h, v); isPair && head == l.quote {
		v, quoted = item, true
	}
	return v, quoted, v.Is(heap.KindSymbol)
}

func (l *language) function(v heap.Value) *heap.Function { return l.h.Object(v).(*heap.Function) }

func (l *language) nameOf(lambda heap.Value) string {
	if name := l.function(lambda).Name; name != heap.Empty {
		return l.h.Name(name)
	}
	return "lambda"
}

// Resolve implements vm.Language.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	if !callee.Is(heap.KindFunction) {
		return lexical.ResolveEvaluator(l.M, l, callee)
	}
	function := l.function(callee)
	return l.M.Cached(function.Source, n, func() *bytecode.Code {
		p, ok := l.parameters(l.h.Car(function.Source))
		gathers := p.variadic && !p.wantForms()
		if !ok || !gathers && n != len(p.names) {
			return nil
		}
		return lexical.Function{
			Name: l.nameOf(callee), Parameters: p.names, Variadic: gathers,
			Body: l.M.Places.Car(l.h, l.h.Cdr(function.Source)), Scope: function.Scope,
		}.Compile(l.M, l, n)
	})
}

// Assume implements lexical.Language.
func (*language) Assume(value heap.Value) lexical.Assumption {
	if value.Is(heap.KindBuiltin) || value.Is(heap.KindMacro) {
		return lexical.Guarded
	}
	return lexical.AnyFunction
}

// CompileCall implements lexical.Language.
func (l *language) CompileCall(c *lexical.Compiler, head heap.Value, call lexical.Call, d bytecode.Destination) {
	switch head.Kind() {
	case heap.KindBuiltin:
		callOperation(c, l.Operation(head), call, d)
	case heap.KindFunction, heap.KindMacro:
		l.callLambda(c, head, call, d)
	default:
		c.DeliverConst(heap.Empty, d)
	}
}

func refuseOperands(c *lexical.Compiler, who, wanted string, call lexical.Call, d bytecode.Destination) {
	got := strconv.Itoa(len(call.Operands))
	if call.Improper {
		wanted, got = "a proper list of operands", "one that does not end in ()"
	}
	c.DeliverError(d, errWrongCount, mismatch(who, wanted, got))
}

func callOperation(c *lexical.Compiler, op *lexical.Operation, call lexical.Call, d bytecode.Destination) {
	for len(call.Operands) < len(op.Params)-op.Optional {
		call.Operands = append(slices.Clip(call.Operands), syntax.Form{Value: heap.Empty})
	}
	if call.Improper || !op.Accepts(len(call.Operands)) {
		refuseOperands(c, op.Name, op.DescribeCount(), call, d)
		return
	}
	c.Operate(op, call, d)
}

func (l *language) callLambda(c *lexical.Compiler, lambda heap.Value, call lexical.Call, d bytecode.Destination) {
	p, _ := l.parameters(l.h.Car(l.function(lambda).Source))
	if call.Improper || !p.variadic && len(call.Operands) != len(p.names) {
		refuseOperands(c, l.nameOf(lambda), vm.Plural(len(p.names), "argument"), call, d)
		return
	}
	c.Const(heap.Make(heap.KindFunction, lambda.Index()))
	if p.variadic && p.wantForms() {
		c.Const(l.h.Cdr(call.Value))
		c.CallFunction(1, d)
		return
	}
	for i, operand := range call.Operands {
		if !p.variadic && p.quoted[i] {
			c.Const(operand.Value)
		} else {
			c.Push(operand)
		}
	}
	c.CallFunction(len(call.Operands), d)
}
