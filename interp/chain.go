package interp

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// chain is a shortest chain of references to a cell.
type chain struct {
	Root chainRoot
	// Links ends with the cell.
	Links []chainLink
}

// chainRoot is what holds the first link of a chain.
type chainRoot struct {
	// Kind is "variable", "stack" for a frame's unfinished work, or "program" for its text and the dialect.
	Kind, Name string
}

// chainLink is a row in a chain.
type chainLink struct {
	Value Shown
	// Via is "root", or the field of the row before: "car", "cdr" or "part".
	Via string
	// Skipped is the number of rows that are left out ahead of this one.
	Skipped int
}

// chainEnds is how many links are kept at each end of a long chain.
const chainEnds = 8

// chainTo tells what keeps a cell alive, or gives nil if nothing does. It prefers a chain from a variable.
func (m *Machine) chainTo(cell int) *chain {
	core, h := m.core, m.core.Heap
	if cell < 1 || cell >= len(h.Cells) {
		return nil
	}
	s := chainSearch{heap: h, goal: heap.Make(heap.KindCons, uint32(cell)), roots: map[heap.Value]chainRoot{}}
	s.from[heap.Cells], s.from[heap.Objects] = make([]heap.Value, len(h.Cells)), make([]heap.Value, h.Rows(heap.Objects))
	m.eachVariable(func(name string, v heap.Value) { s.root(v, chainRoot{"variable", name}) })
	if !s.search() {
		core.Registers(func(f *vm.Frame, v heap.Value) { s.root(v, chainRoot{"stack", cmp.Or(f.Code.Name, "top level")}) })
	}
	if !s.search() {
		keep := func(v heap.Value) { s.root(v, chainRoot{"program", "the program"}) }
		core.Roots(keep)
		core.CachedValues(keep)
	}
	if !s.search() {
		return nil
	}
	return s.chain(m)
}

// chainSearch goes through the rows breadth first.
type chainSearch struct {
	heap *heap.Heap
	goal heap.Value
	// from has, for each row that has been reached, the one before it; a root's is itself.
	from  [heap.TableCount][]heap.Value
	roots map[heap.Value]chainRoot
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

func (s *chainSearch) root(v heap.Value, root chainRoot) {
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

func (s *chainSearch) chain(m *Machine) *chain {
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
	found := &chain{Root: s.roots[path[0]]}
	for i := 0; i < len(path); i++ {
		link := chainLink{Via: "root"}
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
		found.Links = append(found.Links, link)
	}
	return found
}
