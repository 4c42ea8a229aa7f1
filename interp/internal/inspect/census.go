package inspect

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Inspector answers the questions that need a census of one machine's tables.
type Inspector struct {
	core     *vm.Machine
	census   *census
	trackers [heap.TableCount]changeTracker
	// Running says that the program is between two time slices, so that a slightly old census will do.
	Running bool
}

// New makes an inspector for a machine.
func New(core *vm.Machine) *Inspector { return &Inspector{core: core} }

// Invalidate says that the machine has changed.
func (in *Inspector) Invalidate() {
	if in.census != nil {
		in.census.outdated = true
	}
}

// CellsInUse counts the cells that are live or garbage right now.
func (in *Inspector) CellsInUse() int {
	in.census = nil
	return len(in.currentCensus().rows[heap.Cells])
}

// census is what the tables looked like at one moment.
type census struct {
	// library marks the rows that belong to the dialect and not to the user's program.
	live, library *heap.Marks
	// refs counts, for each row, the variables and live rows that point to it.
	refs [heap.TableCount][]int32
	// rows lists the rows in use, in order. A string has one for each fragment.
	rows [heap.TableCount][]uint32
	// finishedText has the garbage rows that were only the program's text.
	finishedText [heap.TableCount]map[uint32]bool
	// lists is nil until listsInVariables needs it.
	lists *heap.Marks
	// tracked tells which tables' change trackers have seen this census.
	tracked [heap.TableCount]bool
	// filtered caches the answers to recent queries.
	filtered map[rowFilter][]uint32
	// firstFragment gives, for each fragment, the first one of its string.
	firstFragment []uint32
	garbage       heap.Sizes
	outdated      bool
	taken         time.Time
	cost          time.Duration
}

// While a program runs, a census that took longer than slowCensus is reused for censusReuse times as long as it
// took, so that looking takes a small share of the time. The rows' contents are always read afresh.
const (
	slowCensus  = 2 * time.Millisecond
	censusReuse = 20
)

func (in *Inspector) currentCensus() *census {
	if c := in.census; c != nil && (!c.outdated || in.Running && c.worthReusing()) {
		return c
	}
	in.census = takeCensus(in.core)
	return in.census
}

func (c *census) worthReusing() bool {
	return c.cost > slowCensus && time.Since(c.taken) < censusReuse*c.cost
}

func takeCensus(core *vm.Machine) *census {
	start, h := time.Now(), core.Heap
	c := &census{live: core.Mark(), library: h.NewMarks(), filtered: map[rowFilter][]uint32{}}
	for s := range h.AllSymbols {
		if h.IsUntouched(s) {
			c.library.Add(h.Get(s))
		}
	}
	core.Language.Roots(c.library.Add)
	for table := range heap.TableCount {
		c.refs[table] = make([]int32, h.Rows(table))
	}
	core.Variables(c.countReference)
	c.listCells(h)
	c.listStrings(h)
	c.listSymbolsAndObjects(h)
	c.findFinishedText(core)
	c.taken, c.cost = time.Now(), time.Since(start)
	return c
}

func (c *census) countReference(v heap.Value) {
	if table, row, ok := v.Row(); ok {
		c.refs[table][row]++
	}
}

func (c *census) listCells(h *heap.Heap) {
	rows, refs := make([]uint32, 0, c.live.Count[heap.Cells]), c.refs[heap.Cells]
	for i, cell := range h.Cells {
		if c.live.HasRow(heap.Cells, uint32(i)) {
			// Large tables are mostly lists of numbers, so those skip the call.
			if cell.Car.Kind() >= heap.KindSymbol {
				c.countReference(cell.Car)
			}
			if cell.Cdr.Is(heap.KindCons) {
				refs[cell.Cdr.Index()]++
			} else {
				c.countReference(cell.Cdr)
			}
		} else if cell.IsFree() {
			continue
		}
		rows = append(rows, uint32(i))
	}
	c.rows[heap.Cells], c.garbage[heap.Cells] = rows, len(rows)-c.live.Count[heap.Cells]
}

func (c *census) listStrings(h *heap.Heap) {
	c.firstFragment = make([]uint32, len(h.Lengths))
	for first, length := range h.Lengths {
		for row := first; row < first+heap.Fragments(int(length)); row++ {
			c.rows[heap.Strings], c.firstFragment[row] = append(c.rows[heap.Strings], uint32(row)), uint32(first)
		}
	}
	c.garbage[heap.Strings] = len(c.rows[heap.Strings]) - c.live.Count[heap.Strings]
}

func (c *census) listSymbolsAndObjects(h *heap.Heap) {
	for s := range h.AllSymbols {
		c.rows[heap.Symbols] = append(c.rows[heap.Symbols], s.Index())
	}
	c.garbage[heap.Symbols] = len(c.rows[heap.Symbols]) - c.live.Count[heap.Symbols]
	for row := range uint32(h.Rows(heap.Objects)) {
		object := h.Object(heap.Make(heap.KindObject, row))
		if object == nil {
			continue
		}
		c.rows[heap.Objects] = append(c.rows[heap.Objects], row)
		if !c.live.HasRow(heap.Objects, row) {
			c.garbage[heap.Objects] += object.Size()
			continue
		}
		for _, part := range object.Parts() {
			c.countReference(part)
		}
	}
}

// owner gives the row whose mark decides whether a row is live: for a fragment, the first one of its string.
func (c *census) owner(table heap.Table, row uint32) uint32 {
	if table == heap.Strings {
		return c.firstFragment[row]
	}
	return row
}
