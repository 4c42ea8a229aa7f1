package frontend

import (
	"iter"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// derived is a value that was worked out from a form, with a copy of everything that went into it.
type derived struct {
	value  heap.Value
	inputs []heap.Value
}

func (d *derived) Parts() []heap.Value { return append(slices.Clip(d.inputs), d.value) }
func (d *derived) Size() int           { return 40 + 8*len(d.inputs) }
func (*derived) Describe() string      { return "value derived from a form" }

// RememberDerived attaches to a form a value that was worked out from it and from some other values, as an expansion
// is from a call and a macro. Variants keep several apart.
func RememberDerived(m *vm.Machine, form heap.Value, variant int, v heap.Value, others ...heap.Value) {
	m.Remember(form, variant, m.Heap.NewObject(heap.KindObject, &derived{v, inputsOf(m.Heap, form, others)}))
}

// RecallDerived gives what RememberDerived attached, unless a cell of the form has changed or the other values differ.
func RecallDerived(m *vm.Machine, form heap.Value, variant int, others ...heap.Value) (heap.Value, bool) {
	memo, ok := m.Recall(form, variant)
	if !ok {
		return 0, false
	}
	d := m.Heap.Object(memo).(*derived)
	return d.value, slices.Equal(d.inputs, inputsOf(m.Heap, form, others))
}

func inputsOf(h *heap.Heap, form heap.Value, others []heap.Value) []heap.Value {
	inputs := slices.Clone(others)
	for cell := range cellsOf(h, form, nil) {
		inputs = append(inputs, h.Car(cell), h.Cdr(cell))
	}
	return inputs
}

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
