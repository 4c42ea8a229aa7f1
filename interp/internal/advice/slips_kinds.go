package advice

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file finds values of one kind where another is needed.

const wrongKind = "wrong-kind"

// checkQuotedVariable finds 'items and 'n where the variable's value is needed, not its name.
func (r *review) checkQuotedVariable(f *form) {
	name, user := f.items[0], f.parent
	if !r.isVariable(name) {
		return
	}
	if user.role == Elements || user.role == Counter {
		user = user.parent
	}
	report := func(needed string, fails bool) {
		r.report("needless-quote", f, "the apostrophe gives the name "+r.show(name)+", not its value, and "+needed+" is needed here").
			failsIf(fails && f.receiver == nil, user).repair(f, r.text(name)).suggestInContext(f, r.text(name))
	}
	switch gives := name.variable.gives; {
	case gives.has(Number) && r.isOnlyUsedAs(f, Number|Text):
		report("a number", true)
	case gives.has(List) && r.isOnlyUsedAs(f, List|StrictList):
		report("a list", r.NonCall != IsData || user.shape != nil)
	}
}

// isOnlyUsedAs reports whether every use of a form's value needs one of these kinds.
// For an argument of one of the user's functions, it looks at every use of the parameter.
func (r *review) isOnlyUsedAs(f *form, kinds Kind) bool {
	needsKinds := func(use *form) bool {
		operation := use.parent.operation()
		takesSymbols := operation.Runs || operation.Gives == List || operation.Compares && operation.Wants == nil
		return use.wants.only(kinds) && use.receiver == nil && use.passesTo == nil && !takesSymbols
	}
	if f.parent.callee != userFunction || f.receiver == nil {
		return needsKinds(f)
	}
	hasOtherUse := r.contains(f.parent.head().variable.function.definition, func(use *form) bool {
		return use.variable == f.receiver && use.role.evaluated() && !needsKinds(use)
	})
	return f.wants.only(kinds) && !hasOtherUse
}

// checkArgumentKinds finds arguments that surely are not what an operation works on.
func (r *review) checkArgumentKinds(f *form) {
	operation, args, name := f.operation(), f.args(), r.show(f.head())
	first, last := args[0], args[len(args)-1]
	switch concept := conceptOf(name); {
	case r.hasSwappedArguments(f):
		r.report(wrongKind, f, name+" takes its two arguments in the other order").fails(f).repair(f, list(name, r.text(last), r.text(first)))
	case (concept == "car" || concept == "cdr") && first.gives == Text && first.wants.has(List):
		r.report(wrongKind, f, name+" takes a list apart, and a string is no list").failsIf(r.NonCall == Fails, f).otherwise(r.howToReadString())
	case operation.Runs && first.wants == List && first.kind == syntax.String && r.NonCall == IsData:
		r.report(wrongKind, f, name+" takes a form, and gives a string back as it is").suggest(list(name, r.writeCall("read", r.text(first))))
	case concept == "apply" && len(args) > 1 && last.gives.only(Number|Text):
		r.report(wrongKind, f, name+" needs a list as its last argument").fails(f).repair(f, r.writeCall("funcall", r.texts(args)...))
	case concept == "string-append" && r.PrintsMany && slices.ContainsFunc(args, func(arg *form) bool { return arg.gives == Number }):
		r.report(wrongKind, f, name+" does not turn a number into text").fails(f).
			help("To show them together, print them: " + r.brief(r.writeCall("print", r.texts(args[1:])...)))
	}
}

// hasSwappedArguments reports whether a call such as (char 0 "abc") has its position and its sequence the wrong way round.
func (r *review) hasSwappedArguments(f *form) bool {
	args := f.args()
	isMisplaced := func(sequence, position *form) bool {
		return sequence.wants == Number && r.surelyGives(sequence, List|Text) && position.gives == Number && !position.wants.has(Number)
	}
	return len(args) == 2 && len(f.operation().Wants) == 2 && (isMisplaced(args[0], args[1]) || isMisplaced(args[1], args[0]))
}

// surelyGives reports whether a form can give only some kinds. A list that is no call does not count, because it has
// rules of its own.
func (r *review) surelyGives(f *form, kinds Kind) bool {
	return f.gives.only(kinds) && f.callee != literalCallee
}

func (r *review) howToReadString() string {
	if word, ok := r.word("string-ref"); ok {
		return "To reach a character, use " + word.How + "."
	}
	return ""
}

// checkLoopKind finds a loop over a list that is given a count, and the other way round.
func (r *review) checkLoopKind(f, header *form) bool {
	name, over := r.show(f.head()), header.items[1]
	useInstead := func(concept, message string) {
		if word, ok := r.word(concept); ok {
			r.report(wrongKind, over, message).fails(f).repair(f.head(), word.name()).suggest(list(word.name(), r.text(header), "..."))
		}
	}
	switch {
	case header.role == Counter && r.surelyGives(over, List):
		useInstead("dolist", name+" counts up to a number, and does not go through a list")
	case header.role == Elements && over.gives == Number:
		useInstead("dotimes", name+" goes through a list, and does not count")
	case header.role == Elements && over.gives == Text:
		r.report(wrongKind, over, name+" goes through a list, and a string is no list").fails(f).help(r.howToReadString())
	default:
		return false
	}
	return true
}

// checkPrintedResult finds a function that prints its answer, where the caller goes on to calculate with it.
func (r *review) checkPrintedResult(f *form) {
	answer := f.items[len(f.items)-1]
	isInBranch := f.passesTo != nil && f.passesTo.shape.last() != Step || f.outermostResult().role == Branch
	mayBeErrorMessage := isInBranch || answer.kind == syntax.String
	if !f.wants.only(Number) || mayBeErrorMessage {
		return
	}
	r.report("printed-result", f, r.show(f.head())+" shows a value but does not give it back, and a number is needed from here").
		help("To give the value, write " + r.show(answer) + " without " + r.show(f.head()) + ".")
}
