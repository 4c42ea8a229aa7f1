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
		i = h.borrowCell()
	}
	h.Cells[i] = Cell{car, cdr}
	h.Work++
	return Make(KindCons, i)
}

func (h *Heap) borrowCell() uint32 {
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
		if n++; n%2 == 0 {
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
	n, tail, ok := h.Length(list)
	items = make([]Value, n)
	for i := range items {
		items[i], list = h.Car(list), h.Cdr(list)
	}
	return items, tail, ok
}

// Circular reports whether some cell under v leads back to itself. Shared structure is no cycle.
// Each value passes through look first, which may swap it for another to search or for an atom.
func (h *Heap) Circular(v Value, look func(Value) Value) bool {
	type visit struct {
		cell uint32
		next uint8 // 0: car, 1: cdr, 2: finished
	}
	if h.endsSoon(v, look) {
		return false
	}
	entered, finished := newBitset(len(h.Cells)), newBitset(len(h.Cells))
	var path []visit
	for {
		if v = look(v); v.Is(KindCons) && !finished.has(v.Index()) {
			if entered.has(v.Index()) {
				return true
			}
			entered.add(v.Index())
			path = append(path, visit{cell: v.Index()})
			h.Work++
		}
		for len(path) > 0 && path[len(path)-1].next == 2 {
			finished.add(path[len(path)-1].cell)
			path = path[:len(path)-1]
		}
		if len(path) == 0 {
			return false
		}
		top := &path[len(path)-1]
		if v = h.Cells[top.cell].Car; top.next == 1 {
			v = h.Cells[top.cell].Cdr
		}
		top.next++
	}
}

// endsSoon spares small values the two sets that Circular needs, which are as large as the table.
func (h *Heap) endsSoon(v Value, look func(Value) Value) bool {
	const small = 256
	pending := append(make([]Value, 0, 32), v)
	for range small {
		last := len(pending) - 1
		if v, pending = look(pending[last]), pending[:last]; v.Is(KindCons) {
			pending = append(pending, h.Cdr(v), h.Car(v))
		} else if last == 0 {
			return true
		}
	}
	return false
}

// NoteCompiled records that cached code depends on a cell.
func (h *Heap) NoteCompiled(cons Value) {
	if missing := int(cons.Index()>>6) + 1 - len(h.compiled); missing > 0 {
		h.compiled = append(h.compiled, make(bitset, missing)...)
	}
	h.compiled.add(cons.Index())
}

// Compiled reports whether cached code depends on a cell.
func (h *Heap) Compiled(cons Value) bool { return h.compiled.has(cons.Index()) }

// ForgetCompiled records that no cached code is left.
func (h *Heap) ForgetCompiled() { h.compiled = h.compiled[:0] }
