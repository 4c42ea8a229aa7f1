package debug

import "github.com/tinylisp-playground/tinylisp/interp/internal/vm"

// position is a point in a run. It is finer than a step, because a machine may wait for its host between two stops.
type position struct {
	steps int64
	// leftStop says that the machine has gone on from that step, and has then waited, ended or been stopped.
	leftStop bool
	// waiting says that it cannot go on until another event comes.
	waiting bool
}

// step gives the position's number on the timeline. A position between two stops has the number of the later one.
func (p position) step() int64 {
	if p.leftStop {
		return p.steps + 1
	}
	return p.steps
}

// playhead is a machine together with its place in the log.
type playhead struct {
	core *vm.Machine
	// next is the number of the first event that has not been applied. Events count from the first that there ever was.
	next int
	// leftStop and waiting are as in position.
	leftStop, waiting bool
}

func (p *playhead) position() position { return position{p.core.Steps, p.leftStop, p.waiting} }

func (p *playhead) restore(c *checkpoint) {
	p.core.Restore(c.machine)
	p.next, p.leftStop, p.waiting = c.next, c.at.leftStop, c.at.waiting
}

func (p *playhead) apply(e *logEntry) {
	e.Do(p.core)
	p.leftStop, p.waiting = e.at.leftStop, false
}

func (p *playhead) runTo(until int64) vm.Status {
	status := p.core.Run(until)
	p.leftStop, p.waiting = status != vm.Paused, status != vm.Paused
	return status
}

// hasReached reports whether an event that was logged at a position is due. An event that takes the machine off its
// stop, as stopping the program does, is due only if the machine is leaving that stop anyway. Otherwise the user
// could never pause there.
func (p *playhead) hasReached(at position, leaving bool) bool {
	mustFirstWait := at.waiting && !p.waiting
	mustFirstLeave := at.leftStop && !p.leftStop && !leaving
	return at.steps == p.core.Steps && !mustFirstWait && !mustFirstLeave
}

// limitBefore gives the step up to which the machine may run without passing a logged position. It fails if the
// machine cannot get there, which means that the replay differs from the run.
func (p *playhead) limitBefore(at position) (limit int64, ok bool) {
	limit = at.steps
	if at.waiting {
		limit++ // The machine will wait before it gets that far.
	}
	return limit, !p.waiting && p.core.Steps < limit
}
