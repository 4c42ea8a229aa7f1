package vm

import (
	"maps"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Collect frees what cannot be reached from the machine or from keep. If a table is still over its limit afterwards,
// Collect says which. A builtin that calls it must set NeedsFrames.
func (m *Machine) Collect(keep ...heap.Value) (heap.Table, bool) {
	return m.sweep(m.Mark(keep...))
}

func (m *Machine) sweep(live *heap.Marks) (heap.Table, bool) {
	maps.DeleteFunc(m.cache, func(key cacheKey, _ cacheEntry) bool { return !m.keyLives(key, live) })
	for i := range m.Callees {
		if known := &m.Callees[i]; known.Code != nil && (!live.Has(known.Value) || !m.IsMarked(known.Code)) {
			*known = Callee{}
		}
	}
	clear(m.recent[:])
	m.sweepTemplates(live)
	m.Places.Keep(live)
	if m.Accelerator != nil {
		m.Accelerator.Collected()
	}
	live.Roots += len(m.cache) + len(m.Places)
	return m.Heap.Sweep(live)
}

// Mark finds everything that is alive. It changes nothing that a program can see.
func (m *Machine) Mark(keep ...heap.Value) *heap.Marks {
	live := m.Heap.NewMarks()
	for _, v := range keep {
		live.Add(v)
	}
	m.Roots(live.Add)
	// An entry of the cache can keep the key of another alive, so the marking repeats until it finds nothing new.
	waiting := make([]cacheKey, 0, len(m.cache))
	for key := range m.cache {
		waiting = append(waiting, key)
	}
	for before := -1; before != len(waiting); {
		before = len(waiting)
		still := waiting[:0]
		for _, key := range waiting {
			if !m.keyLives(key, live) {
				still = append(still, key)
			} else if entry := m.cache[key]; entry.code != nil {
				m.markCode(entry.code, live.Add)
			} else {
				live.Add(entry.value)
			}
		}
		waiting = still
	}
	return live
}

// Roots lists the values from which the collector starts: variables, the stack, and running code.
func (m *Machine) Roots(keep func(heap.Value)) {
	m.markEpoch++
	h := m.Heap
	for s := range h.AllSymbols {
		if h.HasValue(s) || h.IsBuiltin(s) {
			keep(s)
			keep(h.Get(s))
		}
	}
	for _, v := range m.Stack[:m.stackInUse()] {
		keep(v)
	}
	for i := range m.Frames {
		f := &m.Frames[i]
		m.markCode(f.Code, keep)
		if f.scope != 0 {
			keep(heap.Make(heap.KindObject, f.scope))
		}
	}
	for _, job := range m.jobs {
		keep(job.Value)
		keep(job.Scope)
		keep(job.State)
		keep(job.stopValue)
		job.trapped.keepRetried(keep)
	}
	m.trapped.keepRetried(keep)
	keep(m.Outcome.Value)
	if m.KeepAll {
		h.AllRows(keep)
	}
	keep(m.Rules.True)
	m.Language.Roots(keep)
}

// Registers lists the values on the stack, each with the frame that holds it.
func (m *Machine) Registers(visit func(f *Frame, v heap.Value)) {
	end := m.stackInUse()
	for i := len(m.Frames) - 1; i >= 0; i-- {
		f := &m.Frames[i]
		for ; end >= int(f.Base); end-- {
			visit(f, m.Stack[end-1])
		}
	}
}

// CachedValues lists the values that live entries of the cache keep alive.
func (m *Machine) CachedValues(visit func(heap.Value)) {
	live := m.Mark()
	for key, entry := range m.cache {
		if !m.keyLives(key, live) {
			continue
		}
		visit(entry.value)
		if entry.code != nil {
			for _, v := range entry.code.Constants {
				visit(v)
			}
		}
	}
}

// Variables lists the value of every variable, and the old values that dynamic bindings have saved.
func (m *Machine) Variables(visit func(heap.Value)) {
	for s := range m.Heap.AllSymbols {
		if m.Heap.HasValue(s) && m.Heap.Get(s) != s {
			visit(m.Heap.Get(s))
		}
	}
	for i := range m.Frames {
		for b := range m.Frames[i].Bindings {
			if b.Kind != bytecode.Block {
				visit(*m.Register(&m.Frames[i], b.Register))
			}
		}
	}
}

func (m *Machine) markCode(code *bytecode.Code, keep func(heap.Value)) {
	if !m.IsMarked(code) {
		code.MarkEpoch = m.markEpoch
		for _, v := range code.Constants {
			keep(v)
		}
	}
}

// IsMarked reports whether the last Mark reached some code.
func (m *Machine) IsMarked(code *bytecode.Code) bool { return code.MarkEpoch == m.markEpoch }

func (m *Machine) keyLives(key cacheKey, live *heap.Marks) bool {
	return live.Has(key.value) && (key.site == nil || m.IsMarked(key.site.Owner))
}
