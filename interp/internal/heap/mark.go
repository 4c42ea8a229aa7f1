package heap

// Marks is the set of rows that can be reached from some roots. Marking changes no table.
type Marks struct {
	heap    *Heap
	rows    [TableCount]bitset
	longs   bitset
	pending []Value
	// Count is the size of the set, in each table's unit.
	Count Sizes
	// Roots counts the calls of Add.
	Roots int
}

// NewMarks makes an empty set. The tables must not grow while it is being filled.
func (h *Heap) NewMarks() *Marks {
	m := &Marks{heap: h, longs: newBitset(len(h.Longs))}
	for table := range TableCount {
		m.rows[table] = newBitset(h.Rows(table))
	}
	return m
}

// Has reports whether a value is in the set. One that is all in its word always is.
func (m *Marks) Has(v Value) bool {
	if v.IsLong() {
		return m.longs.has(v.longIndex())
	}
	table, row, ok := v.Row()
	return !ok || m.rows[table].has(row)
}

// HasRow reports whether a row is in the set.
func (m *Marks) HasRow(table Table, row uint32) bool { return m.rows[table].has(row) }

// Add puts a value and all that it leads to in the set. A symbol does not lead to its value: symbols
// that have one are roots.
func (m *Marks) Add(v Value) {
	m.Roots++
	for {
		if v.Is(KindCons) {
			m.addList(v)
		} else {
			m.addAtom(v)
		}
		n := len(m.pending)
		if n == 0 {
			return
		}
		v, m.pending = m.pending[n-1], m.pending[:n-1]
	}
}

func (m *Marks) addList(v Value) {
	cells, marked, count := m.heap.Cells, m.rows[Cells], 0
	for v.Is(KindCons) {
		i := v.Index()
		if marked[i>>6]&(1<<(i&63)) != 0 {
			m.Count[Cells] += count
			return
		}
		marked.add(i)
		count++
		if car := cells[i].Car; car.mayHaveRow() {
			m.pending = append(m.pending, car)
		}
		v = cells[i].Cdr
	}
	m.Count[Cells] += count
	m.addAtom(v)
}

func (m *Marks) addAtom(v Value) {
	if v.IsLong() && !m.longs.has(v.longIndex()) {
		m.longs.add(v.longIndex())
		m.Count[Objects] += LongSize
	}
	table, row, ok := v.Row()
	if !ok || m.rows[table].has(row) {
		return
	}
	m.rows[table].add(row)
	switch h := m.heap; table {
	case Symbols:
		m.Count[Symbols]++
		if n := len(h.symbols[row].name); n >= longName {
			m.Count[Objects] += n
		}
	case Strings:
		m.Count[Strings] += Fragments(int(h.Lengths[row]))
	default:
		m.Count[Objects] += h.ObjectRows[row].Size()
		for _, part := range h.ObjectRows[row].Parts() {
			if part.mayHaveRow() {
				m.pending = append(m.pending, part)
			}
		}
	}
}

// mayHaveRow is a quick way to pass over numbers, characters and booleans.
func (v Value) mayHaveRow() bool { return v >= Make(KindSymbol, 0) && v < FloatOffset }
