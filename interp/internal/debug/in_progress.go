package debug

import (
	"cmp"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// InProgress is the expression that a paused machine is evaluating, and those that wait for its value.
type InProgress struct {
	// Lines has the outermost first, so the last is the expression in progress.
	Lines []Line
	// MoreCalls is the number of calls that wait further out.
	MoreCalls int
}

// Line is an expression in which each finished part has been replaced by its value.
type Line struct {
	// Function is the name of the call that is evaluating it, or empty at the top level.
	Function string
	// Parameters has that call's parameters, with the values that they have now.
	Parameters []inspect.Variable
	Place      syntax.Span
	Pieces     []Piece
}

// Piece is a stretch of a Line: source text, a value, or the hole that the next Line will fill.
type Piece struct {
	Text  string
	Value *inspect.Shown
	Hole  bool
	// Current marks the expression at which the machine is paused.
	Current bool
}

// mostLines bounds InProgress.Lines.
const mostLines = 12

// InProgress describes the step at which the machine is paused. The bytecode says which expressions are open, that
// is, begun but not finished, and which of their parts may have finished. A replay then finds the values that those
// parts had. Until the answer is done, its Value has those that have been found so far.
func (d *Debugger) InProgress(slice time.Duration) Answer[InProgress] {
	if d.Reason == "" || d.Busy() {
		return Answer[InProgress]{Done: true}
	}
	g, answer := inquire[InProgress](d, evaluationTopic, d.position(), slice, func() *partGatherer {
		lines, moreCalls := openLines(d.core, d.Stop())
		return &partGatherer{windows: windowsBefore(d.core.Steps), lines: lines, moreCalls: moreCalls}
	})
	if g != nil {
		answer.Value = &InProgress{MoreCalls: g.moreCalls}
		for _, line := range slices.Backward(g.lines) {
			answer.Value.Lines = append(answer.Value.Lines, line.render(d.core.Dialect.Grammar))
		}
	}
	return answer
}

// openLine is a Line whose values may still be unknown.
type openLine struct {
	function   string
	parameters []inspect.Variable
	// The call that evaluates it has the frames from firstFrame to lastFrame: its own, and then its fragments.
	firstFrame, lastFrame int
	// focus is the innermost expression, and middle is the Piece that is shown for it.
	focus  syntax.Span
	middle Piece
	// around has the open expressions around the focus, innermost first.
	around []*openExpression
}

// openExpression is an expression of which one part, its child, is being evaluated.
type openExpression struct {
	span, child syntax.Span
	// entry is the step at which it was begun.
	entry sighting
	// parts has the parts that stand before the child, in the order of the text. Not all of them need have run.
	parts []*part
}

type part struct {
	span syntax.Span
	last sighting
}

// openLines lists the lines from the innermost outwards. The stop is nil inside a failing call.
func openLines(core *vm.Machine, stop *bytecode.Stop) (lines []*openLine, moreCalls int) {
	const mostFrames = 1000 // Any number of a library's frames may lie between two of the user's, so the search is bounded.
	moreCalls = core.Depth()
	for last := len(core.Frames) - 1; last >= max(0, len(core.Frames)-mostFrames) && len(lines) < mostLines; {
		first := callFrame(core, last)
		call := core.Frames[first : last+1]
		// One call has several lines if it evaluates a form that is written elsewhere.
		var covered syntax.Span
		for i := len(call) - 1; i >= 0 && len(lines) < mostLines; i-- {
			line := &openLine{firstFrame: first, lastFrame: last, focus: call[i].Note().Span, middle: Piece{Hole: true}}
			if len(lines) == 0 {
				line.middle = Piece{Current: true}
			}
			if stop != nil && first+i == len(core.Frames)-1 {
				line.focus = stop.Span
				if v, ok := core.StopValue(); ok {
					line.middle.Value = show(core, v)
				}
			}
			if !line.focus.Known() || encloses(covered, line.focus) {
				continue
			}
			if call[0].Code.Calls > 0 {
				line.function = call[0].Code.Name
			}
			covered = line.findAround(core.Dialect.Grammar, call)
			if !line.middle.Hole || len(line.around) > 0 || line.function != "" {
				lines = append(lines, line)
			}
		}
		moreCalls -= int(call[0].Code.Calls)
		last = first - 1
	}
	if len(lines) > 0 {
		parameters := inspect.Parameters(core, lines[len(lines)-1].firstFrame)
		for _, line := range lines {
			line.parameters = parameters[line.firstFrame]
		}
	}
	return lines, moreCalls
}

// callFrame gives the index of the call or top-level form to which a frame belongs.
func callFrame(core *vm.Machine, frame int) int {
	for core.Frames[frame].Code.Fragment {
		frame--
	}
	return frame
}

func encloses(outer, inner syntax.Span) bool {
	return outer.Source == inner.Source && contains(outer, inner)
}

// findAround finds the expressions around the focus, and gives the outermost. It leaves out those that will only pass
// their child's value on, such as an "if" that has chosen its branch.
func (l *openLine) findAround(grammar *syntax.Grammar, call []vm.Frame) (outermost syntax.Span) {
	var spans []syntax.Span
	add := func(span syntax.Span) {
		if span != l.focus && encloses(span, l.focus) && !slices.Contains(spans, span) {
			spans = append(spans, span)
		}
	}
	for _, f := range call {
		for i := range f.Code.Stops {
			if stop := &f.Code.Stops[i]; !stop.IsAtom {
				add(stop.Span)
			}
		}
		// A form may have been begun by code that this code has replaced. It then has no stop here, but the notes of
		// its instructions still give its span.
		for i := range f.Code.Notes {
			add(f.Code.Notes[i].Span)
		}
	}
	slices.SortFunc(spans, func(a, b syntax.Span) int { return cmp.Compare(a.End-a.Start, b.End-b.Start) })
	child := l.focus
	for _, span := range spans {
		e := &openExpression{span: span, child: child}
		hasEarlierParts := e.findParts(grammar, call)
		passesOn := func(f vm.Frame) bool { return passesValueOn(f.Code, span, child) }
		if !hasEarlierParts || !slices.ContainsFunc(call, passesOn) {
			l.around = append(l.around, e)
		}
		child = span
	}
	return child
}

// findParts lists the largest expressions before the child, and reports whether there are any.
// Literals are left out of the list, since they stand for their own values.
func (e *openExpression) findParts(grammar *syntax.Grammar, call []vm.Frame) (found bool) {
	const mostParts = 12
	var stops []*bytecode.Stop
	for _, f := range call {
		for i := range f.Code.Stops {
			if stop := &f.Code.Stops[i]; stop.HasValue && encloses(e.span, stop.Span) && stop.Span.End <= e.child.Start {
				stops = append(stops, stop)
			}
		}
	}
	slices.SortFunc(stops, func(a, b *bytecode.Stop) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(b.Span.End, a.Span.End))
	})
	var end int32
	for _, stop := range stops {
		if stop.Span.Start >= end && !isLiteral(grammar, stop) {
			e.parts = append(e.parts, &part{span: stop.Span})
		}
		end = max(end, stop.Span.End)
	}
	e.parts = e.parts[max(0, len(e.parts)-mostParts):]
	return len(stops) > 0
}

