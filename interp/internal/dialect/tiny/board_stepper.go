package tiny

import (
	"cmp"
	"time"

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
		applyToBoth := func(builtin *vm.Builtin) {
			c.Copy(stepper)
			c.Copy(left)
			c.Apply(builtin, 2)
		}
		applyToBoth(check)
		c.OnError(end)
		c.Drop()

		again, done := c.Label(), c.Label()
		c.PlaceLoop(again)
		applyToBoth(vm.Helper(stepperStepName, func(_ *vm.Machine, args []heap.Value) heap.Value { return heap.Bool(args[1].Int() == 0) }))
		c.JumpIf(true, done)
		applyToBoth(vm.Helper(stepperStepName, onBoard(stepperStepName, 0, stepOnce)))
		c.Apply(vm.Helper(stepperStepName, sleep), 1)
		c.Drop()
		applyToBoth(vm.Helper(stepperStepName, oneStepFewer))
		c.PopInto(left)
		c.Jump(again)

		c.Place(done)
		applyToBoth(vm.Helper(stepperStepName, onBoard(stepperStepName, due.AccessCycles, checkStepper)))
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

func oneStepFewer(_ *vm.Machine, args []heap.Value) heap.Value {
	left := args[1].Int()
	return heap.Int(left - int32(cmp.Compare(left, 0)))
}
