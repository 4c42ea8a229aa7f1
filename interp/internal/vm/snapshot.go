package vm

import (
	"maps"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Snapshot is the whole state of a machine, between two calls of Run.
type Snapshot struct {
	state    state
	heap     *heap.Heap
	language any
	board    any
}

// Snapshot copies the machine.
func (m *Machine) Snapshot() *Snapshot {
	words := 0
	if len(m.Frames) > 0 {
		words = int(m.Top().Base + m.Top().Code.Registers) // The debugger may show the last stop's value from a register that is no longer live.
	}
	s := &Snapshot{state: m.clone(words), heap: m.Heap.Clone(), language: m.Language.Snapshot()}
	if m.Board != nil {
		s.board = m.Board.Snapshot()
	}
	return s
}

// Restore goes back to a snapshot of the same machine, which stays good for another time.
func (m *Machine) Restore(s *Snapshot) {
	m.state = s.state.clone(len(s.state.Stack))
	m.Frames = slices.Clip(m.Frames)
	for _, f := range m.Frames {
		m.growStack(int(f.Base + f.Code.Registers))
	}
	m.Heap.Restore(s.heap)
	m.Language.Restore(s.language)
	if m.Board != nil {
		m.Board.Restore(s.board)
	}
	m.dropCallees()
}

func (s *state) clone(words int) state {
	c := *s
	c.Stack, c.Frames, c.jobs = slices.Clone(s.Stack[:words]), slices.Clone(s.Frames), slices.Clone(s.jobs)
	c.Places, c.cache, c.warned = maps.Clone(s.Places), maps.Clone(s.cache), maps.Clone(s.warned)
	c.templates = maps.Clone(s.templates)
	return c
}

// Footprint estimates the bytes that a snapshot would hold, the board's apart.
func (m *Machine) Footprint() int {
	const mapEntry, code = 64, 1024
	return m.Heap.Footprint() + 8*m.stackInUse() + 24*len(m.Frames) + code*len(m.cache) + mapEntry*(len(m.Places)+len(m.warned))
}

// Suspended is a state that has been taken out of its machine.
type Suspended Snapshot

// Suspend takes the machine's state without copying the tables or the stack. The machine must not be used again
// before Restore or Reinstate has given it another.
func (m *Machine) Suspend() *Suspended {
	tables := *m.Heap
	s := &Suspended{state: m.state, heap: &tables, language: m.Language.Snapshot()}
	if m.Board != nil {
		s.board = m.Board.Snapshot()
	}
	return s
}

// Reinstate gives a suspended state back to its machine. It can be used only once.
func (m *Machine) Reinstate(s *Suspended) {
	m.state, *m.Heap = s.state, *s.heap
	m.Language.Restore(s.language)
	if m.Board != nil {
		m.Board.Restore(s.board)
	}
	m.dropCallees()
}
