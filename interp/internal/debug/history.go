// Package debug moves a machine through its run, forwards and backwards. It names no dialect.
//
// The machine is deterministic, so its past need not be stored: a History keeps a log of what came from
// outside and a few checkpoints, and reaches any step by restoring a checkpoint and replaying the log.
package debug

import (
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// position is a point in a run. Several lie between one stop and the next.
type position struct {
	steps int64
	// halted: the machine has left the stop, and then waited, ended or been stopped.
	halted bool
	// settled: it has run until it halted, and nothing has come from outside since.
	settled bool
}

// step gives the position's number on the timeline. What follows a stop has the number of the next.
func (p position) step() int64 {
	if p.halted {
		return p.steps + 1
	}
	return p.steps
}

// Event is something that reaches the machine from outside.
type Event struct {
	// Do must have the same effect whenever it meets the same state.
	Do func(core *vm.Machine)
	// Input is the program input that it brings, and Size the bytes that Do holds beside that.
	Input string
	Size  int
	// Halts says that the machine is at no stop afterwards.
	Halts bool
}

type entry struct {
	Event
	at position
}

func (e *entry) bytes() int {
	const overhead = 128 // the entry and its closure
	return overhead + e.Size + len(e.Input)
}

// History records a machine's run and replays it.
type History struct {
	core *vm.Machine
	// OnDrop is told that an edit has dropped the future, with the input that had been given there.
	OnDrop func(input string)

	log []entry
	// Entries are numbered from the first that there ever was. next is the first that has not been applied.
	forgotten, next int
	logBytes        int

	halted, settled bool
	inPast          bool
	// end is the present, while the machine is in the past.
	end position

	console
	checkpoints
}

func newHistory(core *vm.Machine, budget Budget) *History {
	h := &History{core: core, halted: true, settled: true}
	h.budget, h.console = budget, console{Host: core.Host}
	core.Host = &h.console
	return h
}

func (h *History) position() position { return position{h.core.Steps, h.halted, h.settled} }

func (h *History) present() position {
	if h.inPast {
		return h.end
	}
	return h.position()
}

// first gives the earliest step that can be reached.
func (h *History) first() int64 {
	if len(h.saved) == 0 {
		return h.position().step()
	}
	return h.saved[0].at.step()
}

// record applies an event and logs it. In the past, that drops the future.
func (h *History) record(e Event) {
	h.dropFuture()
	logged := entry{e, h.position()}
	logged.at.halted = h.halted || e.Halts
	if len(h.saved) > 0 {
		h.log, h.logBytes = append(h.log, logged), h.logBytes+logged.bytes()
		h.next++
	}
	h.apply(&logged)
	h.boundLog()
}

func (h *History) apply(e *entry) {
	e.Do(h.core)
	h.halted, h.settled = e.at.halted, false
}

func (h *History) dropFuture() {
	if !h.inPast {
		return
	}
	var input strings.Builder
	future := h.log[h.next-h.forgotten:]
	for i := range future {
		h.logBytes -= future[i].bytes()
		input.WriteString(future[i].Input)
	}
	clear(future)
	h.log = h.log[:h.next-h.forgotten]
	h.discard(h.following(), len(h.saved))
	h.setPast(false)
	h.futuresDropped++
	h.OnDrop(input.String())
}

func (h *History) setPast(inPast bool) {
	if inPast && !h.inPast {
		h.end, h.writtenAtEnd = h.position(), h.written.units
	}
	h.inPast, h.muted = inPast, inPast
}

// run goes on towards a step, which must lie ahead. It gives Paused whenever it can go on without its host.
func (h *History) run(until int64) vm.Status {
	if h.replayDue(true); h.inPast {
		next := h.upcoming()
		if next.settled {
			next.steps++
		}
		if h.settled || h.core.Steps >= next.steps {
			// Only a fault in the interpreter can make a replay differ. What follows would be wrong.
			h.dropFuture()
			return vm.Paused
		}
		h.runCore(min(until, next.steps))
		h.replayDue(false)
		return vm.Paused
	}
	if len(h.core.Jobs()) == 0 {
		return vm.Finished
	}
	return h.runCore(until)
}

func (h *History) runCore(until int64) vm.Status {
	h.saveIfWorth(runPerSave)
	start := time.Now()
	status := h.core.Run(until)
	h.unsaved += time.Since(start)
	h.halted, h.settled = status != vm.Paused, status != vm.Paused
	return status
}

func (h *History) upcoming() position {
	if i := h.next - h.forgotten; i < len(h.log) {
		return h.log[i].at
	}
	return h.end
}

// replayDue applies the entries that were logged where the machine now is. Those that take it off a stop
// wait until it is leaving.
func (h *History) replayDue(leaving bool) {
	for h.inPast {
		at := h.upcoming()
		if at.steps != h.core.Steps || at.settled && !h.settled || at.halted && !h.halted && !leaving {
			return
		}
		if i := h.next - h.forgotten; i < len(h.log) {
			h.next++
			h.apply(&h.log[i])
		} else {
			h.setPast(false)
		}
	}
}

// rewind puts the machine where it has least far to go to a step, or else at the start of history.
func (h *History) rewind(step int64) {
	if len(h.saved) == 0 {
		return
	}
	if !h.inPast && h.position().step() > step {
		h.saveIfWorth(1) // for the way back
	}
	c := h.saved[0]
	for _, later := range h.saved {
		if later.at.step() <= step {
			c = later
		}
	}
	if here := h.position(); here.step() <= step && here.steps >= c.at.steps {
		return
	}
	h.setPast(true)
	h.core.Restore(c.machine)
	h.halted, h.settled, h.next, h.written = c.at.halted, c.at.settled, c.next, c.written
	h.base, h.unsaved = c, 0
	h.replayDue(false)
}
