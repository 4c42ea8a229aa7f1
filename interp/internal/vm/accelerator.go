package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Accelerator is a second tier, which runs hot code in another way but to the same effect.
type Accelerator interface {
	// Run carries on from the top frame's instruction, if it has code for that, and stops before the step
	// count passes the horizon by more than the interpreter would. It tells whether it ran, and otherwise
	// for how many steps the interpreter should go on before it asks again.
	Run(horizon int64) (ran bool, patience int64)
	// Collected tells it that a collection has settled which code Lives.
	Collected()
	// Drop tells it that Language.Resolve may now give other answers.
	Drop()
}

// CallRoom gives the number of further calls that are sure to pass no limit, if each has so many registers.
func (m *Machine) CallRoom(registers int) int {
	return min(m.Limits.Calls-m.calls, m.maxFrames()-len(m.Frames), (maxStack-int(m.Top().Base))/(registers+1)-1)
}

// SwapParameters binds the parameters of the top frame, which is at its start, or undoes that.
func (m *Machine) SwapParameters(bind bool) {
	f, binds := m.Top(), m.Top().Code.Binds
	for n := range binds {
		i := n
		if !bind {
			i = len(binds) - 1 - n
		}
		m.swap(heap.Make(heap.KindSymbol, binds[i]), m.Register(f, i))
	}
}

// Rebuild makes a frame for a call that an Accelerator has left unfinished: in place of the top one, or else
// as what that is calling. The words are the function and its registers.
func (m *Machine) Rebuild(code *bytecode.Code, pc int32, words []heap.Value, inPlace bool) {
	if f := m.Top(); inPlace {
		m.calls += int(code.Calls - f.Code.Calls)
		f.Code, f.PC = code, pc
	} else {
		m.push(Frame{Code: code, PC: pc, Base: f.Base + int32(f.Instr().A.Index()) + 1})
	}
	base := int(m.Top().Base)
	m.growStack(base + int(code.Registers))
	copy(m.Stack[base-1:], words)
}

// Returned ends the top frame, whose bindings an Accelerator has undone, at a step count.
func (m *Machine) Returned(v heap.Value, steps int64) {
	f := m.removeTop()
	m.Steps = steps
	m.returnTo(f, v)
}

// CanContinue reports whether a builtin has left nothing for Finish to do but store its result, and the slice goes on.
func (m *Machine) CanContinue() bool {
	return !m.Heap.Due && len(m.reports) == 0 && m.Tracer == nil && (m.Heap.Work <= pollWork || !m.ShouldPause())
}
