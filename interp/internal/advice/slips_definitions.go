package advice

import (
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
		return r.fillWord("defun", append([]string{r.text(args[0].head()), parameters}, r.texts(args[1:])...)...)
	case !args[0].isSymbol():
		return ""
	case len(args) == 2:
		return r.fillWord("defvar", r.texts(args)...)
	case args[1].isList():
		return r.fillWord("defun", r.texts(args)...)
	}
	return ""
}

// checkName looks at the name of what a form assigns, binds or defines.
func (r *review) checkName(f, name *form, role Role) bool {
	keyword, value := f.head().name, name.next()
	switch {
	case name.isSymbol():
		return r.checkReserved(f, name) || role == Target && value != nil && (r.checkUnquotedFunction(f, value) || r.checkLongFunction(name, value))
	case role == Local && name.isList():
		pairs, _ := r.pairsIn(name.items)
		r.reportMalformed(f, name, "this "+keyword+" binds one variable, without parentheses").repair(f, r.bindingForm(pairs, f.items[2:]))
	case keyword == "=" && f.role == Test && value != nil:
		r.report("assignment-as-test", f, "= assigns, and does not compare").fails(f).repair(f, r.fillWord("==", r.texts(f.args())...))
	case name.kind == constant:
		return r.checkReserved(f, name)
	case name.kind == syntax.Quote && len(name.items) == 1 && name.items[0].isSymbol():
		r.reportMalformed(f, name, keyword+" takes the name as it stands, without an apostrophe").repair(f, r.replacing(f, name, r.text(name.items[0])))
	case role == Target && value == nil && len(name.items) == 2 && name.items[0].isSymbol():
		r.reportMalformed(f, name, "the name and the value need no parentheses of their own").repair(f, r.replacing(f, name, r.text(spanning(name.items))))
	case name.isList() && (role == FunctionName || conceptOf(keyword) == "defun" || f.isTop() && all(name.items, isPlainSymbol)):
		r.reportMalformed(f, name, "the function's name stands on its own, and only its parameters go in parentheses").repair(f, r.definitionFrom(f.args()))
	case conceptOf(name.head().name) == "car" && value != nil && len(name.items) == 2:
		r.reportMalformed(f, name, keyword+" sets a variable, and cannot change a part of a list").suggest(r.writeCall("rplaca", r.text(name.items[1]), r.text(value)))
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
	hasFunctionShape := len(value.items) == 2 && len(parameters.items) > 0
	isNewName := func(p *form) bool { return p.isSymbol() && r.global(p.name).isUnknown() }
	if !r.QuotesFunctions || !hasFunctionShape || !all(parameters.items, isNewName) {
		return false
	}
	r.reportMalformed(f, value, "a function is a list, which must be quoted or it is run at once").repair(f, r.replacing(f, value, r.quoted(value)))
	return true
}

// checkLongFunction finds a quoted function whose body has two forms, such as (q ((n) (disp n) (a n 1))).
func (r *review) checkLongFunction(name, value *form) bool {
	if !r.QuotesFunctions || value.shape == nil || value.shape.last() != Data || len(value.items) != 2 {
		return false
	}
	function := value.items[1]
	isCalled := func(call *form) bool { return call.role.evaluated() && call.head().variable == name.variable }
	hasParameters := isListOfNames(function.head()) && len(function.head().items) > 0
	if len(function.items) != 3 || !hasParameters || !r.isCall(function.items[1]) {
		return false
	}
	call := r.find(r.root, isCalled)
	if call == nil {
		return false
	}
	r.report(malformed, spanning(function.args()), "the body of a function is a single form, and a list of three items is a macro").fails(call).
		help("Join the two forms into one, for example as the arguments of another call.")
	return true
}

// checkReserved finds a built-in name in the place of a variable's.
func (r *review) checkReserved(f, name *form) bool {
	isReserved := name.kind == constant || name.isSymbol() && r.global(name.name).reserved
	if !isReserved {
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
	case !names.isList() && r.NonCall == IsData || names.isSymbol() && r.NeedsParameterList:
		count := slices.IndexFunc(f.items[names.index:], func(item *form) bool { return !item.isSymbol() })
		s := r.reportMalformed(f, names, "the parameters go in a pair of parentheses, even if there is only one or none")
		if count > 0 {
			part := f.items[names.index : names.index+count]
			s.repairIf(f, r.replacing(f, spanning(part), r.enclose(part)), !slices.ContainsFunc(part, isOperator))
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
		marksMacroRest := f.shape.Macro && (name.is("&rest") || name.is("&body"))
		switch {
		case strings.HasPrefix(name.name, "&") && !marksMacroRest:
			r.report("notation", name, r.stored(name.name)+" is an ordinary symbol here; "+r.machine.Dialect.Title+" has no "+
				r.stored(name.name)+": use a fixed number of parameters").covers = r.span(names)
		case !f.shape.Macro && r.checkReserved(f, name):
		case name.isList() && len(names.items) == 1:
			r.reportMalformed(f, names, "there is one pair of parentheses too many").repair(f, r.replacing(f, names, r.text(name)))
		case name.isList() && names.next() == nil:
			r.reportMalformed(f, name, "the body is inside the parentheses of the parameters").
				repair(f, r.replacing(f, names, "("+strings.Join(r.texts(names.items[:name.index]), " ")+") "+r.text(spanning(names.items[name.index:]))))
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
	r.contains(code, func(f *form) bool {
		if f.isSymbol() && f.index > 0 && r.global(f.name).isUnknown() && !slices.Contains(names, r.text(f)) {
			names = append(names, r.text(f))
		}
		return false
	})
	return "(" + strings.Join(names, " ") + ")"
}

// checkClosure finds a function that uses the variables of the function around it, in a dialect without closures.
func (r *review) checkClosure(f *form) {
	if f.within == nil {
		return
	}
	// With dynamic scope, the variables last until the outer function returns. A quoted list never sees them.
	outlivesCall := r.DynamicScope && f.outermostResult().receiver == f.within.result
	if !outlivesCall && !r.QuotesFunctions {
		return
	}
	lost := r.find(f, func(inner *form) bool {
		return inner.role.evaluated() && r.isLocal(inner) && inner.variable.binder.start < f.start
	})
	if lost == nil {
		return
	}
	s := r.report("no-closures", lost, "a function does not remember the variables around it, so "+r.show(lost)+" will be gone when this one is called").
		help("Pass " + r.show(lost) + " to it as an argument.")
	if r.QuotesFunctions {
		s.fails(lost).timing = onlyWithError // The list may be taken apart, or evaluated in place, instead of being called.
	}
}
