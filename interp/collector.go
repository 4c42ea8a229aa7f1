package interp

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Collect runs the collector now, and tells how many cells that freed. In the past, it drops the future.
func (m *Machine) Collect() (freed int, err error) {
	if err := m.beginEdit(); err != nil {
		return 0, err
	}
	shown := heap.Empty // The program may have done with the value that the debugger shows.
	if m.debugger != nil && m.debugger.engine.Stop() != nil {
		if v, ok := m.core.StopValue(); ok {
			shown = v
		}
	}
	m.census = nil
	inUse := len(m.currentCensus().rows[heap.Cells])
	m.record(debug.Event{Do: func(core *vm.Machine) { core.Collect(shown) }})
	return inUse - m.core.Heap.Live[heap.Cells], nil
}

// cellMap is the cons table in blocks. Block i begins at cell 1 + i*BlockSize; what is not counted is free.
type cellMap struct {
	Cells, BlockSize int
	Live, Garbage    []int
}

// mapCells divides the cons table into so many blocks, or fewer.
func (m *Machine) mapCells(blocks int) cellMap {
	c, blocks := m.currentCensus(), max(blocks, 1)
	cells := max(len(c.refs[heap.Cells])-1, 1)
	size := (cells + blocks - 1) / blocks
	blocks = (cells + size - 1) / size
	counts := cellMap{cells, size, make([]int, blocks), make([]int, blocks)}
	for _, id := range c.rows[heap.Cells] {
		if c.live.HasRow(heap.Cells, id) {
			counts.Live[int(id-1)/size]++
		} else {
			counts.Garbage[int(id-1)/size]++
		}
	}
	return counts
}
