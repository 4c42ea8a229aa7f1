package inspect

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// CellMap counts the live and garbage cells in each block of the cons table. The other cells are free.
// Block i begins at cell 1 + i*BlockSize.
type CellMap struct {
	Cells, BlockSize int
	Live, Garbage    []int
}

// CellMap divides the cons table into at most the given number of blocks.
func (in *Inspector) CellMap(blocks int) CellMap {
	c, blocks := in.currentCensus(), max(blocks, 1)
	cells := max(len(c.refs[heap.Cells])-1, 1)
	size := (cells + blocks - 1) / blocks
	blocks = (cells + size - 1) / size
	counts := CellMap{cells, size, make([]int, blocks), make([]int, blocks)}
	for _, id := range c.rows[heap.Cells] {
		if c.live.HasRow(heap.Cells, id) {
			counts.Live[int(id-1)/size]++
		} else {
			counts.Garbage[int(id-1)/size]++
		}
	}
	return counts
}
