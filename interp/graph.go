package interp

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// graphQuery asks for the rows under a value, to draw them.
type graphQuery struct {
	// Root is a variable or a cell. Without either, the graph has all of the user's variables but functions and macros.
	Root Target
	// Limit is the most nodes to give.
	Limit int
	// Unfold has the IDs of folds to open by another stretch.
	Unfold []int
}

// graph has each row once. A Shown whose row is among the nodes is an arrow.
type graph struct {
	Roots []graphRoot
	// Nodes has a list's cells in their order.
	Nodes []graphNode
	// Cut says that the limit has left out rows or variables.
	Cut bool
}

// graphRoot is a variable, or a cell that was asked for.
type graphRoot struct {
	Name  string
	Value Shown
}

// graphNode is a row with the Fields that Row has, or a fold.
type graphNode struct {
	Table  Table
	ID     int
	Fields []Shown
	// Folded, unless 0, makes the node stand for so many cells or fragments in a row, none of them shared. Its one
	// field is what follows them.
	Folded int
}

const (
	// A list shows so many cells before a fold, and a string so many fragments.
	cellsShown, fragmentsShown = 8, 3
	// leastFolded is the fewest rows that are worth a fold.
	leastFolded = 3
)

type graphBuilder struct {
	m *Machine
	graphQuery
	graph
	// refs counts the references to each cell that the roots lead to, up to 2.
	refs    []uint8
	drawn   map[graphRow]bool
	pending []heap.Value
}

type graphRow struct {
	table heap.Table
	id    uint32
}

// graph looks at the rows under a variable, a cell or all variables.
func (m *Machine) graph(query graphQuery) graph {
	h := m.core.Heap
	g := graphBuilder{m: m, graphQuery: query, refs: make([]uint8, len(h.Cells)), drawn: map[graphRow]bool{}}
	switch root := query.Root; {
	case root.Variable != "":
		g.addRoot(root.Variable, debug.Variable(m.core, debug.Target(root))())
	case root.Cell == 0:
		m.eachVariable(func(name string, v heap.Value) {
			if !v.Is(heap.KindFunction) && !v.Is(heap.KindMacro) && !v.Is(heap.KindBuiltin) {
				g.addRoot(name, v)
			}
		})
	case root.Cell > 0 && root.Cell < len(h.Cells) && !h.Cells[root.Cell].IsFree():
		g.addRoot("#"+strconv.Itoa(root.Cell), heap.Make(heap.KindCons, uint32(root.Cell)))
	}
	g.countReferences()
	for ; len(g.pending) > 0; g.pending = g.pending[1:] {
		g.draw(g.pending[0])
	}
	return g.graph
}

// eachVariable lists the user's variables that have values, by name, and then the frames' own and hidden ones.
func (m *Machine) eachVariable(visit func(name string, v heap.Value)) {
	core, h := m.core, m.core.Heap
	var symbols []heap.Value
	for s := range h.AllSymbols {
		if h.HasValue(s) && !h.IsUntouched(s) && h.IsInterned(s) {
			symbols = append(symbols, s)
		}
	}
	slices.SortFunc(symbols, func(a, b heap.Value) int { return cmp.Compare(h.Name(a), h.Name(b)) })
	for _, s := range symbols {
		visit(h.Name(s), h.Get(s))
	}
	for i := len(core.Frames) - 1; i >= 0; i-- {
		f := &core.Frames[i]
		for b := range f.Bindings {
			switch v := *core.Register(f, b.Register); {
			case b.Kind == vm.Block || v == heap.Unbound || v == b.Name:
			case b.Kind == vm.Lexical:
				visit(h.Name(b.Name), v)
			default:
				visit(h.Name(b.Name)+" (hidden)", v)
			}
		}
	}
}

func (g *graphBuilder) addRoot(name string, v heap.Value) {
	if len(g.Roots) >= g.Limit {
		g.Cut = true
		return
	}
	g.Roots, g.pending = append(g.Roots, graphRoot{name, g.m.show(v)}), append(g.pending, v)
}

func (g *graphBuilder) countReferences() {
	h, objects := g.m.core.Heap, map[heap.Value]bool{}
	for stack := slices.Clone(g.pending); len(stack) > 0; {
		v := stack[len(stack)-1]
		for stack = stack[:len(stack)-1]; v.Is(heap.KindCons); v = h.Cdr(v) {
			if g.refs[v.Index()] = min(g.refs[v.Index()]+1, 2); g.refs[v.Index()] == 2 {
				break
			}
			if car := h.Car(v); car.Kind() >= heap.KindCons {
				stack = append(stack, car)
			}
		}
		if object := h.Object(v); object != nil && !objects[v] {
			objects[v], stack = true, append(stack, object.Parts()...)
		}
	}
}

// add gives false if the row has been drawn, or there is no room for it.
func (g *graphBuilder) add(table heap.Table, id, owner uint32) bool {
	if g.drawn[graphRow{table, id}] {
		return false
	}
	if len(g.Nodes) >= g.Limit {
		g.Cut = true
		return false
	}
	g.drawn[graphRow{table, id}] = true
	g.Nodes = append(g.Nodes, graphNode{Table: tableNames()[table], ID: int(id), Fields: g.m.fields(nil, table, id, owner)})
	return true
}

// fold turns the newest node into a fold, unless the query has opened it.
func (g *graphBuilder) fold(count int, next Shown) bool {
	node := &g.Nodes[len(g.Nodes)-1]
	if count < leastFolded || slices.Contains(g.Unfold, node.ID) {
		return false
	}
	node.Folded, node.Fields = count, []Shown{next}
	return true
}

func (g *graphBuilder) draw(v heap.Value) {
	switch table, row, ok := v.Row(); {
	case !ok || table == heap.Symbols || v.Is(heap.KindBig) || v.Is(heap.KindFloat) || v.Is(heap.KindError):
	case table == heap.Cells:
		g.drawList(v)
	case table == heap.Strings:
		g.drawString(row, uint32(heap.Fragments(len(g.m.core.Heap.Bytes(v)))))
	case g.add(table, row, row):
		parts := g.m.core.Heap.Object(v).Parts()
		g.pending = append(g.pending, parts[:min(len(parts), shownParts)]...)
	}
}

func (g *graphBuilder) drawList(v heap.Value) {
	h := g.m.core.Heap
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
			if run = 0; g.fold(count, g.m.show(last)) {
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
