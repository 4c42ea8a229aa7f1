package advice

import (
	"slices"
	"strconv"
	"strings"
)

// UnknownFunction is the code of the advice on a list that starts with a name that means nothing.
const UnknownFunction = "unknown-function"

// unknownName is the code of the advice on any other use of such a name.
const unknownName = "unknown-name"

// checkUnknownFunction finds misspelt calls, and calls of what other languages have.
func (r *review) checkUnknownFunction(f *form) {
	head := f.items[0]
	hasUnknownWords := slices.ContainsFunc(f.args(), r.isUnknownWord)
	looksLikeData := hasUnknownWords && !takesNames(head.name) || r.meantAsData(f) && !slices.ContainsFunc(f.args(), r.isCode)
	if looksLikeData && !r.meantAsCode(f) && !f.isTop() || head.variable.mayBeDefinedByMacro {
		return
	}
	name := r.stored(r.text(head))
	message := name + " is not a function"
	if r.NonCall == IsData {
		message += ", so this list is only data"
	}
	report := func(detail string) slip {
		return r.report(UnknownFunction, f, message+detail).fails(f).unlessDefinedElsewhere()
	}
	instead, methodCall := r.insteadOf(name), r.withoutDot(head, f.args())
	meant := r.nearestTo(head, func(candidate *form) bool { return r.couldBeCalled(candidate, f) })
	switch {
	case r.swallowsParenthesis(f):
		r.reportMissingSpace(f).fails(f)
	case r.Equality == "" && r.comparesLists(head.name, f.args()):
		report("; " + r.noListComparison()).help(compareOneByOne)
	case instead != "":
		code, certain := r.translate(f)
		report("; "+instead).repairIf(f, code, certain).otherwise(r.howToDefine(head.name))
	case methodCall != "":
		report("; there are no methods here").suggest(methodCall)
	case meant != "" && !r.isRecord(f, meant):
		report("; did you mean "+r.stored(meant)+"?").repair(head, meant).suggest(r.replacing(f, head, meant))
	case !head.variable.mentioned && (r.meantAsCode(f) || !hasUnknownWords && r.looksLikeCall(f)):
		report("").otherwise("Nothing defines " + r.show(head) + ". Check its spelling, or define it first.")
	}
}

// reportMissingSpace is for a list of which swallowsParenthesis is true.
func (r *review) reportMissingSpace(f *form) slip {
	before, _, _ := strings.Cut(r.text(f.head()), "(")
	return r.report("call-outside", f, "a space is missing after "+before+", so the parenthesis is part of the name").
		help("Put a space before the parenthesis.")
}

// takesNames reports whether another language's form has unknown names among its arguments as a matter of course.
func takesNames(word string) bool {
	return slices.Contains([]string{"defun", "defvar", "setq", "setf", "let", "let*", "flet", "lambda", "case", "map", "filter", "reduce"}, conceptOf(word)) ||
		word == "loop" || word == "for"
}

// looksLikeCall reports whether a list with an unknown head has variables or calls in it, or is printed.
func (r *review) looksLikeCall(f *form) bool {
	return slices.ContainsFunc(f.args(), r.isCode) || len(f.items) > 1 && all(f.args(), (*form).isLiteral) && f.parent.operation().Prints
}

// isRecord tells data such as (point 1 2) from a misspelt call of print, whose value nobody would keep.
func (r *review) isRecord(f *form, meant string) bool {
	operation := r.operations[meant]
	return !r.meantAsCode(f) && f.role == Value && operation != nil && operation.Prints
}

// couldBeCalled reports whether a name would make sense at the head of a list.
func (r *review) couldBeCalled(name, f *form) bool {
	if !r.namesFunction(name) && !name.variable.isMacro && !name.variable.gives.has(Function) {
		return false
	}
	return r.meantAsCode(f) || r.accepts(name.variable, len(f.args()))
}

func (r *review) howToDefine(word string) string {
	if _, known := r.word(word); known || conceptOf(word) == "" {
		return ""
	}
	return "Define it yourself, or look in the reference for another way."
}

