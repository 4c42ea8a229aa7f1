// Package toy is a small Lisp that shows all that a dialect must do. Only tests use it, and docs/contributing.md
// walks through it.
//
// It has integers, symbols and lists, and its scope is dynamic. A function is a list (lambda PARAMETERS BODY...):
//
//	(define square (lambda (n) (* n n)))
//	(square 7)
package toy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Dialect describes the toy.
func Dialect() *vm.Dialect {
	return &vm.Dialect{
		Name: "toy", Title: "Toy Lisp", Extension: ".toy", Prompt: "toy> ", MorePrompt: "...> ",
		Grammar: &syntax.Grammar{Scan: scan},
		Rules:   bytecode.Rules{True: heap.Int(1), False: heap.Empty, AlsoFalse: heap.Empty, IntBits: 32, Wraps: true},
		Start:   start,
	}
}

type language struct {
	frontend.Base[*compiler, traits]
}

func start(m *vm.Machine) vm.Language {
	l := &language{}
	l.Init(m, l)
	l.Install(operations()...)
	return l
}

func scan(text string, at int) syntax.Token {
	token := syntax.ScanPlain(text, syntax.SkipSpace(text, at, true), "'", "();")
	if syntax.IsInteger(token.Text) {
		token.Kind = syntax.Number
	}
	return token
}

func (l *language) build(node *syntax.Node) syntax.Form {
	return l.M.Places.Build(l.M.Heap, node, func(leaf *syntax.Node) heap.Value {
		switch leaf.Kind {
		case syntax.Quote:
			return l.Symbol("quote")
		case syntax.Number:
			n, _ := syntax.Integer(leaf.Text)
			return heap.Int(n)
		}
		return l.Symbol(leaf.Text)
	})
}

// Datum implements vm.Language.
func (l *language) Datum(node *syntax.Node) heap.Value { return l.build(node).Value }

// Show implements vm.Language.
func (l *language) Show(v heap.Value, limit int) string {
	style := syntax.Style{Dot: " . ", Atom: func(text []byte, v heap.Value) []byte {
		return syntax.AppendAtom(l.M.Heap, text, v, "#<operation>")
	}}
	return style.Show(l.M.Heap, v, limit)
}

// Next implements vm.Language.
func (l *language) Next(job *vm.Job) *bytecode.Code {
	node, problem := l.M.ReadForm(job, 0)
	if problem != nil {
		return frontend.Unreadable(l.M, job, "syntax", problem.Message)
	}
	if node.Kind == syntax.End {
		return nil
	}
	c := &compiler{frontend.NewTopLevel(l.M, job), l}
	c.Compile(l.build(&node), bytecode.Returned())
	return c.Finish()
}

// Resolve implements vm.Language.
func (l *language) Resolve(callee heap.Value, n int) *bytecode.Code {
	if op := l.Operation(callee); op != nil && op.TakesValues() {
		return frontend.OperationCode(l.M, &compiler{l: l}, op, n)
	}
	parts, _ := l.Items(callee)
	if len(parts) < 2 || !l.CallsOperation(callee, "lambda") {
		return nil
	}
	parameters, ok := l.Items(parts[1])
	if !ok || len(parameters) != n || slices.ContainsFunc(parameters, isNoSymbol) {
		return nil
	}
	return l.M.Cached(callee, n, func() *bytecode.Code {
		c := &compiler{frontend.NewBuilder(l.M, "lambda"), l}
		c.Arguments(n, true)
		c.BindParameters(parameters)
		forms, _, _ := c.Items(callee)
		frontend.Sequence(c, forms[2:], bytecode.Returned())
		return c.Finish()
	})
}

func isNoSymbol(v heap.Value) bool { return !v.Is(heap.KindSymbol) }

// compiler would also hold the variables in scope, if scope were lexical.
type compiler struct {
	frontend.Builder
	l *language
}

// Compile implements frontend.Compiler.
func (c *compiler) Compile(form syntax.Form, d bytecode.Destination) {
	switch {
	case form.Value.Is(heap.KindSymbol):
		c.Global(form)
		c.Deliver(d.Within(c.Atom(form.Span)))
	case !form.Value.Is(heap.KindCons):
		c.DeliverConst(form.Value, d.Within(c.Atom(form.Span)))
	case !frontend.Postponed(c, form, d, (*compiler).Compile):
		c.compileCall(form, d.Within(c.Enter(form.Span)))
		c.Leave()
	}
}

