package advice

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// dialect is a Language together with a machine that runs it, in which it looks up names.
type dialect struct {
	*Language
	machine *vm.Machine
	// original has the names that the machine started with. A host may add others, about which nothing is known.
	original   map[string]bool
	operations map[string]*Operations
	inLibrary  func(name string) bool
}

func newDialect(m *vm.Machine, language *Language) *dialect {
	d := &dialect{Language: language, machine: m, original: map[string]bool{}, operations: map[string]*Operations{}}
	d.inLibrary = m.Language.Extras().InLibrary
	for symbol := range m.Heap.AllSymbols {
		if m.Heap.IsBuiltin(symbol) && m.Heap.IsInterned(symbol) {
			d.original[m.Heap.Name(symbol)] = true
		}
	}
	for i := range language.Operations {
		for _, name := range language.Operations[i].Names {
			d.operations[name] = &language.Operations[i]
		}
	}
	return d
}

// fold gives a name as a Language spells it.
func (d *dialect) fold(name string) string {
	if d.machine.Dialect.IgnoresCase {
		return strings.ToLower(name)
	}
	return name
}

// stored gives a name as the machine spells it.
func (d *dialect) stored(name string) string {
	if !d.machine.Dialect.IgnoresCase {
		return name
	}
	return strings.Map(func(c rune) rune {
		if c >= 'a' && c <= 'z' {
			return c - 'a' + 'A'
		}
		return c
	}, name)
}

// origin is where a name's meaning comes from.
type origin uint8

const (
	nowhere origin = iota
	builtIn        // the dialect gives it
	earlier        // the host or an earlier text gave it
)

// meaning is what a name means in the machine before a text runs.
type meaning struct {
	origin origin
	// kind is that of its value.
	kind Kind
	// declared is a built-in operation's declaration, if there is one.
	declared *vm.Builtin
	reserved bool
	// opaque marks what may be a macro, whose arguments need not be code.
	opaque bool
}

func (d *dialect) meaningOf(name string) meaning {
	h, language, name := d.machine.Heap, d.machine.Language, d.stored(name)
	symbol, exists := h.Lookup(name)
	switch {
	case exists && d.original[name] && h.IsUntouched(symbol):
		found := meaning{origin: builtIn, kind: kindOfValue(h.Get(symbol))}
		found.declared = language.Declaration(symbol)
		found.reserved = d.ReservesNames && language.IsReserved(name) || language.Symbol(name).Is(heap.KindBuiltin)
		if found.declared != nil {
			found.kind = Function
		}
		return found
	case d.inLibrary != nil && d.inLibrary(name):
		return meaning{origin: builtIn, kind: Other, opaque: !d.LibraryHasFunctions}
	case exists && (h.HasValue(symbol) || h.IsBuiltin(symbol)):
		kind := kindOfValue(h.Get(symbol))
		return meaning{origin: earlier, kind: kind, opaque: kind != Function || d.CallsMayQuote}
	}
	return meaning{}
}

// provides reports whether the dialect itself gives a name a meaning.
func (d *dialect) provides(name string) bool { return d.meaningOf(name).origin == builtIn }

func kindOfValue(v heap.Value) Kind {
	switch v.Kind() {
	case heap.KindInt:
		return Number
	case heap.KindString:
		return Text
	case heap.KindBool:
		return Truth
	case heap.KindFunction:
		return Function
	case heap.KindCons:
		return List | Other // In some dialects a list can be called.
	}
	return Other
}

// definedNames yields the names that have a meaning in the machine, in its own spelling.
func (d *dialect) definedNames(yield func(string) bool) {
	h := d.machine.Heap
	for symbol := range h.AllSymbols {
		if h.IsInterned(symbol) && (h.HasValue(symbol) || h.IsBuiltin(symbol)) && !yield(h.Name(symbol)) {
			return
		}
	}
}
