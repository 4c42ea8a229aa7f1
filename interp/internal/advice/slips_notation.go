package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkBalance finds parentheses that do not match, in a dialect that lets that pass.
func (r *review) checkBalance() {
	if !r.machine.Dialect.Grammar.ClosesAtEnd {
		return
	}
	for _, f := range r.root.items {
		// A form at the start of a line was meant to be at the top level.
		var swallowed *form
		if f.unclosed && f.contains(func(inner *form) bool {
			swallowed = inner
			return inner != f && inner.isList() && r.column(inner) == 0 && inner.parent.unclosed
		}) {
			r.report("closed-late", swallowed, "this form is inside the one before it, which lacks a closing parenthesis").
				help("Add the missing ) above this line.").covers = r.span(f)
		}
	}
	if r.ClosesAtLineEnd != nil && len(r.strayCloses) > 0 {
		if stray := r.strayCloses[0]; len(r.root.items) > 0 && r.root.items[len(r.root.items)-1].start > stray.start && !r.ClosesAtLineEnd(r.source.Text) {
			r.report("closed-early", stray, "this parenthesis closes no list, and nothing after it is run").repair(stray, " ").help("Remove it.")
		}
	}
}

// checkNotation finds the punctuation of other languages: comments, commas, brackets and quotes.
func (r *review) checkNotation() {
	r.checkMarksIn(r.root, false)
}

// checkMarksIn looks at the items of a list, and in those. In data, only what nobody writes on purpose counts.
func (r *review) checkMarksIn(f *form, isData bool) {
	for i := 0; i < len(f.items) && len(r.findings) < maxFindings; i++ {
		item := f.items[i]
		if r.checkSkippedBracket(item) {
			continue
		}
		switch {
		case item.kind == r.BadToken && !r.checkComment(item):
			r.reportBadToken(item)
		case item.is(".") && item.isSymbol() && i > 0 && i == len(f.items)-2 && r.machine.Dialect.Grammar.Scan("'", 0).Kind == syntax.Quote:
			r.report("notation", item, ". is an ordinary symbol here; "+r.machine.Dialect.Title+" has no .: use cons to make a pair")
		case isData:
			r.checkCommasInData(item)
		case item.isSymbol() && (r.checkComment(item) || r.checkBrackets(item) || r.checkComma(item)):
		case item.kind == syntax.Quote && (r.checkSingleQuotes(item) || r.checkComma(item)):
		}
		if len(item.items) > 0 {
			r.checkMarksIn(item, isData || item.kind == syntax.Quote || item.callee == opaqueCallee || item.shape != nil && (item.shape.Macro || item.shape.last() == Data && r.functions[item.items[len(item.items)-1]] == nil) ||
				r.CallsMayQuote && (item.callee == variableCallee || item.callee == listCallee))
		}
	}
}

// isMeaningless reports whether a form is a name that nothing defines or binds.
func (r *review) isMeaningless(f *form) bool {
	return f.isSymbol() && (f.variable == nil || f.variable.isUnknown())
}

func (r *review) reportBadToken(f *form) {
	written := r.text(f)
	s := r.report("bad-token", f, r.TokenProblem(written)).fails(f)
	if name, isFunction := strings.CutPrefix(written, "#'"); isFunction && name != "" {
		s.repair(f, name)
	} else if code := r.rewrite(written); code != "" {
		s.repair(f, code)
	}
}

// commentMarks start a comment in other languages.
var commentMarks = []string{"//", "/*", "#|", ";"}

// checkComment finds a comment that starts with another language's mark.
func (r *review) checkComment(f *form) bool {
	text := r.source.Text[f.start:]
	at := slices.IndexFunc(commentMarks, func(mark string) bool { return strings.HasPrefix(text, mark) })
	isHash := f.is("#") || f.kind == r.BadToken && (r.text(f) == "#" || f.isTop() && r.column(f) == 0 && f.next() != nil && r.sameLine(f, f.next()) && f.next().isSymbol())
	isOperation := f.isSymbol() && !r.isMeaningless(f) && !(f.isTop() && f.is("//") && r.column(f) == 0)
	if at < 0 && !isHash || isOperation || f.index == 0 && !f.isTop() || f.is("//") && !f.isTop() && f.role != Step {
		return false
	}
	line := text[:len(text)-len(strings.TrimLeft(text, "/*#|;"))]
	words := text[len(line):]
	if end := strings.IndexAny(words, "\r\n"); end >= 0 {
		words = words[:end]
	}
	comment := &form{start: f.start, end: f.start + len(line) + len(words)}
	s := r.report("notation", comment, line+" does not start a comment here, so these words are run as code").failsIf(!r.machine.Heap.SelfValued, comment)
	if r.machine.Dialect.Grammar.Scan(";", 0).Kind != syntax.End {
		s.suggest(r.apply("comment", strings.TrimSpace(words)))
	} else if s.help("A comment starts with a semicolon: ;" + syntax.Shorten(words, shownLength)); line != "/*" && line != "#|" {
		s.Fix = &Fix{r.span(comment), ";" + words}
	}
	return true
}

