package debug

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// sighting is the last time that a call passed some stop. Its step is 0 until that has been found.
type sighting struct {
	step  int64
	value *inspect.Shown
}

// partGatherer searches backwards for the values of the finished parts of some open expressions.
type partGatherer struct {
	windows
	lines     []*openLine
	moreCalls int

	r *replay
	// wanted has, for the first frame of a call, the stops that are still being looked for in that call.
	wanted map[int][]*wantedStop
	// watched counts the steps that the search has looked at, and watchedInCalls those of the lines' own calls.
	watched, watchedInCalls int
}

type wantedStop struct {
	span     syntax.Span
	hasValue bool
	// latest is the last sighting in the current window. It goes to result once the window has been seen whole.
	latest sighting
	result *sighting
}

// The search gives up after so many steps, and the parts that it has not found stay as they are written. That takes a
// long loop in one of the lines' own calls, or a recursion that is about a million deep.
const mostWatched, mostWatchedInCalls = 8_000_000, 200_000

func (g *partGatherer) nextPass(r *replay) (pass, bool) {
	if g.hasGivenUp() {
		return pass{}, false
	}
	for _, stops := range g.wanted {
		for _, stop := range stops {
			*stop.result = stop.latest
		}
	}
	g.r, g.wanted = r, map[int][]*wantedStop{}
	frames := 0
	for _, line := range g.lines {
		for _, e := range line.around {
			if stops := e.missingStops(); stops != nil {
				g.wanted[line.firstFrame] = append(g.wanted[line.firstFrame], stops...)
				frames = max(frames, line.lastFrame+1)
			}
		}
	}
	from, to, ok := g.next(r)
	return pass{from, to, func() { r.core.Watch, r.core.ObservedFrames = g.watch, frames }}, ok && frames > 0
}

func (g *partGatherer) hasGivenUp() bool {
	return g.watched > mostWatched || g.watchedInCalls > mostWatchedInCalls
}

// missingStops gives the stops that the search must still find. There are none once every part has been seen.
// Nor are there once the expression's entry has been seen, because an older value belongs to an earlier evaluation.
func (e *openExpression) missingStops() (stops []*wantedStop) {
	for _, p := range e.parts {
		if p.last.step == 0 && e.entry.step == 0 {
			stops = append(stops, &wantedStop{span: p.span, hasValue: true, result: &p.last})
		}
	}
	if stops == nil {
		return nil
	}
	return append(stops, &wantedStop{span: e.span, result: &e.entry})
}

func (g *partGatherer) watch(stop *bytecode.Stop) bool {
	core := g.r.core
	g.watched++
	if call := callFrame(core, len(core.Frames)-1); call >= g.lines[len(g.lines)-1].firstFrame {
		g.watchedInCalls++
		for _, w := range g.wanted[call] {
			if w.hasValue == stop.HasValue && isSamePlace(w.span, stop.Span) {
				w.latest = sightingAt(core, stop)
			}
		}
	}
	if g.hasGivenUp() {
		g.r.endPass()
	}
	return false
}

func sightingAt(core *vm.Machine, stop *bytecode.Stop) sighting {
	if isTrivial(core, stop) {
		return sighting{step: core.Steps}
	}
	return sighting{core.Steps, passAt(core).Value}
}

// isSamePlace compares the sources by name, because a replay reads a loaded file into a new Source.
func isSamePlace(a, b syntax.Span) bool {
	return a.Start == b.Start && a.End == b.End && b.Known() && a.Source.Name == b.Source.Name
}

// finishedParts gives the parts that have got a value since the expression was begun.
func (e *openExpression) finishedParts() []*part {
	return slices.DeleteFunc(slices.Clone(e.parts), func(p *part) bool { return p.last.value == nil || p.last.step < e.entry.step })
}
