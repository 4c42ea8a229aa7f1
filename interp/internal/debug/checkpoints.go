package debug

import (
	"math"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Budget bounds a history.
type Budget struct {
	// Checkpoints are thinned to Usual bytes. The oldest and the newest may take Most between them.
	Usual, Most int
	// Log is the bytes of log beyond which the oldest past is dropped.
	Log int
	// Eager takes a checkpoint at every chance, for tests.
	Eager bool
}

// DefaultBudget keeps a history under 256 MB.
func DefaultBudget() Budget { return Budget{Usual: 64e6, Most: 200e6, Log: 48e6} }

const (
	// runPerSave is how many times as long as a checkpoint took the machine must run before the next.
	runPerSave = 40
	// leastCost keeps the checkpoints of a small machine 50 ms apart, which is near enough for going back.
	leastCost = 1250 * time.Microsecond
	// boardBytes is a guess. A board's snapshots share the pages that have not changed.
	boardBytes = 256 << 10
	mostSaved  = 48
)

// Past says how much of a run a history has kept.
type Past string

// The states of the past.
const (
	Whole   Past = "whole"
	Thinned Past = "thinned"
	Dropped Past = "dropped"
)

type checkpoint struct {
	machine *vm.Snapshot
	at      position
	next    int
	written tally
	bytes   int
}

type checkpoints struct {
	budget Budget
	// saved is in the order of the run.
	saved      []*checkpoint
	savedBytes int
	// base is the checkpoint that the machine passed last, and unsaved how long it has run since.
	base    *checkpoint
	unsaved time.Duration
	// cost is how long a checkpoint takes, for each byte.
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
	if c.saved = slices.Delete(c.saved, from, to); !slices.Contains(c.saved, c.base) {
		c.base = nil
	}
}

// following gives the index of the first checkpoint that lies ahead of the machine.
func (h *History) following() int {
	i := len(h.saved)
	for ; i > 0; i-- {
		c := h.saved[i-1]
		if c.next <= h.next && c.at.step() <= h.position().step() && c.at.steps <= h.core.Steps {
			break
		}
	}
	return i
}

// saveIfWorth takes a checkpoint if the machine has run for ratio times what that costs, or has none.
func (h *History) saveIfWorth(ratio time.Duration) {
	if i := h.following(); i > 0 && h.saved[i-1] != h.base {
		h.base, h.unsaved = h.saved[i-1], 0
	}
	if len(h.saved) == 0 || h.budget.Eager && h.unsaved > 0 ||
		h.unsaved >= ratio*max(leastCost, time.Duration(h.cost*float64(h.footprint()))) {
		h.save()
	}
}

func (h *History) footprint() int { return h.core.Footprint() + boardBytes }

func (h *History) save() {
	h.unsaved = 0
	c := &checkpoint{at: h.position(), next: h.next, written: h.written, bytes: h.footprint()}
	if c.bytes > h.budget.Most {
		h.dropped = h.dropped || len(h.saved) == 0
		return
	}
	for (h.savedBytes+c.bytes > h.budget.Usual || len(h.saved) >= mostSaved) && h.thin() {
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
	// One slow copy, as when the host's collector runs, must not leave a long gap.
	cost := float64(time.Since(start)) / float64(c.bytes)
	if h.cost == 0 {
		h.cost = 0.5 // nanoseconds
	}
	h.cost += (min(cost, 2*h.cost) - h.cost) / 4
	h.saved = slices.Insert(h.saved, h.following(), c)
	h.savedBytes, h.base = h.savedBytes+c.bytes, c
}

// thin discards the checkpoint that will be missed least, so that gaps grow with their distance from the
// machine's step. The oldest stays, and so does the way back to the present.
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
	if n := len(h.saved); n > 0 && h.logBytes > h.budget.Log/2 && h.next-h.saved[n-1].next > len(h.log)/4 {
		h.save() // so that there is a place to cut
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
	for i := range kept - h.forgotten {
		h.logBytes -= h.log[i].bytes()
	}
	h.log, h.forgotten, h.dropped = slices.Clone(h.log[kept-h.forgotten:]), kept, true
}

// Restart forgets the past. It is for a change that a checkpoint does not cover, between two programs.
func (h *History) Restart() {
	h.dropOldest(len(h.saved))
	h.dropped = h.core.Steps > 0
}