// compileCall guesses that a head which names an operation still will, and that any other head is a function.
func (c *compiler) compileCall(form syntax.Form, d bytecode.Destination) {
	items, _, _ := c.Items(form.Value) // No operation changes a cell, so no list is circular.
	head, operands := items[0], items[1:]
	pushOperands := func() { frontend.PushAll(c, operands...) }
	compileFor := func(c *compiler, callee heap.Value, d bytecode.Destination) {
		switch op := c.l.Operation(callee); {
		case op == nil:
			frontend.CallValue(c, callee, operands, d)
		case !op.Accepts(len(operands)):
			c.DeliverRaise(d, frontend.WrongCount(op.Name, op.DescribeCount(), len(operands)))
		default:
			frontend.CallOperation(c, call{Form: form, Op: op, Operands: operands}, d)
		}
	}
	c.Keep(form.Value) // If the guess fails, compileFor runs later and needs the form.
	if head.Value.Is(heap.KindSymbol) && c.M.Heap.Get(head.Value).Is(heap.KindBuiltin) {
		frontend.Guarded(c, head.Value, d, compileFor)
		return
	}
	c.Compile(head, bytecode.Kept())
	frontend.CallTop(c, len(operands), pushOperands, d, compileFor)
}

// compileValue compiles a form that has been made at run time.
func (c *compiler) compileValue(form heap.Value, d bytecode.Destination) {
	c.Compile(c.M.Places.Form(form), d)
}

// ApplyHost implements frontend.Compiler.
func (c *compiler) ApplyHost(host *vm.HostOperation, n int) {
	c.CallHost(host, n, frontend.Resume(c, false, (*compiler).compileValue))
}

type (
	// traits is empty, because the toy needs to know nothing more about its operations.
	traits    struct{}
	operation = frontend.Operation[*compiler, traits]
	call      = frontend.Call[*compiler, traits]
)

var (
	integer = vm.Type{Name: "an integer", Kinds: heap.KindsOf(heap.KindInt)}
	list    = vm.Type{Name: "a list", Kinds: heap.KindsOf(heap.KindCons, heap.KindEmpty)}
)

func operations() []*operation {
	return []*operation{
		arithmetic("+", bytecode.OpAdd),
		arithmetic("-", bytecode.OpSubtract),
		arithmetic("*", bytecode.OpMultiply),
		frontend.Comparison[*compiler, traits]("<", bytecode.Less, integer),
		frontend.Cons[*compiler, traits]("cons"),
		frontend.CarOrCdr[*compiler, traits]("car", bytecode.OpCar, list),
		frontend.CarOrCdr[*compiler, traits]("cdr", bytecode.OpCdr, list),
		frontend.Declare[*compiler, traits]("eval", nil, frontend.Any).WithEmit(emitEval),
		frontend.Special[*compiler, traits]("quote", 1, frontend.Quote),
		frontend.Special[*compiler, traits]("if", 3, frontend.If),
		frontend.Special("lambda", 1, compileLambda).WithRest(frontend.Any),
		frontend.Special("define", 2, compileDefine),
	}
}

func arithmetic(name string, code bytecode.Op) *operation {
	return frontend.Declare[*compiler, traits](name, func(m *vm.Machine, args []heap.Value) heap.Value {
		result, _ := m.Rules.Arithmetic(code, args[0], args[1])
		return result
	}, integer, integer).WithShortcut(code, 0)
}

func emitEval(c *compiler, _ *operation, _ int) {
	frontend.Later(c, bytecode.Kept(), (*compiler).compileValue)
}

// compileLambda gives the form itself, since that is the function.
func compileLambda(c *compiler, call call, d bytecode.Destination) { c.DeliverConst(call.Value, d) }

func compileDefine(c *compiler, call call, d bytecode.Destination) {
	name := call.Operands[0].Value
	if isNoSymbol(name) {
		c.DeliverRaise(d, c.l.WrongType(call.Op.Name, "a symbol", name))
		return
	}
	c.Compile(call.Operands[1], bytecode.Kept())
	c.SetGlobal(name)
	c.Deliver(d)
}
