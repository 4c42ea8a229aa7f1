package advice

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkAtom looks at an evaluated form that is no call.
func (r *review) checkAtom(f *form) {
	isQuoted := f.name == "'" && len(f.items) == 1
	switch {
	case f.kind == syntax.Number:
		r.checkWidth(f)
	case f.kind == syntax.String:
		r.checkString(f)
	case f.gives == False && (f.kind == constant || f.kind == syntax.Quote):
		r.checkFalseAsList(f)
	case isQuoted && f.parent.operation().Chains && f.wants == Number && r.isCode(f.items[0]):
		r.report("needless-quote", f, "the apostrophe keeps "+r.show(f.items[0])+" from being worked out, and a number is needed here").
			fails(f.parent).repair(f, r.text(f.items[0]))
	case isQuoted:
		r.checkQuotedVariable(f)
	case f.isSymbol() && f.variable.isUnknown() && !f.variable.mentioned:
		r.checkUnknownVariable(f)
	case r.isMeantAsNumber(f):
		r.report(unknownName, f, r.show(f)+" is the name of an operation here, not a number").fails(f.parent).repair(f, r.numberFrom(f.name))
	case r.namesFunction(f):
		r.checkUncalled(f)
	}
}

// isMeantAsNumber reports whether a form is an operation with a name such as -1, where a number is needed.
func (r *review) isMeantAsNumber(f *form) bool {
	return r.namesFunction(f) && f.variable.isBuiltIn() && r.numberFrom(f.name) != "" && f.wants.has(Number)
}

// checkUncalled finds the bare name of a function without parameters where its result is wanted.
func (r *review) checkUncalled(f *form) {
	_, most := r.arity(f.variable)
	isNeeded := f.wants.only(Number | Text)
	isShown := f.parent.operation().Prints && r.NonCall == IsData
	isInput := conceptOf(f.name) == "read-line" && f.receiver != nil && f.parent.callee != userFunction
	if most == 0 && (isNeeded || isShown || isInput || f.wants == Truth) {
		failsHere := isNeeded && f.receiver == nil && f.passesTo == nil
		r.report("missing-parentheses", f, "a name without parentheses is not a call").failsIf(failsHere, f.parent).repair(f, list(r.text(f)))
	}
}

// checkUnknownVariable finds names without a value, and says what they were meant to be.
func (r *review) checkUnknownVariable(f *form) {
	// Where a name stands for itself, it is a slip only if something else is needed.
	isHarmless := r.machine.Heap.SelfValued && !f.wants.has(Number|List|StrictList)
	if r.checkForeignConstant(f) || isHarmless || r.checkUnreadNotation(f) {
		return
	}
	name, namesakes := r.show(f), f.variable.bound
	if len(namesakes) > 0 {
		// With dynamic scope, a function may well be using its caller's variable.
		isOwn := func(local *variable) bool {
			return f.within.definition.start < local.binder.start && local.binder.end < f.within.definition.end
		}
		if !r.DynamicScope || f.within == nil || all(namesakes, isOwn) {
			line, _ := r.span(namesakes[0].binder).Position()
			r.reportUnknown(unknownName, f, name+" has no value here: the "+name+" of line "+strconv.Itoa(line)+" exists only inside the form that binds it").
				help("Check where the parentheses of that form close.").unlessDefinedElsewhere()
		}
		return
	}
	suits := func(candidate *form) bool {
		return r.isVariable(candidate) || f.wants == 0 && candidate.variable.function != nil
	}
	if meant := r.nearestTo(f, suits); meant != "" {
		r.reportUnknown(unknownName, f, "nothing gives "+name+" a value").repair(f, meant).help("Did you mean " + meant + "?").unlessDefinedElsewhere()
	}
}

// reportUnknown reports a name that fails for want of a value.
func (r *review) reportUnknown(code string, f *form, message string) slip {
	if r.machine.Heap.SelfValued {
		return r.report(code, f, message).fails(f.parent) // The name stands for itself, so it is the operation that fails.
	}
	return r.report(code, f, message).fails(f)
}

