package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// SetCar is SetCell for the first half alone.
func (m *Machine) SetCar(cons, car heap.Value) { m.SetCell(cons, car, m.Heap.Cdr(cons)) }

// SetCdr is SetCell for the second half alone.
func (m *Machine) SetCdr(cons, cdr heap.Value) { m.SetCell(cons, m.Heap.Car(cons), cdr) }

// ReverseOnto reverses a proper list in place, and ends it with a tail. It is for results that a loop has collected.
func (m *Machine) ReverseOnto(list, tail heap.Value) heap.Value {
	h := m.Heap
	for ; list != heap.Empty; h.Work++ {
		cell := &h.Cells[list.Index()] // No code has been compiled from it, and nobody else has seen it.
		list, tail, cell.Cdr = cell.Cdr, list, tail
	}
	return tail
}
