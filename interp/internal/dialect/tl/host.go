package tl

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// SetGlobal implements vm.Language. Compiled code assumes that a global never changes, so a change drops it all.
func (l *language) SetGlobal(symbol, v heap.Value) bool {
	if l.h.IsBuiltin(symbol) {
		return false
	}
	if l.h.HasValue(symbol) {
		l.M.DropCode()
	}
	l.bind(symbol, v)
	return true
}

// IsReserved implements vm.Language. No global can be defined twice.
func (l *language) IsReserved(name string) bool { return l.h.HasValue(l.Symbol(name)) }

// Integer implements vm.Language.
func (l *language) Integer(n int64) heap.Value { return l.h.Integer(n) }

// Text implements vm.Language: names serve as strings.
func (l *language) Text(text string) heap.Value { return l.Symbol(text) }

// List implements vm.Language. Every list is proper, so a tail that is no list becomes the last item.
func (l *language) List(items []heap.Value, tail heap.Value) heap.Value {
	if !list.Kinds.Has(tail) {
		tail = l.h.List(tail)
	}
	return l.h.ListOnto(items, tail)
}
