package advice

import (
	"cmp"
	"slices"
	"strings"
)

// pairsIn reads names and values in any of the usual notations, and writes each as (NAME VALUE).
// It also gives the number of forms that it took.
func (r *review) pairsIn(forms []*form) (pairs []string, taken int) {
	for taken < len(forms) {
		switch rest := forms[taken:]; {
		case r.isNameAndValue(rest[0]):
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

// isNameAndValue tells (NAME VALUE) from a call with one argument.
func (r *review) isNameAndValue(f *form) bool {
	if len(f.items) != 2 || !f.head().isSymbol() {
		return false
	}
	v := r.global(f.head().name)
	return v.origin != builtIn && v.function == nil
}

// bindingForm writes the dialect's form that binds some pairs for a body.
func (r *review) bindingForm(pairs []string, body []*form) string {
	if len(pairs) == 0 {
		return ""
	}
	if len(body) == 0 {
		return r.fillWord("let", strings.Join(pairs, " "))
	}
	return r.fillWord("let", strings.Join(pairs, " "), r.text(spanning(body)))
}

// checkBindings looks at the ((NAME VALUE) ...) of a let.
func (r *review) checkBindings(f, bindings *form) bool {
	args, items := f.args(), bindings.items
	isNamedLet := bindings.isSymbol() && len(args) > 2 && args[1].head().isList() // Scheme has (let loop ((i 0)) ...).
	switch {
	case isNamedLet:
		r.reportMalformed(f, bindings, f.head().name+" has no name here, so it cannot be called again").help("Write a function that calls itself, or a loop.")
	case !bindings.isList():
		r.reportBareBinding(f)
	case f.shape.FlatBindings:
		return false
	case bindings.head().isSymbol() && (slices.ContainsFunc(items[1:], r.looksLikeValue) || r.isNameAndVariable(f, items)):
		r.reportFlatBindings(f, bindings)
	default:
		return slices.ContainsFunc(items, func(binding *form) bool { return r.checkBinding(f, binding) })
	}
	return true
}

const inPairs = "each variable goes in a pair of parentheses with its value, and one more pair goes around them all"

// reportBareBinding is for (let x 1 BODY) and (let x = 1 BODY).
func (r *review) reportBareBinding(f *form) {
	args, length := f.args(), 2
	if slices.IndexFunc(args, func(arg *form) bool { return arg.is("=") }) > 0 {
		length = 3
	}
	pairs, taken := r.pairsIn(args[:min(len(args), length)])
	s := r.reportMalformed(f, args[0], inPairs)
	if taken > 0 {
		s.repair(f, r.withBindings(f, pairs, args[taken:]))
	}
}

// reportFlatBindings is for (let (x 1 y 2) BODY) and (let (x 1) (y 2) BODY).
func (r *review) reportFlatBindings(f, bindings *form) {
	items, body := bindings.items, f.args()[1:]
	pairs, taken := r.pairsIn(items)
	laterPairs, takenFromBody := r.pairsIn(body[:max(0, len(body)-1)])
	if all(body[:takenFromBody], (*form).isList) {
		pairs, body = append(pairs, laterPairs...), body[takenFromBody:]
	}
	s := r.reportMalformed(f, bindings, inPairs)
	if !slices.ContainsFunc(items[1:], r.looksLikeValue) {
		s.timing = beforeRunning // (let (x y) ...) is legal, so no error will come.
	}
	if taken == len(items) {
		s.repair(f, r.withBindings(f, pairs, body))
	}
}

// withBindings writes a let again, with these pairs and this body.
func (r *review) withBindings(f *form, pairs []string, body []*form) string {
	if len(body) == 0 {
		return r.bindingForm(pairs, nil)
	}
	return list(r.text(f.head()), list(pairs...), r.text(spanning(body)))
}

// isNameAndVariable reports whether the (x y) of a let must be meant to bind x to the value of y.
// As written it makes two locals, but nothing ever assigns them, and y is already a variable outside.
func (r *review) isNameAndVariable(f *form, items []*form) bool {
	isNeverSet := func(name *form) bool { return name.isSymbol() && !name.variable.assigned && !name.variable.mentioned }
	return len(items) == 2 && all(items, isNeverSet) && !r.global(items[0].name).assigned && r.lookUp(items[1].name, f.scope).holdsValue()
}

// looksLikeValue reports whether a form among a let's variables must have been meant as a value.
func (r *review) looksLikeValue(f *form) bool {
	name := f.head()
	return !f.isSymbol() && !name.isSymbol() || name.isSymbol() && (r.global(name.name).reserved || r.global(name.name).function != nil)
}

// checkBinding looks at one variable of a let.
func (r *review) checkBinding(f, binding *form) bool {
	items, bindings := binding.items, binding.parent
	switch {
	case binding.isSymbol() && binding.variable.wants.has(StrictList) && !binding.variable.wants.has(Truth) && r.isOnlyExtended(binding.variable):
		r.report("nil-for-empty-list", binding, r.show(binding)+" starts as NIL, which is the value false, not the empty list").
			repair(binding, list(r.text(binding), "()"))
		return false
	case binding.isSymbol():
		return r.checkReserved(f, binding)
	case binding.index > 0 && bindings.next() == nil && r.looksLikeValue(binding):
		r.reportMalformed(f, binding, "the body is inside the parentheses of the variables").
			repair(f, list(r.text(f.head()), r.enclose(bindings.items[:binding.index]), r.text(spanning(bindings.items[binding.index:]))))
	case len(items) > 0 && items[0].isList():
		r.reportMalformed(f, binding, "there is one pair of parentheses too many").repair(f, r.replacing(f, binding, r.text(spanning(items))))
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
			if len(value) == 2 && value[0].touchesList() {
				code = r.callFrom(value[0], value[1:])
			}
		}
		code = list(r.text(items[0]), code)
		pairs, taken := r.pairsIn(items)
		if len(pairs) > 1 && taken == len(items) && r.isUnknownWord(items[2]) {
			code = strings.Join(pairs, " ")
		}
		r.report(malformed, binding, "a variable takes one form as its value, with nothing else in its parentheses").
			failsIf(r.hasUnknownName(items[1:2]), f).suggest(list(r.text(f.head()), r.replacing(bindings, binding, code), "..."))
	case len(items) == 2 && !f.shape.Sequential:
		return r.checkSiblings(f, binding)
	default:
		return false
	}
	return true
}

// checkStrayBindings finds (let ((x 1)) (y 2) BODY), whose list of variables closes too early.
func (r *review) checkStrayBindings(f *form, steps []*form) bool {
	count := 0
	for count < len(steps)-1 && r.isNameAndValue(steps[count]) && steps[count].callee == unknownCallee {
		name := steps[count].head().variable
		if !r.contains(f, func(use *form) bool { return use.variable == name && use.role.evaluated() }) {
			break
		}
		count++
	}
	bindings := f.items[1]
	if count == 0 || !bindings.head().isList() {
		return false
	}
	r.report("closed-early", steps[0], "this looks like a variable, but the "+f.head().name+"'s list of variables has already ended").fails(f).
		repair(f, r.replacing(f, spanning(f.items[1:2+count]), r.extended(bindings, steps[:count])))
	return true
}

// checkLetAsAssignment finds a let without a body that binds the name of an existing variable.
func (r *review) checkLetAsAssignment(f *form) {
	binding := f.items[1].head()
	if len(binding.items) == 2 && binding.head().isSymbol() && r.lookUp(binding.head().name, f.scope).holdsValue() {
		r.report(unusedValue, f, f.head().name+" makes a new "+r.show(binding.head())+" for its own body, and leaves the old one as it is").
			suggest(r.writeCall("setq", r.texts(binding.items)...))
	}
}

// checkSiblings finds a variable's value that uses an earlier variable of the same let.
func (r *review) checkSiblings(f, binding *form) bool {
	isSibling := func(local *variable) bool { return local.binder.start > f.start && local.binder.end < binding.start }
	usesSibling := func(inner *form) bool {
		v := inner.variable
		runsNow := inner.role.evaluated() && inner.within == f.within
		return runsNow && v != nil && v.isUnknown() && len(v.bound) > 0 && all(v.bound, isSibling)
	}
	use := r.find(binding.items[1], usesSibling)
	if use == nil {
		return false
	}
	sequential, _ := r.word("let*")
	r.report(unknownName, use, r.show(use)+" has no value yet, because "+f.head().name+" works out all its values before it binds any").fails(use).
		repair(f.head(), sequential.name()).help("Use " + sequential.How + ", which binds them one after another.")
	return true
}

// checkAssignment looks at one argument of a form that takes only (NAME VALUE) pairs, and no body.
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
