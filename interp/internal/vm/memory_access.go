package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// This file has the builtins behind OpPeek and OpPoke. Generated code calls one for each access to a device's register,
// so their successful path must stay short.

// accessWork is the cost of one access, in the unit of Heap.Work.
const accessWork = 64

// An AccessFailure turns the error of an access into the builtin's result.
type AccessFailure func(m *Machine, err error) heap.Value

// Peek makes the function of a builtin that reads size bytes at its first argument.
func Peek(space *simmem.Space, size int, failed AccessFailure) func(*Machine, []heap.Value) heap.Value {
	return func(m *Machine, args []heap.Value) heap.Value {
		m.Heap.Work += accessWork
		n, err := space.Read(args[0].Index(), size)
		if err != nil {
			return failed(m, err)
		}
		return heap.Int(int32(n))
	}
}

// Poke makes the function of a builtin that writes the low size bytes of its second argument, and returns those.
func Poke(space *simmem.Space, size int, failed AccessFailure) func(*Machine, []heap.Value) heap.Value {
	mask := uint32(1)<<(8*size) - 1
	return func(m *Machine, args []heap.Value) heap.Value {
		m.Heap.Work += accessWork
		n := args[1].Index() & mask
		if err := space.Write(args[0].Index(), size, n); err != nil {
			return failed(m, err)
		}
		return heap.Int(int32(n))
	}
}
