package tl

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// shape is how a value other than a builtin is called.
type shape int

const (
	noList shape = iota
	tooShort
	userFunction
	userMacro
)

func (l *language) shapeOf(v heap.Value) shape {
	length := 0
	for rest := v; rest.Is(heap.KindCons) && length < 4; rest = l.h.Cdr(rest) {
		length++
	}
	switch {
	case length == 0:
		return noList
	case length == 1:
		return tooShort
	case length == 3 || length == 4 && l.h.Car(v) == heap.Empty:
		return userMacro
	}
	return userFunction
}

func (l *language) parameters(params heap.Value) (names []heap.Value, variadic, ok bool) {
	if params.Is(heap.KindSymbol) {
		return []heap.Value{params}, true, true
	}
	names, ok = l.Items(params)
	return names, false, ok && !slices.ContainsFunc(names, func(v heap.Value) bool { return !v.Is(heap.KindSymbol) })
}

const unnamed = "unnamed function"

func (l *language) nameOf(function heap.Value) string {
	if name, ok := l.M.Recall(function, definedAs); ok {
		return l.h.Name(name)
	}
	return unnamed
}

// Resolve implements vm.Language.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	if l.shapeOf(callee) != userFunction {
		return lexical.ResolveEvaluator(l.M, l, callee)
	}
	return l.M.Cached(callee, n, func() *bytecode.Code {
		names, variadic, ok := l.parameters(l.h.Car(callee))
		if !ok || !variadic && n != len(names) {
			return nil
		}
		l.warnOfShadowing(callee)
		name := l.nameOf(callee)
		_, inLibrary := l.M.Recall(callee, libraryOperation)
		compile := func(function heap.Value, literals *bytecode.Literals) *bytecode.Code {
			return lexical.Function{
				Name: name, Parameters: names, Variadic: variadic,
				Body: l.M.Places.Car(l.h, l.h.Cdr(function)), Hidden: inLibrary, Literals: literals,
			}.Compile(l.M, l, n)
		}
		if name == unnamed && !inLibrary {
			return l.M.SharedFunction(callee, n, compile)
		}
		return compile(callee, nil)
	})
}

// warnOfShadowing warns as a function is first called, so that its calls pay nothing for the check.
// Defining one of its parameters' names later drops the code.
func (l *language) warnOfShadowing(function heap.Value) {
	check := func(name syntax.Form) {
		l.M.Remember(name.Value, usedAsParameter, heap.Empty)
		if l.h.HasValue(name.Value) {
			message := "parameter " + l.h.Name(name.Value) + " shadows a global name"
			l.M.Report(&vm.Error{Severity: vm.Warning, Code: "shadowing", Message: message, Span: name.Span})
		}
	}
	params := l.M.Places.Car(l.h, function)
	if params.Value.Is(heap.KindSymbol) {
		check(params)
	}
	for rest := params.Value; rest.Is(heap.KindCons); rest = l.h.Cdr(rest) {
		check(l.M.Places.Car(l.h, rest))
	}
}

// bind gives a free name its value.
func (l *language) bind(name, v heap.Value) {
	l.h.Set(name, v)
	if _, named := l.M.Recall(v, definedAs); !named && l.shapeOf(v) >= userFunction {
		l.M.Remember(v, definedAs, name)
	}
	if _, shadowed := l.M.Recall(name, usedAsParameter); shadowed {
		l.M.DropCode()
	}
}

// Assume implements lexical.Language. Only restart changes a global, and that drops all code.
func (*language) Assume(heap.Value) lexical.Assumption { return lexical.Fixed }

// QuotesBuiltin implements lexical.Quoter. The library's partial and add-n make such forms.
func (l *language) QuotesBuiltin(head, operand heap.Value) bool {
	op := l.Operation(operand)
	return head == l.Declared("q").Value && op != nil && op.Fn != nil
}

// CompileCall implements lexical.Language.
func (l *language) CompileCall(c *lexical.Compiler, head heap.Value, call lexical.Call, d bytecode.Destination) {
	if op := l.Operation(head); op != nil {
		if !op.TakesValues() && !op.Accepts(len(call.Operands)) {
			c.DeliverError(d, errWrongCount, wrongCount(&op.Builtin, len(call.Operands)))
		} else {
			c.Operate(op, call, d)
		}
		return
	}
	if private, ok := l.M.Recall(head, libraryOperation); ok && compileLibraryCall(c, l.Operation(private), call, d) {
		return
	}
	switch l.shapeOf(head) {
	case userFunction:
		frontend.CallValue(c, head, call.Operands, d)
	case userMacro:
		c.Const(l.functionOf(head))
		c.PushUnevaluated(call.Operands)
		c.CallFunction(len(call.Operands), d)
	default:
		frontend.CallValue(c, head, nil, d) // It fails, by way of NotCallable.
	}
}

// functionOf gives the function that does for values what a macro does for forms.
func (l *language) functionOf(macro heap.Value) heap.Value {
	function := l.h.Cdr(macro)
	if body := l.h.Cdr(function); l.h.Cdr(body) != heap.Empty {
		if known, ok := l.M.Recall(macro, trimmedFunction); ok {
			return known
		}
		parts := []syntax.Form{l.M.Places.Car(l.h, function), l.M.Places.Car(l.h, body)}
		function = l.M.Places.List(l.h, syntax.Span{}, parts, heap.Empty)
		l.M.Remember(macro, trimmedFunction, function)
	}
	if name, ok := l.M.Recall(macro, definedAs); ok {
		l.M.Remember(function, definedAs, name)
	}
	return function
}
