package advice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// UnknownFunction is the code of the advice on a list that starts with a name that means nothing.
const UnknownFunction = "unknown-function"

// unknownName is the code of the advice on any other use of such a name.
const unknownName = "unknown-name"

// checkUnknownFunction finds misspelt calls, and calls of what other languages have.
func (r *review) checkUnknownFunction(f *form) {
	head := f.items[0]
	isWordy := slices.ContainsFunc(f.args(), r.isStrangeWord)
	if !r.meantAsCode(f) && !f.isTop() && (isWordy && !takesNames(head.name) || r.meantAsData(f) && !slices.ContainsFunc(f.args(), r.isCode)) {
		return
	}
	name := r.stored(r.text(head))
	message := name + " is not a function"
	if r.NonCall == IsData {
		message += ", so this list is only data"
	}
	report := func(detail string) slip {
		s := r.report(UnknownFunction, f, message+detail).fails(f)
		if r.partial && (f.within != nil || r.NonCall != IsData) {
			s.timing = onlyWithError
		}
		return s
	}
	if before, _, glued := strings.Cut(r.text(head), "("); glued {
		r.report("call-outside", f, "a space is missing after "+before+", so the parenthesis is part of the name").fails(f).
			suggest(r.replacing(f, head, strings.Replace(r.text(head), "(", " (", 1)))
	} else if instead := r.insteadOf(name); instead != "" {
		code, certain := r.translate(f)
		report("; "+instead).correct(f, code, certain).otherwise(r.howToDefine(head.name))
	} else if code := r.withoutDot(head, f.args()); code != "" {
		report("; there are no methods here").suggest(code)
	} else if meant := r.nearestTo(head, func(c *form) bool { return r.couldBeCalled(c, f) }); meant != "" && !r.isRecord(f, meant) {
		code := r.replacing(f, head, meant)
		report("; did you mean "+r.stored(meant)+"?").repair(head, meant).suggest(code)
	} else if !head.variable.mentioned && (r.meantAsCode(f) || !isWordy && r.looksLikeCall(f)) {
		report("").otherwise("Nothing defines " + r.show(head) + ". Check its spelling, or define it first.")
	}
}

// takesNames reports whether another language's form has unknown names among its arguments as a matter of course.
func takesNames(word string) bool {
	return slices.Contains([]string{"defun", "defvar", "setq", "setf", "let", "let*", "flet", "lambda", "case", "map", "filter", "reduce"}, conceptOf(word)) ||
		word == "loop" || word == "for"
}

// looksLikeCall reports whether a list with an unknown head has variables or calls in it, or is printed.
func (r *review) looksLikeCall(f *form) bool {
	return slices.ContainsFunc(f.args(), r.isCode) || len(f.items) > 1 && all(f.args(), (*form).isLiteral) && r.operation(f.parent).Prints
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
	least, most := r.arity(name.variable)
	return r.meantAsCode(f) || len(f.args()) >= least && (most < 0 || len(f.args()) <= most)
}

func (r *review) howToDefine(word string) string {
	if _, known := r.word(word); known || conceptOf(word) == "" {
		return ""
	}
	return "Define it yourself, or look in the reference for another way."
}

// translate rewrites a call of another language's in the dialect's words.
func (r *review) translate(f *form) (code string, certain bool) {
	name, args := f.items[0].name, f.args()
	if conceptOf(name) == "defun" {
		return r.definitionFrom(args), true
	}
	if conceptOf(name) == "setf" && len(args) == 2 && args[0].isSymbol() {
		name = "setq"
	}
	word, _ := r.word(name)
	return r.rewrite(name, r.texts(args)...), !word.guessed
}

// withoutDot rewrites items.length as a call, if the part before the dot is a variable.
func (r *review) withoutDot(symbol *form, args []*form) string {
	object, method, _ := strings.Cut(symbol.name, ".")
	if method == "" || !r.lookUp(object, symbol.scope).holdsValue() {
		return ""
	}
	return r.apply(method, append([]string{object}, r.texts(args)...)...)
}

// checkAtom looks at an evaluated form that is no call.
func (r *review) checkAtom(f *form) {
	switch {
	case f.kind == syntax.Number:
		r.checkWidth(f)
	case f.kind == syntax.String:
		r.checkString(f)
	case f.kind == constant && f.gives == False:
		r.checkFalseAsList(f)
	case f.name == "'" && len(f.items) == 1 && r.operation(f.parent).Chains && f.wants == Number && r.isCode(f.items[0]):
		r.report("needless-quote", f, "the apostrophe keeps "+r.show(f.items[0])+" from being worked out, and a number is needed here").
			fails(f.parent).repair(f, r.text(f.items[0]))
	case f.isSymbol() && f.variable.isUnknown() && !f.variable.mentioned:
		r.checkUnknownVariable(f)
	case f.isSymbol() && r.namesFunction(f) && f.wants.only(Number|Text):
		if least, _ := r.arity(f.variable); least == 0 {
			r.report("missing-parentheses", f, "a name without parentheses is not a call").fails(f.parent).repair(f, list(r.text(f)))
		}
	}
}

