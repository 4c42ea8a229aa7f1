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
