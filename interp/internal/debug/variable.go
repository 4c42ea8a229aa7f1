package debug

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// symbolFinder looks for a name as written, in upper case and in lower case, because dialects differ in that. It makes
// no symbol. It checks its last find each time, since at another step that row may be free or hold another name.
type symbolFinder struct {
	spellings [3]string
	found     heap.Value
}

func (f *symbolFinder) find(h *heap.Heap) (heap.Value, bool) {
	if h.InUse(heap.Symbols, f.found.Index()) && slices.Contains(f.spellings[:], h.Name(f.found)) {
		return f.found, true
	}
	for _, name := range f.spellings {
		if s, ok := h.Lookup(name); ok {
			f.found = s
			return s, true
		}
	}
	return 0, false
}

// Variable gives a function that reads a target's variable at whatever step the machine is.
func Variable(core *vm.Machine, t Target) func() heap.Value {
	finder := symbolFinder{spellings: [3]string{t.Variable, strings.ToUpper(t.Variable), strings.ToLower(t.Variable)}}
	if name, ok := finder.find(core.Heap); ok && t.InFrame {
		own := true // A lexical variable is seen only in its own call.
		for i := FrameIndex(core, t.Frame); i >= 0; i-- {
			if b := binding(&core.Frames[i], name, -1); b != nil && (own || b.Kind == bytecode.Dynamic) {
				return func() heap.Value { return boundValue(core, i, name, b.Register) }
			}
			own = own && core.Frames[i].Code.Fragment
		}
	}
	return func() heap.Value {
		s, ok := finder.find(core.Heap)
		if !ok || !core.Heap.HasValue(s) {
			return heap.Unbound
		}
		if t.InFrame {
			return dynamicValue(core, -1, s, -1)
		}
		return core.Heap.Get(s)
	}
}

// binding finds a frame's innermost binding of a name, in a certain register unless that is -1.
func binding(f *vm.Frame, name heap.Value, register int) *bytecode.Binding {
	for b := range f.Bindings {
		if b.Name == name && b.Kind != bytecode.Block && (register < 0 || b.Register == register) {
			return b
		}
	}
	return nil
}

func boundValue(core *vm.Machine, frame int, name heap.Value, register int) heap.Value {
	if frame >= len(core.Frames) {
		return heap.Unbound
	}
	switch b := binding(&core.Frames[frame], name, register); {
	case b == nil:
		return heap.Unbound
	case b.Kind == bytecode.Lexical:
		return *core.Register(&core.Frames[frame], register)
	}
	return dynamicValue(core, frame, name, register)
}

// dynamicValue gives the value of a dynamic binding, or the global value if frame is -1. If the name has been bound
// again since, the first such binding has saved that value in its register. Otherwise the symbol still holds it.
func dynamicValue(core *vm.Machine, frame int, name heap.Value, register int) heap.Value {
	for i := max(frame, 0); i < len(core.Frames); i++ {
		core.Heap.Work++
		var oldest *bytecode.Binding
		for b := range core.Frames[i].Bindings {
			if i == frame && b.Name == name && b.Register == register {
				break
			}
			if b.Name == name && b.Kind == bytecode.Dynamic {
				oldest = b
			}
		}
		if oldest != nil {
			return *core.Register(&core.Frames[i], oldest.Register)
		}
	}
	return core.Heap.Get(name)
}