// checkForeignConstant finds true, None, #f and else.
func (r *review) checkForeignConstant(f *form) bool {
	word, _ := r.word(f.name)
	isConstant := len(word.Names) == 0 && len(word.Templates) == 1
	if !isConstant || word.How == f.name {
		return false
	}
	message := r.machine.Dialect.Title + " has no " + r.show(f)
	if !r.machine.Heap.SelfValued {
		r.reportUnknown(unknownName, f, message).repair(f, word.How).unlessDefinedElsewhere()
		return true
	}
	// Such a name is true, so it does harm only in the place of false. Words like "empty" may be meant as themselves.
	concept := conceptOf(f.name)
	if concept == "false" || concept == "nil" && f.name != strings.ToLower(f.name) {
		r.report(unknownName, f, message+", so this is a symbol, which counts as true").repair(f, word.How)
	}
	return true
}

// checkUnreadNotation finds a number, a calculation or a field that is written so that it reads as one name.
func (r *review) checkUnreadNotation(f *form) bool {
	name, terms := r.show(f), r.splitName(f)
	number, call := r.numberFrom(r.text(f)), r.withoutDot(f, nil)
	if f.role == Step {
		terms = asAssignment(terms)
	}
	switch {
	case number != "":
		r.reportUnknown(unknownName, f, name+" is read as a name, not as a number").repair(f, number)
	case isFraction(f.name) && !r.Fractions:
		r.reportFraction(f).fails(f)
	case len(terms) == 2 && terms[0].text == "-":
		r.reportUnknown("infix", f, name+" is read as one name, not as a negation").repair(f, r.fillWord("negate", terms[1].text))
	case len(terms) == 3 && terms[1].precedence == sum && terms[1] == terms[2]:
		r.reportUnknown("infix", f, name+" is read as one name").suggest(r.increment(terms[0].text, terms[1].text))
	case isCalculation(terms):
		r.reportUnknown("infix", f, name+" is read as one name, not as a calculation").repair(f, r.prefix(terms))
	case call != "":
		r.reportUnknown("notation", f, name+" is read as one name, because there are no methods or fields here").suggest(call)
	default:
		return false
	}
	return true
}

func (r *review) reportFraction(f *form) slip {
	return r.report(unknownName, f, r.text(f)+" is not a number here, because there are only whole numbers").
		help("Count in smaller units, as in 150 for 1.50, and divide last.")
}

// numberFrom rewrites a number that is written as in another language, such as +5, 1,000 or 0x1F.
func (r *review) numberFrom(word string) string {
	if n, err := strconv.ParseInt(strings.TrimSuffix(strings.ReplaceAll(word, ",", ""), ".0"), 0, 64); err == nil && n >= 0 {
		return strconv.FormatInt(n, 10)
	}
	if isDigits(strings.TrimPrefix(word, "-")) {
		return r.fillWord("negate", word[1:])
	}
	return ""
}

// checkWidth finds an integer that is too large for the dialect.
func (r *review) checkWidth(f *form) {
	bits, written := int(r.machine.Rules.IntBits), r.text(f)
	digits, isNegative := strings.CutPrefix(written, "-")
	if !isDigits(digits) || r.Unbounded {
		return
	}
	_, signedErr := strconv.ParseInt(written, 10, bits)
	_, unsignedErr := strconv.ParseUint(written, 10, bits) // A number that fits without a sign may be a pattern of bits.
	if signedErr == nil || unsignedErr == nil {
		return
	}
	bound := "The largest integer is " + strconv.FormatInt(1<<(bits-1)-1, 10)
	if isNegative {
		bound = "The smallest integer is " + strconv.FormatInt(-1<<(bits-1), 10)
	}
	r.report("too-large", f, "this number needs more than "+strconv.Itoa(bits)+" bits, so it wraps around").help(bound + ".")
}
