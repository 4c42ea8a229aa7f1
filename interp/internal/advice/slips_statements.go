package advice

import (
	"slices"
	"strings"
)

// checkBody finds steps that lack their parentheses: 1 + 2, + a b, print("hi"), x = 5 and def f(x):.
func (r *review) checkBody(steps []*form) {
	for i := 0; i < len(steps); i++ {
		step := steps[i]
		if !step.isSymbol() || step.variable == nil || !r.startsStatement(step) && !isOperator(step) || r.isAdvised(step) {
			continue
		}
		end := i + 1
		for end < len(steps) && r.sameLine(steps[end-1], steps[end]) {
			end++
		}
		if r.isCallWithoutArguments(step) {
			end = i + 1 // What follows on its line is a step of its own.
		}
		if isOperator(step) && i > 0 && end > i+1 && r.sameLine(steps[i-1], step) && !r.hasEffect(steps[i-1]) {
			r.reportBareCalculation(steps[i-1 : end])
		} else if line := steps[i:end]; r.opensBlock(line) {
			end = r.endOfBlock(steps, i)
			r.reportBlock(line, spanning(steps[i:end]))
		} else {
			r.checkStatement(steps[i:end], end == len(steps))
		}
		i = end - 1
	}
}

// isCallWithoutArguments reports whether a bare name is that of a function without parameters, and no f() or f(x).
func (r *review) isCallWithoutArguments(name *form) bool {
	_, most := r.arity(name.variable)
	return most == 0 && (name.next() == nil || r.isCall(name.next()) && !name.touchesList())
}

// startsStatement reports whether a bare name is one that other languages start a statement with.
func (r *review) startsStatement(f *form) bool {
	touchesList := f.touchesList()
	mayBeLabel := f.variable.mentioned && r.machine.Heap.SelfValued && !f.isTop()
	if r.namesFunction(f) {
		return !mayBeLabel || touchesList
	}
	if !f.variable.isUnknown() {
		return r.QuotesFunctions && touchesList // Any variable may hold a function there.
	}
	if mayBeLabel {
		return false
	}
	before, _, hasParenthesis := strings.Cut(f.name, "(")
	return touchesList || hasParenthesis && before != "" || keywordConcept(f) != ""
}

func (r *review) reportBareCalculation(line []*form) {
	terms, whole := r.terms(line), spanning(line)
	message := "a calculation needs parentheses, with the operation first"
	if line[0].isSymbol() {
		terms = asAssignment(terms)
	}
	if len(terms) > 1 && terms[1].precedence == assignment {
		message = "an assignment needs parentheses, with the operation first"
	}
	r.report("missing-parentheses", whole, message).failsIf(r.hasUnknownName(line), whole).
		repair(whole, r.prefix(terms)).otherwise("For 1 + 2, write " + r.writeCall("+", "1", "2"))
}

// hasUnknownName reports whether evaluating some forms one by one must fail for a name without a value.
func (r *review) hasUnknownName(forms []*form) bool {
	return !r.machine.Heap.SelfValued && slices.ContainsFunc(forms, func(f *form) bool { return f.isSymbol() && f.variable != nil && f.variable.isUnknown() })
}

// checkStatement looks at the rest of a line that starts with a function's bare name.
func (r *review) checkStatement(line []*form, isLast bool) {
	name, args, whole := line[0], line[1:], spanning(line)
	report := func(code, message string) slip {
		return r.report(code, whole, message).failsIf(r.statementFails(line), whole)
	}
	concept := keywordConcept(name)
	switch least, _ := r.arity(name.variable); {
	case strings.Contains(name.name, "("):
		r.reportUnspacedCall(name)
	case len(args) == 0:
		isValueUnused := !isLast || name.unused || name.isTop() && !r.partial || concept == "newline"
		if least == 0 && isValueUnused && !r.machine.Dialect.PrintsValues {
			report("missing-parentheses", "a name without parentheses is not a call, so "+r.show(name)+" is not run").repair(name, list(r.text(name)))
		}
	case isDeclaration(line):
		report("statement", "an assignment needs parentheses, with the operation first").repair(whole, r.prefix(asAssignment(r.terms(args))))
	case concept == "else" && name.parent.parent != nil:
		report("statement", "there is no word for else").suggest(r.text(spanning(args)))
	case concept == "return" && isLast && r.isFunctionResult(line[len(line)-1]):
		value := r.prefix(r.terms(args))
		if len(args) == 1 {
			value = r.operand(args[0])
		}
		report("statement", "a function gives the value of its last form, and needs no bare return").repair(whole, value)
	case name.touchesList():
		whole = spanning(line[:2])
		report("call-outside", "the function's name goes inside the parentheses").repair(whole, r.callFrom(name, args[:1])).
			otherwise("Write (" + r.show(name) + " ...)")
	case name.variable.isUnknown() && (r.machine.Heap.SelfValued && !name.isTop() || r.fillWord(name.name, r.texts(args)...) == ""):
		// The name may be meant as itself, or the dialect has no call to offer in its place.
	default:
		report("missing-parentheses", "this call lacks its parentheses, so "+r.show(name)+" is not run").repair(whole, r.callFrom(name, args))
	}
}

// keywordConcept is the concept of a word that starts a statement, and may end in a colon as "else:" does.
func keywordConcept(f *form) string { return conceptOf(strings.TrimSuffix(f.name, ":")) }

// isDeclaration reports whether a line is like "var x = 5".
func isDeclaration(line []*form) bool {
	concept := keywordConcept(line[0])
	return len(line) > 3 && line[2].is("=") && (concept == "defvar" || concept == "let")
}

// statementFails reports whether the machine will complain of a line that it evaluates word by word.
func (r *review) statementFails(line []*form) bool {
	return r.hasUnknownName(line) || r.NonCall == Fails && slices.ContainsFunc(line[1:], (*form).isList)
}

// reportUnspacedCall is for a dialect in which a "(" does not end a name, so that f(x is one word.
func (r *review) reportUnspacedCall(f *form) {
	name, first, _ := strings.Cut(r.text(f), "(")
	rest, _, _ := strings.Cut(r.source.Text[f.end:], "\n")
	rest, _, _ = strings.Cut(rest, ")")
	r.report("call-outside", f, "the function's name goes inside the parentheses").fails(f).suggest(list(name + " " + first + rest))
}
