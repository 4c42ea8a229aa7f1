package advice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file finds operands that a particular operation treats unlike its namesake in other languages.

// checkOperands finds values that do not do in an operation what they do in other languages.
func (r *review) checkOperands(f *form) {
	operation, args, name := f.operation(), f.args(), r.show(f.head())
	isNonEmptyLiteral := func(arg *form) bool {
		return arg.gives.has(List|Text) && !arg.isSymbol() && arg.callee == noCallee && len(r.text(arg)) > len("()")
	}
	switch concept := conceptOf(name); {
	case len(args) == 0:
	case concept == "+" && args[0].wants == Number && slices.ContainsFunc(args, func(arg *form) bool { return arg.kind == syntax.String }):
		r.reportAddedString(f)
	case concept == "string-append" && args[0].kind == syntax.String && r.needsResultType(name):
		r.report(wrongKind, f, name+" must first be told what to make").fails(f).repair(f, r.fillWord(name, r.texts(args)...))
	case concept == "null" && args[0].wants.has(StrictList) && args[0].gives == Truth && args[0].isList():
		r.report("nil-for-empty-list", f, name+" tests for the empty list, which false is not, so this is never true").repair(f, r.writeCall("not", r.text(args[0])))
	case concept == "null" && args[0].wants.has(StrictList) && args[0].callee == userFunction && args[0].gives.has(False) && args[0].gives.only(scalar):
		r.report("nil-for-empty-list", f, name+" tests for the empty list, and "+r.show(args[0].head())+" gives NIL, so this is never true").
			help("Make " + r.show(args[0].head()) + " give () in the place of NIL.")
	case operation.Bitwise && len(args) == 1 && args[0].callee == builtInCallee && conceptOf(args[0].head().name) == "mod":
		r.reportFlippedBits(f)
	case operation.Bitwise && slices.ContainsFunc(args, isNonEmptyLiteral):
		r.report(wrongKind, f, name+" takes only truth values or only integers, and cannot pick among other values").fails(f).help("Use if or cond.")
	case concept == "*":
		r.checkFractions(args)
	case operation.Compares && len(args) == 2:
		r.checkComparison(f)
	case operation.Prints && !operation.GivesArgument:
		r.checkPrintedResult(f)
	default:
		r.checkArgumentKinds(f)
	}
}

// reportAddedString reports a + with a string among its arguments.
func (r *review) reportAddedString(f *form) {
	name, args := r.show(f.head()), f.args()
	isText := func(arg *form) bool { return arg.gives == Text }
	hasNumber := slices.ContainsFunc(args, func(arg *form) bool { return arg.gives == Number })
	text := args[slices.IndexFunc(args, func(arg *form) bool { return arg.kind == syntax.String })]
	digits := strings.Trim(r.text(text), `"`)
	s := r.report(wrongKind, f, name+" adds numbers, and does not join strings").fails(f)
	switch {
	case hasNumber && isDigits(digits):
		s.suggest(r.replacing(f, text, digits)).prefixHelp("Digits in quotes are text.")
	case f.parent.operation().Prints && r.PrintsMany:
		s.repair(f.parent, r.replacing(f.parent, f, r.text(spanning(args))))
	case hasNumber && r.PrintsMany:
		s.help("To show them together, print them: " + r.brief(r.writeCall("print", r.texts(args)...)))
	default:
		s.repairIf(f, r.fillWord("string-append", r.texts(args)...), all(args, isText))
	}
}

// needsResultType reports whether an operation that joins strings has a further first argument, as concatenate does.
func (r *review) needsResultType(name string) bool { return r.fillWord(name, "A") != list(name, "A") }

// checkFractions finds (* (/ 9 5) c), in which the quotient loses its fraction before it is multiplied.
func (r *review) checkFractions(factors []*form) {
	for i, quotient := range factors {
		isDivision := quotient.callee == builtInCallee && conceptOf(quotient.head().name) == "/" && len(quotient.items) == 3
		if r.Fractions || !isDivision || len(factors) < 2 {
			continue
		}
		above, _ := strconv.Atoi(r.text(quotient.items[1]))
		below, _ := strconv.Atoi(r.text(quotient.items[2]))
		dropsRemainder := above != 0 && below != 0 && above%below != 0
		looksLikeRatio := above < below || i == 0 && above < 10*below
		// (* (/ 17 5) 5) rounds down to a multiple of 5 on purpose.
		roundsDown := slices.Contains(r.texts(factors), strconv.Itoa(below)) && above > below
		if dropsRemainder && looksLikeRatio && !roundsDown {
			product := quotient.parent
			r.report("whole-division", quotient, "division drops the remainder, so "+r.show(quotient)+" is "+strconv.Itoa(above/below)).
				help("Multiply first: " + r.brief(list(r.text(quotient.head()), r.replacing(product, factors[i], strconv.Itoa(above)), strconv.Itoa(below))))
		}
	}
}
