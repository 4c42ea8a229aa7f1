package advice

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkNonCall looks at an evaluated list that does not start with anything known to be a function.
func (r *review) checkNonCall(f *form) {
	if r.checkInfix(f) || r.checkStrayClause(f) {
		return
	}
	switch f.callee {
	case listCallee:
		r.checkListAtHead(f)
	case unknownCallee:
		r.checkUnknownFunction(f)
	default:
		r.checkValueAtHead(f)
	}
}

// reportNonCall reports a list that is not the call that it was meant to be. The message goes on to say what becomes of it.
func (r *review) reportNonCall(code string, f *form, cause string) slip {
	fate := map[NonCall]string{IsData: "is only data", GivesNothing: "gives ()", Fails: "cannot be run"}[r.NonCall]
	if f.callee == unknownCallee && r.NonCall == GivesNothing {
		fate = "cannot be run"
	}
	return r.report(code, f, cause+", so this list "+fate).failsIf(r.NonCall == Fails || f.callee == unknownCallee, f)
}

// checkListAtHead finds ((* x x)), ((print 1) (print 2)) and ((lambda (x) x) 1).
func (r *review) checkListAtHead(f *form) {
	head := f.items[0]
	inner := r.operand(head)
	startsWithCode := r.isCall(head) || r.isCall(head.head()) || inner != r.text(head)
	mayBeCall := r.mayBeFunction(head) && !head.operation().Prints
	if !startsWithCode || mayBeCall {
		return
	}
	const code = "extra-parentheses"
	shape, items := r.shapeOf(head), r.text(spanning(f.items))
	isLambda := shape != nil && shape.Parts[0] == Parameters
	isWorkedOut := func(item *form) bool { return r.isCode(item) || item.isLiteral() }
	switch {
	case isLambda || len(f.items) > 1 && r.givesFunction(head):
		r.reportNonCall("computed-function", f, "only a name can start a call").repair(f, r.writeCall("funcall", items))
	case r.meantAsData(f):
	case len(f.items) == 1:
		r.reportNonCall(code, f, "there is one pair of parentheses too many").repair(f, inner)
	case f.role == Test && f.parent.shape != nil && !all(f.items, r.isPredicate):
		r.reportNonCall(code, f, "the test shares a pair of parentheses with its result").suggest(r.replacing(f.parent, f, items))
	case f.role == Test:
		r.reportNonCall(code, f, "parentheses alone do not join two tests").suggest(r.writeCall("and", items))
	case f.role != Value && (f.unused || r.contains(f, r.hasEffect) || !all(f.items, isWorkedOut)):
		r.reportNonCall(code, f, "parentheses alone do not group several steps").
			repairIf(f, r.writeCall("progn", items), all(f.items[:len(f.items)-1], r.hasEffect))
	case all(f.items, isWorkedOut) && (r.meantAsCode(f) || f.role != Value || r.contains(head, r.isVariable)):
		r.reportNonCall("missing-list", f, "parentheses alone do not make a list of values").suggest(r.writeCall("list", items))
	}
}

// checkValueAtHead finds (1 x 3), (items 0) and, where lists are not data, (1 2 3).
func (r *review) checkValueAtHead(f *form) {
	head := f.items[0]
	if !r.isValue(head) {
		return
	}
	if len(f.items) == 1 && r.checkParenthesisedValue(f) {
		return
	}
	name, second := r.show(head), f.items[min(1, len(f.items)-1)]
	isPair := len(f.items) == 2
	switch {
	case isPair && head.kind == syntax.Number && r.operand(second) != r.text(second):
		r.reportNonCall("infix", f, "the multiplication lacks its *").suggest(r.writeCall("*", name, r.operand(second)))
	case r.namesFunction(second) && (r.meantAsCode(f) || second.variable.function != nil && !r.meantAsData(f)):
		swapped := slices.Concat(f.items[1:2], f.items[:1], f.items[2:])
		r.reportNonCall("infix", f, "the function does not stand first").suggest(list(r.texts(swapped)...))
	case isPair && head.isSymbol() && head.variable.gives.has(List|Text) && second.kind == syntax.Number:
		r.reportNonCall("missing-list", f, name+" is a variable, and cannot be called to reach an element").help(r.howToIndex(name, r.text(second)))
	case r.NonCall == IsData && slices.ContainsFunc(f.items, r.isUnknownWord):
	case r.evaluatesData && r.meantAsData(f) && all(f.items, (*form).isSymbol):
	case slices.ContainsFunc(f.items, r.isCode) && f.parent.role != Elements:
		r.reportNonCall("missing-list", f, name+" is not a function").suggest(r.writeCall("list", r.texts(f.items)...)).
			prefixHelp("Nothing in it is worked out.")
	case r.NonCall != IsData:
		r.reportNonCall("missing-quote", f, name+" is not a function").suggest(r.quoted(f))
	}
}

// howToIndex says how to get an element of a list.
func (r *review) howToIndex(items, index string) string {
	if code := r.fillWord("elt", items, index); code != "" {
		return "Write " + r.brief(code)
	}
	word, _ := r.word("elt")
	return "To reach an element, use " + cmp.Or(word.How, "a function that walks the list") + "."
}

// checkParenthesisedValue finds (n), and a ("hi") or (1) that cannot be meant as a list of one.
func (r *review) checkParenthesisedValue(f *form) bool {
	value, others := f.items[0], r.otherResults(f)
	name := r.show(value)
	if f.parent.role == Elements && r.NonCall == IsData && value.isSymbol() && !value.variable.gives.has(List) {
		return true // The loop evaluates each element, so (dolist (v (x)) ...) goes through the value of X.
	}
	if value.isSymbol() {
		if r.meantAsData(f) && !value.variable.gives.has(List) || others == List {
			r.reportNonCall("missing-list", f, name+" is a variable, and parentheses alone do not make a list of its value").suggest(r.writeCall("list", name))
		} else {
			r.reportNonCall("parenthesised-value", f, name+" is a variable, not a function").repair(f, r.text(value)).
				help("For its value, write " + name + " without parentheses.")
		}
		return true
	}
	isPlainResult := f.passesTo != nil && !others.has(List) && (others.has(scalar) || value.kind != syntax.Number)
	isPrintedText := f.parent.operation().Prints && value.kind == syntax.String
	if r.meantAsData(f) || !f.wants.has(scalar) && !isPlainResult && !isPrintedText {
		return false
	}
	r.reportNonCall("parenthesised-value", f, name+" stands in parentheses but is no function").repair(f, r.text(value)).
		help("Write " + name + " without parentheses.")
	return true
}

// quoted writes a form as data.
func (r *review) quoted(f *form) string {
	if r.hasApostrophe() {
		return "'" + r.text(f)
	}
	return r.writeCall("quote", r.text(f))
}

// otherResults gives the kinds of the branches beside f. It leaves out a branch such as (1), which may be the same slip.
func (r *review) otherResults(f *form) (kinds Kind) {
	if f.passesTo == nil {
		return 0
	}
	r.contains(f.passesTo, func(other *form) bool {
		if other.passesTo == f.passesTo && other != f && (other.callee != literalCallee || len(other.items) > 1) {
			kinds |= other.gives
		}
		return false
	})
	return kinds
}
