package advice

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file has the questions that many rules ask about a form.

// meantAsData reports whether a list that is no call is probably data on purpose. The dialect must allow that, and the
// program must use the value as a list.
func (r *review) meantAsData(f *form) bool {
	return r.NonCall == IsData && f.wants.has(List|StrictList)
}

// meantAsCode reports whether a list stands where data would make no sense.
func (r *review) meantAsCode(f *form) bool {
	needsAtom := f.wants.has(scalar) && !f.wants.has(List|StrictList)
	return r.NonCall != IsData || f.unused || needsAtom
}

// mayBeFunction reports whether a list's first item might give a function.
func (r *review) mayBeFunction(head *form) bool {
	switch {
	case head.isSymbol():
		return !head.variable.isUnknown() && !head.variable.holdsValue()
	case head.isLiteral() || r.NonCall == IsData:
		return false
	case head.kind == syntax.Quote && len(head.items) == 1 && head.items[0].head().kind == syntax.Number:
		return false // A function may be a quoted list, but never one that starts with a number.
	case head.callee == userFunction:
		return !head.gives.has(scalar) || head.gives.has(Function)
	}
	startsWithBuiltIn := head.callee == builtInCallee || head.callee == specialForm
	return !head.gives.only(scalar) && (startsWithBuiltIn || !isCalculation(r.terms(head.items)))
}

// isUnknownWord reports whether a form is an unknown name that is neither an operator nor a calculation such as n-1.
// Such a name is a sign that the list around it is data.
func (r *review) isUnknownWord(f *form) bool {
	return f.isSymbol() && f.variable != nil && f.variable.isUnknown() && !isOperator(f) && r.splitName(f) == nil
}

// swallowsParenthesis reports whether a list starts with a word such as lambda(n, in a dialect where "(" ends no name.
func (r *review) swallowsParenthesis(f *form) bool {
	return f.callee == unknownCallee && strings.Contains(f.head().name, "(")
}

// isFunctionResult reports whether a form's value becomes that of the function around it, with no loop in between.
func (r *review) isFunctionResult(f *form) bool {
	for ; f.passesTo != nil; f = f.passesTo {
		if f.passesTo.shape.Loop {
			return false
		}
	}
	return f.within != nil && f.receiver == f.within.result
}

// isValue reports whether a form is a literal, or a variable that holds data.
func (r *review) isValue(f *form) bool {
	return f.isLiteral() || f.isSymbol() && f.variable != nil && r.holdsData(f.variable) && r.Shapes[f.name].Parts == nil
}

// isCall reports whether a form, evaluated or not, is a list that starts with a function's name.
func (r *review) isCall(f *form) bool { return r.namesFunction(f.head()) }

// isCode reports whether a form would give something other than itself, were it evaluated.
func (r *review) isCode(f *form) bool {
	return r.isCall(f) || r.isVariable(f)
}

// isVariable reports whether a form is the name of one of the user's variables.
func (r *review) isVariable(f *form) bool {
	return f.isSymbol() && f.variable != nil && f.variable.holdsValue()
}

func (r *review) isLocal(f *form) bool { return f.variable != nil && f.variable.isLocal() }

func (r *review) givesFunction(call *form) bool {
	v := call.head().variable
	return v != nil && v.function != nil && v.function.result.gives.has(Function)
}

func (r *review) isPredicate(call *form) bool {
	operation := r.operations[call.head().name]
	return operation != nil && operation.Pure && (operation.Gives == Truth || operation.Compares || operation.Bitwise)
}

// hasEffect reports whether a form, evaluated or not, is a call that may do more than give a value.
func (r *review) hasEffect(f *form) bool {
	operation := r.operations[f.head().name]
	return r.isCall(f) && (operation == nil || !operation.Pure)
}
