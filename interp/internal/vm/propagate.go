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
	for f := m.Top(); m.Steps < horizon; {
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
		case in.Op == bytecode.OpBuiltin || in.Op.IsShortcut():
			if !m.passesOn(failure, f, in, note) {
				return
			}
			w[bytecode.InSymbol] = first(m.Heap.SymbolValues) // A builtin may make symbols.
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

// passesOn runs an instruction that stands for a builtin, and reports whether all it did was to give an error that it
// got. If it did anything else, the instruction has been finished.
func (m *Machine) passesOn(failure heap.Value, f *Frame, in *bytecode.Instr, note *bytecode.Note) bool {
	var v heap.Value
	if in.Op.TakesRegisters() {
		v = m.Invoke(BuiltinOf(note), m.Arguments())
	} else {
		v = m.compute(f, in, note)
	}
	if v != failure || m.Heap.Due || len(m.reports) > 0 {
		m.Finish(v)
		return false
	}
	return true
}
