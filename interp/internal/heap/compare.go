package heap

import (
	"bytes"
	"reflect"
)

// Keeps reports whether the variables, and the rows in live, are as they are in a clone.
func (h *Heap) Keeps(saved *Heap, live *Marks) bool {
	for s := range h.AllSymbols {
		if had := live.Has(s) && saved.HasValue(s); had != h.HasValue(s) || had && h.Get(s) != saved.Get(s) {
			return false
		}
	}
	for row := range live.rows[Symbols].all {
		if s := Make(KindSymbol, uint32(row)); saved.HasValue(s) && h.Get(s) != saved.Get(s) {
			return false
		}
	}
	for row := range live.rows[Cells].all {
		if row >= len(h.Cells) || h.Cells[row] != saved.Cells[row] {
			return false
		}
	}
	for row := range live.rows[Strings].all {
		if s := Make(KindString, uint32(row)); row >= len(h.Lengths) || !bytes.Equal(h.Bytes(s), saved.Bytes(s)) {
			return false
		}
	}
	for row := range live.rows[Objects].all {
		if row >= len(h.objects) || !reflect.DeepEqual(h.objects[row], saved.objects[row]) {
			return false
		}
	}
	return true
}
