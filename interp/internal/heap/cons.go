package heap

// Cell is a row of the cons table.
type Cell struct{ Car, Cdr Value }

// IsFree reports whether the cell is on a free list.
func (c Cell) IsFree() bool { return c.Car == free }

// Cons makes a cell.
func (h *Heap) Cons(car, cdr Value) Value {
	i := h.FreeCell
	if i != 0 {
		h.FreeCell = h.Cells[i].Cdr.Index()
	} else {
		i = h.cellBeyondAllowance()
	}
	h.Cells[i] = Cell{car, cdr}
	h.Work++
	return Make(KindCons, i)
}

func (h *Heap) cellBeyondAllowance() uint32 {
	h.spend(Cells, 1)
	if i := h.spareCell; i != 0 {
		h.spareCell = h.Cells[i].Cdr.Index()
		return i
	}
	h.Cells = append(h.Cells, Cell{})
	return uint32(len(h.Cells) - 1)
}

// HasFreeCells reports whether n cells can be made before a collection is due.
func (h *Heap) HasFreeCells(n int) bool {
	for i := h.FreeCell; i != 0 && n > 0; i = h.Cells[i].Cdr.Index() {
		n--
	}
	return n <= 0
}

// Car gives the first half of a cons.
func (h *Heap) Car(cons Value) Value { return h.Cells[cons.Index()].Car }

// Cdr gives the second half of a cons.
func (h *Heap) Cdr(cons Value) Value { return h.Cells[cons.Index()].Cdr }

// List makes a proper list.
func (h *Heap) List(items ...Value) Value { return h.ListOnto(items, Empty) }

// ListOnto makes a list that ends in tail. Its cells are taken in order, so that they read from top
// to bottom in the table.
func (h *Heap) ListOnto(items []Value, tail Value) Value {
	if len(items) == 0 {
		return tail
	}
	first := h.Cons(items[0], tail)
	last := first
	for _, item := range items[1:] {
		cell := h.Cons(item, tail)
		h.Cells[last.Index()].Cdr = cell
		last = cell
	}
	return first
}

// Length counts the cells along the cdrs and gives what follows the last. It fails on a list without an end.
func (h *Heap) Length(list Value) (n int, tail Value, ok bool) {
	slow := list
	for list.Is(KindCons) {
		list = h.Cdr(list)
		n++
		if n%2 == 0 {
			slow = h.Cdr(slow)
		}
		if list == slow {
			h.Work += n
			return 0, list, false
		}
	}
	h.Work += n
	return n, list, true
}

// Items gives a list's elements and what follows the last. It fails on a list without an end.
func (h *Heap) Items(list Value) (items []Value, tail Value, ok bool) {
	return h.AppendItems(nil, list)
}

// AppendItems is Items, but adds the elements to a slice.
func (h *Heap) AppendItems(to []Value, list Value) (items []Value, tail Value, ok bool) {
	n, tail, ok := h.Length(list)
	if cap(to)-len(to) < n {
		to = append(make([]Value, 0, 2*len(to)+n), to...)
	}
	items = to[:len(to)+n]
	for i := len(to); i < len(items); i++ {
		items[i], list = h.Car(list), h.Cdr(list)
	}
	return items, tail, ok
}

// NoteCompiled records that cached code depends on a cell.
func (h *Heap) NoteCompiled(cons Value) { h.CompiledCells.grownAdd(cons.Index()) }

// Compiled reports whether cached code depends on a cell.
func (h *Heap) Compiled(cons Value) bool { return h.CompiledCells.has(cons.Index()) }

// ForgetCompiled records that no cached code is left.
func (h *Heap) ForgetCompiled() { h.CompiledCells = h.CompiledCells[:0] }

// NotePlaced records that a cell's place in the source is known.
func (h *Heap) NotePlaced(cons Value) { h.placedCells.grownAdd(cons.Index()) }

// IsPlaced reports whether a cell's place in the source is known. It is quicker than asking for the place.
func (h *Heap) IsPlaced(cons Value) bool { return h.placedCells.has(cons.Index()) }
