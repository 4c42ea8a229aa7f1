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
		b := c.Builder
		check := &declare(stepperStepName, boardTraits, onBoard(stepperStepName, 0, checkStepper), integers(2)...).Builtin
		stepper, left, end := b.Depth()-n, b.Depth()-n+1, b.LabelAbove(n, true)
		applyToBoth := func(builtin *vm.Builtin) {
			b.Copy(stepper)
			b.Copy(left)
			b.Apply(builtin, 2)
		}
		applyToBoth(check)
		b.OnError(end)
		b.Drop()

		again, done := b.Label(), b.Label()
		b.PlaceLoop(again)
		applyToBoth(vm.Helper(stepperStepName, func(_ *vm.Machine, args []heap.Value) heap.Value { return heap.Bool(args[1].Int() == 0) }))
		b.JumpIf(true, done)
		applyToBoth(vm.Helper(stepperStepName, onBoard(stepperStepName, 0, stepOnce)))
		b.Apply(vm.Helper(stepperStepName, sleep), 1)
		b.Drop()
		applyToBoth(vm.Helper(stepperStepName, oneStepFewer))
		b.PopInto(left)
		b.Jump(again)

		b.Place(done)
		applyToBoth(vm.Helper(stepperStepName, onBoard(stepperStepName, due.AccessCycles, checkStepper)))
		b.Place(end)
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
