package debug

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Reason is why a machine is paused.
type Reason string

// The reasons. Changed and NotChanged are the two results of LastChange.
const (
	Stepped    Reason = "step"
	Break      Reason = "breakpoint"
	WatchHit   Reason = "watchpoint"
	Failed     Reason = "error"
	Changed    Reason = "change"
	NotChanged Reason = "unchanged"
)

// Debugger drives a machine. Its commands only say what is to be done; Work does it, in slices.
type Debugger struct {
	*History
	// Own is nil unless the dialect defines a debugger of its own, with commands and with pauses at errors.
	Own vm.OwnDebugger

	// task does a bounded piece of the command in progress. It sets the next task, or calls pauseFor when it is done.
	task func() vm.Status
	// cancel, if set, is how Pause ends the command. Otherwise Pause stays at the step that the machine has reached.
	cancel func()
	// replaying is set while the task replays the past to reach or to find a step.
	replaying bool
	// Reason is empty unless the machine is paused. Detail is a sentence about it.
	Reason Reason
	Detail string

	breakpoints
	watchpoints []*watchpoint
	entry       *entry
	inquiries   [topicCount]inquiry
}

// New takes charge of a machine that is between programs.
func New(core *vm.Machine, budget Budget) *Debugger {
	d := &Debugger{History: newHistory(core, budget)}
	if own := core.Language.Extras().Debugger; own != nil {
		d.Own, core.Trap = own, d.trap
	}
	return d
}

// trap reports an error and pauses inside the failing call, if the dialect's own debugger stops at that error.
func (d *Debugger) trap(err *vm.Error) bool {
	if !d.Own.StopsAt(err) {
		return false
	}
	// Report must not mark the run as failed, because the user may yet resume with a better value.
	status := d.core.Outcome.Status
	d.core.Report(err)
	d.core.Outcome.Status = status
	return true
}

// Work carries on until the slice is over, the machine waits or finishes, an evaluation ends, or Busy is false.
func (d *Debugger) Work() vm.Status {
	for d.task != nil {
		evaluating := d.entry != nil
		status := d.task()
		// The result of lookAhead holds only while nothing comes from outside, so the host gets no turn until it is used up.
		usesLookAhead := d.core.Steps < d.noHitUntil && !d.replaying
		evaluationEnded := evaluating && d.entry == nil
		switch {
		case status == vm.Finished:
			d.pauseFor("", "")
			return status
		case status == vm.Trapped:
			d.pauseFor(Failed, d.core.Trapped().Message)
		case status == vm.Waiting:
			return status
		case d.task == nil || usesLookAhead:
		case d.SliceOver() || evaluationEnded:
			return vm.Paused
		}
	}
	if d.Reason == "" {
		return vm.Finished
	}
	return vm.Paused
}

// Busy reports whether a command is in progress.
func (d *Debugger) Busy() bool { return d.task != nil }

// Seeking reports whether the machine is on its way to a step. The states that it passes are not for the user to see.
func (d *Debugger) Seeking() bool { return d.task != nil && d.replaying }

// InPast reports whether the machine has a future that an edit would drop.
func (d *Debugger) InPast() bool { return d.inPast && d.entry == nil }

// Live reports whether the program is in the present and is not paused. Only then does real time count for it.
func (d *Debugger) Live() bool { return !d.inPast && d.Reason == "" && d.entry == nil && !d.Seeking() }

// pauseFor ends the command in progress. Without a reason, the machine is idle.
func (d *Debugger) pauseFor(reason Reason, detail string) {
	d.task, d.cancel, d.replaying, d.core.Watch = nil, nil, false, nil
	d.Reason, d.Detail, d.noHitUntil = reason, detail, 0
}

// Record applies something from outside. In the past, that drops the future.
func (d *Debugger) Record(e Event) {
	if d.entry != nil {
		e.Do(d.core)
		return
	}
	d.record(e)
	if d.Reason != "" {
		d.resetWatchpoints()
	}
}

// Pause makes the command in progress end soon, at a step that shows.
func (d *Debugger) Pause() {
	switch cancel := d.cancel; {
	case cancel != nil:
		d.cancel = nil
		cancel()
	case d.task != nil:
		d.GoTo(d.core.Steps)
	}
}

// Return gives up the command in progress and goes to the present, at once.
func (d *Debugger) Return() {
	d.pauseFor("", "")
	if d.inPast {
		d.rewind(d.end.step())
	}
	for d.applyDueEvents(true); d.inPast; d.applyDueEvents(true) {
		d.run(vm.Forever)
	}
}

// Timeline describes the history, and the machine's place in it.
type Timeline struct {
	Step, First, Last int64
	// Written measures the output up to Step, and WrittenAtEnd that up to Last. Text counts in UTF-16 units, and each
	// reported error or remark counts as 1.
	Written, WrittenAtEnd int64
	// FuturesDropped counts the times that the steps after the machine's were dropped.
	FuturesDropped int
	Past           Past
	// Bytes estimates the memory that the history and the unfinished replays take.
	Bytes int
}

// Timeline tells where the machine is.
func (d *Debugger) Timeline() Timeline {
	if d.entry != nil {
		return d.entry.timeline
	}
	t := Timeline{
		Step: d.position().step(), First: d.first(), Last: d.present().step(),
		Written: d.written.units, WrittenAtEnd: d.written.units,
		FuturesDropped: d.futuresDropped, Past: d.past(), Bytes: d.savedBytes + d.logBytes + d.replayBytes(),
	}
	if d.inPast {
		t.WrittenAtEnd = d.writtenAtEnd
	}
	return t
}

// Stop gives the stop at which the machine is, if it is one that shows.
func (d *Debugger) Stop() *bytecode.Stop {
	if d.leftStop || d.entry != nil {
		return nil
	}
	if stop := d.core.LastStop(); stop.Span.Known() {
		return stop
	}
	return nil
}

// FrameIndex gives the index in core.Frames of a call that the user names by number, where the innermost is 0.
// If the call is running fragments, it gives the last of those. It gives -1 if there is no such call.
func FrameIndex(core *vm.Machine, number int) int {
	for i := len(core.Frames) - 1; i >= 0 && number >= 0; i-- {
		if !core.Frames[i].IsVisible() {
			continue
		}
		number--
		if number < 0 {
			for i+1 < len(core.Frames) && core.Frames[i+1].Code.Fragment {
				i++
			}
			return i
		}
	}
	return -1
}
