package vm

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Replace ends the error at which the machine is paused. If Error.Argument names an argument of the failing
// builtin, v takes its place and the builtin is tried again. Otherwise v is the result of the failing instruction.
func (m *Machine) Replace(v heap.Value) {
	defer func() {
		if cause := recover(); cause != nil {
			full, ok := cause.(heap.Full)
			if !ok {
				panic(cause)
			}
			m.tableFull(full.Table)
		}
	}()
	if builtin, n := BuiltinOf(m.Top().Note()), m.trapped.Argument; builtin != nil && n > 0 && n <= len(m.Arguments()) {
		args := slices.Clone(m.Arguments())
		copy(args, m.trapped.retried)
		args[n-1] = v
		m.Release(m.Invoke(builtin, args))
		if m.trapped != nil {
			m.trapped.retried = args
		}
		return
	}
	m.Release(v)
}

func (e *Error) keepRetried(keep func(heap.Value)) {
	if e != nil {
		for _, v := range e.retried {
			keep(v)
		}
	}
}

// StartCode begins a job that has one form, which is compiled already.
func (m *Machine) StartCode(code *bytecode.Code, at syntax.Span) {
	m.Start(&syntax.Source{}, Evaluate)
	m.Job().Span = at
	m.startForm(code)
}
