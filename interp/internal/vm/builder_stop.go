package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Expression is a piece of source whose value the debugger can show.
type Expression struct {
	span    syntax.Span
	depth   int32
	negated bool
}

// Atom describes an expression without parts. Its only step is its Value.
func (b *Builder) Atom(span syntax.Span) Expression {
	return Expression{span: span, depth: b.nesting + int32(len(b.enclosing))}
}

// Enter begins an expression with parts, which is a step, and gives its place to the instructions
// that follow. If the span is unknown, there is no step and the place stays.
func (b *Builder) Enter(span syntax.Span) Expression {
	e := b.Atom(span)
	b.stop(Stop{Span: span, Depth: e.depth})
	b.enclosing = append(b.enclosing, b.Span)
	b.Span = span.Or(b.Span)
	return e
}

// Leave ends what Enter began.
func (b *Builder) Leave() {
	last := len(b.enclosing) - 1
	b.Span, b.enclosing = b.enclosing[last], b.enclosing[:last]
}

// Value marks the step at which an expression has the value that is on top.
func (b *Builder) Value(e Expression) {
	if e.span.Known() {
		b.stop(Stop{Span: e.span, Depth: e.depth, HasValue: true, value: b.top().operand, negated: e.negated})
	}
}

func (b *Builder) stop(s Stop) {
	if !b.unreachable && (s.Span.Known() || b.needsStop) {
		b.code.Stops, b.needsStop = append(b.code.Stops, s), false
	}
}
