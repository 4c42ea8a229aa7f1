package debug

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// A gatherer works out the answer to one question about the run, by looking at stretches of it again.
type gatherer interface {
	// nextPass is called at first and after each pass, with the machine as that left it. It gives false once the
	// answer is complete.
	nextPass(r *replay) (p pass, ok bool)
}

// pass is a stretch of the run that a gatherer wants to see: what follows step from, up to step to.
type pass struct {
	from, to int64
	// begin is called on arrival at from. It sets the machine's Watch and Observer.
	begin func()
}

// replay runs the recorded program for a gatherer. It borrows the user's machine for one slice at a time, so
// between two slices the machine is as the user left it.
type replay struct {
	playhead
	history  *History
	gatherer gatherer
	// present is the end of the timeline as it was when the question was asked.
	present position

	current pass
	// begun is set once the current pass has arrived at its start, and passOver once it need go no further.
	begun, passOver bool
	done            bool
	// atEnd is set when the replay has reached the present.
	atEnd bool
	// applying is set while an event is being applied, so that a gatherer can tell the host's doing from the program's.
	applying bool
	// onError, if set, is told of each error that the program reports.
	onError func(err *vm.Error)

	deadline time.Time
	// These keep the replay's state from one slice to the next, while the user has the machine back.
	suspended   *vm.Suspended
	watch       func(*bytecode.Stop) bool
	observation vm.Observation
	bytes       int
	progress    float64
}

// Write implements vm.Host.
func (*replay) Write(vm.Stream, []byte) {}

// Report implements vm.Host.
func (r *replay) Report(err *vm.Error) {
	if r.onError != nil && err.Severity == vm.Failure {
		r.onError(err)
	}
}

// SliceOver implements vm.Host.
func (r *replay) SliceOver() bool { return r.passOver || !time.Now().Before(r.deadline) }

// work carries on until the answer is complete or the time is up.
func (r *replay) work(deadline time.Time) {
	core := r.core
	userState, host, watch := core.Suspend(), core.Host, core.Watch
	r.deadline, core.Host, core.Watch, core.Observation = deadline, r, r.watch, r.observation
	if r.suspended == nil {
		r.startNextPass(true)
	} else {
		core.Reinstate(r.suspended)
	}
	for !r.done {
		r.advance()
		if !time.Now().Before(deadline) {
			break
		}
	}
	r.suspended, r.bytes = nil, 0
	if !r.done {
		r.watch, r.observation, r.bytes = core.Watch, core.Observation, core.Footprint()
		passLength := max(1, min(r.current.to, r.present.steps)-r.current.from)
		r.progress = max(0, float64(core.Steps-r.current.from)/float64(passLength))
		r.suspended = core.Suspend()
	}
	core.Host, core.Watch, core.Observation = host, watch, vm.Observation{}
	core.Reinstate(userState)
}

// startNextPass asks the gatherer for more to do. The first pass must not carry on from the user's state.
func (r *replay) startNextPass(isFirst bool) {
	r.core.Watch, r.core.Observation, r.onError = nil, vm.Observation{}, nil
	p, ok := r.gatherer.nextPass(r)
	r.current, r.begun, r.passOver, r.done = p, false, false, !ok
	if r.done {
		return
	}
	c := r.history.checkpointBefore(p.from)
	isPastStart, checkpointIsNearer := r.position().step() > p.from, r.core.Steps < c.at.steps
	if isFirst || isPastStart || checkpointIsNearer {
		r.restore(c)
		r.atEnd = false
	}
}

func (r *replay) advance() {
	switch {
	case !r.begun && (r.atEnd || r.core.Steps >= r.current.from):
		r.begun = true
		r.current.begin()
	case !r.begun:
		r.runTowards(r.current.from)
	case r.passOver || r.atEnd || r.core.Steps >= r.current.to:
		r.startNextPass(false)
	default:
		r.runTowards(r.current.to)
	}
}

// runTowards applies the next event if that is due, and otherwise runs towards it, but not beyond a step.
func (r *replay) runTowards(step int64) {
	at, event := r.present, r.history.event(r.next)
	if event != nil {
		at = event.at
	}
	limit, canRun := r.limitBefore(at)
	switch reached := r.hasReached(at, true); {
	case reached && event != nil:
		r.next, r.applying = r.next+1, true
		r.apply(event)
		r.applying = false
	case reached || !canRun:
		r.atEnd = true
	default:
		r.runTo(min(step, limit))
	}
}

// endPass says that the gatherer has seen enough of the current pass. The machine may run on a little, unobserved.
func (r *replay) endPass() {
	r.passOver, r.core.Observation = true, vm.Observation{}
	if r.core.Watch != nil {
		r.core.Watch = func(*bytecode.Stop) bool { return true }
	}
}

// shownBytes bounds the text of a value.
const shownBytes = 60

// show prints a value as it is now. It names no row, because the row may hold something else at another step.
func show(core *vm.Machine, v heap.Value) *inspect.Shown {
	return &inspect.Shown{Kind: v.Kind(), Text: core.Language.Show(v, shownBytes)}
}

// windows cuts the run before a step into stretches that lie ever further back and grow ever longer.
// Most searches end in the first, and none replays much more than it has to.
type windows struct{ to, length int64 }

func windowsBefore(step int64) windows { return windows{to: step, length: 4096} }

// next gives false once history has no earlier steps.
func (w *windows) next(r *replay) (from, to int64, ok bool) {
	oldest := r.history.saved[0].at.steps
	from, to = max(w.to-w.length, oldest), w.to
	w.to, w.length = from, 8*w.length
	return from, to, from < to
}
