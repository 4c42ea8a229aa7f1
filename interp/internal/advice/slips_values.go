package advice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkOperands finds values that do not do in an operation what they do in other languages.
func (r *review) checkOperands(f *form) {
	operation, args, name := f.operation(), f.args(), r.show(f.head())
	isText := func(arg *form) bool { return arg.gives == Text }
	isNonEmptyLiteral := func(arg *form) bool {
		return arg.gives.has(List|Text) && !arg.isSymbol() && arg.callee == noCallee && len(r.text(arg)) > len("()")
	}
	switch concept := conceptOf(name); {
	case len(args) == 0:
	case concept == "+" && args[0].wants == Number && slices.ContainsFunc(args, func(arg *form) bool { return arg.kind == syntax.String }):
		s := r.report(wrongKind, f, name+" adds numbers, and does not join strings").fails(f)
		if f.parent.operation().Prints && r.PrintsMany {
			s.repair(f.parent, r.replacing(f.parent, f, r.text(spanning(args))))
		} else {
			s.repairIf(f, r.fillWord("string-append", r.texts(args)...), all(args, isText))
		}
	case concept == "string-append" && args[0].kind == syntax.String && r.needsResultType(name):
		r.report(wrongKind, f, name+" must first be told what to make").fails(f).repair(f, r.fillWord(name, r.texts(args)...))
	case concept == "null" && args[0].wants.has(StrictList) && args[0].gives == Truth && args[0].isList():
		r.report("nil-for-empty-list", f, name+" tests for the empty list, which false is not, so this is never true").repair(f, r.writeCall("not", r.text(args[0])))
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
		if dropsRemainder && looksLikeRatio {
			product := quotient.parent
			r.report("whole-division", quotient, "division drops the remainder, so "+r.show(quotient)+" is "+strconv.Itoa(above/below)).
				help("Multiply first: " + r.brief(list(r.text(quotient.head()), r.replacing(product, factors[i], strconv.Itoa(above)), strconv.Itoa(below))))
		}
	}
}

// checkComparison finds (= x (or 1 2)) and (= items NIL).
func (r *review) checkComparison(f *form) {
	left, right := f.items[1], f.items[2]
	isChoice := conceptOf(right.head().name) == "or" && r.namesFunction(right.head()) && len(right.items) > 2
	isMask := isChoice && strings.HasPrefix(r.text(right.items[1]), "#") // (or #x10 #x01) is meant to join bits.
	if isChoice && !isMask && all(right.args(), (*form).isLiteral) {
		var tests []string
		for _, choice := range right.args() {
			tests = append(tests, r.replacing(f, right, r.text(choice)))
		}
		r.report("compared-with-choice", right, "or works out one value, and does not offer a choice to compare with").
			suggest(list(append([]string{r.text(right.head())}, tests...)...))
		return
	}
	isEmpty := right.kind == constant && right.gives == False || right.isList() && len(right.items) == 0
	source := sourceOf(left)
	isUsedAsList := source != nil && source.wants.has(List) && source.gives.has(List)
	if isEmpty && isUsedAsList && r.RefusesToCompareLists && conceptOf(f.head().name) == "==" {
		r.report(wrongKind, f, r.show(f.head())+" cannot compare lists").fails(f).repair(f, r.writeCall("null", r.text(left)))
	}
}

// checkTest finds a test that assigns instead of comparing, or that always holds because its value is a list or a number.
func (r *review) checkTest(f *form) {
	isNumber := func(arg *form) bool { return arg.gives == Number }
	operation := f.operation()
	assignsWithEquals := f.assigns() && len(f.items) == 3 && f.head().is("=")
	isLocalList := f.isSymbol() && r.isLocal(f) && f.variable.wants.has(List)
	switch {
	case assignsWithEquals && (f.items[2].isLiteral() || f.items[2].isSymbol() && !r.isPredicate(f.items[2])):
		r.report("assignment-as-test", f, "= assigns, and does not compare").repair(f, r.fillWord("==", r.texts(f.args())...))
	case r.ListsAreTrue && f.gives.has(List) && !f.gives.has(scalar) && (f.gives == List || isLocalList):
		r.report("list-as-test", f, "this test always holds, because even the empty list is true").
			suggest(r.writeCall("not", r.fillWord("null", r.text(f))))
	case !r.ZeroIsTrue || f.isLiteral() && r.text(f) != "0":
	case operation.Bitwise && len(f.items) == 2 && isNumber(f.items[1]):
		r.report("number-as-test", f, r.show(f.head())+" flips the bits of a number, and every number is true, even 0").
			repair(f, r.writeCall("==", r.text(f.items[1]), "0"))
	case isNumber(f) || operation.Bitwise && slices.ContainsFunc(f.args(), isNumber):
		r.report("number-as-test", f, "this test always holds, because every number is true, even 0").suggest(r.writeCall("!=", r.text(f), "0"))
	}
}

