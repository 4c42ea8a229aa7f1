package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkNotation looks at every token, evaluated or not. This file finds the comments, dots and bad tokens, and
// slips_punctuation.go the commas, brackets and quotes.
func (r *review) checkNotation() {
	r.checkMarksIn(r.root, false)
}

// checkMarksIn looks at every form inside f. In data it reports only the marks that nobody would write on purpose.
func (r *review) checkMarksIn(f *form, isData bool) {
	for _, item := range f.items {
		if len(r.findings) >= maxFindings {
			return
		}
		r.checkMarks(item, isData)
		r.checkMarksIn(item, isData || r.holdsUnevaluated(item))
	}
}

// checkMarks looks at one form, and reports whether that has been dealt with.
func (r *review) checkMarks(f *form, isData bool) bool {
	// A dot is a symbol in some dialects, and a token of its own in others.
	if r.checkSkippedBracket(f) || f.is(".") && r.checkDot(f) || f.name == "." && r.checkPoint(f) {
		return true
	}
	switch {
	case f.kind == r.BadToken:
		return r.checkComment(f) || r.checkBadToken(f)
	case isData:
		return r.checkCommasInData(f)
	case f.isSymbol() && (r.isMeaningless(f) || f.role == Local || f.is("//")):
		return r.checkComment(f) || r.checkBrackets(f) || r.checkComma(f) || r.checkMissingMark(f)
	case f.kind == syntax.Quote || f.kind == syntax.Malformed:
		return r.checkSingleQuotes(f) || r.checkComma(f)
	}
	return r.checkBareWords(f)
}

// holdsUnevaluated reports whether a form's items are data, or may be.
func (r *review) holdsUnevaluated(f *form) bool {
	if f.shape != nil {
		return f.shape.Macro || f.shape.last() == Data && r.functions[f.items[len(f.items)-1]] == nil
	}
	return f.kind == syntax.Quote || f.callee == opaqueCallee || r.CallsMayQuote && (f.callee == variableCallee || f.callee == listCallee)
}

// checkDot finds (a . b) in a dialect that reads the dot as a symbol.
// It is silent in a dialect without the apostrophe, where lists of words serve as text and a dot may be a full stop.
func (r *review) checkDot(f *form) bool {
	if f.index == 0 || f.index != len(f.parent.items)-2 || !r.hasApostrophe() {
		return false
	}
	r.report("notation", f, ". is an ordinary symbol here; "+r.machine.Dialect.Title+" has no .: use cons to make a pair")
	return true
}

// checkPoint finds 1.5 in a dialect that reads it as two numbers and a dot.
func (r *review) checkPoint(f *form) bool {
	whole, fraction := f.previous(), f.next()
	if whole == nil || fraction == nil || !isFraction(r.text(spanning([]*form{whole, fraction}))) {
		return false
	}
	r.reportFraction(spanning([]*form{whole, fraction})).fails(f.parent)
	return true
}

// checkMissingMark finds "text" and 'x in a dialect that has neither.
func (r *review) checkMissingMark(f *form) bool {
	if !r.isMeaningless(f) || !strings.ContainsAny(f.name[:1], `"'`) || r.hasApostrophe() {
		return false
	}
	data, whole := strings.Trim(r.text(f), `"'`), f
	if data == "" && f.next() != nil {
		data, whole = r.text(f.next()), spanning([]*form{f, f.next()})
	}
	r.report("notation", whole, "there are no strings or apostrophes here, so "+f.name[:1]+" is part of a name").fails(f.parent).
		suggest(r.writeCall("quote", data))
	return true
}

func (d *dialect) hasApostrophe() bool {
	return d.machine.Dialect.Grammar.Scan("'", 0).Kind == syntax.Quote
}

// isMeaningless reports whether a form is a name that nothing defines or binds.
func (r *review) isMeaningless(f *form) bool {
	return f.isSymbol() && (f.variable == nil || f.variable.isUnknown())
}

// checkBadToken reports a token that the dialect cannot read.
func (r *review) checkBadToken(f *form) bool {
	written := r.text(f)
	s := r.report("bad-token", f, r.TokenProblem(written)).fails(f)
	if name, isFunction := strings.CutPrefix(written, "#'"); isFunction && name != "" {
		s.repair(f, name)
	} else if code := r.fillWord(written); code != "" {
		s.repair(f, code)
	}
	return true
}

// commentMarks start a comment in other languages.
var commentMarks = []string{"//", "/*", "#|", ";"}

// blockCommentClosers gives the end of each comment that code may follow on the same line.
var blockCommentClosers = map[string]string{"/*": "*/", "#|": "|#"}

// checkComment finds a comment that starts with another language's mark.
func (r *review) checkComment(f *form) bool {
	text := r.source.Text[f.start:]
	hasMark := slices.ContainsFunc(commentMarks, func(mark string) bool { return strings.HasPrefix(text, mark) })
	if !hasMark && !r.isHashComment(f) {
		return false
	}
	isCalled := f.index == 0 && !f.isTop()
	mayBeDivision := f.is("//") && f.role != Step
	slashesStartLine := f.is("//") && f.isTop() && r.column(f) == 0
	namesSomething := f.isSymbol() && !r.isMeaningless(f) && !slashesStartLine
	if isCalled || mayBeDivision || namesSomething {
		return false
	}
	opener := text[:len(text)-len(strings.TrimLeft(text, "/*#|;"))]
	words := text[len(opener):]
	if end := strings.IndexAny(words, "\r\n"); end >= 0 {
		words = words[:end]
	}
	comment := &form{start: f.start, end: f.start + len(opener) + len(words)}
	closer, isBlock := blockCommentClosers[opener[:min(2, len(opener))]]
	if inside, _, closed := strings.Cut(words, closer); isBlock && closed {
		words, comment.end = strings.TrimRight(inside, " "), f.start+len(opener)+len(inside)+len(closer)
	}
	s := r.report("notation", comment, opener+" does not start a comment here, so these words are run as code").failsIf(!r.machine.Heap.SelfValued, comment)
	semicolonStartsComment := r.machine.Dialect.Grammar.Scan(";", 0).Kind == syntax.End
	if !semicolonStartsComment {
		s.suggest(r.writeCall("comment", strings.TrimSpace(words)))
		return true
	}
	s.help("A comment starts with a semicolon: ;" + syntax.Shorten(words, shownLength))
	if !isBlock {
		s.Fix = &Fix{r.span(comment), ";" + words}
	}
	return true
}

// isHashComment reports whether a form is the "#" of "# words", or the "#some" of "#some words" at the start of a line.
func (r *review) isHashComment(f *form) bool {
	if f.name == "#" {
		return true
	}
	next := f.next()
	return f.kind == r.BadToken && f.isTop() && r.column(f) == 0 && next != nil && next.isSymbol() && r.sameLine(f, next)
}
