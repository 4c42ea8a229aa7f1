package heap

// Circular reports whether some cell under v leads back to itself. Shared structure is no cycle.
// Each value passes through look first, which may swap it for another to search or for an atom.
func (h *Heap) Circular(v Value, look func(Value) Value) bool {
	type visit struct {
		cell uint32
		next uint8 // 0: car, 1: cdr, 2: finished
	}
	if h.isSmallTree(v, look) {
		return false
	}
	entered, finished := newBitset(len(h.Cells)), newBitset(len(h.Cells))
	var path []visit
	for {
		v = look(v)
		if v.Is(KindCons) && !finished.has(v.Index()) {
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
		v = h.Cells[top.cell].Car
		if top.next == 1 {
			v = h.Cells[top.cell].Cdr
		}
		top.next++
	}
}

// isSmallTree reports whether a walk of v ends within a few steps. Such a value needs none of
// the sets that Circular uses, which are as large as the table.
func (h *Heap) isSmallTree(v Value, look func(Value) Value) bool {
	const small = 256
	pending := append(make([]Value, 0, 32), v)
	for range small {
		last := len(pending) - 1
		v, pending = look(pending[last]), pending[:last]
		if v.Is(KindCons) {
			pending = append(pending, h.Cdr(v), h.Car(v))
		} else if last == 0 {
			return true
		}
	}
	return false
}
