package tiny

import (
	"cmp"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem/due"
)

const stepperStepName = "stepper-step"

// stepperStep compiles to a loop of single steps and sleeps, so that a long turn can be watched and stopped.
func stepperStep() *operation {
	op := declare(stepperStepName, boardTraits, nil, integers(2)...)
	return op.WithEmit(func(c *compiler, _ *operation, n int) {
		check := &declare(stepperStepName, boardTraits, onBoard(stepperStepName, 0, checkStepper), integers(2)...).Builtin
		stepper, left, end := c.Depth()-n, c.Depth()-n+1, c.LabelAbove(n, true)
		c.ApplyToRegisters(check, stepper, left)
		c.OnError(end)
		c.Drop()
		c.Loop(func(done *bytecode.Label) {
			c.ApplyToRegisters(vm.Helper(stepperStepName, noStepsLeft), stepper, left)
			c.JumpIf(true, done)
			c.ApplyToRegisters(vm.Helper(stepperStepName, onBoard(stepperStepName, 0, stepOnce)), stepper, left)
			c.Apply(vm.Helper(stepperStepName, sleep), 1)
			c.Drop()
			c.ApplyToRegisters(vm.Helper(stepperStepName, oneStepFewer), stepper, left)
			c.PopInto(left)
		})
		c.ApplyToRegisters(vm.Helper(stepperStepName, onBoard(stepperStepName, due.AccessCycles, checkStepper)), stepper, left)
		c.Place(end)
	})
}

func checkStepper(b *due.Board, _ *vm.Machine, args []heap.Value) (heap.Value, error) {
	_, err := b.Step(whole(args[0]), 0)
	return heap.Empty, err
}

// stepOnce gives the milliseconds to wait.
func stepOnce(b *due.Board, _ *vm.Machine, args []heap.Value) (heap.Value, error) {
	delay, err := b.Step(whole(args[0]), whole(args[1]))
	return heap.Int(int32(delay / time.Millisecond)), err
}

func noStepsLeft(_ *vm.Machine, args []heap.Value) heap.Value { return heap.Bool(args[1].Int() == 0) }

func oneStepFewer(_ *vm.Machine, args []heap.Value) heap.Value {
	left := args[1].Int()
	return heap.Int(left - int32(cmp.Compare(left, 0)))
}
