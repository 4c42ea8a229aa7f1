package debug

import (
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Event is something that reaches the machine from outside.
type Event struct {
	// Do must have the same effect whenever it meets the same state.
	Do func(core *vm.Machine)
	// Input is the text, if any, that the event gives the program to read.
	// Size is how many other bytes Do keeps alive. Both count against the log's budget.
	Input string
	Size  int
	// Halts says that the event takes the machine off its stop, as stopping the program does.
	Halts bool
}

type logEntry struct {
	Event
	at position
}

func (e *logEntry) bytes() int {
	const overhead = 128 // the entry and its closure
	return overhead + e.Size + len(e.Input)
}

// History records a machine's run and replays it.
type History struct {
	playhead
	// OnDrop is told that an edit has dropped the future, with the input that had been given there.
	OnDrop func(input string)

	log []logEntry
	// droppedEntries is the number of entries that have been cut from the start of the log.
	droppedEntries int
	logBytes       int

	inPast bool
	// end is the present, while the machine is in the past.
	end position

	console
	checkpoints
}

func newHistory(core *vm.Machine, budget Budget) *History {
	h := &History{playhead: playhead{core: core, leftStop: true, waiting: true}}
	h.budget, h.console = budget, console{Host: core.Host}
	core.Host = &h.console
	return h
}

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
	logged := logEntry{e, h.position()}
	logged.at.leftStop = h.leftStop || e.Halts
	if len(h.saved) > 0 {
		h.log, h.logBytes = append(h.log, logged), h.logBytes+logged.bytes()
		h.next++
	}
	h.apply(&logged)
	h.boundLog()
}

func (h *History) dropFuture() {
	if !h.inPast {
		return
	}
	var input strings.Builder
	future := h.log[h.next-h.droppedEntries:]
	for i := range future {
		h.logBytes -= future[i].bytes()
		input.WriteString(future[i].Input)
	}
	clear(future)
	h.log = h.log[:h.next-h.droppedEntries]
	h.discard(h.firstAhead(), len(h.saved))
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

// run goes towards a step that lies ahead, and may return before it gets there. In the past it always gives Paused,
// because the log supplies whatever the machine waits for.
func (h *History) run(until int64) vm.Status {
	h.applyDueEvents(true)
	if h.inPast {
		limit, ok := h.limitBefore(h.nextEventAt())
		if !ok {
			// Only a fault in the interpreter can make a replay differ. What follows would be wrong.
			h.dropFuture()
			return vm.Paused
		}
		h.runCore(min(until, limit))
		h.applyDueEvents(false)
		return vm.Paused
	}
	if len(h.core.Jobs()) == 0 {
		return vm.Finished
	}
	return h.runCore(until)
}

func (h *History) runCore(until int64) vm.Status {
	h.saveIfDue(runPerSave)
	start := time.Now()
	status := h.runTo(until)
	h.sinceSave += time.Since(start)
	return status
}

// nextEventAt gives the position of the next event to replay, or else that of the present.
func (h *History) nextEventAt() position {
	if e := h.event(h.next); e != nil {
		return e.at
	}
	return h.end
}

// event finds an event by its number, or gives nil if there is none yet.
func (h *History) event(number int) *logEntry {
	if i := number - h.droppedEntries; i < len(h.log) {
		return &h.log[i]
	}
	return nil
}

// applyDueEvents applies the events that were logged where the machine now is. At the end of the timeline it
// clears inPast. Leaving says that the machine is about to run on from its stop: see hasReached.
func (h *History) applyDueEvents(leaving bool) {
	for h.inPast && h.hasReached(h.nextEventAt(), leaving) {
		if e := h.event(h.next); e != nil {
			h.next++
			h.apply(e)
		} else {
			h.setPast(false)
		}
	}
}

// rewind restores the last checkpoint before a step, unless the machine is already between the two.
func (h *History) rewind(step int64) {
	if len(h.saved) == 0 {
		return
	}
	if !h.inPast && h.position().step() > step {
		h.saveIfDue(1) // A checkpoint here makes it quick to return to the present.
	}
	c := h.checkpointBefore(step)
	if here := h.position(); here.step() <= step && here.steps >= c.at.steps {
		return
	}
	h.setPast(true)
	h.restore(c)
	h.written = c.written
	h.base, h.sinceSave = c, 0
	h.applyDueEvents(false)
}
