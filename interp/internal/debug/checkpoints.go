package debug

import (
	"math"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Budget bounds a history.
type Budget struct {
	// Usual is the bytes of checkpoints beyond which some are discarded. The oldest and the newest are kept
	// even then, as long as they take no more than Most.
	Usual, Most int
	// Log is the bytes of log beyond which the oldest steps are dropped.
	Log int
	// Eager takes a checkpoint at every chance, for tests.
	Eager bool
}

// DefaultBudget keeps a history under 256 MB.
func DefaultBudget() Budget { return Budget{Usual: 64e6, Most: 200e6, Log: 48e6} }

const (
	// runPerSave is the time that the machine runs between two checkpoints, as a multiple of the time that one takes.
	runPerSave = 40
	// leastCost is the least time that a checkpoint is assumed to take.
	// It keeps the checkpoints of a small machine 50 ms apart, which is near enough for going back.
	leastCost = 1250 * time.Microsecond
	// boardBytes is a guess at what the board adds to a checkpoint. Its snapshots share the pages that have not changed.
	boardBytes     = 256 << 10
	maxCheckpoints = 48
)

// Past says how much of a run a history has kept.
type Past string

// Thinned means that checkpoints were discarded, so going back is slower. Dropped means that the oldest steps are lost.
const (
	Whole   Past = "whole"
	Thinned Past = "thinned"
	Dropped Past = "dropped"
)

type checkpoint struct {
	machine *vm.Snapshot
	at      position
	next    int
	written utf16Counter
	bytes   int
	// form is the top-level form that was running, if any.
	form syntax.Span
}

type checkpoints struct {
	budget Budget
	// saved is in the order of the run.
	saved      []*checkpoint
	savedBytes int
	// base is the checkpoint that the machine passed last, and sinceSave is how long it has run since.
	base      *checkpoint
	sinceSave time.Duration
	// cost is how many nanoseconds a checkpoint takes for each byte.
	cost             float64
	thinned, dropped bool
	futuresDropped   int
}

func (c *checkpoints) past() Past {
	switch {
	case c.dropped:
		return Dropped
	case c.thinned:
		return Thinned
	}
	return Whole
}

func (c *checkpoints) discard(from, to int) {
	for _, gone := range c.saved[from:to] {
		c.savedBytes -= gone.bytes
	}
	c.saved = slices.Delete(c.saved, from, to)
	if !slices.Contains(c.saved, c.base) {
		c.base = nil
	}
}

// checkpointBefore gives the last checkpoint at or before a step, or else the oldest. There must be one.
func (c *checkpoints) checkpointBefore(step int64) *checkpoint {
	best := c.saved[0]
	for _, later := range c.saved {
		if later.at.step() <= step {
			best = later
		}
	}
	return best
}

// firstAhead gives the index of the first checkpoint that lies ahead of the machine.
func (h *History) firstAhead() int {
	i := len(h.saved)
	for ; i > 0; i-- {
		c := h.saved[i-1]
		hasLaterEvents := c.next > h.next
		hasLaterStep := c.at.step() > h.position().step() || c.at.steps > h.core.Steps
		if !hasLaterEvents && !hasLaterStep {
			break
		}
	}
	return i
}

// saveIfDue takes a checkpoint if there is none, or if the machine has run for ratio times as long as one takes.
func (h *History) saveIfDue(ratio time.Duration) {
	if i := h.firstAhead(); i > 0 && h.saved[i-1] != h.base {
		h.base, h.sinceSave = h.saved[i-1], 0
	}
	isEager := h.budget.Eager && h.sinceSave > 0
	if len(h.saved) == 0 || isEager || h.sinceSave >= ratio*h.timeToSave() {
		h.save()
	}
}

// timeToSave estimates how long a checkpoint would take now.
func (h *History) timeToSave() time.Duration {
	return max(leastCost, time.Duration(h.cost*float64(h.footprint())))
}

func (h *History) footprint() int { return h.core.Footprint() + boardBytes }

func (h *History) save() {
	h.sinceSave = 0
	c := &checkpoint{at: h.position(), next: h.next, written: h.written, bytes: h.footprint()}
	if len(h.core.Frames) > 0 {
		c.form = h.core.Jobs()[0].Span
	}
	if c.bytes > h.budget.Most {
		h.dropped = h.dropped || len(h.saved) == 0
		return
	}
	for (h.savedBytes+c.bytes > h.budget.Usual || len(h.saved) >= maxCheckpoints) && h.thin() {
		h.thinned = true
	}
	if h.savedBytes+c.bytes > h.budget.Most {
		if h.inPast {
			return
		}
		h.dropOldest(len(h.saved))
	}
	start := time.Now()
	c.machine = h.core.Snapshot()
	// The estimate is a moving average with capped samples. One slow copy, as when Go's collector runs, would otherwise
	// put off the next checkpoint for long.
	cost := float64(time.Since(start)) / float64(c.bytes)
	if h.cost == 0 {
		h.cost = 0.5
	}
	h.cost += (min(cost, 2*h.cost) - h.cost) / 4
	h.saved = slices.Insert(h.saved, h.firstAhead(), c)
	h.savedBytes, h.base = h.savedBytes+c.bytes, c
}

// thin discards the checkpoint that will be missed least, so that gaps grow with their distance from the
// machine's step. The oldest stays. In the past the newest stays too, since it is the quick way to the present.
func (h *History) thin() bool {
	best, least := -1, math.Inf(1)
	for i := 1; i < len(h.saved); i++ {
		after := h.core.Steps
		if i+1 < len(h.saved) {
			after = h.saved[i+1].at.steps
		} else if h.inPast {
			break
		}
		distance := math.Abs(float64(h.saved[i].at.steps - h.core.Steps))
		if loss := float64(after-h.saved[i-1].at.steps) / (distance + 1); loss < least {
			best, least = i, loss
		}
	}
	if best >= 0 {
		h.discard(best, best+1)
	}
	return best >= 0
}

// boundLog drops the oldest past until the log fits.
func (h *History) boundLog() {
	// The log can be cut only at a checkpoint. So once it is half full, each further quarter of its events gets one.
	isHalfFull := h.logBytes > h.budget.Log/2
	if n := len(h.saved); isHalfFull && n > 0 && h.next-h.saved[n-1].next > len(h.log)/4 {
		h.save()
	}
	for h.logBytes > h.budget.Log {
		h.dropOldest(1)
	}
}

// dropOldest forgets n checkpoints, and the log that only they could use.
func (h *History) dropOldest(n int) {
	h.discard(0, n)
	kept := h.next
	if len(h.saved) > 0 {
		kept = h.saved[0].next
	}
	for i := range kept - h.droppedEntries {
		h.logBytes -= h.log[i].bytes()
	}
	h.log, h.droppedEntries, h.dropped = slices.Clone(h.log[kept-h.droppedEntries:]), kept, true
}

// Restart forgets the past. It is for a change that a checkpoint does not cover, between two programs.
func (h *History) Restart() {
	h.dropOldest(len(h.saved))
	h.dropped = h.core.Steps > 0
}
