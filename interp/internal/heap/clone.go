package heap

import (
	"bytes"
	"reflect"
	"slices"
)

// Clone makes an independent copy, for a checkpoint. Use it only as an argument of Restore.
func (h *Heap) Clone() *Heap {
	c := *h
	c.Cells = slices.Clone(h.Cells)
	c.CompiledCells = slices.Clone(h.CompiledCells)
	c.placedCells = slices.Clone(h.placedCells)
	c.SymbolValues = slices.Clone(h.SymbolValues)
	c.symbols = slices.Clone(h.symbols)
	c.freeSymbols = slices.Clone(h.freeSymbols)
	c.symbolByName = nil
	c.Text = slices.Clone(h.Text)
	c.Lengths = slices.Clone(h.Lengths)
	c.freeRuns = slices.Clone(h.freeRuns)
	c.freeObjects = slices.Clone(h.freeObjects)
	c.Longs = slices.Clone(h.Longs)
	c.ObjectRows = slices.Clone(h.ObjectRows)
	for i, object := range c.ObjectRows {
		if mutable, ok := object.(Mutable); ok {
			c.ObjectRows[i] = mutable.Clone()
		}
	}
	return &c
}

// Restore makes the tables equal to a clone, which stays untouched.
func (h *Heap) Restore(saved *Heap) {
	*h = *saved.Clone()
	h.symbolByName = make(map[string]uint32, len(h.symbols))
	for i, s := range h.symbols {
		if s.flags&interned != 0 {
			h.symbolByName[s.name] = uint32(i)
		}
	}
}

// Footprint estimates the bytes that a clone holds.
func (h *Heap) Footprint() int {
	objectBytes := h.Live[Objects] + max(h.Live[Objects], minimumRoom(Objects)) - h.Room[Objects]
	return 16*len(h.Cells) + 32*len(h.symbols) + 20*len(h.Lengths) + 16*len(h.ObjectRows) + 8*len(h.Longs) + objectBytes
}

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
		if row >= len(h.ObjectRows) || !reflect.DeepEqual(h.ObjectRows[row], saved.ObjectRows[row]) {
			return false
		}
	}
	for i := range live.longs.all {
		if i >= len(h.Longs) || h.Longs[i] != saved.Longs[i] {
			return false
		}
	}
	return true
}
