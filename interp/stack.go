package interp

import "github.com/tinylisp-playground/tinylisp/interp/internal/inspect"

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
	frames, total := inspect.Stack(m.core, offset, count)
	page.Total = total
	for _, f := range frames {
		frame := Frame{Name: f.Name, Place: newPlace(f.Span)}
		for _, v := range f.Variables {
			frame.Variables = append(frame.Variables, Variable{v.Name, newShown(v.Value), v.Parameter, v.Hidden})
		}
		page.Frames = append(page.Frames, frame)
	}
	return page
}
