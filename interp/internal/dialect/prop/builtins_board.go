package prop

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem/propeller"
)

func boardOperations() []*lexical.Operation {
	return []*lexical.Operation{
		onChip("pinhi", func(chip *propeller.Board, n []int) (int, error) { return 1, chip.Drive(n[0], true) }, number),
		onChip("pinlo", func(chip *propeller.Board, n []int) (int, error) { return 0, chip.Drive(n[0], false) }, number),
		onChip("pinout", func(chip *propeller.Board, n []int) (int, error) { return n[1], chip.Drive(n[0], n[1] != 0) }, number, number),
		onChip("pintoggle", func(chip *propeller.Board, n []int) (int, error) { return 0, chip.Toggle(n[0]) }, number),
		onChip("pinin", func(chip *propeller.Board, n []int) (int, error) { return chip.Input(n[0]) }, number),
		onChip("getcnt", func(chip *propeller.Board, _ []int) (int, error) { return int(chip.Counter()), nil }),
		lexical.Declare("waitms", wait, number),
		lexical.Declare("pausems", wait, number),
	}
}

func onChip(name string, act func(chip *propeller.Board, numbers []int) (int, error), params ...vm.Type) *lexical.Operation {
	return lexical.Declare(name, func(m *vm.Machine, args []heap.Value) heap.Value {
		chip, ok := m.Board.(*propeller.Board)
		if !ok {
			return m.Fail("no-propeller", name+": the host's board is not a Propeller")
		}
		numbers := make([]int, len(args))
		for i, arg := range args {
			numbers[i] = int(arg.Int())
		}
		result, err := act(chip, numbers)
		if err != nil {
			return m.Fail(errPin, err.Error())
		}
		return m.Rules.Wrap(int64(result))
	}, params...)
}

func wait(m *vm.Machine, args []heap.Value) heap.Value {
	if !m.Sleep(time.Duration(args[0].Int()) * time.Millisecond) {
		return m.Wait()
	}
	return args[0]
}
