package vm

import (
	"reflect"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// ChangeDetector tells whether a short evaluation has changed anything that a program could notice. Unlike a
// Snapshot it copies neither the tables nor the stack, so it cannot undo a change. It may report a change where
// there was none, but it misses none.
type ChangeDetector struct {
	m          *Machine
	symbols    []heap.Value
	cellWrites int
	outside    outsideSummary
	language   any
	// copies has each mutable object that has been looked up, as it was then.
	copies map[heap.Mutable]heap.Object
}

// outsideSummary differs once a program has used its input, its board or its tracing.
type outsideSummary struct {
	input         string
	tracing       bool
	boardAccesses uint64
	boardTime     time.Duration
}

// NewChangeDetector makes a detector, which can be used any number of times.
func (m *Machine) NewChangeDetector() *ChangeDetector {
	return &ChangeDetector{m: m, copies: map[heap.Mutable]heap.Object{}}
}

// Begin notes how the machine is now.
func (c *ChangeDetector) Begin() {
	m := c.m
	c.symbols = append(c.symbols[:0], m.Heap.SymbolValues...)
	c.cellWrites, c.outside, c.language = m.cellWrites, m.summarizeOutside(), m.Language.Snapshot()
	clear(c.copies)
	// Nothing can change an object without looking it up first.
	m.Heap.OnLookUp = func(object heap.Object) {
		if mutable, ok := object.(heap.Mutable); ok && c.copies[mutable] == nil {
			c.copies[mutable] = c.copyOf(mutable)
		}
	}
}

// End reports whether anything may have changed since Begin.
func (c *ChangeDetector) End() (changed bool) {
	m := c.m
	m.Heap.OnLookUp = nil
	for object, before := range c.copies {
		if !reflect.DeepEqual(c.copyOf(object), before) {
			return true
		}
	}
	return m.cellWrites != c.cellWrites || m.summarizeOutside() != c.outside || c.symbolsChanged() ||
		!reflect.DeepEqual(m.Language.Snapshot(), c.language)
}

// copyOf includes the variables of a Scope that are still in their call's registers.
func (c *ChangeDetector) copyOf(object heap.Mutable) heap.Object {
	clone := object.Clone()
	if s, ok := clone.(*Scope); ok && s.Values == nil {
		s.Values = append([]heap.Value{}, c.m.Stack[s.Base:][:len(s.Names)]...)
	}
	return clone
}

func (c *ChangeDetector) symbolsChanged() bool {
	h := c.m.Heap
	if slices.Equal(h.SymbolValues, c.symbols) {
		return false
	}
	// Reading a text makes symbols, which matters only if they are given values.
	for row, v := range h.SymbolValues {
		before := heap.Unbound
		if row < len(c.symbols) {
			before = c.symbols[row]
		}
		if v != before && (before != heap.Unbound || h.HasValue(heap.Make(heap.KindSymbol, uint32(row)))) {
			return true
		}
	}
	return false
}

func (m *Machine) summarizeOutside() outsideSummary {
	s := outsideSummary{input: m.Input, tracing: m.Tracer != nil}
	if m.Board != nil {
		s.boardAccesses, s.boardTime = m.Board.Space().Last().Count, m.Board.Clock().Now()
	}
	return s
}
