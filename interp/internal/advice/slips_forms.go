package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// malformed is the code of the advice on a special form that has the wrong shape.
const malformed = "malformed-form"

// checkSpecialForm compares a special form with its shape.
func (r *review) checkSpecialForm(f *form) {
	args, shape := f.args(), f.shape
	if r.checkTraps(f) {
		return
	}
	for i, arg := range args {
		var found bool
		switch role := shape.role(i, len(args)); role {
		case Target, FunctionName, Local:
			found = r.checkName(f, arg, role)
		case Parameters, Signature:
			found = r.checkParameters(f, arg, role)
		case Bindings:
			found = r.checkBindings(f, arg)
		case Counter, Elements:
			found = r.checkLoopHeader(f, arg)
		case Assignment:
			found = r.checkAssignment(f, arg)
		case Clause:
			found = r.checkClause(f, arg)
		case Result:
			found = r.checkResult(f, arg)
		}
		if found {
			return
		}
	}
	if shape.Macro || shape.last() == Data {
		return
	}
	if shape.last() == Step {
		r.checkSteps(f)
	} else if !r.checkLooseArguments(f) && !r.checkCount(f) && len(args) < len(shape.Parts)-shape.Optional && !shape.repeats() && shape.Usage != "" {
		r.reportMalformed(f, f, "this "+f.head().name+" is not complete: its parenthesis may close too early")
	}
}

// reportMalformed reports a part of a form that makes the form fail. Until corrected code is added, the help shows the shape.
func (r *review) reportMalformed(f, at *form, message string) slip {
	s := r.report(malformed, at, message).fails(f)
	if f.shape.Usage != "" {
		s.Help = "The shape is " + f.shape.Usage
	}
	return s
}

// checkSteps looks at the body of a special form, and at a test before it.
func (r *review) checkSteps(f *form) {
	shape, name := f.shape, f.head().name
	before := len(shape.Parts) - 1
	if len(f.args()) < before {
		r.reportMalformed(f, f, "this "+name+" is not complete")
		return
	}
	steps := f.args()[before:]
	if shape.Parts[0] == Test && r.checkBareTest(f, f.args()) {
		return
	}
	r.checkBody(steps)
	switch {
	case len(steps) == 0:
		r.checkEmptyBody(f)
	case shape.OneStep && len(steps) > 1 && !slices.ContainsFunc(steps, r.isAdvised):
		r.reportMalformed(f, stretch(steps[1:]), "the body of "+name+" is a single form").
			repair(f, r.replacing(f, stretch(steps), r.rewrite("progn", r.text(stretch(steps)))))
	case shape.Parts[0] == Parameters:
		r.checkClosure(f)
	case shape.Loop && shape.Parts[0] == Test:
		r.checkEndless(f)
	}
}

// checkBareTest finds a test without parentheses at the start of a clause or a loop: (< x 0 ...) or (x < 0 ...).
func (r *review) checkBareTest(f *form, items []*form) bool {
	if len(items) < 2 {
		return false
	}
	var test []*form
	var code string
	if r.namesFunction(items[0]) || isOperator(items[0]) {
		count, most := r.arity(items[0].variable)
		if count != most || count < 0 {
			count = 2
		}
		test = items[:min(len(items), 1+count)]
		code = r.enclose(test)
	} else if isOperator(items[1]) && len(items) > 2 {
		test = items[:3]
		code = r.prefix(r.terms(test))
	} else {
		return false
	}
	r.report("missing-parentheses", stretch(test), "a test needs parentheses of its own, with the operation first").
		failsIf(r.hasUnknownName(test), f).repair(f, r.replacing(f, stretch(test), code))
	return true
}

// checkEmptyBody finds a form whose parenthesis closes before its body.
func (r *review) checkEmptyBody(f *form) {
	next := f.next()
	name := f.head().name
	usesLocals := next != nil && next.contains(func(inner *form) bool {
		return inner.isSymbol() && inner.role.evaluated() && inner.variable.isUnknown() &&
			slices.ContainsFunc(inner.variable.bound, func(local *variable) bool { return f.start < local.binder.start && local.binder.end < f.end })
	})
	if usesLocals || next != nil && f.role == Step && !r.sameLine(f, next) && r.column(next) > r.column(f) && len(f.items) > 1 {
		r.report("closed-early", f, "this "+name+" ends here, without a body, so what follows is outside it").
			suggest(strings.TrimSuffix(r.text(f), ")") + " " + r.text(next) + ")").covers = r.span(stretch([]*form{f, next}))
	}
}

func (r *review) column(f *form) int {
	before := r.source.Text[max(0, f.start-shownLength):f.start]
	return len(before) - strings.LastIndexAny(before, "\r\n") - 1
}

