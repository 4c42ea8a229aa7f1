package vm

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// maxStack bounds the registers of all frames together, in words.
const maxStack = 32 << 20

// Tracer is told of the calls of user's functions.
type Tracer interface {
	Called(name string, args []heap.Value)
	Returned(name string, result heap.Value)
}

// call calls the function in the top instruction's A on the n registers after it.
func (m *Machine) call(n int, tail bool) {
	f := m.Top()
	slot := int(f.Base) + f.Instr().A.Index()
	code := m.Resolve(m.Stack[slot], n)
	if code == nil {
		m.Finish(m.Language.NotCallable(m.Stack[slot], n))
		return
	}
	calls := m.calls + int(code.Calls)
	if tail {
		calls -= int(f.Code.Calls)
	}
	if calls > m.Limits.Calls || !m.makeRoom(slot+1, code) {
		m.Finish(m.failStack(calls))
		return
	}
	if m.Tracer != nil && code.Calls > 0 {
		m.Tracer.Called(code.Name, m.Stack[slot+1:][:n])
	}
	f = m.Top()
	if tail {
		m.CloseScope(f)
		copy(m.Stack[f.Base-1:], m.Stack[slot:slot+1+n])
		old := m.removeTop()
		m.push(Frame{Code: code, Base: old.Base, topLevel: old.topLevel})
	} else {
		m.push(Frame{Code: code, Base: int32(slot + 1)})
	}
	m.noteCall(tail, n)
	m.SwapParameters(true)
}

func (m *Machine) failStack(calls int) heap.Value {
	if calls > m.Limits.Calls {
		return m.Fail(StackLimit, "stack limit reached: recursion deeper than "+strconv.Itoa(m.Limits.Calls)+" calls")
	}
	return m.Fail(StackLimit, "stack limit reached: the recursion needs more room than the stack has")
}

// maxFrames leaves room for fragments and other frames that are not calls.
func (m *Machine) maxFrames() int { return 3*m.Limits.Calls + 10_000 }

// makeRoom grows the stack for one more frame, unless that would pass a limit.
func (m *Machine) makeRoom(base int, code *bytecode.Code) bool {
	if base+int(code.Registers) > maxStack || len(m.Frames) >= m.maxFrames() || m.tooMuchCode() {
		return false
	}
	m.growStack(base + int(code.Registers))
	return true
}

func (m *Machine) growStack(words int) {
	// One word is spare, because the dispatch loop reads register 0 even of code that has none.
	if words >= len(m.Stack) {
		m.Stack = append(m.Stack, make([]heap.Value, max(words+1, min(2*words+256, maxStack))-len(m.Stack))...)
	}
}

func (m *Machine) push(f Frame) {
	if n := len(m.Frames); n == cap(m.Frames) {
		// The capacity never passes the limit, so the dispatch loop needs to check only that.
		room := max(n+1, min(2*n+64, m.maxFrames()))
		m.Frames = slices.Grow(m.Frames, room-n)[:n:room]
	}
	m.Frames = append(m.Frames, f)
	m.calls += int(f.Code.Calls)
	m.nextStop = 0
}

// expand runs the code that a site has for a value.
func (m *Machine) expand(site *bytecode.Site, v heap.Value) {
	code := m.siteCode(site, v)
	base := m.Top().Base
	if !m.makeRoom(int(base), code) {
		m.Finish(m.failStack(m.calls))
		return
	}
	if code.Template != nil {
		copy(m.Stack[int(base)+code.Template.FirstLiteral:], m.literals)
	}
	if site.Tail {
		m.Top().Code, m.Top().PC, m.nextStop = code, 0, 0
	} else {
		m.push(Frame{Code: code, Base: base})
	}
}

// returnFromFrame returns from the top frame.
func (m *Machine) returnFromFrame(v heap.Value) {
	m.returnTo(m.pop(), v)
}

// returnTo hands the result of a frame that has ended to whatever waits for it.
func (m *Machine) returnTo(f Frame, v heap.Value) {
	if m.Tracer != nil && f.Code.Calls > 0 {
		m.Tracer.Returned(f.Code.Name, v)
	}
	m.noteEnd(v)
	if f.topLevel {
		m.formEnded(v)
		return
	}
	m.nextStop = m.Top().Note().Stops
	m.complete(v)
}

// pop removes the top frame and undoes its bindings.
func (m *Machine) pop() Frame {
	f := m.Top()
	m.unbind(f, f.Code.Inherited)
	m.CloseScope(f)
	return m.removeTop()
}

func (m *Machine) removeTop() Frame {
	f := *m.Top()
	m.calls -= int(f.Code.Calls)
	*m.Top() = Frame{}
	m.Frames = m.Frames[:len(m.Frames)-1]
	return f
}

func (m *Machine) unbind(f *Frame, outer *bytecode.Binding) {
	for b := f.Note().Bindings; b != outer && b != f.Code.Inherited; b = b.Outer {
		if b.Kind == bytecode.Dynamic {
			m.Heap.Set(b.Name, *m.Register(f, b.Register))
		}
	}
}

// goTo jumps to a label of the top frame's code, or of the code around a fragment.
func (m *Machine) goTo(l *bytecode.Label, v heap.Value) {
	for m.Top().Code != l.Code {
		m.pop()
	}
	f := m.Top()
	m.unbind(f, l.Bindings)
	if l.HasValue {
		*m.Register(f, l.Depth-1) = v
	}
	f.PC, m.nextStop = l.PC, l.Stops
}

// Bindings yields a frame's own bindings, innermost first.
func (f *Frame) Bindings(yield func(*bytecode.Binding) bool) {
	for b := f.Note().Bindings; b != f.Code.Inherited && yield(b); {
		b = b.Outer
	}
}
