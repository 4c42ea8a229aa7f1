package tiny

import (
	"errors"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

func memoryOperations() (operations []*operation) {
	for _, size := range []int{1, 2, 4} {
		peek, poke := "peek"+strconv.Itoa(8*size), "poke"+strconv.Itoa(8*size)
		operations = append(operations,
			declare(peek, traits{}, func(m *vm.Machine, args []heap.Value) heap.Value {
				n, err := m.Board.Space().Read(args[0].Index(), size)
				return accessResult(m, peek, n, err)
			}, integer).WithShortcut(bytecode.OpPeek, heap.Kinds(size)),
			declare(poke, traits{countsArguments: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
				n := args[1].Index() & (1<<(8*size) - 1)
				return accessResult(m, poke, n, m.Board.Space().Write(args[0].Index(), size, n))
			}, integer, integer).WithShortcut(bytecode.OpPoke, heap.Kinds(size)),
		)
	}
	return operations
}

func accessResult(m *vm.Machine, who string, n uint32, err error) heap.Value {
	m.Heap.Work += boardWork
	switch {
	case err == nil:
		return heap.Int(int32(n))
	case errors.Is(err, simmem.ErrWait):
		return m.Wait()
	}
	return m.Fail(errHardware, who+": "+err.Error())
}
