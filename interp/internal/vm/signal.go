package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Signal is what a builtin gives when it has no plain result. The methods in this file return it,
// after telling the machine what to do instead; the builtin must return at once.
const Signal = heap.Unbound | 2

type signal struct {
	// A signal is an error, or something to do, or else a call.
	err    *Error
	do     func()
	isCall bool
	callee heap.Value
	args   []heap.Value
}

func (m *Machine) signalTo(do func()) heap.Value {
	m.signal = signal{do: do}
	return Signal
}

func (m *Machine) runSignal() {
	s := m.signal
	m.signal = signal{}
	if s.isCall {
		m.callForBuiltin(s.callee, s.args)
	} else {
		s.do()
	}
}

// Fail raises an error at the running instruction.
func (m *Machine) Fail(code, message string) heap.Value {
	return m.Raise(&Error{Code: code, Message: message})
}

// Raise is Fail for an error with more in it. The machine adds the calls, and the place if there is none.
func (m *Machine) Raise(err *Error) heap.Value {
	m.signal = signal{err: err}
	return Signal
}

// handleError passes a pending error to Trap and then to the dialect, if v is Signal. Otherwise it gives v.
func (m *Machine) handleError(v heap.Value, at syntax.Span) heap.Value {
	if v != Signal || m.signal.err == nil {
		return v
	}
	err := m.signal.err
	m.signal = signal{}
	err.Span, err.Message = err.Span.Or(at), m.withCurrentName(err.Message)
	m.locate(err)
	if m.Trap != nil && m.Trap(err) {
		return m.signalTo(func() { m.trapped = err })
	}
	return m.Language.Failed(err)
}

// Trapped gives the error at which the machine is paused, or nil.
func (m *Machine) Trapped() *Error { return m.trapped }

// Release ends the trapped instruction with the given result. That may come from Language.Failed,
// to let the error take its course, or from Invoke, to try again with other arguments.
func (m *Machine) Release(result heap.Value) {
	m.trapped = nil
	m.Finish(result)
}

// Call makes the builtin's result that of a call. It keeps args, which may be the builtin's own.
func (m *Machine) Call(callee heap.Value, args []heap.Value) heap.Value {
	m.signal = signal{isCall: true, callee: callee, args: args}
	return Signal
}

// Spread gives some values followed by the elements of a list, as arguments for Call. They are good until the next
// Spread. It also gives what follows the list's last element, and fails if there is no last.
func (m *Machine) Spread(front []heap.Value, list heap.Value) (args []heap.Value, tail heap.Value, ok bool) {
	args, tail, ok = m.Heap.AppendItems(append(m.spread[:0], front...), list)
	if len(args) <= maxKeptBuffer {
		m.spread = args
	}
	return args, tail, ok
}

// maxKeptBuffer keeps one long list from holding on to memory.
const maxKeptBuffer = 1024

func (m *Machine) callForBuiltin(callee heap.Value, args []heap.Value) {
	f := m.Top()
	slot := int(f.Base) + f.Instr().A.Index()
	m.growStack(slot + 1 + len(args))
	copy(m.Stack[slot+1:], args)
	m.Stack[slot] = callee
	m.call(len(args), m.Rules.TailCalls && f.Code.ReturnsResultOf(f.PC))
}

// Throw leaves the innermost Block with that tag, if there is one. The builtin must set NeedsFrames.
func (m *Machine) Throw(tag, v heap.Value) (signal heap.Value, found bool) {
	for i := len(m.Frames) - 1; i >= m.startedJob().firstFrame; i-- {
		m.Heap.Work++
		for b := range m.Frames[i].Bindings {
			if b.Kind == bytecode.Block && b.Name == tag {
				return m.signalTo(func() {
					m.unwind(i + 1)
					for m.Job().firstFrame > i { // The frame may itself be in the middle of a Load.
						m.popJob()
					}
					m.goTo(b.Label, v)
				}), true
			}
		}
	}
	return 0, false
}

// Load makes the builtin's result that of running a source, form by form, inside this call. The result
// is the job's Value when Language.Next has no more. The language may fill in the job's own fields.
func (m *Machine) Load(job Job) heap.Value {
	return m.signalTo(func() {
		if len(m.jobs) > syntax.MaxNesting {
			m.Finish(m.Fail(StackLimit, "stack limit reached: recursion through too many sources that load each other"))
			return
		}
		job.Loaded = true
		m.pushJob(job)
	})
}

// Abandon ends the running top-level form without a value, and calls then, unless that is nil.
// The job goes on with its next form.
func (m *Machine) Abandon(then func()) heap.Value {
	return m.signalTo(func() {
		m.unwind(m.Job().firstFrame)
		m.Job().Value = heap.Unbound
		if then != nil {
			then()
		}
	})
}

// EndRun ends the job that the host started last, with everything that it has loaded.
func (m *Machine) EndRun() heap.Value {
	return m.signalTo(func() { m.endStartedJob(heap.Unbound) })
}

// Exit ends every job, and tells the host that the program wants to end with that status.
func (m *Machine) Exit(status int) heap.Value {
	return m.signalTo(func() {
		m.Stop()
		m.Outcome = Outcome{Value: heap.Unbound, Exited: true, Status: status}
	})
}
