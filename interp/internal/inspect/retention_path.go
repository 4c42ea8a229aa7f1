package inspect

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// RetentionPath is a shortest chain of references from a root to a cell.
type RetentionPath struct {
	Root PathRoot
	// Links ends with the cell.
	Links []PathLink
}

// PathRoot is what holds the first link of a path.
type PathRoot struct {
	// Kind is "variable", "stack" for a value that a frame is working on, or "program" for the program's code
	// and the dialect's own data.
	Kind, Name string
}

// PathLink is a row on a path.
type PathLink struct {
	Value Shown
	// Via is "root", or the field of the row before: "car", "cdr" or "part".
	Via string
	// Skipped is the number of rows that are left out ahead of this one.
	Skipped int
}

// pathEnds is how many links are kept at each end of a long path.
const pathEnds = 8

// PathTo tells what keeps a cell alive, or gives nil if nothing does. It prefers a path from a variable.
func PathTo(core *vm.Machine, cell int) *RetentionPath {
	h := core.Heap
	if cell < 1 || cell >= len(h.Cells) {
		return nil
	}
	s := pathSearch{heap: h, goal: heap.Make(heap.KindCons, uint32(cell)), roots: map[heap.Value]PathRoot{}}
	s.from[heap.Cells], s.from[heap.Objects] = make([]heap.Value, len(h.Cells)), make([]heap.Value, h.Rows(heap.Objects))
	eachVariable(core, func(name string, v heap.Value) { s.root(v, PathRoot{"variable", name}) })
	if !s.search() {
		core.Registers(func(f *vm.Frame, v heap.Value) { s.root(v, PathRoot{"stack", cmp.Or(f.Code.Name, "top level")}) })
	}
	if !s.search() {
		keep := func(v heap.Value) { s.root(v, PathRoot{"program", "the program"}) }
		core.Roots(keep)
		core.CachedValues(keep)
	}
	if !s.search() {
		return nil
	}
	return s.path(core)
}

// pathSearch is a breadth-first search of the rows.
type pathSearch struct {
	heap *heap.Heap
	goal heap.Value
	// from has, for each row that has been reached, the row that led to it. A root leads to itself.
	from  [heap.TableCount][]heap.Value
	roots map[heap.Value]PathRoot
	queue []heap.Value
}

func (s *pathSearch) reach(v, from heap.Value) bool {
	table, row, ok := v.Row()
	if !ok || s.from[table] == nil || s.from[table][row] != 0 {
		return false
	}
	s.from[table][row], s.queue = from, append(s.queue, v)
	return true
}

func (s *pathSearch) root(v heap.Value, root PathRoot) {
	if s.reach(v, v) {
		s.roots[v] = root
	}
}

func (s *pathSearch) search() (found bool) {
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

func (s *pathSearch) path(core *vm.Machine) *RetentionPath {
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
	found := &RetentionPath{Root: s.roots[path[0]]}
	for i := 0; i < len(path); i++ {
		link := PathLink{Via: "root"}
		if i == pathEnds {
			link.Skipped = max(0, len(path)-2*pathEnds)
			i += link.Skipped
		}
		link.Value = Show(core, path[i])
		switch {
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
