package debug

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// render writes a line from the outside in, and then closes its expressions from the inside out.
func (l *openLine) render(grammar *syntax.Grammar) Line {
	line := Line{Function: l.function, Parameters: l.parameters, Place: l.focus}
	addText := func(from, to int32) {
		text := condense(grammar, l.focus.Source.Span(int(from), int(to)))
		last := len(line.Pieces) - 1
		endsInPlainText := last >= 0 && line.Pieces[last] == Piece{Text: line.Pieces[last].Text}
		if endsInPlainText {
			line.Pieces[last].Text += text
		} else if text != "" {
			line.Pieces = append(line.Pieces, Piece{Text: text})
		}
	}
	for _, e := range slices.Backward(l.around) {
		at := e.span.Start
		for _, p := range e.finishedParts() {
			addText(at, p.span.Start)
			line.Pieces, at = append(line.Pieces, Piece{Value: p.last.value}), p.span.End
		}
		addText(at, e.child.Start)
	}
	middle := l.middle
	if middle.Value == nil {
		middle.Text = condense(grammar, l.focus)
	}
	line.Pieces = append(line.Pieces, middle)
	for _, e := range l.around {
		addText(e.child.End, e.span.End)
	}
	return line
}

// condense puts a stretch of source on one line, without its comments. A long one loses its middle.
func condense(grammar *syntax.Grammar, span syntax.Span) string {
	const headBytes, tailBytes, longestToken, mostTokens = 48, 16, 32, 5000
	var words []string // each with the blank before it, if it has one
	text, at, length := span.Source.Text, int(span.Start), 0
	for at < int(span.End) && len(words) < mostTokens {
		token, word := grammar.Scan(text, at), ""
		if token.Start > at {
			word = " "
		}
		if token.Start < int(span.End) {
			word += syntax.Shorten(text[token.Start:min(token.End, int(span.End))], longestToken)
		}
		words, at, length = append(words, word), max(token.End, at+1), length+len(word)
	}
	if length <= headBytes+2*tailBytes {
		return strings.Join(words, "")
	}
	var head, tail string
	for i := 0; len(head) < headBytes; i++ {
		head += words[i]
	}
	for i := len(words) - 1; at >= int(span.End) && len(tail)+len(words[i]) <= tailBytes; i-- {
		tail = words[i] + tail
	}
	return head + " … " + strings.TrimPrefix(tail, " ")
}
