package vm

import (
	"fmt"
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Status is why Run returned.
type Status int

// The reasons.
const (
	// Finished: the job that was started last has ended; see Outcome.
	Finished Status = iota
	// Paused: the machine has just passed a stop. Its state there depends only on Steps and on what
	// came from outside, not on how it got there.
	Paused
	// Waiting: an instruction needs the answer to Request.
	Waiting
	// Trapped: Trap has paused at an error.
	Trapped
	running
)

// Forever makes Run go on until something else stops it.
const Forever = math.MaxInt64

// The machine asks its host whether to pause after this many steps, or this much Heap.Work.
const (
	pollSteps = 20_000
	pollWork  = 20_000
)

// Run carries on until Steps is until, unless something else stops it first.
func (m *Machine) Run(until int64) Status {
	for {
		if status, ok := m.runGuarded(until); ok {
			return status
		}
	}
}

// runGuarded turns a panic into an error. A full table is the only one that is meant to happen.
func (m *Machine) runGuarded(until int64) (status Status, ok bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case heap.Full:
			m.tableFull(cause.Table)
		default:
			m.Report(&Error{Code: InternalError, Message: fmt.Sprintf("a fault in the interpreter: %v", cause)})
			m.Stop()
			m.signal = signal{}
			status, ok = Finished, true
		}
	}()
	return m.run(until), true
}

func (m *Machine) run(until int64) Status {
	nextPoll := m.Steps + pollSteps
	for {
		if m.Heap.Due {
			m.Collect()
		}
		if status := m.status(); status != running {
			return status
		}
		if m.Steps >= until {
			return Paused
		}
		if m.Steps >= nextPoll || m.Heap.Work > pollWork || m.pauseWanted {
			nextPoll = m.Steps + pollSteps
			if m.ShouldPause() {
				until, m.pauseWanted = m.Steps+1, false
			}
		}
		// Fast code looks at its fuel only when it jumps, calls or returns. After the last look that finds some, it
		// may pass all the stops of one code, jump, and pass those before the instruction at which it lands.
		horizon := until - 2*m.longestCode - 1
		switch {
		case len(m.Frames) == m.Job().firstFrame:
			m.nextForm()
		case m.Steps < horizon && !m.isWatched() && m.Tracer == nil:
			m.runFast(horizon, nextPoll)
		case m.nextStop == m.Top().Note().Stops:
			m.Execute()
		default:
			m.nextStop++
			m.Steps++
			if m.isWatched() && m.Watch(m.LastStop()) {
				return Paused
			}
		}
	}
}

func (m *Machine) status() Status {
	switch {
	case m.jobEnded || len(m.jobs) == 0:
		m.jobEnded = false
		return Finished
	case m.trapped != nil:
		return Trapped
	case m.request != nil && !m.request.answered(m):
		return Waiting
	}
	return running
}

// ShouldPause asks the host whether the slice is over. Once it is, Run pauses at the next stop.
func (m *Machine) ShouldPause() bool {
	m.Heap.Work = 0
	m.pauseWanted = m.pauseWanted || m.Host.SliceOver()
	return m.pauseWanted
}

// runFast runs in the fastest way there is, until about the horizon or an uncommon case.
func (m *Machine) runFast(horizon, nextPoll int64) {
	limit := min(horizon, nextPoll)
	if m.Accelerator != nil && len(m.Frames) > m.ObservedFrames {
		ran, delay := m.Accelerator.Run(horizon)
		if ran {
			return
		}
		horizon = min(horizon, m.Steps+delay)
		if delay == 0 {
			// The fuel counts from the start of the code, so this is what makes the very next jump use it up.
			horizon = m.Origin() - m.longestCode
		}
	}
	horizon = min(horizon, nextPoll)
	fuel, stuck := m.interpret(horizon - m.Origin())
	m.SetOrigin(horizon - fuel)
	if !stuck {
		return
	}
	if failure, ok := m.returnsErrorFromDepth(); ok && m.Steps < limit {
		m.propagate(failure, limit)
	} else {
		m.Execute()
	}
}

// Origin gives the step count less the stops before the top frame's instruction. It changes only at jumps, calls and
// returns, so fast code counts that in place of the steps.
func (m *Machine) Origin() int64 { return m.Steps - int64(m.nextStop) }

// SetOrigin sets the step count, with every stop before the top frame's instruction passed.
func (m *Machine) SetOrigin(origin int64) {
	m.nextStop = m.Top().Note().Stops
	m.Steps = origin + int64(m.nextStop)
}

// LastStop gives the stop at which the machine is Paused.
func (m *Machine) LastStop() *bytecode.Stop { return &m.Top().Code.Stops[m.nextStop-1] }

// StopValue gives the value of the expression at LastStop, if it has one.
func (m *Machine) StopValue() (heap.Value, bool) {
	stop, f := m.LastStop(), m.Top()
	if !stop.HasValue {
		return 0, false
	}
	if stop.Value.Area() != bytecode.InTestResult {
		v := *m.word(f, stop.Value)
		return m.shownAt(stop, v), !v.Is(heap.KindUnbound)
	}
	// A test that jumps stores no answer. A test has no side effects, so it is safe to run it once more here.
	in, builtin := f.Instr(), BuiltinOf(f.Note())
	args := []heap.Value{*m.word(f, in.B), *m.word(f, in.C)}[:in.Op.Arity()]
	if _, misused := builtin.Check(args); misused || args[0].Is(heap.KindUnbound) || args[len(args)-1].Is(heap.KindUnbound) {
		return 0, false
	}
	v := builtin.Fn(m, args)
	m.signal = signal{}
	return m.shownAt(stop, v), v != Signal
}

// shownAt gives the value that a stop shows, given the one that the code has computed.
func (m *Machine) shownAt(stop *bytecode.Stop, v heap.Value) heap.Value {
	if stop.Negated {
		return m.Rules.Truth(!m.IsTrue(v))
	}
	return v
}
