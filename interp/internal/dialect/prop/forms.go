package prop

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func (l *language) forms() []*lexical.Operation {
	return []*lexical.Operation{
		frontend.Special("quote", 0, frontend.Quote[*lexical.Compiler, lexical.Traits]).WithRest(frontend.Any),
		frontend.Special("lambda", 2, l.compileLambda),
		frontend.Special("define", 2, l.compileDefine),
		frontend.Special("set!", 2, l.compileSet),
		frontend.Special[*lexical.Compiler, lexical.Traits]("if", 3, frontend.If),
		frontend.Special("begin", 0, compileBegin).WithRest(frontend.Any),
		frontend.Special("while", 2, compileWhile),
		lexical.Inline("eval", (*lexical.Compiler).Eval, frontend.Any),
	}
}

// definedName is the variant under which a form remembers the global that define gives its value to.
const definedName = 0

func (l *language) compileLambda(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	list := call.Operands[0].Value
	// A lambda that eval makes later must see these lists as they are then.
	items, _, _ := c.Items(list)
	for _, item := range items {
		c.Items(item.Value)
	}
	p, ok := l.parameters(list)
	if !ok {
		c.DeliverError(d, errParameters, "bad parameter list: want a name or a list of names, quoted or not, got "+l.Describe(list))
		return
	}
	kind := heap.KindFunction
	if p.wantForms() {
		kind = heap.KindMacro
	}
	name, named := l.M.Recall(call.Value, definedName)
	if !named {
		name = heap.Empty
	}
	// Code is cached by source. Eval can bring one form into many scopes, so each place gets its own.
	c.Closure(kind, name, l.M.Places.List(l.h, syntax.Span{}, call.Operands, heap.Empty))
	c.Deliver(d)
}

// hasName delivers an error unless a call's first operand is a symbol.
func (l *language) hasName(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) bool {
	name := call.Operands[0].Value
	if !name.Is(heap.KindSymbol) {
		c.DeliverError(d, errWrongType, mismatch(call.Op.Name, "a symbol", l.Describe(name)))
	}
	return name.Is(heap.KindSymbol)
}

func (l *language) compileDefine(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	if !l.hasName(c, call, d) {
		return
	}
	name, value := call.Operands[0].Value, call.Operands[1]
	if value.Value.Is(heap.KindCons) {
		l.M.Remember(value.Value, definedName, name)
	}
	c.Push(value)
	c.SetGlobal(name)
	c.Deliver(d)
}

func (l *language) compileSet(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	if !l.hasName(c, call, d) {
		return
	}
	name := call.Operands[0]
	c.Push(call.Operands[1])
	// A global that exists never ceases to. Reading one that still does not raises the error.
	if c.IsGlobal(name.Value) && !l.h.HasValue(name.Value) {
		c.Global(name)
		c.Drop()
	}
	c.Assign(name.Value)
	c.Deliver(d)
}

func compileBegin(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	frontend.Sequence(c, call.Operands, d)
}

func compileWhile(c *lexical.Compiler, call lexical.Call, d bytecode.Destination) {
	result := c.Depth()
	c.Const(heap.Empty)
	c.Loop(func(done *bytecode.Label) {
		c.Compile(call.Operands[0], bytecode.When(false, done))
		if d.Use == bytecode.Discard {
			c.Compile(call.Operands[1], bytecode.Discarded())
		} else {
			c.Push(call.Operands[1])
			c.PopInto(result)
		}
	})
	c.Deliver(d)
}
