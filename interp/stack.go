package interp

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Frame is a call in progress, or a top-level form.
type Frame struct {
	// Name is empty for a top-level form.
	Name string
	// Place is the expression that the frame is evaluating.
	Place     Place
	Variables []Variable
}

// Variable is a binding that a frame has made.
type Variable struct {
	Name      string
	Value     Shown
	Parameter bool
	// Hidden says that a newer binding of the name hides this one.
	Hidden bool
}

// StackPage is a part of the stack, innermost first.
type StackPage struct {
	Total  int
	Frames []Frame
}

// Stack gives count frames, after skipping the innermost offset.
func (m *Machine) Stack(offset, count int) (page StackPage) {
	core := m.core
	// hidden has, for each name that newer frames bind, the value that the oldest of them has put aside.
	hidden := map[heap.Value]heap.Value{}
	var frame Frame
	for i := len(core.Frames) - 1; i >= 0; i-- {
		f := &core.Frames[i]
		wanted := page.Total >= offset && len(page.Frames) < count
		if len(page.Frames) < count {
			for b := range f.Bindings {
				if wanted && b.Kind != vm.Block {
					frame.Variables = m.appendVariable(frame.Variables, f, b, hidden)
				}
				if b.Kind == vm.Dynamic {
					hidden[b.Name] = *core.Register(f, b.Register)
				}
			}
		}
		if wanted && frame.Place.Line == 0 {
			frame.Place = newPlace(f.Note().Span)
		}
		if !f.Shows() {
			continue
		}
		if page.Total++; wanted {
			slices.Reverse(frame.Variables)
			frame.Name = f.Code.Name
			page.Frames, frame = append(page.Frames, frame), Frame{}
		}
	}
	return page
}

func (m *Machine) appendVariable(variables []Variable, f *vm.Frame, b *vm.Binding, hidden map[heap.Value]heap.Value) []Variable {
	value, isHidden := *m.core.Register(f, b.Register), false
	if b.Kind == vm.Dynamic {
		if value, isHidden = hidden[b.Name]; !isHidden {
			value = m.core.Heap.Get(b.Name)
		}
	} else if value == heap.Unbound {
		return variables
	}
	return append(variables, Variable{m.core.Heap.Name(b.Name), m.showVariable(value), b.Parameter, isHidden})
}
