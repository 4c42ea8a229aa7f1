package debug

import (
	"fmt"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Target is what a watchpoint watches. It is the Variable if that is set, or else the Cell if that is set, or else
// Size bytes of the board's memory at Address.
type Target struct {
	Variable string
	// InFrame picks the binding that Frame sees, in place of whichever is the newest.
	InFrame bool
	Frame   int
	Cell    int
	Address uint32
	Size    int
}

type watchpoint struct {
	target Target
	name   string
	// read gives a pair so that it suits a cons cell. A variable or memory uses only the Car.
	read     func() heap.Cell
	describe func() string
	// seen is the last reading. Its text is kept too, because the old value may be collected before the change is seen.
	seen heap.Cell
	text string
}

var noValue = heap.Cell{Car: heap.Unbound}

func newWatchpoint(core *vm.Machine, t Target) *watchpoint {
	w := &watchpoint{target: t}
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
	w.reset()
	return w
}

func (w *watchpoint) watchCell(core *vm.Machine, cell int) {
	w.name = fmt.Sprintf("cell #%d", cell)
	w.read = func() heap.Cell {
		if cell < 0 || cell >= len(core.Heap.Cells) || core.Heap.Cells[cell].IsFree() {
			return noValue
		}
		return core.Heap.Cells[cell]
	}
	half := func(v heap.Value) string {
		if v.Is(heap.KindCons) {
			return fmt.Sprintf("#%d", v.Index())
		}
		return core.Language.Show(v, shownBytes)
	}
	w.describe = func() string {
		if c := w.read(); c != noValue {
			return "(" + half(c.Car) + " . " + half(c.Cdr) + ")"
		}
		return "free"
	}
}

func (w *watchpoint) watchMemory(core *vm.Machine, address uint32, size int) {
	w.name = fmt.Sprintf("memory at 0x%08X", address)
	w.read = func() heap.Cell {
		if core.Board != nil {
			if value, ok := core.Board.Space().Look(address, size); ok {
				return heap.Cell{Car: heap.Value(value)}
			}
		}
		return noValue
	}
	w.describe = func() string { return fmt.Sprintf("0x%0*X", 2*min(size, 4), w.read().Car.Index()) }
}

func (w *watchpoint) reset() { w.seen, w.text = w.read(), w.describe() }

// changed reports whether the target has got a new value since the last look. Losing its value does not count.
func (w *watchpoint) changed() bool {
	before := w.seen
	w.seen = w.read()
	if w.seen == noValue && before != noValue {
		w.text = w.describe()
	}
	return w.seen != before && w.seen != noValue
}

func changeText(name, before, after string) string {
	return name + " changed from " + before + " to " + after
}

// SetWatchpoints replaces the watchpoints. One that stays keeps the frame that it had picked.
func (d *Debugger) SetWatchpoints(targets []Target) {
	old := d.watchpoints
	d.watchpoints = nil
	for _, t := range targets {
		if i := slices.IndexFunc(old, func(w *watchpoint) bool { return w.target == t }); i >= 0 {
			d.watchpoints = append(d.watchpoints, old[i])
		} else {
			d.watchpoints = append(d.watchpoints, newWatchpoint(d.core, t))
		}
	}
}

func (d *Debugger) resetWatchpoints() {
	for _, w := range d.watchpoints {
		w.reset()
	}
}
