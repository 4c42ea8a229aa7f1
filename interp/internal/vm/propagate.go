package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// returnsErrorFromDepth gives the error value that the top frame is about to return in a deep recursion, if it is.
func (m *Machine) returnsErrorFromDepth() (failure heap.Value, ok bool) {
	f := m.Top()
	if !m.InDeepRecursion() || f.Instr().Op != bytecode.OpReturn || !m.returnsPlainly(f) {
		return 0, false
	}
	v := *m.word(f, f.Instr().B)
	return v, v.Is(heap.KindError)
}

// returnsPlainly reports whether the top frame can end without more ado than undoing its parameters.
func (m *Machine) returnsPlainly(f *Frame) bool {
	return f.scope == 0 && !f.topLevel && len(m.Frames)-1 > m.ObservedFrames
}

// propagate carries an error value up through a deep recursion, until about the horizon.
//
// Neither tier has a fast path for errors, so each of a million calls would leave and enter them several times.
// This loop has the same effect as Execute, but knows only the instructions that an error usually meets between one
// return and the next. It stops before any other.
func (m *Machine) propagate(failure heap.Value, horizon int64) {
	var refusals [4]refusal
	for f := m.Top(); m.Steps < horizon && m.InDeepRecursion(); {
		w := areas{first(m.Stack[f.Base:]), first(f.Code.Constants), first(m.Heap.SymbolValues)}
		in, note := f.Instr(), f.Note()
		m.Steps, m.nextStop = m.Steps+int64(note.Stops-m.nextStop), note.Stops

		switch b := w.at(in.B); {
		case in.Op == bytecode.OpBind:
			*w.at(in.A), *b = *b, *w.at(in.A)
			f.PC++
			continue
		case in.Op == bytecode.OpUnbind:
			*w.at(in.A) = *b
			f.PC++
			continue
		case in.Op == bytecode.OpJump:
			f.PC, m.nextStop = in.Target, m.nextStop-in.Steps
			continue
		case in.Op == bytecode.OpMove && *b == failure:
		case in.Op == bytecode.OpMove && b.Kind() < heap.KindError:
			*w.at(in.A) = *b
			f.PC++
			continue
		case in.Op == bytecode.OpReturn && *b == failure && m.returnsPlainly(f):
			for i := len(f.Code.Binds) - 1; i >= 0; i-- {
				*w.at(bytecode.Symbol(f.Code.Binds[i])) = *w.at(bytecode.Register(i))
			}
			m.calls -= int(f.Code.Calls)
			m.Frames = m.Frames[:len(m.Frames)-1]
			f = m.Top()
			w[bytecode.InRegister] = first(m.Stack[f.Base:])
			in, note = f.Instr(), f.Note()
			m.nextStop = note.Stops
		case refusals[in.PC&3].in == in && refusals[in.PC&3] == refusalOf(in, *b, *w.at(in.C), failure):
		case in.Op == bytecode.OpBuiltin || in.Op.IsShortcut():
			v := m.invokeAt(f, in, note)
			if v == Signal || m.Heap.Due || len(m.reports) > 0 {
				m.Finish(v)
				return
			}
			if v == failure && m.refusesByType(failure, in, note) {
				refusals[in.PC&3] = refusalOf(in, *m.word(f, in.B), *m.word(f, in.C), failure)
			}
			m.complete(v)
			f = m.Top()
			continue
		default:
			return
		}

		// The instruction's result is the error.
		switch catch := note.Catch; {
		case catch == nil && !in.Jumps:
			*w.at(in.A) = failure
			f.PC++
		case catch != nil && !in.Jumps && catch.Code == f.Code && catch.Bindings == note.Bindings && catch.HasValue:
			*w.at(in.A), *w.at(bytecode.Register(catch.Depth - 1)) = failure, failure
			f.PC, m.nextStop = catch.PC, catch.Stops
		default:
			m.complete(failure)
			f = m.Top()
		}
	}
}

// invokeAt gives the result of an instruction that stands for a builtin.
func (m *Machine) invokeAt(f *Frame, in *bytecode.Instr, note *bytecode.Note) heap.Value {
	if in.Op.TakesRegisters() {
		return m.Invoke(BuiltinOf(note), m.Arguments())
	}
	return m.compute(f, in, note)
}

// refusal stands for an instruction that has passed the error on without running its builtin, because an error is
// of the wrong type. It will do the same in every further call in which its other operand has the same type.
type refusal struct {
	in *bytecode.Instr
	// Each operand is the error, or else a blank value of its type.
	b, c heap.Value
}

func refusalOf(in *bytecode.Instr, b, c, failure heap.Value) refusal {
	if b != failure {
		b = heap.Make(b.Kind(), 0)
	}
	if c != failure {
		c = heap.Make(c.Kind(), 0)
	}
	return refusal{in, b, c}
}

func (m *Machine) refusesByType(failure heap.Value, in *bytecode.Instr, note *bytecode.Note) bool {
	if in.Op.TakesRegisters() || note.Builtin == nil {
		return false
	}
	args := m.Arguments()
	index, refused := BuiltinOf(note).Check(args)
	return refused && index >= 0 && args[index] == failure
}
