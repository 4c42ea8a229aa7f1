package vm

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// A batch hands out new objects, of which it allocates several at a time. Go's allocator is otherwise a third of the cost
// of making a closure. A batch is small, because one live object keeps all of it from being freed.
type batch[T any] []T

func (b *batch[T]) next() *T {
	const size = 8
	if len(*b) == 0 {
		*b = make([]T, size)
	}
	object := &(*b)[0]
	*b = (*b)[1:]
	return object
}

// NewFunction stores a function or a macro.
func (m *Machine) NewFunction(kind heap.Kind, f heap.Function) heap.Value {
	object := m.newFunctions.next()
	*object = f
	return m.Heap.NewObject(kind, object)
}
