package tiny

import (
	"errors"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

func memoryOperations(space *simmem.Space) (operations []*operation) {
	for _, size := range []int{1, 2, 4} {
		peek, poke := "peek"+strconv.Itoa(8*size), "poke"+strconv.Itoa(8*size)
		operations = append(operations,
			declare(peek, traits{}, vm.Peek(space, size, accessFailure(peek)), integer).
				WithShortcut(bytecode.OpPeek, heap.Kinds(size)),
			declare(poke, traits{countsArguments: true}, vm.Poke(space, size, accessFailure(poke)), integer, integer).
				WithShortcut(bytecode.OpPoke, heap.Kinds(size)),
		)
	}
	return operations
}

func accessFailure(name string) vm.AccessFailure {
	return func(m *vm.Machine, err error) heap.Value {
		if errors.Is(err, simmem.ErrWait) {
			return m.Wait()
		}
		m.Heap.Work += boardWork
		return m.Fail(errHardware, name+": "+err.Error())
	}
}
