package lispy

import (
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type strictHost struct{ t *testing.T }

func (strictHost) Write(vm.Stream, []byte) {}
func (h strictHost) Report(err *vm.Error)  { h.t.Error(err.Message) }
func (strictHost) SliceOver() bool         { return false }

// Generated code is slow wherever it must call a builtin or leave a form to the interpreter.
func TestOrdinaryCodeCallsNoBuiltin(t *testing.T) {
	m := vm.New(Dialect(), vm.Config{Host: strictHost{t}})
	m.Start(&syntax.Source{Name: "test", Text: `
		(define macro (when c action) (if (eval c) (eval action)))
		(define (f n) (do
		  (let (total (- 1)) (i 0))
		  (while (< i n) (do
		    (when (&& (% i 2) (/= i 5)) (incr! total (* 2 i (f (- i 1)))))
		    (if (= (+1 i) 9) (yield _))))
		  total))`}, vm.Evaluate)
	if m.Run(vm.Forever) != vm.Finished {
		t.Fatal("the definition did not finish")
	}
	code := m.Resolve(m.Outcome.Value, 1)
	for pc, in := range code.Instrs[:code.Cold] {
		if in.Op == bytecode.OpBuiltin || in.Op == bytecode.OpExpand {
			t.Error(m.Disassemble(code, pc))
		}
	}
}
