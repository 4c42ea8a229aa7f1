package debug

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/format"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Target is something that can change: a variable if it has a name, a cell if it has a number, or else memory.
type Target struct {
	Variable string
	// InFrame picks the binding that a frame sees, in place of whichever is the newest.
	InFrame bool
	Frame   int
	Cell    int
	Address uint32
	Size    int
}

type watch struct {
	target   Target
	name     string
	read     func() heap.Cell
	describe func() string
	// seen is the last reading, and text how it looked. By the time that it changes, it may have been collected.
	seen heap.Cell
	text string
}

const shownBytes = 60

var nothing = heap.Cell{Car: heap.Unbound}

func newWatch(core *vm.Machine, t Target) *watch {
	w := &watch{target: t}
	switch {
	case t.Variable != "":
		value := Variable(core, t)
		w.name, w.read = t.Variable, func() heap.Cell { return heap.Cell{Car: value()} }
		w.describe = func() string {
			if v := value(); v != heap.Unbound {
				return core.Language.Show(v, shownBytes)
			}
			return "unbound"
		}
	case t.Cell != 0:
		w.watchCell(core, t.Cell)
	default:
		w.watchMemory(core, t.Address, max(t.Size, 1))
	}
	w.rebase()
	return w
}

func (w *watch) watchCell(core *vm.Machine, cell int) {
	w.name = format.Sprintf("cell #%d", cell)
	w.read = func() heap.Cell {
		if cell < 0 || cell >= len(core.Heap.Cells) || core.Heap.Cells[cell].IsFree() {
			return nothing
		}
		return core.Heap.Cells[cell]
	}
	half := func(v heap.Value) string {
		if v.Is(heap.KindCons) {
			return format.Sprintf("#%d", v.Index())
		}
		return core.Language.Show(v, shownBytes)
	}
	w.describe = func() string {
		if c := w.read(); c != nothing {
			return "(" + half(c.Car) + " . " + half(c.Cdr) + ")"
		}
		return "free"
	}
}

func (w *watch) watchMemory(core *vm.Machine, address uint32, size int) {
	w.name = format.Sprintf("memory at 0x%08X", address)
	w.read = func() heap.Cell {
		if core.Board != nil {
			if value, ok := core.Board.Space().Look(address, size); ok {
				return heap.Cell{Car: heap.Value(value)}
			}
		}
		return nothing
	}
	w.describe = func() string { return "0x" + format.Sprintf("%08X", w.read().Car.Index())[8-2*size:] }
}

func (w *watch) rebase() { w.seen, w.text = w.read(), w.describe() }

// changed reports whether the target has got a new value since the last look. Losing its value does not count.
func (w *watch) changed() bool {
	before := w.seen
	if w.seen = w.read(); w.seen == nothing && before != nothing {
		w.text = w.describe()
	}
	return w.seen != before && w.seen != nothing
}

func changeText(name, before, after string) string {
	return name + " changed from " + before + " to " + after
}

// SetWatchpoints replaces the watchpoints. One that stays keeps the frame that it had picked.
func (d *Debugger) SetWatchpoints(targets []Target) {
	old := d.watches
	d.watches = nil
	for _, t := range targets {
		if i := slices.IndexFunc(old, func(w *watch) bool { return w.target == t }); i >= 0 {
			d.watches = append(d.watches, old[i])
		} else {
			d.watches = append(d.watches, newWatch(d.core, t))
		}
	}
}

func (d *Debugger) rebaseWatches() {
	for _, w := range d.watches {
		w.rebase()
	}
}

// symbolFinder looks for a name in any of the cases that readers fold to. It makes no symbol, and the one that it
// finds may come and go as the machine moves.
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

// dynamicValue gives the value of a dynamic binding, or in frame -1 the global one. The next newer binding, if
// there is one, has put it aside.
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
