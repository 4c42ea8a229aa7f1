package frontend

import (
	"iter"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// This file walks the cells of a form, which a program may have changed or made circular.

// DependOn makes a change to any cell of a form drop the compiled code. It does not look inside a list for which
// isData, if that is not nil, reports true.
func DependOn(h *heap.Heap, form heap.Value, isData func(list heap.Value) bool) {
	for cell := range cellsOf(h, form, isData) {
		h.NoteCompiled(cell)
	}
}

// IsCircular reports whether a form contains itself. IsData is as for DependOn.
func IsCircular(h *heap.Heap, form heap.Value, isData func(list heap.Value) bool) bool {
	return form.Is(heap.KindCons) && h.Circular(form, func(v heap.Value) heap.Value {
		if isData != nil && isData(v) {
			return heap.Empty
		}
		return v
	})
}

// cellsOf yields each cell that can be reached from a value once.
func cellsOf(h *heap.Heap, root heap.Value, stopAt func(heap.Value) bool) iter.Seq[heap.Value] {
	return func(yield func(heap.Value) bool) {
		seen := map[heap.Value]bool{}
		for pending := []heap.Value{root}; len(pending) > 0; {
			v := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !v.Is(heap.KindCons) || seen[v] {
				continue
			}
			seen[v] = true
			h.Work++
			if !yield(v) {
				return
			}
			if stopAt == nil || !stopAt(v) {
				pending = append(pending, h.Car(v), h.Cdr(v))
			}
		}
	}
}
