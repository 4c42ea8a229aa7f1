package vm

import (
	"reflect"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// StartEvaluation starts an entry in a frame of the paused job. Once that has finished, release takes away its
// traces: the steps that it took, its outcome, and the scope through which it saw the frame.
func (m *Machine) StartEvaluation(frame int, source *syntax.Source) (release func()) {
	call := frame
	for m.Frames[call].Code.Fragment {
		call--
	}
	steps, outcome, captured := m.Steps, m.Outcome, m.Frames[call].Captured()
	// The entry runs in the registers that are free, and one of those may have the value of the last stop.
	register, shown := -1, heap.Empty
	if m.trapped == nil && m.LastStop().HasValue && m.LastStop().Value.Area() == bytecode.InRegister {
		register = m.LastStop().Value.Index()
		shown = *m.Register(m.Top(), register)
	}
	m.StartIn(frame, source, Entry)
	m.Job().stopValue = shown
	return func() {
		m.Steps = steps
		if len(m.jobs) == 0 {
			return // The entry has ended the program.
		}
		if register >= 0 {
			*m.Register(m.Top(), register) = shown
		}
		m.Outcome = outcome
		if !captured {
			// The call may go on to name more variables than the scope knows.
			m.CloseScope(&m.Frames[call])
		}
	}
}

// InEvaluation reports whether what is running is an entry within a paused job.
func (m *Machine) InEvaluation() bool { return m.startedJob() != &m.jobs[0] }

// Resume ends such an entry with a value, and asks the debugger to let the paused job go on with it.
func (m *Machine) Resume(v heap.Value) heap.Value {
	return m.signalTo(func() {
		m.endStartedJob(v)
		m.Outcome.Resumes = true
	})
}

// Unchanged reports whether a program could not tell the machine from a snapshot with the same frames, the board
// apart. Live is what was alive then.
func (m *Machine) Unchanged(s *Snapshot, live *heap.Marks) bool {
	words := m.stackInUse()
	return slices.Equal(m.Stack[:words], s.state.Stack[:words]) && m.Input == s.state.Input &&
		(m.Tracer == nil) == (s.state.Tracer == nil) && m.Heap.Keeps(s.heap, live) &&
		reflect.DeepEqual(m.Language.Snapshot(), s.language)
}
