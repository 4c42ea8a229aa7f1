package debug

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Move is a way to go forwards.
type Move int

// The moves.
const (
	Continue Move = iota
	Step
	// Into goes to the next expression that has parts.
	Into
	Over
	Out
)

// moveState is a move in progress.
type moveState struct {
	move Move
	// skipTrivial keeps the move from ending at a step that isTrivial.
	skipTrivial bool
	// frames is the height of the stack where the move began, and depth is the nesting of the expression there.
	frames int
	depth  int32
	// replaced keeps the move from ending in the frame in which it began. It is set for Out, and while a tail call
	// has taken that frame over.
	replaced bool

	// These say why the last stop may be a reason to pause.
	arrived bool
	changed string
	hits    []*breakpoint
}

// Go starts a move. If the machine is paused at an error, the empty list takes the place of the faulty value.
func (d *Debugger) Go(move Move) { d.start(move, false) }

// GoPastTrivial is Go, but does not end at a literal or at the name of a function that is being called.
func (d *Debugger) GoPastTrivial(move Move) { d.start(move, true) }

func (d *Debugger) start(move Move, skipTrivial bool) {
	if d.entry != nil {
		return
	}
	core := d.core
	m := &moveState{move: move, skipTrivial: skipTrivial, frames: len(core.Frames), depth: 1 << 30}
	if stop := d.Stop(); stop != nil {
		m.depth = stop.Depth
	}
	if move == Out {
		for m.frames > 1 && !core.Frames[m.frames-1].IsVisible() {
			m.frames--
		}
		m.replaced = true
	}
	if m.frames == 0 && move != Continue {
		m.move = Step
	}
	d.pauseFor("", "")
	if core.Trapped() != nil && !d.inPast {
		d.record(Event{Do: func(core *vm.Machine) { core.Replace(core.Language.List(nil, heap.Empty)) }})
	}
	d.resetWatchpoints()
	d.beginMove(d.Stop(), core.Depth())
	d.task = func() vm.Status { return d.advance(m) }
}

func (d *Debugger) advance(m *moveState) vm.Status {
	d.core.Watch = nil
	hasPoints := len(d.points) > 0 || len(d.watchpoints) > 0
	if m.move != Continue || hasPoints {
		d.core.Watch = func(stop *bytecode.Stop) bool { return d.onStop(m, stop) }
	}
	if (m.move == Over || m.move == Out) && !hasPoints {
		d.core.ObservedFrames = m.frames // The calls that are passed over can run at full speed.
	}
	m.arrived, m.changed, m.hits = false, "", nil
	status := d.run(vm.Forever)
	d.core.Watch, d.core.ObservedFrames = nil, 0
	if m.changed != "" {
		d.pauseFor(WatchHit, m.changed)
	} else if holds, problem := d.anyHolds(m.hits); holds {
		d.pauseFor(Break, problem)
	} else if m.arrived {
		d.pauseFor(Stepped, "")
	} else if len(m.hits) > 0 {
		d.lookAhead()
	}
	return status
}

// onStop notes in m each reason that a stop gives to pause, and reports whether there is one. The conditions of
// breakpoints are left to advance, because they must run on the machine.
func (d *Debugger) onStop(m *moveState, stop *bytecode.Stop) bool {
	if len(d.points) > 0 {
		m.hits = d.reached(d.core, stop)
	}
	if m.move != Continue {
		m.arrived = m.arrives(d.core, stop)
	}
	if !stop.Span.Known() {
		return false
	}
	for _, w := range d.watchpoints {
		if w.changed() {
			before := w.text
			w.text = w.describe()
			m.changed = changeText(w.name, before, w.text)
		}
	}
	return m.arrived || m.changed != "" || m.hits != nil
}

// arrives reports whether the move ends at a stop. Once their frame has returned, Over and Out go on as Step.
func (m *moveState) arrives(core *vm.Machine, stop *bytecode.Stop) bool {
	if m.move == Step || m.move == Into {
		return isWorthAPause(core, stop, m.skipTrivial) && (m.move == Step || !stop.HasValue)
	}
	frames := len(core.Frames)
	if frames < m.frames {
		m.move, core.ObservedFrames = Step, 0
		return isWorthAPause(core, stop, m.skipTrivial)
	}
	if frames > m.frames {
		return false
	}
	if top := core.Top(); stop == &top.Code.Stops[0] && !top.Code.Fragment {
		// Either a tail call has taken over the frame, or the next top-level form has begun.
		m.replaced = top.Code.Calls > 0 || top.Code.Name != ""
	}
	return !m.replaced && stop.Depth <= m.depth && isWorthAPause(core, stop, m.skipTrivial)
}
