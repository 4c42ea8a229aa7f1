package advice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// definitionFrom writes a definition in the dialect's way, from the arguments of any Lisp's defining form.
func (r *review) definitionFrom(args []*form) string {
	switch {
	case len(args) < 2:
		return ""
	case args[0].head().isSymbol():
		parameters := "(" + strings.Join(r.texts(args[0].args()), " ") + ")"
		return r.rewrite("defun", append([]string{r.text(args[0].head()), parameters}, r.texts(args[1:])...)...)
	case !args[0].isSymbol():
		return ""
	case len(args) == 2:
		return r.rewrite("defvar", r.texts(args)...)
	case args[1].isList():
		return r.rewrite("defun", r.texts(args)...)
	}
	return ""
}

// checkName looks at the name of what a form assigns, binds or defines.
func (r *review) checkName(f, name *form, role Role) bool {
	keyword, value := f.head().name, name.next()
	switch {
	case name.isSymbol():
		return r.checkReserved(f, name) || role == Target && value != nil && r.checkUnquotedFunction(f, value)
	case role == Local && name.isList():
		pairs, _ := r.pairsIn(name.items)
		r.reportMalformed(f, name, "this "+keyword+" binds one variable, without parentheses").correct(f, r.bindingForm(pairs, f.items[2:]), true)
	case name.kind == constant:
		return r.checkReserved(f, name)
	case name.kind == syntax.Quote && len(name.items) == 1 && name.items[0].isSymbol():
		r.reportMalformed(f, name, keyword+" takes the name as it stands, without an apostrophe").repair(f, r.replacing(f, name, r.text(name.items[0])))
	case name.isList() && (role == FunctionName || conceptOf(keyword) == "defun" || f.isTop() && all(name.items, isPlainSymbol)):
		r.reportMalformed(f, name, "the function's name stands on its own, and only its parameters go in parentheses").repair(f, r.definitionFrom(f.args()))
	case conceptOf(name.head().name) == "car" && value != nil && len(name.items) == 2:
		r.reportMalformed(f, name, keyword+" sets a variable, and cannot change a part of a list").suggest(r.apply("rplaca", r.text(name.items[1]), r.text(value)))
	default:
		r.reportMalformed(f, name, keyword+" needs a name first")
	}
	return true
}

func isPlainSymbol(f *form) bool {
	return f.isSymbol() && f.variable != nil && f.variable.origin != builtIn
}

// checkUnquotedFunction finds a list of parameters and a body that lacks its quote.
func (r *review) checkUnquotedFunction(f, value *form) bool {
	parameters := value.head()
	if !r.QuotesFunctions || len(value.items) != 2 || len(parameters.items) == 0 || !all(parameters.items, func(p *form) bool { return p.isSymbol() && r.global(p.name).isUnknown() }) {
		return false
	}
	r.reportMalformed(f, value, "a function is a list, which must be quoted or it is run at once").repair(f, r.replacing(f, value, r.quoted(value)))
	return true
}

// checkReserved finds a built-in name in the place of a variable's.
func (r *review) checkReserved(f, name *form) bool {
	if name.kind != constant && !(name.isSymbol() && r.global(name.name).reserved) {
		return false
	}
	r.reportMalformed(f, name, "the name "+r.show(name)+" is built in, so it cannot be given another meaning").
		help("Choose another name, such as my-" + r.show(name) + ".")
	return true
}

