package lispy

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// evaluator is a function that no program sees, which reads an element in a scope.
//
// Evaluated code is compiled in place, so code that evaluates itself would be compiled again at every level, and each
// level would lengthen the search for the scope. An evaluator has one piece of code for all levels, and ends the search.
type evaluator struct{ scope heap.Value }

func (e evaluator) Parts() []heap.Value { return []heap.Value{e.scope} }
func (evaluator) Size() int             { return 24 }
func (evaluator) Describe() string      { return "evaluator" }

// framesInPlace is how many frames evaluated code may pile up in one scope before an evaluator takes over.
const framesInPlace = 8

// evaluateIfDeep has an evaluator read the element on top, and jumps, if it is time for one.
func (c *compiler) evaluateIfDeep(done *bytecode.Label) {
	element := c.Depth() - 1
	shallow := c.Label()
	c.Apply(scopeHelper("evaluator", findEvaluator), 0)
	c.jumpIfKind(heap.KindFunction, false, shallow)
	c.Copy(element)
	c.Call(1)
	c.Slide(1)
	c.Jump(done)
	c.Place(shallow)
}

// findEvaluator gives the evaluator for the current scope, or nil if it needs none yet.
func findEvaluator(l *language, _ []heap.Value) heap.Value {
	frame := l.scopeFrame()
	running := *l.M.Register(&l.M.Frames[frame], runningFunction)
	if _, ok := l.h.Object(running).(evaluator); ok {
		return running
	}
	if len(l.M.Frames)-frame <= framesInPlace {
		return nilValue
	}
	return l.h.NewObject(heap.KindFunction, evaluator{l.currentScope().value})
}

// evaluatorCode gives the code that all evaluators share.
func (l *language) evaluatorCode() *bytecode.Code {
	const variant = -1 // The others of eval are its argument counts.
	return l.M.Cached(l.Declared("eval").Value, variant, func() *bytecode.Code {
		b := frontend.NewBuilder(l.M, "eval")
		b.Arguments(1, false)
		b.Expand(true, frontend.Resume(&compiler{l: l}, true, (*compiler).compileElement))
		return b.Finish()
	})
}
