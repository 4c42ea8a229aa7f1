package interp

import (
	"unicode/utf16"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/jit"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Bridge has what the JavaScript module needs beyond a host's interface. It is exported only because
// package wasm cannot import an internal package of this one, and may change in any release.
type Bridge struct{ *Machine }

// CompileHotCode turns on the compiler to WebAssembly. Compiling all code at once is slower, and is for tests.
func (b Bridge) CompileHotCode(atOnce bool) { jit.Attach(b.core, atOnce) }

// Public gives the public counterpart of an internal value, and any other value as it is. The bridge passes every
// field through it, so data for the page may hold these internal types.
func (Bridge) Public(value any) any {
	switch v := value.(type) {
	case inspect.Shown:
		return newShown(v)
	case syntax.Span:
		return newPlace(v)
	case heap.Table:
		return tableNames()[v]
	}
	return value
}

// Graph gives the rows under a variable, a cell or all variables. It opens the folds that start at the given rows.
func (b Bridge) Graph(root Target, limit int, unfold map[Table][]int) any {
	var folds []inspect.Fold
	for table, name := range tableNames() {
		for _, id := range unfold[name] {
			folds = append(folds, inspect.Fold{Table: heap.Table(table), ID: id})
		}
	}
	return b.graph(root, limit, folds)
}

// Meanings gives the bindings that a name can stand for at this step.
func (b Bridge) Meanings(name string) any { return b.meanings(name) }

// TableView gives rows of a table, which must exist, and says which of them changed last.
func (b Bridge) TableView(query RowQuery, withFinishedText bool) any {
	return b.inspector.TableView(query.internal(), withFinishedText)
}

// CellMap gives the cons table in blocks.
func (b Bridge) CellMap(blocks int) any { return b.inspector.CellMap(blocks) }

// Chain gives the references that keep a cell alive.
func (b Bridge) Chain(cell int) any { return inspect.PathTo(b.core, cell) }

// DescribeBoard gives what there is to draw of the board, and the cycle at which that holds.
func (b Bridge) DescribeBoard() (d simmem.Description, cycle uint64, ok bool) {
	return b.describeBoard()
}

// Offsets gives a place's Start and End as JavaScript counts them.
func (Bridge) Offsets(p Place) (from, to int) {
	if p.source == nil {
		return 0, 0
	}
	from = lengthInUTF16(p.source.Text[:p.Start])
	return from, from + lengthInUTF16(p.source.Text[p.Start:p.End])
}

func lengthInUTF16(text string) (n int) {
	for _, c := range text {
		n += utf16.RuneLen(c)
	}
	return n
}