// checkUnknownVariable finds names without a value, and says what they were meant to be.
func (r *review) checkUnknownVariable(f *form) {
	name, selfValued := r.show(f), r.machine.Heap.SelfValued
	report := func(code, message string) slip {
		s := r.report(code, f, message).fails(f)
		if selfValued {
			s.covers = r.span(f.parent) // The name stands for itself, so it is the operation around it that fails.
		}
		return s
	}
	doubt := func(s slip) {
		if r.partial {
			s.timing = onlyWithError
		}
	}
	word, isForeign := r.word(f.name)
	if isForeign && len(word.Names) == 0 && len(word.Templates) == 1 && word.How != f.name && (!selfValued || f.role != Step || !f.unused) {
		s := r.report(unknownName, f, r.machine.Dialect.Title+" has no "+name).failsIf(!selfValued, f).repair(f, word.Templates[0])
		if f.within != nil && !selfValued {
			doubt(s)
		}
		return
	}
	if selfValued && !f.wants.has(Number|List|Tail) {
		return
	}
	terms := r.unglue(f)
	if code := r.numberFrom(r.text(f)); code != "" {
		report(unknownName, name+" is read as a name, not as a number").repair(f, code)
	} else if isFraction(f.name) && !r.Fractions {
		report(unknownName, name+" is not a number here, because there are only whole numbers").
			otherwise("Count in smaller units, as in 150 for 1.50, and divide last.")
	} else if len(terms) == 2 && terms[0].text == "-" {
		report("infix", name+" is read as one name, not as a negation").repair(f, r.rewrite("negate", terms[1].text))
	} else if len(terms) == 3 && terms[1].precedence == sum && terms[1] == terms[2] {
		report("infix", name+" is read as one name").suggest(r.apply("setq", terms[0].text, r.apply(terms[1].text, terms[0].text, "1")))
	} else if f.role == Step && isCalculation(terms) {
		report("infix", name+" is read as one name, not as a calculation").repair(f, r.prefix(asAssignment(terms)))
	} else if isCalculation(terms) {
		report("infix", name+" is read as one name, not as a calculation").repair(f, r.prefix(terms))
	} else if code := r.withoutDot(f, nil); code != "" {
		report(unknownName, name+" is read as one name, because there are no methods or fields here").suggest(code)
	} else if len(f.variable.bound) > 0 && (!r.DynamicScope || f.within == nil) {
		line, _ := r.span(f.variable.bound[0].binder).Position()
		doubt(report(unknownName, name+" has no value here: the "+name+" of line "+strconv.Itoa(line)+" exists only inside the form that binds it").
			otherwise("Check where the parentheses of that form close."))
	} else if len(f.variable.bound) > 0 {
		return // A caller may have bound it.
	} else if meant := r.nearestTo(f, func(c *form) bool { return c.variable.holdsValue() || f.wants == 0 && c.variable.function != nil }); meant != "" {
		doubt(report(unknownName, "nothing gives "+name+" a value").repair(f, meant).help("Did you mean " + meant + "?"))
	}
}

// numberFrom rewrites a number that is written as in another language, such as +5, 1,000 or 0x1F.
func (r *review) numberFrom(word string) string {
	if n, err := strconv.ParseInt(strings.TrimSuffix(strings.ReplaceAll(word, ",", ""), ".0"), 0, 64); err == nil && n >= 0 {
		return strconv.FormatInt(n, 10)
	}
	if isDigits(strings.TrimPrefix(word, "-")) {
		return r.rewrite("negate", word[1:])
	}
	return ""
}

// checkWidth finds an integer that is too large for the dialect. One that fits without a sign may be a pattern of bits.
func (r *review) checkWidth(f *form) {
	bits, digits := int(r.machine.Rules.IntBits), strings.TrimPrefix(r.text(f), "-")
	if _, err := strconv.ParseUint(digits, 10, bits); err != nil && isDigits(digits) && !r.Unbounded {
		r.report("too-large", f, "this number needs more than "+strconv.Itoa(bits)+" bits, so it wraps around").
			otherwise("The largest integer is " + strconv.FormatInt(1<<(bits-1)-1, 10) + ".")
	}
}

// checkOrder finds a call that runs before its function has been defined.
func (r *review) checkOrder(f *form) {
	v := f.head().variable
	if f.within == nil && v.origin == nowhere && v.function.definition.start > f.end && v.definitions[0].scope == nil && !r.partial {
		line, _ := r.span(v.definitions[0]).Position()
		r.report("defined-later", f, r.show(f.head())+" is not a function yet: a program runs from the top, and line "+strconv.Itoa(line)+" defines it").
			fails(f).otherwise("Move the definition above this call.")
	}
}
