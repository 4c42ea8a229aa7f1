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
