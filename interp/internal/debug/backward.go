package debug

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

const (
	// A long replay leaves a checkpoint backMargin steps before its goal, because the user often steps back from there.
	backMargin = 20_000
	// firstWindow is how many steps a search looks through first. Each further window is four times as long.
	firstWindow = 256
)

// replayTo replays to a step, or as near as history allows. On arrival it calls the function then.
func (d *Debugger) replayTo(step int64, then func()) {
	d.core.Watch, d.Reason, d.Detail, d.replaying = nil, "", "", true
	d.rewind(step)
	d.task = func() vm.Status {
		switch near := step - backMargin; {
		case !d.inPast || d.core.Steps >= step:
			then()
		case d.core.Steps < near:
			d.run(near)
			if d.core.Steps == near {
				d.saveIfDue(2)
			}
		default:
			d.replay(step)
		}
		return vm.Paused
	}
}

// replay is run, but does not go beyond the present.
func (d *Debugger) replay(until int64) {
	d.applyDueEvents(true)
	if d.inPast {
		d.run(until)
	}
}

// Back goes to the step before this one.
func (d *Debugger) Back() { d.GoTo(d.position().step() - 1) }

// BackPastTrivial is Back, but leaves out the steps that GoPastTrivial does.
func (d *Debugger) BackPastTrivial() { d.goTo(d.position().step()-1, true) }

// GoTo goes to the last step that shows at or before a step, or else to the first that does.
func (d *Debugger) GoTo(step int64) { d.goTo(step, false) }

func (d *Debugger) goTo(step int64, skipTrivial bool) {
	if d.entry == nil {
		d.cancel = nil
		d.seek(step, skipTrivial, Stepped, "")
	}
}

// seek does the work of GoTo, and pauses with the given reason. At the end of the timeline, a finished program
// stays finished and a failed one pauses at its error.
func (d *Debugger) seek(step int64, skipTrivial bool, reason Reason, detail string) {
	shows := func(stop *bytecode.Stop) bool { return isWorthAPause(d.core, stop, skipTrivial) }
	step = min(max(step, d.first()), d.present().step())
	d.replayTo(step, func() {
		switch {
		case d.Stop() != nil && shows(d.Stop()):
			d.pauseFor(reason, detail)
		case !d.inPast && len(d.core.Jobs()) == 0:
			d.pauseFor("", detail)
		case !d.inPast && d.core.Trapped() != nil:
			d.pauseFor(Failed, d.core.Trapped().Message)
		default:
			d.search(d.core.Steps, func() {}, shows, func(found int64) {
				if found == 0 {
					d.start(Step, skipTrivial)
				} else {
					d.replayTo(found, func() { d.pauseFor(reason, detail) })
				}
			})
		}
	})
}

// search finds the latest step, no later than last, at which a test holds, and passes it to the function then.
// It replays ever longer stretches, ever further back, and calls begin at the start of each. If it finds nothing,
// it passes 0 and leaves the machine at the start of history.
func (d *Debugger) search(last int64, begin func(), test func(*bytecode.Stop) bool, then func(found int64)) {
	var look func(to, window int64)
	look = func(to, window int64) {
		from := max(to-window, d.first()-1)
		d.replayTo(from, func() {
			if from >= to {
				then(0)
				return
			}
			begin()
			found := int64(0)
			watch := func(stop *bytecode.Stop) bool {
				if test(stop) {
					found = d.core.Steps
				}
				return false
			}
			d.task = func() vm.Status {
				switch {
				case d.inPast && d.core.Steps < to:
					d.core.Watch = watch
					d.replay(to)
					d.core.Watch = nil
				case found != 0:
					then(found)
				default:
					look(from, 4*window)
				}
				return vm.Paused
			}
		})
	}
	look(last, firstWindow)
}

// LastChange goes back to the latest earlier step at which a target got a new value.
func (d *Debugger) LastChange(target Target) {
	if d.entry != nil {
		return
	}
	w, origin := newWatchpoint(d.core, target), d.position().step()
	d.cancel = func() { d.seek(origin, false, Stepped, "") }
	d.search(origin-1, w.reset, func(*bytecode.Stop) bool { return w.changed() }, func(found int64) {
		if found == 0 {
			d.seek(origin, false, NotChanged, w.name+" has not changed before this step")
			return
		}
		d.replayTo(found-1, func() {
			before := w.describe()
			d.replayTo(found, func() { d.seek(found, false, Changed, changeText(w.name, before, w.describe())) })
		})
	})
}
