package vm

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// withSuggestions gives a copy of an error whose messages name what may have been meant.
func (m *Machine) withSuggestions(err *Error) *Error {
	if err == nil {
		return nil
	}
	c := *err
	c.Cause = m.withSuggestions(err.Cause)
	if name := m.nearestName(err); name != "" {
		c.Message += "; did you mean " + name + "?"
	}
	return &c
}

// nearestName finds the variable or operation whose name is fewest slips away from the unknown one.
func (m *Machine) nearestName(err *Error) (nearest string) {
	const shortest, longest = 3, 40
	if len(err.Unknown) < shortest || len(err.Unknown) > longest {
		return ""
	}
	h, best := m.Heap, 2+len(err.Unknown)/6
	consider := func(s heap.Value) {
		name := h.Name(s)
		if name == err.Unknown || len(name) < 2 || max(len(name)-len(err.Unknown), len(err.Unknown)-len(name)) >= best || !h.IsInterned(s) {
			return
		}
		h.Work += len(name)
		if d := slips(strings.ToLower(name), strings.ToLower(err.Unknown)); d < best {
			nearest, best = name, d
		}
	}
	for b := err.where; b != nil; b = b.Outer {
		if b.Kind != bytecode.Block && b.Name.Is(heap.KindSymbol) {
			consider(b.Name)
		}
	}
	for s := range h.AllSymbols {
		if h.HasValue(s) || h.IsBuiltin(s) {
			consider(s)
		}
	}
	return nearest
}

// slips counts the letters added, dropped, changed or swapped with a neighbour between two names.
func slips(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := old[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
