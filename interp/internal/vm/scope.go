package vm

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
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
	// Extra is the language's own.
	Extra  heap.Value
	base   int // of the frame, while values is nil
	values []heap.Value
}

// Parts implements heap.Object.
func (s *Scope) Parts() []heap.Value {
	return slices.Concat([]heap.Value{s.Function, s.Extra}, s.Names, s.values)
}

// Size implements heap.Object.
func (s *Scope) Size() int { return 80 + 16*len(s.Names) }

// Describe implements heap.Object.
func (*Scope) Describe() string { return "scope" }

// Clone implements heap.Mutable.
func (s *Scope) Clone() heap.Object {
	c := *s
	c.values = slices.Clone(s.values)
	return &c
}

// Variable finds the variable of a scope that has a register's number.
func (m *Machine) Variable(s *Scope, register int) *heap.Value {
	if s.values != nil {
		return &s.values[register]
	}
	return &m.Stack[s.base+register]
}

// Capture gives the Scope of the call to which a frame belongs. A builtin that calls it needs Frames.
// The call's variables must all have been named by then, and must last until it returns.
func (m *Machine) Capture(frame int) heap.Value {
	for m.Frames[frame].Code.Fragment {
		frame--
	}
	f := &m.Frames[frame]
	if f.scope == 0 {
		s := &Scope{Function: *m.Register(f, -1), Extra: heap.Empty, base: int(f.Base)}
		for b := range f.Bindings {
			if b.Kind == bytecode.Lexical {
				for len(s.Names) <= b.Register {
					s.Names = append(s.Names, heap.Unbound)
				}
				s.Names[b.Register] = b.Name
			}
		}
		f.scope = m.Heap.NewObject(heap.KindObject, s).Index()
	}
	return heap.Make(heap.KindObject, f.scope)
}

// Captured reports whether a Scope refers to the frame's registers.
func (f *Frame) Captured() bool { return f.scope != 0 }

func (m *Machine) closeScope(f *Frame) {
	if f.scope != 0 {
		s := m.Heap.Object(heap.Make(heap.KindObject, f.scope)).(*Scope)
		s.values = append(make([]heap.Value, 0, len(s.Names)), m.Stack[f.Base:][:len(s.Names)]...)
		f.scope = 0
	}
}
