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
	for ; list != heap.Empty; m.Heap.Work++ {
		rest := m.Heap.Cdr(list)
		m.SetCdr(list, tail)
		list, tail = rest, list
	}
	return tail
}
