package advice

import "strings"

// checkClause looks at one (TEST STEP ...).
func (r *review) checkClause(f, clause *form) bool {
	name, items, args := f.head().name, clause.items, f.args()
	test, isFirst, isLast := clause.head(), clause.index == 1, clause.next() == nil
	startsWithClause := test.head().isList() || test.head().kind == constant
	// A clause without a result only skips the later ones, which is sound if those are whole and only their effects matter.
	isForEffect := f.unused || r.contains(f, func(part *form) bool { return part.passesTo == f && part.operation().Prints })
	skipsOnPurpose := isForEffect && !isLast && len(clause.next().items) > 1 && !r.isCall(clause.next())
	switch {
	case isFirst && r.isPredicate(clause) && r.hasRightCount(clause) && r.inClauses(args) != "":
		r.report(malformed, clause, "each test of a "+name+" shares a pair of parentheses with its result").
			repair(f, r.replacing(f, spanning(args), r.inClauses(args))).covers = r.span(f)
	case !clause.isList() || len(items) == 0:
		s := r.reportMalformed(f, clause, "each clause of a "+name+" is a test and a result in a pair of parentheses")
		if previous := f.items[clause.index-1]; !isFirst && len(previous.items) == 1 {
			s.suggest(list(r.text(previous.items[0]), r.text(clause)))
		} else if !isLast {
			s.suggest(r.enclose(f.items[clause.index : clause.index+2]))
		} else {
			s.suggest(list(r.fillWord("else"), r.text(clause)))
		}
	case len(args) == 1 && startsWithClause && all(items, (*form).isList):
		r.report("extra-parentheses", clause, "the clauses of a "+name+" are not wrapped in a further pair of parentheses").
			repair(f, r.replacing(f, clause, r.text(spanning(items)))).covers = r.span(f)
	case len(items) > 2 && r.isMeaningless(test) && conceptOf(test.name) == "cond":
		r.report("statement", test, `a clause starts with its test, without the word "`+test.name+`"`).fails(clause).repair(clause, r.enclose(clause.args()))
	case isLast && !isFirst && r.namesFunction(test) && !r.isPredicate(clause) && r.hasRightCount(clause):
		r.report(malformed, clause, "the last clause needs a test too").repair(clause, list(r.fillWord("else"), r.text(clause)))
	case r.checkBareTest(clause, items):
	case len(items) == 1 && test.role == Test && (isLast || clause.next().isList()) && !test.isSymbol() && !skipsOnPurpose:
		r.report(malformed, clause, "this clause has a test but no result, so it gives the empty list").otherwise("The shape is " + f.shape.Usage)
	case test.kind == constant && test.gives == Truth && !isLast && !r.isAdvised(clause.next()):
		r.report("unreachable", clause.next(), "this clause is never reached, because the test "+r.show(test)+" before it always holds").
			help("Put the clause with " + r.show(test) + " last.")
	default:
		r.checkBody(clause.args())
		return false
	}
	return true
}

// inClauses puts each test and the result after it in parentheses, and keeps the clauses that already have them.
// It gives "" if a test is left over.
func (r *review) inClauses(forms []*form) string {
	var clauses []string
	for len(forms) > 0 {
		switch {
		case r.looksLikeClause(forms[0]):
			clauses, forms = append(clauses, r.text(forms[0])), forms[1:]
		case len(forms) > 1:
			clauses, forms = append(clauses, r.enclose(forms[:2])), forms[2:]
		default:
			return ""
		}
	}
	return strings.Join(clauses, " ")
}

// checkStrayClause finds a clause that a misplaced ")" has put into the clause before it, or after the whole form.
func (r *review) checkStrayClause(f *form) bool {
	before := f.previous()
	switch {
	case !r.looksLikeClause(f) || before == nil:
		return false
	case f.parent.role == Clause:
		r.report("closed-late", f, "this looks like a clause, but it is inside the one before, which lacks its closing parenthesis").
			suggest(r.enclose(f.parent.items[:f.index]) + " " + r.text(f))
	case before.shape != nil && before.shape.last() == Clause:
		stray := []*form{f}
		for next := f.next(); next != nil && r.looksLikeClause(next); next = next.next() {
			stray = append(stray, next)
		}
		r.report("closed-early", f, "this looks like a clause, but the "+before.head().name+" before it has already ended").
			suggest(r.extended(before, stray)).covers = r.span(spanning(stray))
	default:
		return false
	}
	return true
}

// looksLikeClause reports whether a list is a test followed by a result.
func (r *review) looksLikeClause(f *form) bool {
	test := f.head()
	isTest := test.kind == constant && r.Constants[test.name] == Truth || r.isPredicate(test)
	return isTest && len(f.items) > 1
}

// checkWrappedBranches finds the clauses of a cond in a form that takes its tests and results in turn.
func (r *review) checkWrappedBranches(f *form) bool {
	isClause := func(arg *form) bool {
		isElse := arg.next() == nil && (conceptOf(arg.head().name) == "true" || conceptOf(arg.head().name) == "else")
		return len(arg.items) == 2 && (isElse || r.isPredicate(arg.head()))
	}
	if !f.shape.Alternates || len(f.args()) < 2 || !all(f.args(), isClause) {
		return false
	}
	parts := []string{r.text(f.head())}
	for _, clause := range f.args() {
		if clause.head().isList() {
			parts = append(parts, r.text(clause.head()))
		}
		parts = append(parts, r.text(clause.items[1]))
	}
	r.reportMalformed(f, f, "the tests and results of "+f.head().name+" follow each other, without parentheses around each pair").repair(f, list(parts...))
	return true
}
