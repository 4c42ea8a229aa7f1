package lexical

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// An eval compiles its form in place, where it reaches the variables in their registers. Such code fits only that
// place, so a form that evaluates itself would be compiled again at every level. Deeper evals therefore call an
// evaluator: a closure that no program sees, which takes a form and keeps one piece of code for it at all levels.
const (
	evaluationsInPlace = 8
	evaluatorKind      = heap.KindObject
)

// Eval evaluates the top value as a form that stands here.
func (c *Compiler) Eval(d bytecode.Destination) {
	// A constant is its own value. Without this test, each one would be compiled.
	end, constant := c.EndLabel(1, d), c.LabelAbove(1, true)
	c.JumpOnKind(c.Depth()-1, heap.KindsOf(heap.KindSymbol, heap.KindCons), false, constant)
	switch {
	case d.Use == bytecode.Return && c.ExpandAgain(c.eval):
		c.Drop()
	case c.inEvaluator || c.evaluations >= evaluationsInPlace:
		c.callEvaluator(d)
	default:
		frontend.Later(c, d, evaluate)
	}
	c.Jump(end)
	c.Place(constant)
	c.Deliver(d)
	c.PlaceEnd(end, d)
}

func evaluate(c *Compiler, form heap.Value, d bytecode.Destination) {
	c.eval = c.Site()
	c.evaluations++
	c.Compile(c.M.Places.Form(form), d)
}

func (c *Compiler) callEvaluator(d bytecode.Destination) {
	form := c.Depth() - 1
	if c.inEvaluator {
		c.Copy(-1)
	} else {
		c.Closure(evaluatorKind, heap.Empty, c.M.Heap.List(heap.Empty)) // This source is only a fresh key for the cache.
	}
	c.Copy(form)
	c.CallFunction(1, d)
}

// ResolveEvaluator is vm.Language.Resolve for a value that is none of the dialect's functions.
func ResolveEvaluator(m *vm.Machine, language Language, callee heap.Value) *bytecode.Code {
	evaluator, ok := m.Heap.Object(callee).(*heap.Function)
	if !ok || !callee.Is(evaluatorKind) {
		return nil
	}
	return m.Cached(evaluator.Source, 1, func() *bytecode.Code {
		c := Compiler{Builder: frontend.NewBuilder(m, "eval"), language: language, environment: within(m, evaluator.Scope)}
		c.inFunction, c.inEvaluator = true, true
		c.Arguments(1, false)
		frontend.Later(&c, bytecode.Returned(), evaluate)
		return c.Finish()
	})
}
