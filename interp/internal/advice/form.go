package advice

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// form is an item of source, with what a review has learnt about it.
type form struct {
	kind syntax.Kind
	// name is a symbol's name as a Language spells it, or a quotation's mark.
	name       string
	start, end int
	items      []*form
	parent     *form
	// index is the form's place among its parent's items.
	index int
	// unclosed marks a list that lacks its ")".
	unclosed bool

	role Role
	// unused says that the form's value is thrown away.
	unused bool
	// scope is the innermost local variable that the form can see, and within is the function around it.
	scope  *variable
	within *function
	// variable is what a symbol refers to.
	variable *variable
	// callee and shape say what an evaluated list starts with.
	callee callee
	shape  *Shape
	// described is what is known of the built-in operation that the list calls.
	described *Operations
	// passesTo is the enclosing form that may give this form's value as its own, as an "if" does for a branch.
	// receiver is the variable, or the function's result, in which the value is stored.
	passesTo *form
	receiver *variable
	// gives has the kinds of value that the form may have, and wants the uses of that value.
	gives, wants Kind
}

// constant is the kind of a literal that is written like a symbol.
const constant syntax.Kind = "constant"

func (f *form) isList() bool   { return f.kind == syntax.List }
func (f *form) isSymbol() bool { return f.kind == syntax.Symbol }
func (f *form) isTop() bool    { return f.parent.parent == nil }

// is reports whether the form is the symbol or constant with that name.
func (f *form) is(name string) bool { return f.name == name && (f.isSymbol() || f.kind == constant) }

// isLiteral reports whether the form is an atom that stands for itself.
func (f *form) isLiteral() bool { return !f.isList() && !f.isSymbol() && f.kind != syntax.Quote }

// head gives a list's first item. Any other form gives one that matches nothing.
func (f *form) head() *form {
	if f.isList() && len(f.items) > 0 {
		return f.items[0]
	}
	return &noForm
}

// noForm is what head gives for an atom or an empty list, so that callers need no test for nil. It is never changed.
var noForm = form{kind: syntax.Quote}

// args gives the items after a list's first.
func (f *form) args() []*form { return f.items[min(1, len(f.items)):] }

// next gives the following item of the same list, or nil.
func (f *form) next() *form {
	if f.index+1 < len(f.parent.items) {
		return f.parent.items[f.index+1]
	}
	return nil
}

// previous gives the item before this one in the same list, or nil.
func (f *form) previous() *form {
	if f.index > 0 {
		return f.parent.items[f.index-1]
	}
	return nil
}

// touchesList reports whether a list follows the form with no space between, as in f(x).
func (f *form) touchesList() bool {
	next := f.next()
	return next != nil && next.isList() && next.start == f.end
}

// otherOperand gives the other argument of a call that has two.
func (f *form) otherOperand() *form { return f.parent.items[3-f.index] }

// assigns reports whether the form is an assignment such as (setq x 1).
func (f *form) assigns() bool { return f.shape != nil && f.shape.Parts[0] == Target }

// outermostResult follows passesTo to its end. It gives the outermost form that may give this form's value as its own.
func (f *form) outermostResult() *form {
	for f.passesTo != nil {
		f = f.passesTo
	}
	return f
}

// find gives the first form that passes a test, among f and the forms inside it. It gives nil if there is none.
func (r *review) find(f *form, test func(*form) bool) *form {
	r.effort++
	if test(f) {
		return f
	}
	for _, item := range f.items {
		if found := r.find(item, test); found != nil {
			return found
		}
	}
	return nil
}

func (r *review) contains(f *form, test func(*form) bool) bool { return r.find(f, test) != nil }

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// spanning gives a stand-in for the text from the first of some forms to the last.
func spanning(forms []*form) *form {
	return &form{start: forms[0].start, end: forms[len(forms)-1].end, parent: forms[0].parent}
}
