package bytecode

import "github.com/tinylisp-playground/tinylisp/interp/internal/syntax"

// Expression is a piece of source whose value the debugger can show.
type Expression struct {
	span    syntax.Span
	depth   int32
	negated bool
	isAtom  bool
}

// Atom describes an expression without parts. Its only stop is the one that MarkValue adds.
func (b *Builder) Atom(span syntax.Span) Expression {
	return Expression{span: span, depth: b.expressionDepth(), isAtom: true}
}

// Enter begins an expression with parts. It adds a stop, and gives the span to the instructions that follow.
// If the span is unknown, there is no stop and the instructions keep the enclosing span.
func (b *Builder) Enter(span syntax.Span) Expression {
	e := Expression{span: span, depth: b.expressionDepth()}
	b.addStop(Stop{Span: span, Depth: e.depth})
	b.enclosing = append(b.enclosing, b.Span)
	b.Span = span.Or(b.Span)
	return e
}

// Leave ends what Enter began.
func (b *Builder) Leave() {
	last := len(b.enclosing) - 1
	b.Span, b.enclosing = b.enclosing[last], b.enclosing[:last]
}

// MarkValue adds the stop at which an expression has the value that is on top.
func (b *Builder) MarkValue(e Expression) {
	if e.span.Known() {
		b.addStop(Stop{Span: e.span, Depth: e.depth, HasValue: true, IsAtom: e.isAtom, Value: b.top().operand, Negated: e.negated})
	}
}

// At gives a span to the instructions that write adds, so that their errors point there.
func (b *Builder) At(span syntax.Span, write func()) {
	outer := b.Span
	b.Span = span.Or(outer)
	write()
	b.Span = outer
}

// CountedAsSite has write add code that takes the same steps as it would in a site, which is at least one.
func (b *Builder) CountedAsSite(write func()) {
	b.addStop(Stop{})
	b.needsStop = true
	write()
	b.addStop(Stop{})
}

// expressionDepth gives the number of expressions around this place.
func (b *Builder) expressionDepth() int32 { return b.nesting + int32(len(b.enclosing)) }

// addStop leaves out a stop without a span, unless one is needed.
func (b *Builder) addStop(s Stop) {
	switch {
	case !b.unreachable && (s.Span.Known() || b.needsStop):
		b.code.Stops = append(b.code.Stops, s)
		b.needsStop = false
	case s.Span.Known() && (s.IsAtom || !s.HasValue):
		b.code.Unreachable = append(b.code.Unreachable, s.Span)
	}
}

// redirectStops makes the stops after the last instruction look for its result elsewhere.
func (b *Builder) redirectStops(from, to Operand) {
	for i := int(b.code.Notes[len(b.code.Notes)-1].Stops); i < len(b.code.Stops); i++ {
		if s := &b.code.Stops[i]; s.HasValue && s.Value == from {
			s.Value = to
		}
	}
}
