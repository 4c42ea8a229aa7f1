package vm

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Scope is the lexical variables of one call, as closures and eval see them. While the call runs they
// stay in its registers, and move here when it ends. Any call can thus be captured at any time, and
// one that never is pays nothing.
type Scope struct {
	// Names has the variables' names, by register; heap.Unbound stands for a register that is none.
	Names []heap.Value
	// Function is the value that was called. Its own scope, if it has one, is the next one out.
	Function heap.Value
	// Extra is free for the dialect to use.
	Extra heap.Value
	// Values has the variables. While it is nil, they are on the stack from Base on.
	Values []heap.Value
	Base   int
}

// Parts implements heap.Object.
func (s *Scope) Parts() []heap.Value {
	return slices.Concat([]heap.Value{s.Function, s.Extra}, s.Names, s.Values)
}

// Size implements heap.Object.
func (s *Scope) Size() int { return 80 + 16*len(s.Names) }

// Describe implements heap.Object.
func (*Scope) Describe() string { return "scope" }

// Clone implements heap.Mutable.
func (s *Scope) Clone() heap.Object {
	c := *s
	c.Values = slices.Clone(s.Values)
	return &c
}

// Variable finds the variable of a scope that has a register's number.
func (m *Machine) Variable(s *Scope, register int) *heap.Value {
	if s.Values != nil {
		return &s.Values[register]
	}
	return &m.Stack[s.Base+register]
}

// Capture gives the Scope of the call to which a frame belongs. A builtin that calls it must set NeedsFrames.
// The call's variables must all have been named by then, and must last until it returns.
func (m *Machine) Capture(frame int) heap.Value {
	f := m.callOf(frame)
	if f.scope == 0 {
		s := &Scope{Names: f.Code.VariablesAt(f.PC), Function: *m.Register(f, -1), Extra: heap.Empty, Base: int(f.Base)}
		f.scope = m.Heap.NewObject(heap.KindObject, s).Index()
	}
	return heap.Make(heap.KindObject, f.scope)
}

// callOf gives the frame that owns a frame's registers, which is the frame itself unless it is a fragment.
func (m *Machine) callOf(frame int) *Frame {
	for m.Frames[frame].Code.Fragment {
		frame--
	}
	return &m.Frames[frame]
}

// TopScope gives the Scope that refers to the top frame's registers, or nil.
func (m *Machine) TopScope() *Scope { return m.scopeOf(m.callOf(len(m.Frames) - 1)) }

func (m *Machine) scopeOf(f *Frame) *Scope {
	if f.scope == 0 {
		return nil
	}
	return m.Heap.Object(heap.Make(heap.KindObject, f.scope)).(*Scope)
}

// CloseScope moves a frame's variables to its Scope, if it has one, and gives the row of that or 0.
func (m *Machine) CloseScope(f *Frame) (row uint32) {
	if s := m.scopeOf(f); s != nil {
		s.Values, s.Base = append(make([]heap.Value, 0, len(s.Names)), m.Stack[f.Base:][:len(s.Names)]...), 0
	}
	row, f.scope = f.scope, 0
	return row
}

// ReopenScope undoes CloseScope, for a call that goes on.
func (m *Machine) ReopenScope(f *Frame, row uint32) {
	f.scope = row
	if s := m.scopeOf(f); s != nil {
		copy(m.Stack[f.Base:], s.Values)
		s.Values, s.Base = nil, int(f.Base)
	}
}

// Captured reports whether the frame has a Scope of its own.
func (f *Frame) Captured() bool { return f.scope != 0 }

// closedScope has room for its variables if they are few, as they mostly are.
type closedScope struct {
	Scope
	few [3]heap.Value
}

// NewClosedScope makes a Scope that has copies of a call's variables.
func (m *Machine) NewClosedScope(function heap.Value, names, values []heap.Value) *Scope {
	s := m.newScopes.next()
	s.Names, s.Function, s.Extra, s.Values = names, function, heap.Empty, append(s.few[:0], values...)
	return &s.Scope
}
