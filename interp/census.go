package interp

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// census is what the tables look like at one moment. Taking it costs as much as a collection, so it is kept.
type census struct {
	live, library *heap.Marks
	refs          [heap.TableCount][]int32
	// rows has every row in use; of a string, every fragment.
	rows [heap.TableCount][]uint32
	// filtered has the answers to recent queries.
	filtered map[rowFilter][]uint32
	// stringOf gives, for each fragment, the first of its string.
	stringOf []uint32
	garbage  heap.Sizes
	outdated bool
	taken    time.Time
	cost     time.Duration
}

func (m *Machine) outdateCensus() {
	if m.census != nil {
		m.census.outdated = true
	}
}

// While a program runs, a census that took long serves for a few times as long, so that looking never
// takes most of the time. The rows' contents are always current.
const (
	slowCensus  = 15 * time.Millisecond
	censusReuse = 4
)

func (m *Machine) currentCensus() *census {
	c := m.census
	if c != nil && (!c.outdated || m.running && c.cost > slowCensus && time.Since(c.taken) < censusReuse*c.cost) {
		return c
	}
	start, h := time.Now(), m.core.Heap
	c = &census{live: m.core.Mark(), library: h.NewMarks(), filtered: map[rowFilter][]uint32{}}
	for s := range h.AllSymbols {
		if h.IsUntouched(s) {
			c.library.Add(h.Get(s))
		}
	}
	m.core.Language.Roots(c.library.Add)
	for table := range heap.TableCount {
		c.refs[table] = make([]int32, h.Rows(table))
	}
	m.core.Variables(c.countReference)
	c.listCells(h)
	c.listStrings(h)
	c.listOthers(h)
	c.taken, c.cost, m.census = time.Now(), time.Since(start), c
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
			// Lists of numbers are the bulk of any large table.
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
	c.stringOf = make([]uint32, len(h.Lengths))
	for first, length := range h.Lengths {
		for row := first; row < first+heap.Fragments(int(length)); row++ {
			c.rows[heap.Strings], c.stringOf[row] = append(c.rows[heap.Strings], uint32(row)), uint32(first)
		}
	}
	c.garbage[heap.Strings] = len(c.rows[heap.Strings]) - c.live.Count[heap.Strings]
}

func (c *census) listOthers(h *heap.Heap) {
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

// owner gives the row by which a row lives or dies.
func (c *census) owner(table heap.Table, row uint32) uint32 {
	if table == heap.Strings {
		return c.stringOf[row]
	}
	return row
}
