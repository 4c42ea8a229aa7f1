package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file finds tests and comparisons that do not ask what they seem to.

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
	countsOn := f.role == Step && r.isVariable(left) && precedences[right.head().name] == sum && len(right.items) == 3 &&
		right.items[1].variable == left.variable && right.items[2].kind == syntax.Number
	if countsOn && f.head().is("=") {
		r.reportEqualsAsAssignment(f)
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
	isAssignment := f.assigns() && len(f.items) == 3
	isLocalList := f.isSymbol() && r.isLocal(f) && f.variable.wants.has(List)
	switch {
	case isAssignment && (f.items[2].isLiteral() || f.items[2].isSymbol() && f.head().is("=")):
		r.report("assignment-as-test", f, r.show(f.head())+" assigns, and does not compare").repair(f, r.fillWord("==", r.texts(f.args())...))
	case r.ListsAreTrue && f.gives.has(List) && !f.gives.has(scalar) && (f.gives == List || isLocalList):
		r.report("list-as-test", f, "this test always holds, because even the empty list is true").
			suggest(r.writeCall("not", r.fillWord("null", r.text(f))))
	case !r.ZeroIsTrue || f.isLiteral() && r.text(f) != "0":
	case operation.Bitwise && len(f.items) == 2 && isNumber(f.items[1]):
		r.reportFlippedBits(f)
	case r.text(f) == "0":
		r.report("number-as-test", f, "this test always holds, because every number is true, even 0").suggest(r.fillWord("false"))
	case isNumber(f) || operation.Bitwise && slices.ContainsFunc(f.args(), isNumber):
		r.report("number-as-test", f, "this test always holds, because every number is true, even 0").suggest(r.writeCall("!=", r.text(f), "0"))
	}
}

func (r *review) reportFlippedBits(f *form) {
	r.report("number-as-test", f, r.show(f.head())+" flips the bits of a number, and every number is true, even 0").
		repair(f, r.writeCall("==", r.text(f.items[1]), "0"))
}
