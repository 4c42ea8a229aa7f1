package inspect

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Frame is a call in progress, or a top-level form.
type Frame struct {
	// Name is empty for a top-level form.
	Name string
	// Span is the expression that the frame is evaluating.
	Span      syntax.Span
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

// Stack gives count frames, after skipping the innermost offset, and the number of frames in all.
// A machine frame that only runs a piece of a call is merged into that call's Frame.
func Stack(core *vm.Machine, offset, count int) (frames []Frame, total int) {
	// A dynamic binding saves the previous value in its register. So saved has, for each name that the frames
	// seen so far bind, the value that the next older binding of that name holds.
	saved := map[heap.Value]heap.Value{}
	var frame Frame
	for i := len(core.Frames) - 1; i >= 0; i-- {
		f := &core.Frames[i]
		wanted := total >= offset && len(frames) < count
		if len(frames) < count {
			for b := range f.Bindings {
				if wanted && b.Kind != bytecode.Block {
					frame.Variables = appendVariable(frame.Variables, core, f, b, saved)
				}
				if b.Kind == bytecode.Dynamic {
					saved[b.Name] = *core.Register(f, b.Register)
				}
			}
		}
		if wanted && !frame.Span.Known() {
			frame.Span = f.Note().Span
		}
		if !f.IsVisible() {
			continue
		}
		total++
		if wanted {
			slices.Reverse(frame.Variables)
			frame.Name = f.Code.Name
			frames, frame = append(frames, frame), Frame{}
		}
	}
	return frames, total
}

func appendVariable(variables []Variable, core *vm.Machine, f *vm.Frame, b *bytecode.Binding, saved map[heap.Value]heap.Value) []Variable {
	value, isHidden := *core.Register(f, b.Register), false
	if b.Kind == bytecode.Dynamic {
		value, isHidden = saved[b.Name]
		if !isHidden {
			value = core.Heap.Get(b.Name)
		}
	} else if value == heap.Unbound {
		return variables
	}
	return append(variables, Variable{core.Heap.Name(b.Name), ShowVariable(core, value), b.Parameter, isHidden})
}