// checkFalseAsList finds NIL in the place of the empty list, in a dialect where the two differ.
func (r *review) checkFalseAsList(f *form) {
	// A value that is tested may be false on purpose.
	if !f.wants.has(StrictList) || f.wants.has(Truth|Examined) || holdsOtherThanLists(f.outermostResult().receiver) {
		return
	}
	r.report("nil-for-empty-list", f, r.stored(r.text(f))+" is the value false, not the empty list, and a list is needed here").
		repair(f, "()").suggestInContext(f, "()")
}

// holdsOtherThanLists reports whether a variable also gets values that are not lists, so that NIL in it may mean false.
func holdsOtherThanLists(v *variable) bool {
	if v == nil {
		return false
	}
	hasSignOfList := v.gives.has(List) || v.wants.has(List)
	return v.gives.has(Truth|Number|Text) || v.assigned && v.gives.has(Other) && !hasSignOfList
}

// isOnlyExtended reports whether every value that a variable is given is built from its old one.
func (r *review) isOnlyExtended(v *variable) bool {
	isOld := func(f *form) bool { return f.variable == v }
	return !r.contains(v.binder.parent.parent, func(f *form) bool { return f.receiver == v && !r.contains(f, isOld) })
}

// checkString finds the escapes and placeholders of other languages in a string that is printed.
func (r *review) checkString(f *form) {
	text := r.text(f)
	if !f.parent.operation().Prints {
		return
	}
	before, after, hasEscape := strings.Cut(text, `\n`)
	mayBePath := strings.ContainsAny(before, `\:`) && after != `"` // An example is "C:\notes".
	if hasEscape && r.KeepsBackslashes && !mayBePath {
		word, _ := r.word("newline")
		r.report("string-escape", f, `strings have no escapes, so \n is printed as it stands`).help("To end a line, use " + word.How + ".")
		return
	}
	for _, placeholder := range []string{"~a", "~A", "~d", "~D", "~s", "~%", "%d", "%s", "{}"} {
		if strings.Contains(text, placeholder) && (f.next() != nil || placeholder == "~%") && f.index == 1 {
			r.report("placeholder", f, "nothing is filled in for "+placeholder+", so it is printed as it stands").
				help("Print the pieces of text and the values one after another.")
			return
		}
	}
	if _, afterBrace, _ := strings.Cut(text, "{"); strings.Contains(afterBrace, "}") {
		name, _, _ := strings.Cut(afterBrace, "}")
		if r.lookUp(r.fold(name), f.scope).holdsValue() {
			r.report("placeholder", f, "nothing is filled in for {"+name+"}, so it is printed as it stands").
				help("Print the pieces of text and " + name + " one after another.")
		}
	}
}

// checkClosure finds a function that uses the variables of the function that returns it, in a dialect without closures.
func (r *review) checkClosure(f *form) {
	if !r.DynamicScope || f.within == nil || f.outermostResult().receiver != f.within.result {
		return
	}
	lost := r.find(f, func(inner *form) bool {
		return inner.role.evaluated() && r.isLocal(inner) && inner.variable.binder.start < f.start
	})
	if lost != nil {
		r.report("no-closures", lost, "a function does not remember the variables around it, so "+r.show(lost)+" will be gone when this one is called").
			help("Pass " + r.show(lost) + " to it as an argument.")
	}
}
