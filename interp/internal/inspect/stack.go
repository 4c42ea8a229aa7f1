package inspect

import (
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
func Stack(core *vm.Machine, offset, count int) (frames []Frame, total int) {
	skipped := 0
	for c := range eachCall(core, savedValues{}) {
		if len(frames) >= count {
			break
		}
		if skipped < offset {
			skipped++
			continue
		}
		frame := Frame{Name: c.name, Span: c.span}
		for _, b := range c.bindings {
			frame.Variables = append(frame.Variables, b.show(core))
		}
		frames = append(frames, frame)
	}
	return frames, countCalls(core)
}

// Parameters gives the present values of the parameters of each call, by the index of its machine frame.
// It leaves out the calls whose index is below outermost.
func Parameters(core *vm.Machine, outermost int) map[int][]Variable {
	parameters := map[int][]Variable{}
	for c := range eachCall(core, savedValues{}) {
		if c.frame < outermost {
			break
		}
		for _, b := range c.bindings {
			if b.parameter && len(parameters[c.frame]) < variablesShown {
				parameters[c.frame] = append(parameters[c.frame], b.show(core))
			}
		}
	}
	return parameters
}
