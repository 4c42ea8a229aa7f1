package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Execute runs the top frame's instruction in full, uncommon cases included. The stops before it must have been passed.
func (m *Machine) Execute() {
	f := m.Top()
	in, note := f.Instr(), f.Note()
	switch in.Op {
	case bytecode.OpJump:
		m.branch(true)
	case bytecode.OpGuard:
		m.branch(*m.word(f, in.B) != *m.word(f, in.C))
	case bytecode.OpJumpIfCaptured:
		m.branch(m.TopScope() != nil)
	case bytecode.OpCapture:
		m.Finish(m.Capture(len(m.Frames) - 1))
	case bytecode.OpCount:
		next := *m.word(f, in.B) + 1
		again := next < *m.word(f, in.C)
		if again {
			*m.word(f, in.A), *m.word(f, in.B) = next, next
		}
		m.branch(again)
	case bytecode.OpBind:
		m.swap(heap.Make(heap.KindSymbol, uint32(in.A.Index())), m.word(f, in.B))
		f.PC++
	case bytecode.OpUnbind:
		*m.word(f, in.A) = *m.word(f, in.B)
		f.PC++
	case bytecode.OpCall, bytecode.OpTailCall:
		m.call(int(in.C), in.Op == bytecode.OpTailCall)
	case bytecode.OpExpand:
		if f.Code.Template != nil {
			m.leaveTemplate()
		}
		m.expand(f.Note().Site, *m.word(f, in.A))
	case bytecode.OpBuiltin, bytecode.OpJoin, bytecode.OpSlice:
		m.Finish(m.Invoke(BuiltinOf(note), m.Arguments()))
	default:
		m.Finish(m.compute(f, in, note))
	}
}

// Arguments gives the arguments of the top frame's builtin as they stand.
func (m *Machine) Arguments() []heap.Value {
	f := m.Top()
	in := f.Instr()
	if !in.Op.TakesRegisters() {
		m.arguments = [2]heap.Value{*m.word(f, in.B), *m.word(f, in.C)}
		return m.arguments[:in.Op.Arity()]
	}
	start := int(f.Base) + in.A.Index()
	return m.Stack[start : start+int(in.C) : start+int(in.C)]
}

// compute gives the result of an instruction that works on B, or on B and C.
func (m *Machine) compute(f *Frame, in *bytecode.Instr, note *bytecode.Note) heap.Value {
	if in.Op == bytecode.OpCons && m.Heap.FreeCell == 0 {
		m.Collect() // Without a collection first, the new cell's number would be above the limit.
	}
	args := m.arguments[:1]
	if note.Builtin != nil {
		args = m.Arguments()
	} else {
		args[0] = *m.word(f, in.B)
	}
	for i := range args {
		if args[i] == heap.Unbound && note.Variables != nil && note.Variables[i] != (syntax.Form{}) {
			variable := note.Variables[i]
			args[i] = m.handleError(m.Language.Unbound(variable.Value), variable.Span)
			if args[i] == Signal {
				return Signal
			}
		}
	}
	if note.Builtin == nil {
		return args[0]
	}
	return m.Invoke(BuiltinOf(note), args)
}

// Finish ends the top frame's instruction with a result, which may be Signal.
func (m *Machine) Finish(v heap.Value) {
	m.flushReports()
	v = m.handleError(v, syntax.Span{})
	if v != Signal && m.Heap.Due {
		if table, full := m.Collect(v); full {
			v = m.handleError(m.FailFull(table), syntax.Span{})
		}
	}
	if v == Signal {
		m.runSignal()
	} else {
		m.complete(v)
	}
}

// complete stores the result of the top frame's instruction, or jumps or returns with it, as the instruction says.
func (m *Machine) complete(v heap.Value) {
	f := m.Top()
	in, note := f.Instr(), f.Note()
	switch {
	case in.Op == bytecode.OpReturn:
		m.returnFromFrame(v)
		return
	case in.Op == bytecode.OpLeave:
		m.goTo(note.Catch, v)
		return
	case !in.Jumps:
		*m.word(f, in.A) = v
	}
	switch {
	case note.Catch != nil && v.Is(heap.KindError):
		m.goTo(note.Catch, v)
	case in.Op == bytecode.OpCallee:
		m.branch(m.Resolve(v, int(in.C)) == nil)
	case in.Jumps:
		// Without a builtin, the instruction is an OpFalsy and v is its operand.
		holds := m.IsTrue(v) == (note.Builtin != nil)
		m.branch(holds == in.Sense)
	default:
		f.PC++
	}
}

func (m *Machine) branch(taken bool) {
	f := m.Top()
	if in := f.Instr(); taken {
		f.PC, m.nextStop = in.Target, m.nextStop-in.Steps
	} else {
		f.PC++
	}
}

func (m *Machine) swap(name heap.Value, register *heap.Value) {
	variable := &m.Heap.SymbolValues[name.Index()]
	*variable, *register = *register, *variable
}