// checkBrackets finds [1, 2, 3], items[0] and { ... }.
func (r *review) checkBrackets(f *form) bool {
	open := strings.IndexAny(f.name, "[{")
	if open < 0 || !r.isMeaningless(f) && f.role != Local || r.isAdvised(f) {
		return false
	}
	closer := map[byte]string{'[': "]", '{': "}"}[f.name[open]]
	length := strings.Index(r.source.Text[f.start:], closer)
	if length < 0 {
		return false
	}
	whole := &form{start: f.start, end: f.start + length + 1}
	inside := strings.ReplaceAll(r.source.Text[f.start+open+1:whole.end-1], ",", " ")
	if closer == "}" {
		if !f.isTop() {
			r.report("notation", f, "braces mean nothing here: parentheses already hold a body together").fails(f.parent).help("Leave the braces out.")
		}
		return !f.isTop()
	}
	s := r.report("notation", whole, "square brackets mean nothing here").fails(whole)
	switch parent := f.parent; {
	case open > 0:
		word, _ := r.word("elt")
		s.suggest(r.rewrite("elt", f.name[:open], inside)).otherwise("To reach an element, use " + word.How + ".")
	case parent.role == Bindings || parent.shape != nil && f.role != Value && f.role != Branch && f.role != Step:
		s.fails(parent).suggest("(" + inside + ")")
		if parent.role == Bindings {
			s.fails(parent.parent)
		}
	case strings.TrimSpace(inside) == "":
		s.repair(whole, r.rewrite("nil"))
	default:
		s.correct(whole, r.apply("list", strings.Join(strings.Fields(inside), " ")), !strings.ContainsAny(inside, `["(`))
	}
	return true
}

// checkSkippedBracket finds [1 2 3] in a dialect whose reader takes a bracket for white space.
func (r *review) checkSkippedBracket(f *form) bool {
	text := r.source.Text
	if f.start == 0 || text[f.start-1] != '[' || f.index > 0 && f.parent.items[f.index-1].end == f.start || !f.role.evaluated() {
		return false
	}
	inside, _, closed := strings.Cut(text[f.start:f.parent.end], "]")
	if closed {
		whole := &form{start: f.start - 1, end: f.start + len(inside) + 1}
		r.report("notation", whole, "square brackets are skipped like spaces, and make no list").
			suggest(r.apply("list", strings.ReplaceAll(inside, ",", " "))).covers = r.span(f.parent)
	}
	return closed
}

// checkComma finds commas between the items of a list.
func (r *review) checkComma(f *form) bool {
	hasComma := f.isSymbol() && strings.Contains(f.name, ",") && (r.isMeaningless(f) || f.role == Local) || f.kind == syntax.Quote && f.name == ","
	parent := f.parent
	if !hasComma || f.isTop() || r.isAdvised(f) {
		return false
	}
	// The arguments of f(1, 2) are dealt with as a whole, and 1,000 is meant as one number.
	if parent.index > 0 && parent.parent.items[parent.index-1].isSymbol() && parent.parent.items[parent.index-1].end == parent.start && parent.role.evaluated() {
		return false
	}
	if _, thousands, _ := strings.Cut(f.name, ","); len(thousands)%4 == 3 && r.numberFrom(f.name) != "" {
		return false
	}
	var parts []string
	for _, group := range r.splitAtCommas(parent.items) {
		parts = append(parts, r.text(stretch(group)))
	}
	fails := parent.callee == builtInCallee || parent.callee == userFunction
	r.report("notation", parent, "items are separated by spaces, and a comma is read as part of the code").
		failsIf(fails && !r.machine.Heap.SelfValued, parent).repair(parent, list(parts...))
	return true
}

// checkCommasInData finds '(1, 2, 3).
func (r *review) checkCommasInData(f *form) {
	if number, _, found := strings.Cut(f.name, ","); found && f.isSymbol() && isDigits(number) && f.index == 0 && f.parent.isList() {
		r.checkComma(f)
	}
}

// checkSingleQuotes finds 'hello' and 'hello world'.
func (r *review) checkSingleQuotes(f *form) bool {
	if f.name != "'" || len(f.items) != 1 || !f.items[0].isSymbol() || !f.role.evaluated() && f.parent.callee != listCallee {
		return false
	}
	for last := f; last != nil && r.sameLine(f, stretch([]*form{{start: last.end, end: last.end}})) && last.index < f.index+maxTerms; last = last.next() {
		if last != f && (last.isList() || last.kind == syntax.String || last.kind == syntax.Quote && last.name == "'") {
			break
		}
		if strings.HasSuffix(r.text(last), "'") && (last == f || r.isMeaningless(last) || last.kind == syntax.Quote) {
			whole := stretch([]*form{f, last})
			r.report("notation", whole, "a string goes in double quotes, and an apostrophe quotes a name").failsIf(last != f && !r.machine.Heap.SelfValued, whole).
				repair(whole, `"`+r.source.Text[whole.start+1:whole.end-1]+`"`)
			return true
		}
	}
	return false
}