// checkClause looks at one (TEST STEP ...).
func (r *review) checkClause(f, clause *form) bool {
	name, items, args := f.head().name, clause.items, f.args()
	switch test := clause.head(); {
	case len(args)%2 == 0 && clause.index == 1 && r.isPredicate(clause) && r.isWhole(clause):
		var clauses []string
		for pair := range slices.Chunk(args, 2) {
			clauses = append(clauses, r.enclose(pair))
		}
		r.report(malformed, clause, "each test of a "+name+" shares a pair of parentheses with its result").
			repair(f, r.replacing(f, stretch(args), strings.Join(clauses, " "))).covers = r.span(f)
	case !clause.isList() || len(items) == 0:
		s := r.reportMalformed(f, clause, "each clause of a "+name+" is a test and a result in a pair of parentheses")
		if previous := f.items[clause.index-1]; clause.index > 1 && len(previous.items) == 1 {
			s.suggest(list(r.text(previous.items[0]), r.text(clause)))
		} else if clause.next() != nil {
			s.suggest(r.enclose(f.items[clause.index : clause.index+2]))
		} else {
			s.suggest(list(r.rewrite("else"), r.text(clause)))
		}
	case len(args) == 1 && (test.head().isList() || test.head().kind == constant) && all(items, (*form).isList):
		r.report("extra-parentheses", clause, "the clauses of a "+name+" are not wrapped in a further pair of parentheses").
			repair(f, r.replacing(f, clause, r.text(stretch(items)))).covers = r.span(f)
	case clause.next() == nil && clause.index > 1 && r.namesFunction(test) && !r.isPredicate(clause) && r.isWhole(clause):
		r.report(malformed, clause, "the last clause needs a test too").repair(clause, list(r.rewrite("else"), r.text(clause)))
	case r.checkBareTest(clause, items):
	case len(items) == 1 && test.role == Test && (clause.next() == nil || clause.next().isList()) && r.isCall(test):
		r.report(malformed, clause, "this clause has a test but no result, so it gives the empty list").otherwise("The shape is " + f.shape.Usage)
	case test.kind == constant && test.gives == Truth && clause.next() != nil && !r.isAdvised(clause.next()):
		r.report("unreachable", clause.next(), "this clause is never reached, because the test "+r.show(test)+" before it always holds").
			help("Put the clause with " + r.show(test) + " last.")
	default:
		r.checkBody(clause.args())
		return false
	}
	return true
}

// isWhole reports whether a list would be a call with the right number of arguments.
func (r *review) isWhole(call *form) bool {
	least, most := r.arity(call.head().variable)
	return len(call.args()) >= least && (most < 0 || len(call.args()) <= most)
}

// reportClauseInClause is for a clause that a missing ")" has put into the body of the one before.
func (r *review) reportClauseInClause(f *form) {
	clause := f.parent
	r.report("closed-late", f, "this looks like a clause, but it is inside the one before, which lacks its closing parenthesis").
		suggest(r.enclose(clause.items[:f.index]) + " " + r.text(f))
}

// checkLoopHeader looks at (NAME COUNT [RESULT]) or (NAME LIST [RESULT]).
func (r *review) checkLoopHeader(f, header *form) bool {
	name, items := f.head().name, header.items
	message := name + " starts with a variable and what it goes through, together in parentheses"
	switch {
	case header.isSymbol() && len(f.items) > 3 && !header.variable.holdsValue():
		parts := f.items[1:3]
		if parts[1].is("in") {
			parts = f.items[1:4]
		}
		r.reportMalformed(f, header, message).repair(f, r.replacing(f, stretch(parts), list(r.text(header), r.text(parts[len(parts)-1]))))
	case len(items) == 1 && items[0].isList():
		r.reportMalformed(f, header, "there is one pair of parentheses too many").repair(f, r.replacing(f, header, r.text(items[0])))
	case !header.isList() || len(items) == 1:
		r.reportMalformed(f, header, message).suggest(r.replacing(f, header, list("i", strings.Trim(r.text(header), "()"))))
	case len(items) == 0 || !items[0].isSymbol():
		r.reportMalformed(f, header, message)
	case len(items) == 3 && items[1].is("in"):
		r.reportMalformed(f, items[1], name+" has no word in").repair(f, r.replacing(f, header, list(r.text(items[0]), r.text(items[2]))))
	case len(items) > 2 && header.role == Counter && items[1].kind == syntax.Number && header.next() != nil && (len(items) > 3 || items[2].gives == Number && f.unused || items[2].kind == syntax.Number && (r.text(items[1]) == "0" || r.text(items[1]) == "1")):
		r.report(malformed, header, name+" counts from 0 and takes no range: "+r.show(items[1])+" is the number of passes, and "+r.show(items[2])+" is the loop's value").
			suggest(list(r.text(items[0]), r.text(items[2])))
	case len(items) > 2 && header.next() == nil && r.hasEffect(items[2]):
		r.report("closed-late", stretch(items[2:]), "the body is inside the parentheses of the loop's variable, so it is not repeated").
			repair(f, list(r.text(f.head()), r.enclose(items[:2]), r.text(stretch(items[2:])))).covers = r.span(f)
	default:
		return r.checkReserved(f, items[0])
	}
	return true
}

// checkResult finds a loop's first step in the place of its result.
func (r *review) checkResult(f, result *form) bool {
	assigns := result.shape != nil && result.shape.Parts[0] == Target
	if !assigns && !r.operation(result).Prints {
		return false
	}
	r.report(malformed, result, "the second argument of "+f.head().name+" is the loop's result, so it is not repeated").
		repair(f, r.replacing(f, result, r.rewrite("false")+" "+r.text(result)))
	return true
}
