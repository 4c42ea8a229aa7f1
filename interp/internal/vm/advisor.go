package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Advisor explains a user's mistakes. It may report hints, and changes nothing else in the machine.
type Advisor interface {
	// Begin is told of a job before its first form is read.
	Begin(job *Job)
	// Reached is told that the text from an offset up to job.Offset is about to run, or that the text has ended.
	Reached(job *Job, from int, isEnd bool)
	// Explain gives an error or a remark as the host should see it, or nil for a remark that would only repeat advice.
	Explain(err *Error) *Error
	// Overflowed gives the advice for a stack that is full, while its frames are still there.
	Overflowed() string
}

func newAdvisor(m *Machine) Advisor {
	if m.Dialect.NewAdvisor == nil {
		return noAdvice{}
	}
	return m.Dialect.NewAdvisor(m)
}

// noAdvice is the Advisor of a dialect that has none.
type noAdvice struct{}

func (noAdvice) Begin(*Job)                {}
func (noAdvice) Reached(*Job, int, bool)   {}
func (noAdvice) Explain(err *Error) *Error { return err }
func (noAdvice) Overflowed() string        { return "" }

// FirstRemark notes that a place has had a kind of remark, and reports whether that is the first time.
func (m *Machine) FirstRemark(at syntax.Span, kind string) bool {
	key := warning{at, kind}
	if m.warned[key] {
		return false
	}
	if len(m.warned) < maxWarnings {
		m.warned[key] = true
	}
	return true
}

// Variables yields the names of the local variables that were bound where the error arose.
func (e *Error) Variables(yield func(heap.Value) bool) {
	for b := e.where; b != nil; b = b.Outer {
		if b.Kind != bytecode.Block && b.Name.Is(heap.KindSymbol) && !yield(b.Name) {
			return
		}
	}
}
