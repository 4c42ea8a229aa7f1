package debug

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Breakpoint pauses the program when it comes to Line, or when it calls Function. A Condition, if there is one, is
// Lisp code that must also be true.
type Breakpoint struct {
	// File, unless empty, is the name of the only text in which Line counts.
	File      string
	Line      int
	Function  string
	Condition string
}

type breakpoint struct {
	Breakpoint
	// start and end are the line's offsets in source. They are worked out again for each other source that runs.
	source     *syntax.Source
	start, end int32
}

type breakpoints struct {
	points []*breakpoint
	lastVisit
	// noHitUntil is the step up to which lookAhead has shown that no condition holds.
	noHitUntil int64
}

// lastVisit describes the last stop that showed. It tells a new visit of a line from more of the same visit.
type lastVisit struct {
	previous syntax.Span
	// calls is the number of calls that were in progress there.
	calls int
	// entered is the function that has been called, until it reaches a stop that shows.
	entered string
}

// SetBreakpoints replaces the breakpoints.
func (b *breakpoints) SetBreakpoints(points []Breakpoint) {
	b.points, b.noHitUntil = nil, 0
	for _, p := range points {
		p.Condition = strings.TrimSpace(p.Condition)
		b.points = append(b.points, &breakpoint{Breakpoint: p})
	}
}

func (b *breakpoints) beginMove(at *bytecode.Stop, calls int) {
	b.lastVisit, b.noHitUntil = lastVisit{calls: calls}, 0
	if at != nil {
		b.previous = at.Span
	}
}

// reached gives the breakpoints that would pause at a stop if their conditions held.
func (b *breakpoints) reached(core *vm.Machine, stop *bytecode.Stop) (hits []*breakpoint) {
	code := core.Top().Code
	if code.Calls > 0 && stop == &code.Stops[0] {
		b.entered = code.Name
	}
	if !stop.Span.Known() {
		return nil
	}
	for _, p := range b.points {
		if p.Condition != "" && core.Steps <= b.noHitUntil {
			continue
		}
		sameName := p.Function == b.entered || core.Dialect.IgnoresCase && strings.EqualFold(p.Function, b.entered)
		entersFunction := p.Function != "" && sameName
		if entersFunction || p.covers(stop.Span) && b.entersLine(core, p, stop) {
			hits = append(hits, p)
		}
	}
	b.lastVisit = lastVisit{previous: stop.Span, calls: core.Depth()}
	return hits
}

func (p *breakpoint) covers(at syntax.Span) bool {
	if at.Source != p.source {
		p.source, p.start, p.end = at.Source, 0, 0
		if at.Known() && (p.File == "" || p.File == at.Source.Name) {
			p.start, p.end = at.Source.LineBounds(p.Line)
		}
	}
	return at.Start >= p.start && at.Start < p.end
}

// entersLine tells whether a stop on a breakpoint's line begins a visit there. A line with several expressions
// is visited once, but again for each call and for each round of a loop.
func (b *breakpoints) entersLine(core *vm.Machine, p *breakpoint, stop *bytecode.Stop) bool {
	code := core.Top().Code
	if stop.HasValue && slices.ContainsFunc(code.Stops, func(s bytecode.Stop) bool { return !s.HasValue && s.Span == stop.Span }) {
		return false // The expression was entered before.
	}
	before := b.previous
	wasOnOtherLine := before.Source != stop.Span.Source || before.Start < p.start || before.Start >= p.end
	isNewCall := b.calls < core.Depth() || b.entered != ""
	return wasOnOtherLine || isNewCall || beginsRound(code, stop)
}

// beginsRound reports whether a stop is the first that shows in the body of a loop.
func beginsRound(code *bytecode.Code, stop *bytecode.Stop) bool {
	for pc := range code.Instrs[:code.Cold] {
		in := &code.Instrs[pc]
		mayJump := in.Jumps || in.Op == bytecode.OpJump || in.Op == bytecode.OpCount
		if mayJump && int(in.Target) <= pc {
			// A backward jump closes a loop. The search begins at the first stop after the jump's target.
			i := int(code.Notes[pc].Stops - in.Steps)
			for i < len(code.Stops) && !code.Stops[i].Span.Known() {
				i++
			}
			if i < len(code.Stops) && stop == &code.Stops[i] {
				return true
			}
		}
	}
	return false
}
