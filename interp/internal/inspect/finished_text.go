package inspect

import (
	"maps"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// findFinishedText notes the garbage that was only ever the program's text. It starts from the cells that have a
// place in the source, and takes in the garbage under them: names, literals and the expansions of macros.
func (c *census) findFinishedText(core *vm.Machine) {
	h := core.Heap
	for table := range heap.TableCount {
		c.finishedText[table] = map[uint32]bool{}
	}
	var pending []heap.Value
	for cell := range core.Places {
		pending = append(pending, heap.Make(heap.KindCons, cell))
	}
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		table, row, _ := v.Row()
		if c.live.Has(v) || c.finishedText[table][row] {
			continue
		}
		c.finishedText[table][row] = true
		switch table {
		case heap.Cells:
			pending = append(pending, h.Car(v), h.Cdr(v))
		case heap.Strings:
			for fragment := range uint32(heap.Fragments(len(h.Bytes(v)))) {
				c.finishedText[table][row+fragment] = true
			}
		}
	}
}

// withoutFinishedText copies the stretches of a sorted list of rows that lie between the rows of finished text.
func (c *census) withoutFinishedText(table heap.Table, rows []uint32) []uint32 {
	kept := make([]uint32, 0, len(rows))
	for _, hidden := range slices.Sorted(maps.Keys(c.finishedText[table])) {
		if at, found := slices.BinarySearch(rows, hidden); found {
			kept, rows = append(kept, rows[:at]...), rows[at+1:]
		}
	}
	return append(kept, rows...)
}
