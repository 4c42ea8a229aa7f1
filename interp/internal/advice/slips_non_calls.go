package advice

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkNonCall looks at an evaluated list that does not start with anything known to be a function.
func (r *review) checkNonCall(f *form) {
	if r.checkInfix(f) {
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

// meantAsData reports whether the program takes a list apart, in a dialect where it stands for itself.
func (r *review) meantAsData(f *form) bool { return r.NonCall == IsData && f.wants.has(List|Tail) }

// meantAsCode reports whether a list stands where data would make no sense.
func (r *review) meantAsCode(f *form) bool {
	return r.NonCall != IsData || f.unused || f.wants.has(plain) && !f.wants.has(List|Tail)
}

// mayBeFunction reports whether a list's first item might give a function.
func (r *review) mayBeFunction(head *form) bool {
	switch {
	case head.isSymbol():
		return !head.variable.isUnknown() && !head.variable.holdsValue()
	case head.isLiteral() || r.NonCall == IsData:
		return false
	case head.callee == userFunction:
		return !head.gives.has(plain) || head.gives.has(Function)
	}
	return !head.gives.only(plain) && (r.isCall(head) || !isCalculation(r.terms(head.items)))
}

// checkInfix finds (1 + 2), (n -1), (x*x), (1 2 +) and (*2 3).
func (r *review) checkInfix(f *form) bool {
	head := f.items[0]
	hasSign := func(item *form) bool {
		return isOperator(item) || item.isSymbol() && item.variable != nil && item.variable.isUnknown() ||
			item.kind == syntax.Number && r.text(item)[0] == '-'
	}
	if !slices.ContainsFunc(f.items, hasSign) || r.meantAsData(f) || r.mayBeFunction(head) || f.callee == unknownCallee && conceptOf(head.name) != "" && !isOperator(f.items[min(1, len(f.items)-1)]) {
		return false
	}
	terms, strange := r.terms(f.items), slices.ContainsFunc(f.items, r.isStrangeWord)
	last := len(terms) - 1
	switch {
	case len(terms) < 2:
		return false
	case isCalculation(terms):
		if !r.meantAsCode(f) && strange && terms[1].text != "=" || !r.isSurelyCalculation(f) {
			return false
		}
		if f.role == Step && (f.unused || f.isTop()) && head.isSymbol() {
			terms = asAssignment(terms)
		} else if !r.meantAsCode(f) && strange {
			return false
		}
		what := map[int]string{comparison: "comparison", assignment: "assignment"}[terms[1].precedence]
		if what == "" {
			what = "operation"
		}
		r.reportNonCall("infix", f, "the "+what+" stands between its arguments").repair(f, r.prefix(terms)).rule("In Lisp the " + what + " comes first.")
	case terms[0].precedence > 0 && !isOperator(head) && !slices.ContainsFunc(terms[1:], isOperatorTerm) && !strange:
		r.reportNonCall("missing-space", f, "a space is missing after "+terms[0].text).repair(f, r.apply(terms[0].text, textsOf(terms[1:])...))
	case last > 1 && terms[last].precedence > 0 && !slices.ContainsFunc(terms[:last], isOperatorTerm) && r.isValue(head):
		r.reportNonCall("postfix", f, "the operation stands last").repair(f, r.apply(terms[last].text, textsOf(terms[:last])...)).
			rule("In Lisp the operation comes first.")
	default:
		return false
	}
	return true
}

// isSurelyCalculation tells (n -1) from the data (1 -2) and from a call such as (f -1).
func (r *review) isSurelyCalculation(f *form) bool {
	if slices.ContainsFunc(f.items, func(item *form) bool { return isOperator(item) || r.unglue(item) != nil }) {
		return true
	}
	head := f.items[0]
	return head.isSymbol() && r.holdsData(head.variable) || head.kind == syntax.Number && f.wants.only(Number)
}

// isStrangeWord reports whether a form is a name that means nothing, as the words of a list of data often do.
func (r *review) isStrangeWord(f *form) bool {
	return f.isSymbol() && f.variable != nil && f.variable.isUnknown() && !isOperator(f) && r.unglue(f) == nil
}

// isValue reports whether a form is a literal, or a variable that holds data.
func (r *review) isValue(f *form) bool {
	return f.isLiteral() || f.isSymbol() && f.variable != nil && r.holdsData(f.variable) && r.Shapes[f.name].Parts == nil
}

// isCall reports whether a form, evaluated or not, is a list that starts with a function's name.
func (r *review) isCall(f *form) bool { return r.namesFunction(f.head()) }

// isCode reports whether a form would give something other than itself, were it evaluated.
func (r *review) isCode(f *form) bool {
	return r.isCall(f) || f.isSymbol() && f.variable != nil && f.variable.holdsValue()
}

func isOperatorTerm(t term) bool { return t.precedence > 0 }

func textsOf(terms []term) (texts []string) {
	for _, t := range terms {
		texts = append(texts, t.text)
	}
	return texts
}

// checkListAtHead finds ((* x x)), ((print 1) (print 2)) and ((lambda (x) x) 1).
func (r *review) checkListAtHead(f *form) {
	head := f.items[0]
	calculation := r.operand(head)
	if !r.isCall(head) && calculation == r.text(head) && !r.isCall(head.head()) || r.mayBeFunction(head) && !r.operation(head).Prints {
		return
	}
	shape := r.shapeOf(head)
	switch makesFunction := shape != nil && shape.Parts[0] == Parameters; {
	case makesFunction || len(f.items) > 1 && r.givesFunction(head):
		r.reportNonCall("computed-function", f, "only a name can start a call").
			repair(f, r.apply("funcall", r.text(stretch(f.items))))
	case r.meantAsData(f):
	case len(f.items) == 1:
		r.reportNonCall("extra-parentheses", f, "there is one pair of parentheses too many").repair(f, calculation)
	case f.role == Test && f.parent.shape != nil && !all(f.items, r.isCall):
		r.reportNonCall("extra-parentheses", f, "the test shares a pair of parentheses with its result").
			suggest(r.replacing(f.parent, f, r.text(stretch(f.items))))
	case f.role == Test:
		r.reportNonCall("extra-parentheses", f, "parentheses alone do not join two tests").suggest(r.apply("and", r.texts(f.items)...))
	case f.role == Step && f.parent.role == Clause && f.next() == nil && head.isList() && r.isPredicate(head):
		r.reportClauseInClause(f)
	case f.role != Value:
		r.reportNonCall("extra-parentheses", f, "parentheses alone do not group several steps").
			correct(f, r.apply("progn", r.text(stretch(f.items))), all(f.items[:len(f.items)-1], r.hasEffect))
	case all(f.items, func(item *form) bool { return r.isCode(item) || item.isLiteral() }) && (r.meantAsCode(f) || head.contains(r.isLocal)):
		r.reportNonCall("missing-list", f, "parentheses alone do not make a list of values").suggest(r.apply("list", r.texts(f.items)...))
	}
}

func (r *review) isLocal(f *form) bool { return f.variable != nil && f.variable.isLocal() }

func (r *review) givesFunction(call *form) bool {
	v := call.head().variable
	return v != nil && v.function != nil && v.function.result.gives.has(Function)
}

func (r *review) isPredicate(call *form) bool {
	operation := r.operations[call.head().name]
	return operation != nil && operation.Gives == Truth
}

// hasEffect reports whether a form, evaluated or not, is a call that may do more than give a value.
func (r *review) hasEffect(f *form) bool {
	operation := r.operations[f.head().name]
	return r.isCall(f) && (operation == nil || !operation.Pure)
}

// checkValueAtHead finds (n), ("hi"), (1 x 3) and, where lists are not data, (1 2 3).
func (r *review) checkValueAtHead(f *form) {
	head := f.items[0]
	if !r.isValue(head) {
		return
	}
	name := r.show(head)
	switch {
	case head.kind == constant && len(f.items) > 1 && f.role == Step && f.parent.role == Clause && f.next() == nil && r.Constants[head.name] == Truth:
		r.reportClauseInClause(f)
	case len(f.items) == 1 && head.isSymbol() && (r.meantAsData(f) && !head.variable.gives.has(List) || r.standsBesideList(f)):
		r.reportNonCall("missing-list", f, name+" is a variable, and parentheses alone do not make a list of its value").suggest(r.apply("list", name))
	case len(f.items) == 1 && head.isSymbol():
		r.reportNonCall("parenthesised-value", f, name+" is a variable, not a function").repair(f, r.text(head)).
			help("For its value, write " + name + " without parentheses.")
	case len(f.items) == 1 && (f.wants.has(plain) || r.standsBesidePlainValue(f) || r.operation(f.parent).Prints && head.kind == syntax.String):
		if !r.meantAsData(f) {
			r.reportNonCall("parenthesised-value", f, name+" is a value, and needs no parentheses").repair(f, r.text(head))
		}
	case len(f.items) == 2 && head.kind == syntax.Number && r.operand(f.items[1]) != r.text(f.items[1]):
		r.reportNonCall("infix", f, "the multiplication lacks its *").suggest(r.apply("*", name, r.operand(f.items[1])))
	case len(f.items) > 1 && r.namesFunction(f.items[1]) && r.meantAsCode(f):
		r.reportNonCall("infix", f, "the function does not stand first").
			suggest(list(r.texts(slices.Concat(f.items[1:2], f.items[:1], f.items[2:]))...))
	case slices.ContainsFunc(f.items, r.isStrangeWord) && r.NonCall == IsData:
	case slices.ContainsFunc(f.items, r.isCode) && f.parent.role != Elements:
		r.reportNonCall("missing-list", f, name+" is not a function and nothing after it is worked out").
			suggest(r.apply("list", r.texts(f.items)...)).otherwise("To make a list of values, use cons.")
	case r.NonCall != IsData:
		r.reportNonCall("missing-quote", f, name+" is not a function").suggest(r.quoted(f))
	}
}

// quoted writes a form as data.
func (r *review) quoted(f *form) string {
	if r.machine.Dialect.Grammar.Scan("'", 0).Kind == syntax.Quote {
		return "'" + r.text(f)
	}
	return r.apply("quote", r.text(f))
}

// standsBesidePlainValue reports whether a form is one of several possible results, and the others are no lists.
func (r *review) standsBesidePlainValue(f *form) bool {
	others := r.otherResults(f)
	return others.has(Number|Text|Truth) && !others.has(List) || f.passesTo != nil && f.items[0].kind != syntax.Number && !others.has(List)
}

func (r *review) standsBesideList(f *form) bool { return r.otherResults(f).only(List) }

// otherResults gives the kinds of the other branches of the form that f is a branch of, apart from those like (1).
func (r *review) otherResults(f *form) (kinds Kind) {
	if f.passesTo == nil {
		return 0
	}
	f.passesTo.contains(func(other *form) bool {
		if other.passesTo == f.passesTo && other != f && (other.callee != literalCallee || len(other.items) > 1) {
			kinds |= other.gives
		}
		return false
	})
	return kinds
}
