package heap

import "strings"

type symbol struct {
	name  string
	flags symbolFlags
	// original is the value that a built-in symbol was given by its dialect.
	original Value
}

type symbolFlags uint8

const (
	inUse symbolFlags = 1 << iota
	interned
	builtin
)

// longName is the length from which a name counts against the object table's bytes.
const longName = 64

// Intern gives the one symbol with that name.
func (h *Heap) Intern(name string) Value {
	recent := &h.recentSymbols[0]
	if name != "" {
		recent = &h.recentSymbols[(len(name)+5*int(name[0])+int(name[len(name)-1]))%len(h.recentSymbols)]
	}
	if row := &h.symbols[*recent]; row.flags&interned != 0 && row.name == name {
		return Make(KindSymbol, *recent)
	}
	if s, ok := h.Lookup(name); ok {
		*recent = s.Index()
		return s
	}
	s := h.NewSymbol(name)
	row := &h.symbols[s.Index()]
	row.flags |= interned
	h.symbolByName[row.name] = s.Index()
	return s
}

// Lookup finds a symbol without making it.
func (h *Heap) Lookup(name string) (Value, bool) {
	i, ok := h.symbolByName[name]
	return Make(KindSymbol, i), ok
}

// NewSymbol makes a symbol that no name leads to.
func (h *Heap) NewSymbol(name string) Value {
	h.spend(Symbols, 1)
	if len(name) >= longName {
		h.spend(Objects, len(name))
		h.Work += len(name) / FragmentSize
	}
	i := takeRow(&h.freeSymbols, &h.symbols)
	if int(i) == len(h.SymbolValues) {
		h.SymbolValues = append(h.SymbolValues, Unbound)
	}
	// The name is copied, so that it does not keep a whole source text alive.
	h.symbols[i] = symbol{name: strings.Clone(name), flags: inUse}
	s := Make(KindSymbol, i)
	h.Unset(s)
	return s
}

// takeRow takes a row from a free list, or else from the end of its table.
func takeRow[T any](freeRows *[]uint32, table *[]T) uint32 {
	if n := len(*freeRows); n > 0 {
		i := (*freeRows)[n-1]
		*freeRows = (*freeRows)[:n-1]
		return i
	}
	*table = append(*table, *new(T))
	return uint32(len(*table) - 1)
}

// Name gives the name of a symbol or keyword.
func (h *Heap) Name(s Value) string { return h.symbols[s.Index()].name }

// Get gives a symbol's current value, or Unbound.
func (h *Heap) Get(s Value) Value { return h.SymbolValues[s.Index()] }

// Set changes a symbol's current value.
func (h *Heap) Set(s, v Value) { h.SymbolValues[s.Index()] = v }

// Unset gives a symbol the value that a new one has.
func (h *Heap) Unset(s Value) {
	if h.SelfValued {
		h.Set(s, s)
	} else {
		h.Set(s, Unbound)
	}
}

// HasValue reports whether a symbol has been given a value.
func (h *Heap) HasValue(s Value) bool {
	v := h.Get(s)
	return v != Unbound && (v != s || !h.SelfValued)
}

// SetBuiltin says whether a symbol and its present value belong to the dialect. Such a symbol is never
// collected, and the tables hide it until asked.
func (h *Heap) SetBuiltin(s Value, is bool) {
	h.symbols[s.Index()].flags &^= builtin
	if is {
		h.symbols[s.Index()].flags |= builtin
		h.symbols[s.Index()].original = h.Get(s)
	}
}

// IsUntouched reports whether a symbol belongs to the dialect and still has the value that it was given.
func (h *Heap) IsUntouched(s Value) bool {
	return h.IsBuiltin(s) && h.symbols[s.Index()].original == h.Get(s)
}

// IsBuiltin reports whether a symbol belongs to the dialect.
func (h *Heap) IsBuiltin(s Value) bool { return h.symbols[s.Index()].flags&builtin != 0 }

// IsInterned reports whether a symbol's name leads to it.
func (h *Heap) IsInterned(s Value) bool { return h.symbols[s.Index()].flags&interned != 0 }

// AllSymbols yields every symbol in the table, garbage too.
func (h *Heap) AllSymbols(yield func(Value) bool) {
	for i := range h.symbols {
		if h.symbols[i].flags&inUse != 0 && !yield(Make(KindSymbol, uint32(i))) {
			return
		}
	}
}
