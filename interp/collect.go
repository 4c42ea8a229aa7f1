package interp

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Collect runs the collector now, and tells how many cells that freed. At an earlier step of the history,
// it drops all the steps after that one.
func (m *Machine) Collect() (freed int, err error) {
	if err := m.beginEdit(); err != nil {
		return 0, err
	}
	// The value that the debugger shows must survive, even if the program no longer needs it.
	shown := heap.Empty
	if m.debugger != nil && m.debugger.engine.Stop() != nil {
		if v, ok := m.core.StopValue(); ok {
			shown = v
		}
	}
	inUse := m.inspector.CellsInUse()
	m.record(debug.Event{Do: func(core *vm.Machine) { core.Collect(shown) }})
	return inUse - m.core.Heap.Live[heap.Cells], nil
}
