package inspect

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// GraphQuery asks for the rows under a value, to draw them.
type GraphQuery struct {
	// If Variable is set, the root is that name with Value. Otherwise it is the Cell. Without either, the roots are the
	// user's globals that hold data or closures, and the calls in progress are drawn too.
	Variable string
	Value    heap.Value
	Cell     int
	// Limit is the most nodes to give.
	Limit int
	// Unfold has the folds that the user has opened. Each shows a few more rows.
	Unfold []Fold
}

// Fold names a fold by its first row. Each table has its own numbers.
type Fold struct {
	Table heap.Table
	ID    int
}

// Graph has each row once. A field that points to one of the nodes is drawn as an arrow.
type Graph struct {
	Roots []GraphRoot
	// Nodes has a list's cells in their order.
	Nodes []GraphNode
	// Frames has the innermost calls in progress, outermost first, and then the closures and their scopes.
	Frames []GraphFrame
	// OuterCalls counts the calls in progress that are left out.
	OuterCalls int
	// Cut says that the limit has left out rows or variables.
	Cut bool
}

// GraphRoot is a variable, or a cell that was asked for.
type GraphRoot struct {
	Name  string
	Value Shown
	// Hidden says that a dynamic binding hides this global.
	Hidden bool
}

// GraphNode is a row, or a fold: one box that stands for the middle of a long list or string.
type GraphNode struct {
	Table  heap.Table
	ID     int
	Fields []Shown
	// Folded, unless 0, is the number of cells or fragments that a fold stands for. None of them is shared.
	// A fold's one field is the row that follows them.
	Folded int
}

const (
	// cellsShown and fragmentsShown are how many rows of a list or a string come before a fold.
	cellsShown, fragmentsShown = 8, 3
	// leastFolded is the fewest rows that are worth a fold.
	leastFolded = 3
)

type graphBuilder struct {
	core *vm.Machine
	GraphQuery
	Graph
	// refs counts the references to each cell that the roots lead to, up to 2.
	refs    []uint8
	drawn   map[graphRow]bool
	pending []heap.Value
}

type graphRow struct {
	table heap.Table
	id    uint32
}

// GraphOf gives the rows under a variable, a cell or all variables.
func GraphOf(core *vm.Machine, query GraphQuery) Graph {
	h := core.Heap
	g := graphBuilder{core: core, GraphQuery: query, refs: make([]uint8, len(h.Cells)), drawn: map[graphRow]bool{}}
	switch {
	case query.Variable != "":
		g.addRoot(GraphRoot{Name: query.Variable}, query.Value)
	case query.Cell == 0:
		g.addVariables()
	case query.Cell > 0 && query.Cell < len(h.Cells) && !h.Cells[query.Cell].IsFree():
		g.addRoot(GraphRoot{Name: "#" + strconv.Itoa(query.Cell)}, heap.Make(heap.KindCons, uint32(query.Cell)))
	}
	g.countReferences()
	for ; len(g.pending) > 0; g.pending = g.pending[1:] {
		g.draw(g.pending[0])
	}
	return g.Graph
}

func (g *graphBuilder) addRoot(root GraphRoot, v heap.Value) {
	if len(g.Roots) >= g.Limit {
		g.Cut = true
		return
	}
	root.Value = Show(g.core, v)
	g.Roots, g.pending = append(g.Roots, root), append(g.pending, v)
}

func (g *graphBuilder) countReferences() {
	h, objects := g.core.Heap, map[heap.Value]bool{}
	for stack := slices.Clone(g.pending); len(stack) > 0; {
		v := stack[len(stack)-1]
		for stack = stack[:len(stack)-1]; v.Is(heap.KindCons); v = h.Cdr(v) {
			g.refs[v.Index()] = min(g.refs[v.Index()]+1, 2)
			if g.refs[v.Index()] == 2 {
				break
			}
			if car := h.Car(v); car.Kind() >= heap.KindCons {
				stack = append(stack, car)
			}
		}
		object := h.Object(v)
		if object == nil || objects[v] {
			continue
		}
		objects[v] = true
		if e, ok := environmentOf(g.core, v); ok {
			stack = g.appendDrawnParts(stack, e.bindings, e.outer)
		} else {
			stack = append(stack, object.Parts()...)
		}
	}
}

// admit marks a row as drawn. It gives false if the row already is, or there is no room for it.
func (g *graphBuilder) admit(table heap.Table, id uint32) bool {
	if g.drawn[graphRow{table, id}] {
		return false
	}
	if len(g.Nodes)+len(g.Frames) >= g.Limit {
		g.Cut = true
		return false
	}
	g.drawn[graphRow{table, id}] = true
	return true
}

// add makes a node of a row, if admit allows it.
func (g *graphBuilder) add(table heap.Table, id, owner uint32) bool {
	if !g.admit(table, id) {
		return false
	}
	g.Nodes = append(g.Nodes, GraphNode{Table: table, ID: int(id), Fields: appendFields(nil, g.core, table, id, owner)})
	return true
}

// fold turns the newest node into a fold, unless the query has opened it.
func (g *graphBuilder) fold(count int, next Shown) bool {
	node := &g.Nodes[len(g.Nodes)-1]
	if count < leastFolded || slices.Contains(g.Unfold, Fold{node.Table, node.ID}) {
		return false
	}
	node.Folded, node.Fields = count, []Shown{next}
	return true
}

func (g *graphBuilder) draw(v heap.Value) {
	if e, ok := environmentOf(g.core, v); ok {
		g.drawEnvironment(e)
		return
	}
	table, row, hasRow := v.Row()
	readsAsAtom := table == heap.Symbols || v.Is(heap.KindBig) || v.Is(heap.KindFloat) || v.Is(heap.KindError)
	switch {
	case !hasRow || readsAsAtom: // The field that holds the value shows its text, so it needs no box.
	case table == heap.Cells:
		g.drawList(v)
	case table == heap.Strings:
		g.drawString(row, uint32(heap.Fragments(len(g.core.Heap.Bytes(v)))))
	case g.add(table, row, row):
		parts := g.core.Heap.Object(v).Parts()
		g.pending = append(g.pending, parts[:min(len(parts), shownParts)]...)
	}
}

// drawList folds each long run of unshared cells. A shared cell is always drawn, because another arrow must reach it.
func (g *graphBuilder) drawList(v heap.Value) {
	h := g.core.Heap
	unshared := func(v heap.Value) bool { return v.Is(heap.KindCons) && g.refs[v.Index()] == 1 }
	for run := 0; v.Is(heap.KindCons); run++ {
		if !g.add(heap.Cells, v.Index(), v.Index()) {
			return
		}
		if !unshared(v) {
			run = 0
		} else if run == cellsShown {
			// The last unshared cell stays in view.
			count, last := 0, v
			for ; unshared(h.Cdr(last)); last = h.Cdr(last) {
				count++
			}
			run = 0
			if g.fold(count, Show(g.core, last)) {
				v = last
				continue
			}
		}
		g.pending, v = append(g.pending, h.Car(v)), h.Cdr(v)
	}
	g.pending = append(g.pending, v)
}

func (g *graphBuilder) drawString(first, fragments uint32) {
	last := first + fragments - 1
	for id := first; id <= last && g.add(heap.Strings, id, first); id++ {
		next := showFragment(last)
		if id > first && (id-first)%fragmentsShown == 0 && g.fold(int(last-id), next) {
			id = last - 1
		}
	}
}
