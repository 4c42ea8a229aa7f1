package heap

import "slices"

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

// Full is the panic with which a table ends an operation that asks for far more than any collection
// could give. The machine turns it into the dialect's error.
type Full struct{ Table Table }

// Heap is the four tables. Row 0 of each is never used. Generated code reads and writes the exported
// fields in place.
type Heap struct {
	Cells    []Cell
	FreeCell uint32 // head of the free list, linked through Cdr; 0 when the allowance is used up
	// spareCell heads the free cells beyond the allowance.
	spareCell uint32
	// compiled marks the cells that cached code was compiled from.
	compiled bitset

	SymbolValues []Value
	symbols      []symbol
	freeSymbols  []uint32
	symbolByName map[string]uint32
	// SelfValued makes a new symbol's value the symbol itself instead of Unbound.
	SelfValued bool

	// Text has one fragment more than Lengths, so that generated code may read past the end of any string.
	Text []byte
	// Lengths holds a string's length at its first fragment, and 0 elsewhere.
	Lengths  []int32
	Run      Run // where the next string goes
	freeRuns []Run

	objects     []Object
	freeObjects []uint32
	// OnLookUp, if set, sees each object that Object gives out.
	OnLookUp func(Object)

	Limits Sizes
	// Room is what each table may hand out before a collection is due. Cells count only their debt here.
	Room Sizes
	// Live is what the last collection kept.
	Live Sizes
	// Exempt is what the dialect itself occupies; it counts against no limit.
	Exempt Sizes
	// Due is set while a collection is owed.
	Due         bool
	Collections int
	// Stress collects after each of the first allocations, then at growing intervals.
	Stress bool
	// Work counts the rows that operations have walked or made, so that the machine knows when to
	// look at the clock.
	Work int
}

// New makes empty tables. Until the first Sweep every allocation is on loan.
func New(limits Sizes) *Heap {
	return &Heap{
		Limits:       limits,
		Cells:        []Cell{{Car: free}},
		SymbolValues: append(make([]Value, 0, 1024), Unbound),
		symbols:      []symbol{{}},
		symbolByName: map[string]uint32{},
		Text:         make([]byte, 2*FragmentSize),
		Lengths:      []int32{0},
		objects:      []Object{nil},
	}
}

// spend takes n units from a table's allowance.
func (h *Heap) spend(table Table, n int) {
	if h.Room[table] -= n; h.Room[table] >= 0 {
		return
	}
	h.Due = true
	if -h.Room[table] > max(h.Limits[table], DefaultLimits()[table]) {
		panic(Full{table})
	}
}

// Clone makes an independent copy, for a checkpoint. Use it only as an argument of Restore.
func (h *Heap) Clone() *Heap {
	c := *h
	c.Cells = slices.Clone(h.Cells)
	c.compiled = slices.Clone(h.compiled)
	c.SymbolValues = slices.Clone(h.SymbolValues)
	c.symbols = slices.Clone(h.symbols)
	c.freeSymbols = slices.Clone(h.freeSymbols)
	c.symbolByName = nil
	c.Text = slices.Clone(h.Text)
	c.Lengths = slices.Clone(h.Lengths)
	c.freeRuns = slices.Clone(h.freeRuns)
	c.freeObjects = slices.Clone(h.freeObjects)
	c.objects = slices.Clone(h.objects)
	for i, object := range c.objects {
		if mutable, ok := object.(Mutable); ok {
			c.objects[i] = mutable.Clone()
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
	return 16*len(h.Cells) + 32*len(h.symbols) + 20*len(h.Lengths) + 16*len(h.objects) + objectBytes
}

// Rows gives the number of rows that a table has, used or not.
func (h *Heap) Rows(table Table) int {
	return Sizes{len(h.Cells), len(h.symbols), len(h.Lengths), len(h.objects)}[table]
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
		return h.objects[row] != nil
	}
}

// AllRows lists a value for each row that is in use.
func (h *Heap) AllRows(visit func(Value)) {
	for table, kind := range [TableCount]Kind{KindCons, KindSymbol, KindString, KindObject} {
		for row := range uint32(h.Rows(Table(table))) {
			if h.InUse(Table(table), row) {
				visit(Make(kind, row))
			}
		}
	}
}
