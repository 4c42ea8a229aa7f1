package debug

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

const (
	// A long replay leaves a checkpoint so many steps short of its end, for the steps back that tend to follow.
	foothold = 20_000
	// A search looks through so many steps first, and then through four times as many each time.
	firstWindow = 256
)

// travel replays to a step, or as near as history allows, and then calls then.
func (d *Debugger) travel(step int64, then func()) {
	d.core.Watch, d.Reason, d.Detail, d.replaying = nil, "", "", true
	d.rewind(step)
	d.task = func() vm.Status {
		switch near := step - foothold; {
		case !d.inPast || d.core.Steps >= step:
			then()
		case d.core.Steps < near:
			if d.run(near); d.core.Steps == near {
				d.saveIfWorth(2)
			}
		default:
			d.replay(step)
		}
		return vm.Paused
	}
}

// replay is run, but does not go beyond the present.
func (d *Debugger) replay(until int64) {
	if d.replayDue(true); d.inPast {
		d.run(until)
	}
}

// Back goes to the step before this one.
func (d *Debugger) Back() { d.GoTo(d.position().step() - 1) }

// GoTo goes to the last step that shows at or before a step, or else to the first that does.
func (d *Debugger) GoTo(step int64) {
	if d.aside == nil {
		d.cancel = nil
		d.seek(step, Stepped, "")
	}
}

func (d *Debugger) seek(step int64, reason Reason, detail string) {
	step = min(max(step, d.first()), d.present().step())
	d.travel(step, func() {
		switch {
		case d.Stop() != nil:
			d.rest(reason, detail)
		case !d.inPast && len(d.core.Jobs()) == 0:
			d.rest("", detail)
		case !d.inPast && d.core.Trapped() != nil:
			d.rest(Failed, d.core.Trapped().Message)
		default:
			shows := func(stop *bytecode.Stop) bool { return stop.Span.Known() }
			d.search(d.core.Steps, func() {}, shows, func(found int64) {
				if found == 0 {
					d.Go(Step)
				} else {
					d.travel(found, func() { d.rest(reason, detail) })
				}
			})
		}
	})
}

// search finds the last step up to last at which a test holds, or 0. It replays ever longer stretches, ever further
// back, and calls begin at the start of each. If it finds nothing, the machine is at the start of history.
func (d *Debugger) search(last int64, begin func(), test func(*bytecode.Stop) bool, then func(found int64)) {
	var look func(to, window int64)
	look = func(to, window int64) {
		from := max(to-window, d.first()-1)
		d.travel(from, func() {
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
	if d.aside != nil {
		return
	}
	w, origin := newWatch(d.core, target), d.position().step()
	d.cancel = func() { d.seek(origin, Stepped, "") }
	d.search(origin-1, w.rebase, func(*bytecode.Stop) bool { return w.changed() }, func(found int64) {
		if found == 0 {
			d.seek(origin, NotChanged, w.name+" has not changed before this step")
			return
		}
		d.travel(found-1, func() {
			before := w.describe()
			d.travel(found, func() { d.seek(found, Changed, changeText(w.name, before, w.describe())) })
		})
	})
}
