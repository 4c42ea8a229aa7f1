package interp

import (
	"cmp"
	"slices"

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

// CellMap is the cons table in blocks. Block i begins at cell 1 + i*BlockSize; what is not counted is free.
type CellMap struct {
	Cells, BlockSize int
	Live, Garbage    []int
}

// CellMap divides the cons table into so many blocks, or fewer.
func (m *Machine) CellMap(blocks int) CellMap {
	c, blocks := m.currentCensus(), max(blocks, 1)
	cells := max(len(c.refs[heap.Cells])-1, 1)
	size := (cells + blocks - 1) / blocks
	blocks = (cells + size - 1) / size
	cellMap := CellMap{cells, size, make([]int, blocks), make([]int, blocks)}
	for _, id := range c.rows[heap.Cells] {
		if c.live.HasRow(heap.Cells, id) {
			cellMap.Live[int(id-1)/size]++
		} else {
			cellMap.Garbage[int(id-1)/size]++
		}
	}
	return cellMap
}

// Chain is a shortest chain of references to a cell.
type Chain struct {
	Root Root
	// Links ends with the cell.
	Links []Link
}

// Root is what holds the first link of a chain.
type Root struct {
	// Kind is "variable", "stack" for a frame's unfinished work, or "program" for its text and the dialect.
	Kind, Name string
}

// Link is a row in a chain.
type Link struct {
	Value Shown
	// Via is "root", or the field of the row before: "car", "cdr" or "part".
	Via string
	// Skipped is the number of rows that are left out ahead of this one.
	Skipped int
}

// chainEnds is how many links are kept at each end of a long chain.
const chainEnds = 8

// Chain tells what keeps a cell alive, or gives nil if nothing does. It prefers a chain from a variable.
func (m *Machine) Chain(cell int) *Chain {
	core, h := m.core, m.core.Heap
	if cell < 1 || cell >= len(h.Cells) {
		return nil
	}
	s := chainSearch{heap: h, goal: heap.Make(heap.KindCons, uint32(cell)), roots: map[heap.Value]Root{}}
	s.from[heap.Cells], s.from[heap.Objects] = make([]heap.Value, len(h.Cells)), make([]heap.Value, h.Rows(heap.Objects))
	m.eachVariable(func(name string, v heap.Value) { s.root(v, Root{"variable", name}) })
	if !s.search() {
		core.Registers(func(f *vm.Frame, v heap.Value) { s.root(v, Root{"stack", cmp.Or(f.Code.Name, "top level")}) })
	}
	if !s.search() {
		keep := func(v heap.Value) { s.root(v, Root{"program", "the program"}) }
		core.Roots(keep)
		core.CachedValues(keep)
	}
	if !s.search() {
		return nil
	}
	return s.chain(m)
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

// chainSearch goes through the rows breadth first.
type chainSearch struct {
	heap *heap.Heap
	goal heap.Value
	// from has, for each row that has been reached, the one before it; a root's is itself.
	from  [heap.TableCount][]heap.Value
	roots map[heap.Value]Root
	queue []heap.Value
}

func (s *chainSearch) reach(v, from heap.Value) bool {
	table, row, ok := v.Row()
	if !ok || s.from[table] == nil || s.from[table][row] != 0 {
		return false
	}
	s.from[table][row], s.queue = from, append(s.queue, v)
	return true
}

func (s *chainSearch) root(v heap.Value, root Root) {
	if s.reach(v, v) {
		s.roots[v] = root
	}
}

func (s *chainSearch) search() (found bool) {
	for ; s.from[heap.Cells][s.goal.Index()] == 0; s.queue = s.queue[1:] {
		if len(s.queue) == 0 {
			return false
		}
		if v := s.queue[0]; v.Is(heap.KindCons) {
			s.reach(s.heap.Car(v), v)
			s.reach(s.heap.Cdr(v), v)
		} else {
			for _, part := range s.heap.Object(v).Parts() {
				s.reach(part, v)
			}
		}
	}
	return true
}

func (s *chainSearch) chain(m *Machine) *Chain {
	path := []heap.Value{s.goal}
	for {
		v := path[len(path)-1]
		table, row, _ := v.Row()
		if s.from[table][row] == v {
			break
		}
		path = append(path, s.from[table][row])
	}
	slices.Reverse(path)
	chain := &Chain{Root: s.roots[path[0]]}
	for i := 0; i < len(path); i++ {
		link := Link{Via: "root"}
		if i == chainEnds {
			link.Skipped = max(0, len(path)-2*chainEnds)
			i += link.Skipped
		}
		switch link.Value = m.show(path[i]); {
		case i == 0:
		case !path[i-1].Is(heap.KindCons):
			link.Via = "part"
		case s.heap.Car(path[i-1]) == path[i]:
			link.Via = "car"
		default:
			link.Via = "cdr"
		}
		chain.Links = append(chain.Links, link)
	}
	return chain
}