// translate rewrites a call that uses another language's word, so that it uses the dialect's.
func (r *review) translate(f *form) (code string, certain bool) {
	name, args := f.items[0].name, f.args()
	if conceptOf(name) == "defun" {
		return r.definitionFrom(args), true
	}
	if conceptOf(name) == "setf" && len(args) == 2 && args[0].isSymbol() {
		name = "setq"
	}
	if conceptOf(name) == "setq" && len(args) == 2 && r.isMeaningless(args[0]) && f.isTop() {
		name = "defvar" // Some dialects assign only to a variable that exists.
	}
	if conceptOf(name) == "==" && len(args) == 2 {
		if code := r.listComparison(args); code != "" {
			return code, true
		}
	}
	word, _ := r.word(name)
	code = r.fillWord(name, r.texts(args)...)
	repeatsEffect := func(arg *form) bool { return strings.Count(code, r.text(arg)) > 1 && r.contains(arg, r.hasEffect) }
	return code, !word.guessed && !slices.ContainsFunc(args, repeatsEffect)
}

const compareOneByOne = "Compare their elements one by one."

func (r *review) noListComparison() string {
	return r.machine.Dialect.Title + " has nothing built in that compares two lists"
}

// listComparison writes a test of two forms for equality that works on lists too. It gives "" if the dialect has none.
func (r *review) listComparison(args []*form) string {
	if empty := slices.IndexFunc(args, r.isEmptyList); empty >= 0 && r.RefusesToCompareLists {
		return r.writeCall("null", r.text(args[1-empty]))
	}
	if r.Equality != "" {
		return list(r.Equality, r.text(args[0]), r.text(args[1]))
	}
	return ""
}

// comparesLists reports whether a word means equality in some language, and is used on a list that has elements.
func (r *review) comparesLists(word string, args []*form) bool {
	// The arguments of an unknown function are not evaluated, so inferKinds has not seen them.
	isList := func(arg *form) bool {
		if arg.isSymbol() && arg.variable != nil {
			return arg.variable.gives.has(List)
		}
		operation := r.operations[arg.head().name]
		return r.ownKind(arg) == List || operation != nil && operation.Gives == List
	}
	return conceptOf(word) == "==" && slices.ContainsFunc(args, isList) && !slices.ContainsFunc(args, r.isEmptyList)
}

// isEmptyList reports whether a form is () or '().
func (r *review) isEmptyList(f *form) bool {
	if f.name == "'" && len(f.items) == 1 {
		f = f.items[0]
	}
	return f.isList() && len(f.items) == 0
}

// withoutDot rewrites items.length as a call, if the part before the dot is a variable.
func (r *review) withoutDot(symbol *form, args []*form) string {
	object, method, _ := strings.Cut(symbol.name, ".")
	if method == "" || conceptOf(method) == "append" || !r.lookUp(object, symbol.scope).holdsValue() {
		return ""
	}
	return r.writeCall(method, append([]string{object}, r.texts(args)...)...)
}

// checkOrder finds a call that runs before its function has been defined.
func (r *review) checkOrder(f *form) {
	v := f.head().variable
	isDefinedLater := v.function.definition.start > f.end && !sharesLoop(f, v.function.definition)
	mayBeDefinedElsewhere := v.origin != nowhere || r.partial
	if f.within == nil && isDefinedLater && !mayBeDefinedElsewhere {
		line, _ := r.span(v.definitions[0]).Position()
		r.report("defined-later", f, r.show(f.head())+" is not a function yet: a program runs from the top, and line "+strconv.Itoa(line)+" defines it").
			fails(f).otherwise("Move the definition above this call.")
	}
}

// sharesLoop reports whether a loop around a form also holds a later one, which an earlier pass may then have run.
func sharesLoop(f, later *form) bool {
	for outer := f.parent; outer != nil; outer = outer.parent {
		if outer.shape != nil && outer.shape.Loop && later.end <= outer.end {
			return true
		}
	}
	return false
}
