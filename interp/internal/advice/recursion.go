package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

const (
	callsShown = 3
	// framesSearched bounds each search of the stack, which may hold a million frames.
	framesSearched = 500
	// argumentLength bounds the text of an argument, in bytes.
	argumentLength = 24
	// If the limit on calls is no more than smallStack, even a correct recursion may reach it.
	smallStack = 10_000
)

// Overflowed implements vm.Advisor. It names the function that recurs, and shows its first calls.
func (a *Advisor) Overflowed() string {
	frames := a.machine.Frames
	counts := map[string]int{}
	for i := max(0, len(frames)-framesSearched); i < len(frames); i++ {
		if isCallFrame(&frames[i]) {
			counts[frames[i].Code.Name]++
		}
	}
	var names, calls []string
	for i := 0; i < min(len(frames), framesSearched) && len(calls) < callsShown; i++ {
		if name := frames[i].Code.Name; isCallFrame(&frames[i]) && counts[name] > 1 {
			calls = append(calls, a.showCall(i))
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if len(calls) < callsShown {
		return ""
	}
	text := names[0] + " keeps calling itself: "
	if len(names) > 1 {
		text = strings.Join(names, " and ") + " keep calling each other: "
	}
	text += strings.Join(calls, " ") + " … "
	hasArguments, isCutShort := strings.Contains(calls[1], " "), strings.Contains(calls[1], "...")
	if calls[1] == calls[2] && hasArguments && !isCutShort {
		return text + "The arguments do not change, so no base case is ever reached. Each call must come closer to one."
	}
	text += "A recursion needs a base case, which answers without a further call, and each call must come closer to it."
	if a.machine.Limits.Calls <= smallStack {
		text += " If this one does, it needs a higher stack limit."
	}
	return text
}

func isCallFrame(f *vm.Frame) bool { return f.Code.Calls > 0 && !f.Code.Fragment }

// showCall writes the call that a frame stands for, with the values that its parameters have now.
func (a *Advisor) showCall(frame int) string {
	f := &a.machine.Frames[frame]
	var parts []string
	for b := range f.Bindings {
		if b.Parameter {
			parts = append(parts, a.machine.Language.Show(a.valueOf(frame, b), argumentLength))
		}
	}
	parts = append(parts, f.Code.Name)
	slices.Reverse(parts)
	return "(" + strings.ReplaceAll(strings.Join(parts, " "), "\n", " ") + ")"
}

// valueOf gives the value of a frame's binding. If a dynamic variable has been bound again since, the first such
// binding has saved the value in its register.
func (a *Advisor) valueOf(frame int, b *bytecode.Binding) heap.Value {
	m := a.machine
	if b.Kind != bytecode.Dynamic {
		return *m.Register(&m.Frames[frame], b.Register)
	}
	for i := frame; i < min(len(m.Frames), frame+framesSearched); i++ {
		var next *bytecode.Binding
		for newer := range m.Frames[i].Bindings {
			if newer == b && i == frame {
				break
			}
			if newer.Kind == bytecode.Dynamic && newer.Name == b.Name {
				next = newer
			}
		}
		if next != nil {
			return *m.Register(&m.Frames[i], next.Register)
		}
	}
	return m.Heap.Get(b.Name)
}
