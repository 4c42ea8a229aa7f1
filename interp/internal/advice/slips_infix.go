package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkInfix finds (1 + 2), (n -1), (x*x), (1 2 +) and (*2 3).
func (r *review) checkInfix(f *form) bool {
	head := f.items[0]
	// (1+ 2) is a call of another Lisp's function, and no sum.
	isForeignCall := f.callee == unknownCallee && conceptOf(head.name) != "" && !slices.ContainsFunc(f.args(), isOperator)
	if !slices.ContainsFunc(f.items, r.mayHoldOperator) || r.meantAsData(f) || r.mayBeFunction(head) || isForeignCall {
		return false
	}
	terms := r.terms(f.items)
	if isCalculation(terms) {
		return r.checkCalculation(f, terms)
	}
	if len(terms) < 2 || slices.ContainsFunc(f.items, r.isUnknownWord) {
		return false
	}
	first, last := terms[0], terms[len(terms)-1]
	hasOneOperator := len(slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return t.precedence == 0 })) == 1
	switch {
	case len(terms) == 3 && last.precedence == sum && terms[1] == last:
		r.reportNonCall("infix", f, "there is no "+last.text+last.text+" after a variable").suggest(r.increment(first.text, last.text))
	case !hasOneOperator:
		return false
	case len(f.items) == 1 && first.text == "-":
		r.reportNonCall("infix", f, r.show(head)+" is read as one name").repair(f, r.fillWord("negate", last.text))
	case first.precedence > 0 && !isOperator(head):
		r.reportNonCall("missing-space", f, "a space is missing after "+first.text).repair(f, r.writeCall(first.text, textsOf(terms[1:])...))
	case last.precedence > 0 && len(terms) > 2 && r.isValue(head):
		r.reportNonCall("postfix", f, "the operation stands last").repair(f, r.writeCall(last.text, textsOf(terms[:len(terms)-1])...)).
			prefixHelp("In Lisp the operation comes first.")
	default:
		return false
	}
	return true
}

// mayHoldOperator is a quick test, which spares most lists a closer look.
func (r *review) mayHoldOperator(item *form) bool {
	isNegative := item.kind == syntax.Number && strings.HasPrefix(r.text(item), "-")
	return isOperator(item) || r.isMeaningless(item) || isNegative
}

// increment writes what x++ or x-- does.
func (r *review) increment(variable, operator string) string {
	return r.writeCall("setq", variable, r.writeCall(operator, variable, "1"))
}

// checkCalculation looks at a list whose items are operands with operators between them.
func (r *review) checkCalculation(f *form, terms []term) bool {
	// A list with unknown names may be a formula that is meant as data, if the program keeps its value.
	isKept := !r.meantAsCode(f) && !f.isTop() && !f.parent.operation().Prints
	if isKept && slices.ContainsFunc(f.items, r.isUnknownWord) || r.isPhrase(f) || !r.hasRealOperator(f) {
		return false
	}
	if f.role == Step && (f.unused || f.isTop()) && f.items[0].isSymbol() {
		terms = asAssignment(terms)
	}
	what := "operation"
	switch terms[1].precedence {
	case comparison:
		what = "comparison"
	case assignment:
		what = "assignment"
	}
	code, lacking := r.prefix(terms), r.missingOperator(terms)
	if len(f.items) == 3 && len(terms) == 3 && conceptOf(terms[1].text) == "==" {
		// The operation that compares numbers may refuse lists, or find no two of them equal.
		operands := []*form{f.items[0], f.items[2]}
		if r.comparesLists("==", operands) || r.RefusesToCompareLists && slices.ContainsFunc(operands, r.isEmptyList) {
			code, lacking = r.listComparison(operands), r.noListComparison()+". "+compareOneByOne
		}
	}
	r.reportNonCall("infix", f, "the "+what+" stands between its arguments").repair(f, code).
		otherwise(lacking).prefixHelp("In Lisp the " + what + " comes first.")
	return true
}

// isPhrase reports whether a list is plain words, such as (salt and pepper), where that is data.
func (r *review) isPhrase(f *form) bool {
	isWord := func(item *form) bool { return r.isUnknownWord(item) || item.is("and") || item.is("or") }
	return !r.meantAsCode(f) && all(f.items, isWord)
}

// missingOperator says what to use for the first operator that the dialect cannot write.
func (r *review) missingOperator(terms []term) string {
	for _, t := range terms {
		if t.precedence > assignment && r.writeCall(t.text, "1", "1") == "" {
			return r.insteadOf(t.text) + "."
		}
	}
	return ""
}

// hasRealOperator tells (n -1) from the data (1 -2) and from a call such as (f -1).
func (r *review) hasRealOperator(f *form) bool {
	if slices.ContainsFunc(f.items, func(item *form) bool { return isOperator(item) || r.splitName(item) != nil }) {
		return true
	}
	head := f.items[0]
	return head.isSymbol() && r.holdsData(head.variable) || head.kind == syntax.Number && f.wants.only(Number)
}

func textsOf(terms []term) (texts []string) {
	for _, t := range terms {
		texts = append(texts, t.text)
	}
	return texts
}
