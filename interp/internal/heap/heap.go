package heap

// Table names one of the four tables.
type Table int

// The tables.
const (
	Cells Table = iota
	Symbols
	Strings
	Objects
	TableCount
)

// Sizes holds a number for each table: cells, symbols, fragments, and bytes of objects.
type Sizes [TableCount]int

// DefaultLimits are the largest sizes of the tables, unless the host chooses others.
func DefaultLimits() Sizes { return Sizes{8 << 20, 1 << 20, 4 << 20, 256 << 20} }

// Full is the panic for an operation that allocates far more than any collection could free. The
// machine turns it into the dialect's error.
type Full struct{ Table Table }

// Heap is the four tables. Row 0 of each is never used. Generated code reads and writes the exported
// fields in place.
type Heap struct {
	Cells    []Cell
	FreeCell uint32 // head of the free list, linked through Cdr; 0 when the allowance is used up
	// spareCell heads the free cells beyond the allowance.
	spareCell uint32
	// CompiledCells has a bit for each cell that cached code was compiled from. It may be shorter than the table.
	CompiledCells bitset
	// placedCells has a bit for each cell whose place in the source is known.
	placedCells bitset

	SymbolValues []Value
	symbols      []symbol
	freeSymbols  []uint32
	symbolByName map[string]uint32
	// recentSymbols has the rows that Intern found last, since hashing a whole name is slow. A row may have been reused.
	recentSymbols [64]uint32
	// SelfValued makes a new symbol's value the symbol itself instead of Unbound.
	SelfValued bool

	// Text has one fragment more than Lengths, so that generated code may read past the end of any string.
	Text []byte
	// Lengths holds a string's length at its first fragment, and 0 elsewhere.
	Lengths  []int32
	Run      Run // where the next string goes
	freeRuns []Run

	ObjectRows  []Object
	freeObjects []uint32

	// Longs has a long's value, or for a free one the index of the next.
	Longs         []int64
	FreeLong      uint32 // head of that free list, or 0
	firstFreeLong uint32 // FreeLong as the last sweep left it
	// OnLookUp, if set, sees each object that Object gives out.
	OnLookUp func(Object)

	Limits Sizes
	// Room is what is left of each table's allowance, and is negative once that is exceeded. The
	// allowance of cells is their free list, so their Room starts at 0.
	Room Sizes
	// Live is what the last collection kept.
	Live Sizes
	// Exempt is what the dialect itself occupies; it counts against no limit.
	Exempt Sizes
	// Due is set from the time that an allowance is exceeded until the next sweep.
	Due         bool
	Collections int
	// Stress collects after each of the first allocations, then at growing intervals.
	Stress bool
	// Work counts the rows that operations have walked or made, so that the machine knows when to
	// look at the clock.
	Work int
}

// New makes empty tables. They have no allowance until the first Sweep.
func New(limits Sizes) *Heap {
	return &Heap{
		Limits:       limits,
		Cells:        []Cell{{Car: free}},
		SymbolValues: append(make([]Value, 0, 1024), Unbound),
		symbols:      []symbol{{}},
		symbolByName: map[string]uint32{},
		Text:         make([]byte, 2*FragmentSize),
		Lengths:      []int32{0},
		ObjectRows:   []Object{nil},
		Longs:        []int64{0},
	}
}

// spend takes n units from a table's allowance.
func (h *Heap) spend(table Table, n int) {
	h.Room[table] -= n
	if h.Room[table] < 0 {
		h.exceeded(table)
	}
}

func (h *Heap) exceeded(table Table) {
	h.Due = true
	if -h.Room[table] > max(h.Limits[table], DefaultLimits()[table]) {
		panic(Full{table})
	}
}

// Rows gives the number of rows that a table has, used or not.
func (h *Heap) Rows(table Table) int {
	return Sizes{len(h.Cells), len(h.symbols), len(h.Lengths), len(h.ObjectRows)}[table]
}

// InUse reports whether a row holds something, live or garbage. Of a string, only the first fragment does.
func (h *Heap) InUse(table Table, row uint32) bool {
	if int(row) >= h.Rows(table) {
		return false
	}
	switch table {
	case Cells:
		return !h.Cells[row].IsFree()
	case Symbols:
		return h.symbols[row].flags&inUse != 0
	case Strings:
		return h.Lengths[row] != 0
	default:
		return h.ObjectRows[row] != nil
	}
}

// AllRows lists a value for each row that is in use, and for each long, in use or not.
func (h *Heap) AllRows(visit func(Value)) {
	for i := range h.Longs[1:] {
		visit(FirstLong + Value(1+i))
	}
	for table, kind := range [TableCount]Kind{KindCons, KindSymbol, KindString, KindObject} {
		for row := range uint32(h.Rows(Table(table))) {
			if h.InUse(Table(table), row) {
				visit(Make(kind, row))
			}
		}
	}
}
