package heap

// stressedCollections is how many allocations are each followed by a collection under stress.
const stressedCollections = 2000

func minimumRoom(table Table) int { return Sizes{1 << 16, 1 << 12, 1 << 15, 1 << 20}[table] }

// Sweep frees every row that is not in live and renews the allowances. If a table that had exceeded
// its allowance is still over its limit, it says which.
func (h *Heap) Sweep(live *Marks) (full Table, isFull bool) {
	h.Live = live.Count
	// An allowance in proportion to the cost of marking keeps collection a constant share of the run.
	effort := live.Roots + live.Count[Cells] + live.Count[Symbols] + live.Count[Objects]/64
	for table := range TableCount {
		left := h.Left(table)
		if left < 0 && h.Room[table] < 0 && !isFull {
			full, isFull = table, true
		}
		h.Room[table] = max(0, min(left, h.allowance(table, effort)))
	}
	h.sweepCells(live.rows[Cells])
	h.sweepSymbols(live.rows[Symbols])
	h.sweepStrings(live.rows[Strings])
	h.sweepObjects(live.rows[Objects])
	h.sweepLongs(live.longs)
	h.Due = false
	h.Collections++
	h.Work += effort + len(h.Cells)
	return full, isFull
}

func (h *Heap) allowance(table Table, effort int) int {
	if table == Objects {
		effort *= 32
	}
	usual := max(minimumRoom(table), h.Live[table], effort)
	if h.Stress {
		late := max(0, h.Collections-stressedCollections)
		return min(usual, late*late*late)
	}
	if table == Cells && h.Collections < 3 {
		// A small program starts with a small table.
		return max(effort, 1024<<(2*h.Collections))
	}
	return usual
}

// sweepCells links the free cells in ascending order: first the allowance, then the spares.
func (h *Heap) sweepCells(marked bitset) {
	wanted := 1 + h.Live[Cells] + h.Room[Cells]
	size := len(h.Cells)
	for size > wanted && !marked.has(uint32(size-1)) {
		size--
	}
	switch {
	case size < wanted:
		h.Cells = append(h.Cells, make([]Cell, wanted-size)...)
	case size < cap(h.Cells)/4:
		h.Cells = append([]Cell(nil), h.Cells[:size]...)
	default:
		h.Cells = h.Cells[:size]
	}
	spares := len(h.Cells) - wanted
	h.spareCell, size = h.linkFreeCells(marked, len(h.Cells), spares)
	h.FreeCell, _ = h.linkFreeCells(marked, size, h.Room[Cells])
	h.Room[Cells] = 0
	h.CompiledCells.keep(marked)
	h.placedCells.keep(marked)
}

// linkFreeCells chains the last count unmarked cells below end, and tells where it stopped.
func (h *Heap) linkFreeCells(marked bitset, end, count int) (head uint32, stopped int) {
	cells := h.Cells
	for count > 0 {
		if word := end/64 - 1; end%64 == 0 && count >= 64 && word > 0 && (word >= len(marked) || marked[word] == 0) {
			end, count = end-64, count-64
			linkBlock((*[64]Cell)(cells[end:]), Value(end), Value(head))
			head = uint32(end)
			continue
		}
		end--
		if !marked.has(uint32(end)) {
			cells[end] = Cell{free, Value(head)}
			head = uint32(end)
			count--
		}
	}
	return head, end
}

// linkBlock chains 64 free cells. It is unrolled because each round of a loop is costly in Go's WebAssembly.
func linkBlock(block *[64]Cell, first, next Value) {
	for i := Value(0); i < 64; i += 8 {
		c, n := (*[8]Cell)(block[i:]), first+i
		c[0], c[1], c[2], c[3] = Cell{free, n + 1}, Cell{free, n + 2}, Cell{free, n + 3}, Cell{free, n + 4}
		c[4], c[5], c[6], c[7] = Cell{free, n + 5}, Cell{free, n + 6}, Cell{free, n + 7}, Cell{free, n + 8}
	}
	block[63].Cdr = next
}

func (h *Heap) sweepSymbols(marked bitset) {
	h.freeSymbols = h.freeSymbols[:0]
	for i := uint32(len(h.symbols) - 1); i > 0; i-- {
		if marked.has(i) {
			continue
		}
		if h.symbols[i].flags&interned != 0 {
			delete(h.symbolByName, h.symbols[i].name)
		}
		h.symbols[i], h.SymbolValues[i] = symbol{}, Unbound
		h.freeSymbols = append(h.freeSymbols, i)
	}
}

func (h *Heap) sweepStrings(marked bitset) {
	h.Run, h.freeRuns = Run{}, nil
	next := 1
	for first := range marked.all {
		if first > next {
			h.freeRuns = append(h.freeRuns, Run{next, first})
		}
		next = first + Fragments(int(h.Lengths[first]))
	}
	size := min(len(h.Lengths), next+h.Room[Strings]+1024)
	h.Lengths, h.Text = h.Lengths[:size], h.Text[:(size+1)*FragmentSize]
	h.freeRuns = append(h.freeRuns, Run{next, size})
	for _, run := range h.freeRuns {
		clear(h.Lengths[run.Next:run.End])
	}
}

func (h *Heap) sweepObjects(marked bitset) {
	size := len(h.ObjectRows)
	for size > 1 && !marked.has(uint32(size-1)) {
		size--
	}
	clear(h.ObjectRows[size:])
	h.ObjectRows, h.freeObjects = h.ObjectRows[:size], h.freeObjects[:0]
	for i := uint32(size - 1); i > 0; i-- {
		if !marked.has(i) {
			h.ObjectRows[i] = nil
			h.freeObjects = append(h.freeObjects, i)
		}
	}
}