// checkParameters looks at (NAME ...), or at the (FUNCTION-NAME NAME ...) of a signature.
func (r *review) checkParameters(f, names *form, role Role) bool {
	keyword, args := f.head().name, f.args()
	switch {
	case role == Signature && !names.isList():
		message := "the function's name goes in the parentheses with its parameters"
		if len(args) == 2 {
			message = keyword + " makes only functions"
		}
		r.reportMalformed(f, names, message).repair(f, r.definitionFrom(f.items[names.index:]))
		return true
	case !names.isList() && r.NonCall == IsData || names.isSymbol() && r.Fractions:
		count := slices.IndexFunc(f.items[names.index:], func(item *form) bool { return !item.isSymbol() })
		s := r.reportMalformed(f, names, "the parameters go in a pair of parentheses, even if there is only one or none")
		if count > 0 {
			part := f.items[names.index : names.index+count]
			s.correct(f, r.replacing(f, stretch(part), r.enclose(part)), !slices.ContainsFunc(part, isOperator))
		} else if !names.isSymbol() {
			s.suggest(r.replacing(f, names, "() "+r.text(names)))
		}
		return true
	case role == Parameters && r.isBodyInPlaceOfParameters(names):
		r.reportMalformed(f, names, "the list of parameters is missing: it comes before the body, and is () if there are none").
			suggest(r.replacing(f, names, r.freeNames(names)+" "+r.text(names)))
		return true
	}
	for _, name := range names.items {
		switch {
		case strings.HasPrefix(name.name, "&") && !(f.shape.Macro && (name.is("&rest") || name.is("&body"))):
			r.report("notation", name, r.stored(name.name)+" is an ordinary symbol here; "+r.machine.Dialect.Title+" has no "+
				r.stored(name.name)+": use a fixed number of parameters").covers = r.span(names)
		case !f.shape.Macro && r.checkReserved(f, name):
		case name.isList() && len(names.items) == 1:
			r.reportMalformed(f, names, "there is one pair of parentheses too many").repair(f, r.replacing(f, names, r.text(name)))
		case name.isList() && names.next() == nil:
			r.reportMalformed(f, name, "the body is inside the parentheses of the parameters").
				repair(f, r.replacing(f, names, "("+strings.Join(r.texts(names.items[:name.index]), " ")+") "+r.text(stretch(names.items[name.index:]))))
		case name.isList() || name.kind == syntax.Number || name.kind == syntax.String:
			r.reportMalformed(f, name, "each parameter is a plain name")
		default:
			continue
		}
		return true
	}
	return false
}

func (r *review) isBodyInPlaceOfParameters(names *form) bool {
	head := names.head()
	return head.isSymbol() && r.global(head.name).origin == builtIn && (names.next() == nil || !all(names.items, (*form).isSymbol) && r.NonCall == IsData)
}

// freeNames lists the unknown names in some code, which were probably meant as its parameters.
func (r *review) freeNames(code *form) string {
	var names []string
	code.contains(func(f *form) bool {
		if f.isSymbol() && f.index > 0 && r.global(f.name).isUnknown() && !slices.Contains(names, r.text(f)) {
			names = append(names, r.text(f))
		}
		return false
	})
	return "(" + strings.Join(names, " ") + ")"
}

// pairsIn reads names and values in any of the usual notations, and writes each as (NAME VALUE).
// It also gives the number of forms that it took.
func (r *review) pairsIn(forms []*form) (pairs []string, taken int) {
	for taken < len(forms) {
		switch rest := forms[taken:]; {
		case len(rest[0].items) == 2 && rest[0].head().isSymbol() && r.global(rest[0].head().name).origin != builtIn && r.global(rest[0].head().name).function == nil:
			pairs, taken = append(pairs, r.text(rest[0])), taken+1
		case len(rest) > 2 && rest[0].isSymbol() && rest[1].is("="):
			pairs, taken = append(pairs, list(r.text(rest[0]), r.text(rest[2]))), taken+3
		case len(rest) > 1 && rest[0].isSymbol():
			pairs, taken = append(pairs, r.enclose(rest[:2])), taken+2
		default:
			return pairs, taken
		}
	}
	return pairs, taken
}

// bindingForm writes the dialect's form that binds some pairs for a body.
func (r *review) bindingForm(pairs []string, body []*form) string {
	if len(pairs) == 0 {
		return ""
	}
	if len(body) == 0 {
		return r.rewrite("let", strings.Join(pairs, " "))
	}
	return r.rewrite("let", strings.Join(pairs, " "), r.text(stretch(body)))
}

// checkBindings looks at the ((NAME VALUE) ...) of a let.
func (r *review) checkBindings(f, bindings *form) bool {
	const inPairs = "each variable goes in a pair of parentheses with its value, and one more pair goes around them all"
	name, args, items := f.head().name, f.args(), bindings.items
	rewritten := func(pairs []string, body []*form) string {
		if len(body) == 0 {
			return r.bindingForm(pairs, nil)
		}
		return list(r.text(f.head()), list(pairs...), r.text(stretch(body)))
	}
	switch {
	case bindings.isSymbol() && len(args) > 2 && args[1].head().isList():
		r.reportMalformed(f, bindings, name+" has no name here, so it cannot be called again").help("Write a function that calls itself, or a loop.")
	case !bindings.isList():
		pairs, taken := r.pairsIn(args[:min(len(args), 2+min(1, max(0, slices.IndexFunc(args, func(arg *form) bool { return arg.is("=") }))))])
		s := r.reportMalformed(f, bindings, inPairs)
		if taken > 0 {
			s.repair(f, rewritten(pairs, args[taken:]))
		}
	case f.shape.FlatBindings:
		return false
	case bindings.head().isSymbol() && slices.ContainsFunc(items[1:], r.isNoBinding):
		pairs, taken := r.pairsIn(items)
		more, alsoTaken := r.pairsIn(args[1:max(1, len(args)-1)])
		if !all(args[1:1+alsoTaken], (*form).isList) {
			more, alsoTaken = nil, 0
		}
		s := r.reportMalformed(f, bindings, inPairs)
		if taken == len(items) {
			s.repair(f, rewritten(append(pairs, more...), args[1+alsoTaken:]))
		}
	default:
		return slices.ContainsFunc(items, func(binding *form) bool { return r.checkBinding(f, binding) })
	}
	return true
}

