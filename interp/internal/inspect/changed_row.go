package inspect

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// changeTracker finds the row of one table that changed last. The machine records no such thing, so the tracker
// compares a digest of each row with the one that it had at the census before.
type changeTracker struct {
	// digests is 0 for a row that was not in use.
	digests []uint32
	row     uint32
	// count is the number of censuses at which a change was found.
	count int
}

// When several rows have changed, the tracker picks the one with the highest rank. A tie goes to the later row.
const (
	rankUnchanged = iota
	// rankText is for a new row that is probably source code: a cell in no variable's list, or a symbol without a value.
	rankText
	rankNew
	rankOverwritten
)

// In a table of more than mostCellsRanked cells, every new cell is taken for data. Nearly all of them are, and finding
// those that are source code would take as long as a collection.
const mostCellsRanked = 50_000

// trackChanges brings a table's tracker up to date, once for each census.
func (in *Inspector) trackChanges(c *census, table heap.Table) *changeTracker {
	tracker := &in.trackers[table]
	if c.tracked[table] {
		return tracker
	}
	start := time.Now()
	digests, best := digestsOf(in.core.Heap, c, table), rankUnchanged
	for i := len(c.rows[table]) - 1; i >= 0 && best < rankOverwritten; i-- {
		row, before := c.rows[table][i], uint32(0)
		if int(row) < len(tracker.digests) {
			before = tracker.digests[row]
		}
		cannotRankHigher := before == 0 && best == rankNew
		if before == digests[row] || cannotRankHigher {
			continue
		}
		if rank := in.rankOf(c, table, row, before != 0); rank > best {
			best, tracker.row = rank, row
		}
	}
	if best != rankUnchanged {
		tracker.count++
	}
	tracker.digests, c.tracked[table] = digests, true
	c.cost += time.Since(start)
	return tracker
}

func (in *Inspector) rankOf(c *census, table heap.Table, row uint32, wasInUse bool) int {
	if owner := c.owner(table, row); !c.live.HasRow(table, owner) || in.isBuiltinRow(c, table, owner) {
		return rankUnchanged
	}
	if wasInUse {
		return rankOverwritten
	}
	switch table {
	case heap.Cells:
		if len(c.rows[table]) <= mostCellsRanked && !c.listsInVariables(in.core).HasRow(table, row) {
			return rankText
		}
	case heap.Symbols:
		if !in.core.Heap.HasValue(heap.Make(heap.KindSymbol, row)) {
			return rankText
		}
	}
	return rankNew
}

// listsInVariables marks the lists that variables hold.
func (c *census) listsInVariables(core *vm.Machine) *heap.Marks {
	if c.lists != nil {
		return c.lists
	}
	c.lists = core.Heap.NewMarks()
	core.Variables(func(v heap.Value) {
		if v.Is(heap.KindCons) {
			c.lists.Add(v)
		}
	})
	return c.lists
}

// digestsOf hashes what the table shows of each row in use. Such a digest is never 0.
func digestsOf(h *heap.Heap, c *census, table heap.Table) []uint32 {
	digests := make([]uint32, len(c.refs[table]))
	for _, row := range c.rows[table] {
		if table == heap.Cells && int(row) < len(h.Cells) {
			// There can be millions of cells, so their hash is written out here to save a function call.
			cell := h.Cells[row]
			digests[row] = uint32((cell.Car*multiplier+cell.Cdr)*multiplier>>32) | 1
		} else if owner := c.owner(table, row); h.InUse(table, owner) {
			digests[row] = digestOf(h, table, row, owner)
		}
	}
	return digests
}

func digestOf(h *heap.Heap, table heap.Table, row, owner uint32) uint32 {
	var sum uint64
	switch table {
	case heap.Symbols:
		sum = mix(0, uint64(h.Get(heap.Make(heap.KindSymbol, row))))
	case heap.Strings:
		text, _ := fragmentOf(h, row, owner)
		for _, b := range text {
			sum = mix(sum, uint64(b))
		}
	default:
		parts := h.Object(heap.Make(heap.KindObject, row)).Parts()
		sum = mix(0, uint64(len(parts)))
		for _, part := range parts[:min(len(parts), shownParts)] {
			sum = mix(sum, uint64(part))
		}
	}
	return uint32(sum) | 1
}

// multiplier is 2^64 divided by the golden ratio, as is usual in a multiplicative hash.
const multiplier = 0x9E3779B97F4A7C15

func mix(sum, next uint64) uint64 {
	sum = (sum + next + 1) * multiplier
	return sum ^ sum>>32
}
