package debug

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// entry is a text that the user evaluates inside a paused program. It takes no steps of the timeline. If it turns out
// to have changed nothing, it is undone. Otherwise the log gets the state that it left, as one event.
type entry struct {
	// All but edited describe the machine as it was before the entry.
	timeline Timeline
	before   *vm.Snapshot
	live     *heap.Marks
	access   simmem.Access
	edited   bool
}

// Evaluating reports whether an evaluation inside the paused program is in progress.
func (d *Debugger) Evaluating() bool { return d.entry != nil }

// NoteEdit says that the evaluation in progress, if any, must not be undone.
func (d *Debugger) NoteEdit() {
	if d.entry != nil {
		d.entry.edited = true
	}
}

// Evaluate starts evaluating a text in a frame of the paused program, given by its index. It calls done with the
// value, or with heap.Unbound if there is none, before the value can be collected. If done answers true, the value
// replaces the faulty one in the call at which the program has failed, and the program continues.
func (d *Debugger) Evaluate(frame int, source *syntax.Source, done func(v heap.Value) (resumes bool)) {
	core := d.core
	e := &entry{timeline: d.Timeline(), before: core.Snapshot(), live: core.Mark(), access: d.lastAccess()}
	reason, detail, trap, jobs := d.Reason, d.Detail, core.Trap, len(core.Jobs())
	resume := func() {}
	if d.Own != nil {
		resume = d.Own.Interrupt()
	}
	d.entry, core.Host, core.Trap = e, d.Host, nil
	release := core.StartEvaluation(frame, source)
	d.cancel = core.StopJob
	d.task = func() vm.Status {
		if status := core.Run(vm.Forever); status != vm.Finished {
			return status
		}
		v, ended := core.Outcome.Value, len(core.Jobs()) < jobs
		resumes := done(v) && !ended
		release()
		resume()
		d.entry, core.Host, core.Trap = nil, &d.console, trap
		mustKeep := e.edited || resumes || ended
		if mustKeep || d.touchedBoard(e.access) || !core.Unchanged(e.before, e.live) {
			after := core.Snapshot()
			d.record(Event{Do: func(core *vm.Machine) { core.Restore(after) }, Size: d.footprint(), Halts: ended})
		} else {
			core.Restore(e.before)
		}
		d.pauseFor(reason, detail)
		if ended {
			return vm.Finished
		}
		if resumes {
			d.resumeWith(v)
		}
		return vm.Paused
	}
}

func (d *Debugger) resumeWith(v heap.Value) {
	if d.core.Trapped() != nil {
		d.record(Event{Do: func(core *vm.Machine) { core.Replace(v) }})
	}
	if err := d.core.Trapped(); err != nil {
		d.pauseFor(Failed, err.Message)
	} else {
		d.Go(Continue)
	}
}

func (d *Debugger) lastAccess() simmem.Access {
	if d.core.Board == nil {
		return simmem.Access{}
	}
	return d.core.Board.Space().Last()
}

// touchedBoard reports whether the board may have been written to since an access. A board describes only its last
// access, so two or more count as a write.
func (d *Debugger) touchedBoard(before simmem.Access) bool {
	now := d.lastAccess()
	return now.Count > before.Count+1 || now.Count > before.Count && now.Write
}
