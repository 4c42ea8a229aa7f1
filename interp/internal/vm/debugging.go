package vm

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// OwnDebugger is implemented by a Language whose manual has a debugger. Under it a program runs at once,
// and the prompt is not shown again after the program's end.
type OwnDebugger interface {
	// StopsAt tells whether an error pauses the program inside the failing call, before Failed sees it.
	StopsAt(err *Error) bool
	// Spell turns what was typed at the prompt into one of the usual commands, or leaves it as it is: "into" (to
	// the next call), "over", "break NAME", "break", "delete N", "print EXPRESSION", "resume" or
	// "resume EXPRESSION". A line that starts with "(" arrives as exactly one whole form.
	Spell(line string) string
	// Interrupt is called before the debugger evaluates anything in a paused program, and its result afterwards.
	Interrupt() (resume func())
}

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
		if m.Release(m.Invoke(builtin, args)); m.trapped != nil {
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

// Viewer is implemented by a Language to tell `tinylisp show` what its grammar cannot. The views work on a
// scratch machine that frees nothing, so values may be kept in Go's variables.
type Viewer interface {
	// Datum puts what the reader found into the tables. Show must give it back in source syntax.
	Datum(node *syntax.Node) heap.Value
	// Defines reports whether a top-level form only defines a function or a macro. The views run such forms.
	Defines(form heap.Value) bool
}

// MacroCaller runs a function that Resolve knows, under fuel. If that fails it has reported why.
type MacroCaller = func(callee heap.Value, args []heap.Value) (result heap.Value, ok bool)

// Expander is a Viewer whose macros are functions.
type Expander interface {
	Viewer
	// Expand gives a top-level form with its macro calls expanded. One that fails stays as it is.
	Expand(form heap.Value, call MacroCaller) heap.Value
}

// TreeExpander is implemented by a Language whose macros work on the reader's trees.
type TreeExpander interface {
	// ExpandNext reads and expands a job's next form. After the last it gives a node of kind syntax.End.
	ExpandNext(job *Job) (syntax.Node, *Error)
}

// StartCode begins a job that has one form, which is compiled already.
func (m *Machine) StartCode(code *bytecode.Code, at syntax.Span) {
	m.Start(&syntax.Source{}, Evaluate)
	m.Job().Span = at
	m.startForm(code)
}
