package advice

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkBrackets finds [1, 2, 3], items[0] and { ... }.
func (r *review) checkBrackets(f *form) bool {
	open := strings.IndexAny(r.text(f), "[{")
	if open < 0 || !r.isMeaningless(f) && f.role != Local || r.isAdvised(f) {
		return false
	}
	closer := map[byte]string{'[': "]", '{': "}"}[r.text(f)[open]]
	inside, _, closed := strings.Cut(r.textBetween(f.start+open+1, f.parent.end), closer)
	endsEarlierPair := strings.Contains(r.text(f)[:open], closer) // The word 2][0] of [1 2][0] does so.
	if !closed || endsEarlierPair {
		return false
	}
	whole := &form{start: f.start, end: f.start + open + len(inside) + 2}
	inside = strings.ReplaceAll(inside, ",", " ")
	if closer == "}" {
		if !f.isTop() {
			r.report("notation", f, "braces mean nothing here: parentheses already hold a body together").fails(f.parent).help("Leave the braces out.")
		}
		return !f.isTop()
	}
	s := r.report("notation", whole, "square brackets mean nothing here").fails(whole)
	switch parent := f.parent; {
	case open > 0 && r.lookUp(r.fold(r.text(f)[:open]), f.scope).gives&^Other == Text && r.howToReadString() != "":
		s.help(r.howToReadString()).suggest(r.fillWord("string-ref", r.text(f)[:open], inside))
	case open > 0:
		s.help(r.howToIndex(r.source.Text[f.start:f.start+open], inside))
	case parent.role == Bindings || parent.shape != nil && f.role != Value && f.role != Branch && f.role != Step:
		s.fails(parent).suggest("(" + inside + ")")
		if parent.role == Bindings {
			s.fails(parent.parent)
		}
	case strings.TrimSpace(inside) == "":
		s.repair(whole, r.fillWord("nil"))
	default:
		s.repairIf(whole, r.writeCall("list", strings.Join(strings.Fields(inside), " ")), !strings.ContainsAny(inside, `["(`))
	}
	return true
}

// textBetween gives as much of the text between two offsets as is worth searching for a closing bracket.
func (r *review) textBetween(start, end int) string {
	const reach = 1000
	return r.source.Text[start:min(start+reach, end)]
}

// checkSkippedBracket finds [1 2 3] in a dialect whose reader takes a bracket for white space.
func (r *review) checkSkippedBracket(f *form) bool {
	text := r.source.Text
	followsBracket := f.start > 0 && text[f.start-1] == '['
	touchesPrevious := f.index > 0 && f.parent.items[f.index-1].end == f.start // Then the bracket is part of that item.
	if !followsBracket || touchesPrevious || !f.role.evaluated() {
		return false
	}
	inside, _, closed := strings.Cut(r.textBetween(f.start, f.parent.end), "]")
	if closed {
		whole := &form{start: f.start - 1, end: f.start + len(inside) + 1}
		r.report("notation", whole, "square brackets are skipped like spaces, and make no list").
			suggest(r.writeCall("list", strings.ReplaceAll(inside, ",", " "))).covers = r.span(f.parent)
	}
	return closed
}

// checkComma finds commas between the items of a list.
func (r *review) checkComma(f *form) bool {
	isMisread := r.isMeaningless(f) || f.role == Local || f.kind == syntax.Malformed
	hasComma := isMisread && strings.Contains(f.name, ",") || f.kind == syntax.Quote && f.name == ","
	parent := f.parent
	if !hasComma || f.isTop() || r.isAdvised(f) {
		return false
	}
	// The arguments of f(1, 2) are dealt with as a whole, and 1,000 is meant as one number.
	name := parent.previous()
	if name != nil && name.isSymbol() && name.end == parent.start && parent.role.evaluated() {
		if name.index == 0 && !name.isTop() {
			r.report("call-outside", name.parent, "the arguments follow the name, with no commas and no parentheses of their own").
				repair(name.parent, r.callFrom(name, []*form{parent}))
		}
		return false
	}
	_, thousands, _ := strings.Cut(f.name, ",")
	if len(thousands)%4 == 3 && r.numberFrom(f.name) != "" {
		return false
	}
	var parts []string
	for _, group := range r.splitAtCommas(parent.items) {
		parts = append(parts, r.text(spanning(group)))
	}
	fails := parent.callee == builtInCallee || parent.callee == userFunction
	r.report("notation", parent, "items are separated by spaces, and a comma is read as part of the code").
		failsIf(fails && !r.machine.Heap.SelfValued, parent).repair(parent, list(parts...))
	return true
}

// checkCommasInData finds '(1, 2, 3).
func (r *review) checkCommasInData(f *form) bool {
	number, _, hasComma := strings.Cut(f.name, ",")
	startsList := f.index == 0 && f.parent.isList()
	return hasComma && f.isSymbol() && isDigits(number) && startsList && r.checkComma(f)
}

// checkSingleQuotes finds 'hello' and 'hello world'.
func (r *review) checkSingleQuotes(f *form) bool {
	if f.name != "'" || len(f.items) != 1 || !f.items[0].isSymbol() || !f.role.evaluated() && f.parent.callee != listCallee {
		return false
	}
	for last := f; last != nil && last.index < f.index+maxTerms; last = last.next() {
		if last != f && (last.isList() || last.kind == syntax.String || last.name == "'" || !r.sameLine(f, last)) {
			break
		}
		if strings.HasSuffix(r.text(last), "'") && (last == f || r.isMeaningless(last) || last.kind == syntax.Quote) {
			whole := spanning([]*form{f, last})
			inside := r.source.Text[whole.start+1 : whole.end-1]
			s := r.report("notation", whole, "a string goes in double quotes, and an apostrophe quotes a name").failsIf(last != f && !r.machine.Heap.SelfValued, whole)
			if len(inside) == 1 && r.CharacterMark != "" && !f.parent.operation().Prints {
				s.help(`Write "` + inside + `" for a string, or ` + r.CharacterMark + inside + " for a character")
			} else {
				s.repair(whole, `"`+inside+`"`)
			}
			return true
		}
	}
	return false
}

// checkBareWords finds (print Hello, world!).
func (r *review) checkBareWords(f *form) bool {
	isWord := func(arg *form) bool {
		return r.isMeaningless(arg) && unicode.IsLetter(rune(r.text(arg)[0])) && conceptOf(arg.name) != "true" && conceptOf(arg.name) != "false"
	}
	// Short names such as x and y are more likely to be variables that were never set.
	isLong := func(arg *form) bool { return len(strings.Trim(arg.name, ",")) > 2 }
	isIntroduced := func(arg *form) bool { return r.global(strings.Trim(arg.name, ",")).isIntroduced() }
	words := f.args()
	if !f.operation().Prints || r.machine.Heap.SelfValued || !r.hasApostrophe() {
		return false
	}
	looksLikeText := len(words) >= 2 && all(words, isWord) && slices.ContainsFunc(words, isLong)
	if !looksLikeText || slices.ContainsFunc(words, isIntroduced) {
		return false
	}
	whole := spanning(words)
	r.report("notation", whole, "text goes in double quotes, or each word is taken for a variable").fails(f).unlessDefinedElsewhere().
		suggest(r.replacing(f, whole, `"`+r.text(whole)+`"`))
	return true
}
