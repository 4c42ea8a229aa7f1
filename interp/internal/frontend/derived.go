package frontend

import (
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
// is from a call and a macro. A form can have one such value for each variant.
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
