package inspect

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// GraphFrame is a box of variables: a call in progress, a scope that closures keep, or a closure.
type GraphFrame struct {
	// Kind is "call", "scope" or "closure".
	Kind string
	// Name is the function's. It is empty for a top-level form.
	Name string
	// Depth numbers the calls in progress from 1, the outermost.
	Depth int
	// Row is its row in the object table. A call has 0 until a closure keeps its variables.
	Row int
	// Variables has the first few, and More counts the rest.
	Variables []Variable
	More      int
	// Outer, unless 0, is the Row of the frame in which the names that this one lacks are looked up.
	Outer int
}

const (
	// callsShown is how many of the innermost calls are drawn.
	callsShown = 12
	// variablesShown bounds the variables that are drawn in one frame.
	variablesShown = 12
)

// addVariables makes a root of each global that holds data or a closure, and a frame of each of the innermost calls.
func (g *graphBuilder) addVariables() {
	saved, depth := savedValues{}, countCalls(g.core)
	for c := range eachCall(g.core, saved) {
		switch {
		case c.name == "" && len(c.bindings) == 0:
		case len(g.Frames) < callsShown:
			frame := GraphFrame{Kind: "call", Name: c.name, Depth: depth, Row: rowOf(c.scope(g.core))}
			if frame.Row != 0 {
				g.drawn[graphRow{heap.Objects, uint32(frame.Row)}] = true
			}
			g.addFrame(frame, c.allBindings(g.core), seenBy(g.core, c.function(g.core)))
		default:
			g.OuterCalls++
		}
		depth--
	}
	slices.Reverse(g.Frames)

	h := g.core.Heap
	for _, name := range userSymbols(h) {
		if v, hidden, ok := saved.global(h, name); ok && !g.isPlainFunction(v) {
			g.addRoot(GraphRoot{Name: h.Name(name), Hidden: hidden}, v)
		}
	}
}

// isPlainFunction reports whether a value is a function that keeps no variables. Its source would crowd the diagram.
func (g *graphBuilder) isPlainFunction(v heap.Value) bool {
	if !v.Is(heap.KindFunction) && !v.Is(heap.KindMacro) && !v.Is(heap.KindBuiltin) {
		return false
	}
	_, isClosure := environmentOf(g.core, v)
	return !isClosure
}

// drawEnvironment makes a frame of a closure or a scope, unless it has one.
func (g *graphBuilder) drawEnvironment(e environment) {
	frame := GraphFrame{Kind: "scope", Name: e.name, Row: rowOf(e.value)}
	if e.isClosure {
		frame.Kind = "closure"
	}
	if g.admit(heap.Objects, uint32(frame.Row)) {
		g.addFrame(frame, e.bindings, e.outer)
	}
}

func (g *graphBuilder) addFrame(frame GraphFrame, bindings []binding, outer heap.Value) {
	shown := bindings[:min(len(bindings), variablesShown)]
	for _, b := range shown {
		frame.Variables = append(frame.Variables, b.show(g.core))
	}
	frame.More, frame.Outer = len(bindings)-len(shown), rowOf(outer)
	g.Frames, g.pending = append(g.Frames, frame), g.appendDrawnParts(g.pending, bindings, outer)
}

// appendDrawnParts appends the values to which a frame has arrows.
func (g *graphBuilder) appendDrawnParts(values []heap.Value, bindings []binding, outer heap.Value) []heap.Value {
	for _, b := range bindings[:min(len(bindings), variablesShown)] {
		if !g.isPlainFunction(b.value) {
			values = append(values, b.value)
		}
	}
	return append(values, outer)
}

// rowOf gives an object's row, or 0 for Empty.
func rowOf(v heap.Value) int {
	if v == heap.Empty {
		return 0
	}
	return int(v.Index())
}