// isNoBinding reports whether a form among a let's variables must have been meant as a value.
func (r *review) isNoBinding(f *form) bool {
	name := f.head()
	return !f.isSymbol() && !name.isSymbol() || name.isSymbol() && (r.global(name.name).reserved || r.global(name.name).function != nil)
}

// checkBinding looks at one variable of a let.
func (r *review) checkBinding(f, binding *form) bool {
	items, bindings := binding.items, binding.parent
	switch {
	case binding.isSymbol() && binding.variable.wants.has(Tail) && !binding.variable.wants.has(Truth) && r.isOnlyExtended(binding.variable):
		r.report("nil-for-empty-list", binding, r.show(binding)+" starts as NIL, which is the value false, not the empty list").
			repair(binding, list(r.text(binding), "()"))
		return false
	case binding.isSymbol():
		return r.checkReserved(f, binding)
	case binding.index > 0 && bindings.next() == nil && r.isNoBinding(binding):
		r.reportMalformed(f, binding, "the body is inside the parentheses of the variables").
			repair(f, list(r.text(f.head()), r.enclose(bindings.items[:binding.index]), r.text(stretch(bindings.items[binding.index:]))))
	case len(items) > 0 && items[0].isList():
		r.reportMalformed(f, binding, "there is one pair of parentheses too many").repair(f, r.replacing(f, binding, r.text(stretch(items))))
	case len(items) == 0 || items[0].kind != constant && !items[0].isSymbol():
		r.reportMalformed(f, binding, "each variable of a "+f.head().name+" starts with its name")
	case r.checkReserved(f, items[0]):
	case len(items) > 2:
		value := items[1:]
		if value[0].is("=") {
			value = value[1:]
		}
		code := cmp.Or(r.prefix(r.terms(value)), r.text(value[0]))
		if r.namesFunction(value[0]) && len(value) > 1 {
			code = r.enclose(value)
		}
		r.report(malformed, binding, "a variable takes one form as its value, with nothing else in its parentheses").
			failsIf(r.hasUnknownName(items[1:2]), f).suggest(list(r.text(items[0]), code))
	case len(items) == 2 && !f.shape.Sequential:
		return r.checkSiblings(f, binding)
	default:
		return false
	}
	return true
}

// checkSiblings finds a variable's value that uses an earlier variable of the same let.
func (r *review) checkSiblings(f, binding *form) bool {
	var use *form
	isSibling := func(local *variable) bool { return local.binder.start > f.start && local.binder.end < binding.start }
	if !binding.items[1].contains(func(inner *form) bool {
		use = inner
		v := inner.variable
		return inner.role.evaluated() && v != nil && v.isUnknown() && inner.within == f.within && len(v.bound) > 0 && all(v.bound, isSibling)
	}) {
		return false
	}
	sequential, _ := r.word("let*")
	r.report(unknownName, use, r.show(use)+" has no value yet, because "+f.head().name+" works out all its values before it binds any").fails(use).
		repair(f.head(), sequential.How).help("Use " + sequential.How + ", which binds them one after another.")
	return true
}

// checkAssignment looks at a (NAME VALUE) of a form that has nothing else.
func (r *review) checkAssignment(f, pair *form) bool {
	args, name := f.args(), f.head().name
	switch {
	case len(pair.items) == 2 && !pair.items[0].isList():
		return r.checkReserved(f, pair.items[0])
	case pair.head().isList():
		r.reportMalformed(f, pair, name+" takes its pairs one after another, and has no body").
			repair(f, r.bindingForm(r.texts(pair.items), f.items[pair.index+1:]))
	case pair.index > 1 && pair.isList():
		r.reportMalformed(f, pair, name+" has no body").suggest(r.bindingForm(r.texts(args[:pair.index-1]), f.items[pair.index:]))
	default:
		pairs, taken := r.pairsIn(args)
		s := r.reportMalformed(f, pair, "each name goes in a pair of parentheses with its value")
		if taken == len(args) {
			s.repair(f, list(append([]string{name}, pairs...)...))
		}
	}
	return true
}
