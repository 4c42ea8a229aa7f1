package debug

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// aside is an evaluation inside a paused program. It takes no steps of the timeline. If it turns out to have
// changed nothing, it is undone; otherwise the log gets the state that it left, as one event.
type aside struct {
	timeline Timeline
	before   *vm.Snapshot
	live     *heap.Marks
	access   simmem.Access
	edited   bool
}

// Evaluating reports whether an evaluation inside the paused program is in progress.
func (d *Debugger) Evaluating() bool { return d.aside != nil }

// NoteEdit says that the evaluation in progress, if any, must not be undone.
func (d *Debugger) NoteEdit() {
	if d.aside != nil {
		d.aside.edited = true
	}
}

// Evaluate starts evaluating a text in a frame of the paused program, given by its index. Done gets the value, or
// heap.Unbound, while that is still alive. If it answers true, the value mends the error at which the program is
// paused, and the program continues.
func (d *Debugger) Evaluate(frame int, source *syntax.Source, done func(v heap.Value) (mend bool)) {
	core := d.core
	a := &aside{timeline: d.Timeline(), before: core.Snapshot(), live: core.Mark(), access: d.lastAccess()}
	reason, detail, trap, jobs := d.Reason, d.Detail, core.Trap, len(core.Jobs())
	resume := func() {}
	if d.Own != nil {
		resume = d.Own.Interrupt()
	}
	d.aside, core.Host, core.Trap = a, d.Host, nil
	release := core.Visit(frame, source)
	d.cancel = core.StopJob
	d.task = func() vm.Status {
		if status := core.Run(vm.Forever); status != vm.Finished {
			return status
		}
		v, ended := core.Outcome.Value, len(core.Jobs()) < jobs
		mend := done(v) && !ended
		release()
		resume()
		d.aside, core.Host, core.Trap = nil, &d.console, trap
		if a.edited || mend || ended || d.touchedBoard(a.access) || !core.Unchanged(a.before, a.live) {
			after := core.Snapshot()
			d.record(Event{Do: func(core *vm.Machine) { core.Restore(after) }, Size: d.footprint(), Halts: ended})
		} else {
			core.Restore(a.before)
		}
		if d.rest(reason, detail); ended {
			return vm.Finished
		}
		if mend {
			d.mend(v)
		}
		return vm.Paused
	}
}

func (d *Debugger) mend(v heap.Value) {
	if d.core.Trapped() != nil {
		d.record(Event{Do: func(core *vm.Machine) { core.Replace(v) }})
	}
	if err := d.core.Trapped(); err != nil {
		d.rest(Failed, err.Message)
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

// touchedBoard takes one read for a look. A board tells only of its last access, so more may have been writes.
func (d *Debugger) touchedBoard(before simmem.Access) bool {
	now := d.lastAccess()
	return now.Count > before.Count+1 || now.Count > before.Count && now.Write
}
