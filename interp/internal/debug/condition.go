package debug

import (
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// conditionSteps is the most steps that a condition may take.
const conditionSteps = 1_000_000

// anyHolds tells whether some breakpoint's condition is true. A condition that ends in an error counts as true, so
// that the user sees the problem.
func (d *Debugger) anyHolds(hits []*breakpoint) (holds bool, problem string) {
	if slices.ContainsFunc(hits, func(p *breakpoint) bool { return p.Condition == "" }) {
		return true, ""
	}
	for _, p := range hits {
		d.runAndUndo(func(host *silentHost) { holds, problem, _ = d.test(p, host, d.core.NewChangeDetector()) })
		if holds {
			break
		}
	}
	return holds, problem
}

// runAndUndo lets a function use the machine with its output dropped, and undoes whatever it did.
func (d *Debugger) runAndUndo(use func(host *silentHost)) {
	core, host := d.core, &silentHost{}
	before, usual, trap := core.Snapshot(), core.Host, core.Trap
	core.Host, core.Trap = host, nil
	use(host)
	core.Host, core.Trap = usual, trap
	core.Restore(before)
}

// test evaluates a condition in the innermost frame. Unless it holds, the machine is back at its stop afterwards.
// Changed says that the condition had a side effect on the machine.
func (d *Debugger) test(p *breakpoint, host *silentHost, changes *vm.ChangeDetector) (holds bool, problem string, changed bool) {
	core := d.core
	steps, jobs := core.Steps, len(core.Jobs())
	host.errors = nil
	release := core.StartEvaluation(max(0, FrameIndex(core, 0)), &syntax.Source{Name: "condition", Text: p.Condition})
	// With a Watch, each instruction goes through its builtin. Shortcuts and generated code would change rows
	// without telling the detector.
	core.Watch = func(*bytecode.Stop) bool { return false }
	changes.Begin()
	status := core.Run(steps + conditionSteps)
	core.Watch = nil
	changed = changes.End()
	switch {
	case len(host.errors) > 0:
		return true, "the condition failed: " + host.errors[0].Message, changed
	case status == vm.Paused:
		return true, "the condition takes too long", changed
	case status != vm.Finished || len(core.Jobs()) != jobs:
		return true, "a condition cannot wait, use files or end the program", changed
	}
	holds = core.Outcome.Value != heap.Unbound && core.IsTrue(core.Outcome.Value)
	release()
	return holds, "", changed
}

// lookAheadTime bounds one look ahead.
const lookAheadTime = 10 * time.Millisecond

// lookAhead finds out how far the program can go before a condition holds. Undoing each test would cost a copy of the
// tables, so it runs a stretch of the program with many tests in it, and undoes them all at once.
func (d *Debugger) lookAhead() {
	core, lastVisit, until := d.core, d.lastVisit, int64(vm.Forever)
	if d.inPast {
		until = d.nextEventAt().steps
	}
	start := time.Now()
	d.runAndUndo(func(host *silentHost) {
		var hits []*breakpoint
		watch := func(stop *bytecode.Stop) bool {
			hits = d.reached(core, stop)
			return hits != nil
		}
		// A condition that has changed something ends the stretch, since what follows would not be the program's run.
		changes := core.NewChangeDetector()
		mayPause := func(p *breakpoint) bool {
			if p.Condition == "" {
				return true
			}
			holds, _, changed := d.test(p, host, changes)
			return holds || changed
		}
		for allowed := max(lookAheadTime, 4*time.Since(start)); core.Steps < until && time.Since(start) < allowed; {
			core.Watch, hits = watch, nil
			status := core.Run(min(until, core.Steps+backMargin))
			core.Watch = nil
			step := core.Steps
			if status != vm.Paused || slices.ContainsFunc(hits, mayPause) {
				d.noHitUntil = step - 1
				return
			}
			d.noHitUntil = step
		}
	})
	d.lastVisit = lastVisit
}
