package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Accelerator is a second tier, which runs hot code in another way but to the same effect.
type Accelerator interface {
	// Run carries on from the top frame's instruction, if it has code for that, and stops before the step
	// count passes the horizon by more than the interpreter would. It tells whether it ran, and otherwise
	// for how many steps the interpreter should go on before it asks again. With 0, it asks after the next jump.
	Run(horizon int64) (ran bool, delay int64)
	// Collected tells it that a collection has settled which code Lives.
	Collected()
	// Drop tells it that Language.Resolve and CachedSiteCode may now give other answers.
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
		base := f.Base
		if !code.Fragment {
			base += int32(f.Instr().A.Index()) + 1
		}
		m.push(Frame{Code: code, PC: pc, Base: base})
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

// CanContinue reports whether a builtin has left nothing for Finish to do but store its result.
// It is false as well once so much work has been done that the caller should ask CanContinueAfterPoll.
func (m *Machine) CanContinue() bool {
	return !m.Heap.Due && len(m.reports) == 0 && m.Tracer == nil && m.Heap.Work <= pollWork
}

// CanContinueAfterPoll is CanContinue, but first asks the host whether the slice goes on.
func (m *Machine) CanContinueAfterPoll() bool {
	return (m.Heap.Work <= pollWork || !m.ShouldPause()) && m.CanContinue()
}

// RequestedCall gives what a builtin has passed to Call, if that is why it gave Signal.
func (m *Machine) RequestedCall() (callee heap.Value, args []heap.Value, ok bool) {
	return m.signal.callee, m.signal.args, m.signal.isCall
}

// ForgetRequestedCall is for an Accelerator that makes the call itself.
func (m *Machine) ForgetRequestedCall() { m.signal = signal{} }

// CachedSiteCode gives the code that OpExpand would run for a value, or nil if it would have more to do than that.
// For a template it also gives the literals, and an Accelerator that runs it must call NoteEvaluated.
func (m *Machine) CachedSiteCode(site *bytecode.Site, v heap.Value) (code *bytecode.Code, literals []heap.Value) {
	if m.codeOverLimit {
		return nil, nil
	}
	site = site.Original()
	key, isFresh := m.readForm(site, v)
	if !isFresh {
		return m.cache[cacheKey{value: v, site: site}].code, nil
	}
	if template := m.templates[key].code; m.fits(template) {
		return template, m.literals
	}
	return nil, nil
}