// passesValueOn reports whether some code does nothing with a child's value but make it that of its parent.
func passesValueOn(code *bytecode.Code, parent, child syntax.Span) bool {
	next := slices.IndexFunc(code.Stops, func(s bytecode.Stop) bool { return s.HasValue && s.Span == child })
	if next < 0 {
		// A child that is begun but never has a value ends in a tail call or a jump.
		return slices.ContainsFunc(code.Stops, func(s bytecode.Stop) bool { return s.Span == child })
	}
	// The test below looks for work between the child's stop and the parent's. If the value is an atom, a constant or
	// a variable, the parent may use it without any such instruction, so the test would prove nothing.
	own := code.Stops[next]
	if own.IsAtom || own.Value.Area() == bytecode.InConstant || own.Value.Area() == bytecode.InSymbol {
		return false
	}
	next++
	pc := slices.IndexFunc(code.Notes, func(n bytecode.Note) bool { return int(n.Stops) >= next })
	// Follow the instructions that only move values, up to the next stop that shows. The range bounds a cycle of jumps.
	for range code.Instrs {
		if pc < 0 {
			break
		}
		for ; next < int(code.Notes[pc].Stops); next++ {
			if s := code.Stops[next]; s.Span.Known() {
				return s.HasValue && s.Span == parent && s.Negated == own.Negated
			}
		}
		in := &code.Instrs[pc]
		copiesRegister := in.Op == bytecode.OpMove && in.A.Area() == bytecode.InRegister && in.B.Area() == bytecode.InRegister
		switch {
		case in.Op == bytecode.OpJump:
			pc, next = int(in.Target), int(code.Notes[pc].Stops-in.Steps)
		case in.Op == bytecode.OpUnbind, copiesRegister:
			pc++
		default:
			return false
		}
	}
	return false
}
