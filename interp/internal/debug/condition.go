package debug

import (
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// conditionFuel is the most steps that a condition may take.
const conditionFuel = 1_000_000

// anyHolds tells whether some breakpoint's condition holds or fails, and why it failed.
func (d *Debugger) anyHolds(hits []*breakpoint) (holds bool, problem string) {
	if slices.ContainsFunc(hits, func(p *breakpoint) bool { return p.Condition == "" }) {
		return true, ""
	}
	for _, p := range hits {
		if d.rehearse(func(host *Silence) { holds, problem, _ = d.test(p, host, d.core.NewChangeDetector()) }); holds {
			break
		}
	}
	return holds, problem
}

// rehearse lets a function use the machine in silence, and undoes whatever it did.
func (d *Debugger) rehearse(use func(host *Silence)) {
	core, host := d.core, &Silence{}
	before, usual, trap := core.Snapshot(), core.Host, core.Trap
	core.Host, core.Trap = host, nil
	use(host)
	core.Host, core.Trap = usual, trap
	core.Restore(before)
}

// test evaluates a condition in the innermost frame. Unless it holds, the machine is back at its stop afterwards.
func (d *Debugger) test(p *breakpoint, host *Silence, changes *vm.ChangeDetector) (holds bool, problem string, changed bool) {
	core := d.core
	steps, jobs := core.Steps, len(core.Jobs())
	host.Errors = nil
	release := core.Visit(max(0, FrameIndex(core, 0)), &syntax.Source{Name: "condition", Text: p.Condition})
	changes.Begin()
	status := core.Run(steps + conditionFuel)
	changed = changes.End()
	switch {
	case len(host.Errors) > 0:
		return true, "the condition failed: " + host.Errors[0].Message, changed
	case status == vm.Paused:
		return true, "the condition takes too long", changed
	case status != vm.Finished || len(core.Jobs()) != jobs:
		return true, "a condition cannot wait, use files or end the program", changed
	}
	holds = core.Outcome.Value != heap.Unbound && core.IsTrue(core.Outcome.Value)
	release()
	return holds, "", changed
}

// scoutTime bounds one look ahead.
const scoutTime = 10 * time.Millisecond

// scout finds out how far the program can go before a condition holds. Undoing each test would cost a copy of the
// tables, so it rehearses a stretch of the program with many tests in it, and undoes them all at once.
func (d *Debugger) scout() {
	core, trail, until := d.core, d.trail, int64(vm.Forever)
	if d.inPast {
		until = d.upcoming().steps
	}
	start := time.Now()
	d.rehearse(func(host *Silence) {
		var hits []*breakpoint
		watch := func(stop *bytecode.Stop) bool {
			hits = d.reached(core, stop)
			return hits != nil
		}
		// A condition that has changed something ends the rehearsal, since what follows would not be the program's run.
		changes := core.NewChangeDetector()
		mayPause := func(p *breakpoint) bool {
			if p.Condition == "" {
				return true
			}
			holds, _, changed := d.test(p, host, changes)
			return holds || changed
		}
		for allowed := max(scoutTime, 4*time.Since(start)); core.Steps < until && time.Since(start) < allowed; {
			core.Watch, hits = watch, nil
			status := core.Run(min(until, core.Steps+foothold))
			core.Watch = nil
			step := core.Steps
			if status != vm.Paused || slices.ContainsFunc(hits, mayPause) {
				d.cleared = step - 1
				return
			}
			d.cleared = step
		}
	})
	d.trail = trail
}
