package advice

import (
	"slices"
	"strconv"
	"strings"
)

// malformed is the code of the advice on a special form that has the wrong shape.
const malformed = "malformed-form"

// checkSpecialForm compares a special form with its shape.
func (r *review) checkSpecialForm(f *form) {
	args, shape := f.args(), f.shape
	if r.checkTraps(f) || r.checkBranchWords(f) || r.checkWrappedBranches(f) || r.checkReturnInLoop(f) || r.checkAssignedName(f) {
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
		return
	}
	isShort := len(args) < len(shape.Parts)-shape.Optional && !shape.repeats() && shape.Usage != ""
	if !r.checkLooseArguments(f) && !r.checkCount(f) && isShort {
		r.reportIncomplete(f)
	}
}

// checkBranchWords finds the then, else and elif of other languages in a form that chooses.
func (r *review) checkBranchWords(f *form) bool {
	isKeyword := func(arg *form) bool {
		isWord := arg.is("then") || arg.is("else") || conceptOf(arg.name) == "cond"
		return isWord && arg.isSymbol() && arg.variable != nil && arg.variable.isUnknown() && len(arg.variable.bound) == 0
	}
	name, args := r.text(f.head()), f.args()
	at := slices.IndexFunc(args, isKeyword)
	if at < 1 || f.shape.Parts[0] != Test || f.shape.Loop || r.machine.Heap.SelfValued {
		return false
	}
	report := func(word *form, detail string) slip {
		return r.report("statement", word, name+` does not use the word "`+word.name+`"`+detail).fails(f).unlessDefinedElsewhere()
	}
	kept := r.texts(slices.DeleteFunc(slices.Clone(args), isKeyword))
	furtherTest := slices.IndexFunc(args, func(arg *form) bool { return isKeyword(arg) && conceptOf(arg.name) == "cond" })
	switch {
	case furtherTest >= 0:
		word, _ := r.word("cond")
		report(args[furtherTest], "").help(strings.TrimSpace("For several tests, use " + word.How + ". " + r.usageOf("cond")))
	case f.shape.last() == Step && args[at].is("else"):
		report(args[at], ", because it has only one branch").otherwise(r.usageOf("if"))
	default:
		report(args[at], ": the test and the branches simply follow each other").
			repairIf(f, list(name, strings.Join(kept, " ")), f.shape.repeats() || len(kept) <= len(f.shape.Parts))
	}
	return true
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
	if shape.Parts[0] == Bindings && r.checkStrayBindings(f, steps) {
		return
	}
	r.checkBody(steps)
	switch {
	case len(steps) == 0 && shape.OneStep && r.NonCall == Fails:
		r.reportIncomplete(f)
	case len(steps) == 0:
		r.checkEmptyBody(f)
	case shape.OneStep && len(steps) > 1 && !slices.ContainsFunc(steps, r.isAdvised):
		r.reportLongBody(f, steps)
	case shape.Parts[0] == Parameters:
		r.checkClosure(f)
	case shape.Parts[0] == Bindings:
		r.checkForgottenResult(f)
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
	switch {
	case r.namesFunction(items[0]) && items[0].touchesList():
		test = items[:2]
		code = r.callFrom(items[0], items[1:2])
	case r.namesFunction(items[0]) || isOperator(items[0]):
		test = items[:min(len(items), 1+r.usualCount(items[0].variable))]
		code = r.enclose(test)
	case isOperator(items[1]) && len(items) > 2:
		test = items[:3]
		code = r.prefix(r.terms(test))
	default:
		return false
	}
	r.report("missing-parentheses", spanning(test), "a test needs parentheses of its own, with the operation first").
		failsIf(r.hasUnknownName(test), f).repair(f, r.replacing(f, spanning(test), code))
	return true
}

// checkEmptyBody finds a form whose parenthesis closes before its body.
func (r *review) checkEmptyBody(f *form) {
	next := f.next()
	name := f.head().name
	usesLocals := next != nil && r.contains(next, func(inner *form) bool {
		return inner.isSymbol() && inner.role.evaluated() && inner.variable.isUnknown() &&
			slices.ContainsFunc(inner.variable.bound, func(local *variable) bool { return f.start < local.binder.start && local.binder.end < f.end })
	})
	isIndentedAsBody := next != nil && f.role == Step && !r.sameLine(f, next) && r.isIndentedUnder(next, f)
	followsCountedLoop := next != nil && f.role == Step && r.sameLine(f, next) && r.isShortLoop(f) && r.hasEffect(next)
	if usesLocals || isIndentedAsBody && len(f.items) > 1 || followsCountedLoop {
		body := []*form{next}
		for later := next.next(); later != nil && isIndentedAsBody && r.isIndentedUnder(later, f); later = later.next() {
			body = append(body, later)
		}
		r.report("closed-early", f, "this "+name+" ends here, without a body, so what follows is outside it").
			suggest(r.extended(f, body)).covers = r.span(spanning([]*form{f, body[len(body)-1]}))
	} else if f.shape.Parts[0] == Bindings && f.unused {
		r.checkLetAsAssignment(f)
	}
}

// isShortLoop reports whether a form loops over a list or a count, and is not a delay of many empty passes.
func (r *review) isShortLoop(f *form) bool {
	const fewestForDelay = 100
	if role := f.shape.Parts[0]; role != Counter && role != Elements || len(f.items[1].items) != 2 {
		return false
	}
	count, _ := strconv.Atoi(r.text(f.items[1].items[1]))
	return count < fewestForDelay
}

// reportLongBody reports a body of several forms where only one is allowed.
func (r *review) reportLongBody(f *form, steps []*form) {
	name, second := f.head().name, steps[1]
	if r.contains(f, func(part *form) bool { return part.isSymbol() && strings.Contains(part.name, "(") }) {
		return // A word such as f(x has spoilt the count, and gets advice of its own.
	}
	if !f.isTop() && !r.sameLine(steps[0], second) && !r.isIndentedUnder(second, f) {
		r.report("closed-late", spanning(steps[1:]), "this is indented as if it came after the "+name+", but it is inside").fails(f).
			suggest(r.closedAfter(f, second.index-1))
		return
	}
	r.reportMalformed(f, spanning(steps[1:]), "the body of "+name+" is a single form").
		repair(f, r.replacing(f, spanning(steps), r.fillWord("progn", r.text(spanning(steps)))))
}

// reportIncomplete reports a form with too few parts, and shows where its missing ones have probably gone.
func (r *review) reportIncomplete(f *form) {
	s := r.reportMalformed(f, f, "this "+f.head().name+" is not complete, so a parenthesis may be in the wrong place")
	last, following := f.items[len(f.items)-1], f.parent.items[f.index+1:]
	if r.isCall(last) {
		if _, most := r.arity(last.head().variable); most >= 0 && len(last.args()) > most {
			s.suggest(r.replacing(f, last, r.closedAfter(last, most)))
			return
		}
	}
	if missing := len(f.shape.Parts) - len(f.args()); len(following) > 0 && !f.isTop() {
		s.suggest(r.extended(f, following[:min(missing, len(following))]))
	}
}
