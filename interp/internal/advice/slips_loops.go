package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// checkLoopHeader looks at (NAME COUNT [RESULT]) or (NAME LIST [RESULT]).
func (r *review) checkLoopHeader(f, header *form) bool {
	name, items := f.head().name, header.items
	message := name + " starts with a variable and what it goes through, together in parentheses"
	switch {
	case header.isSymbol() && len(f.items) > 3 && !header.variable.holdsValue():
		parts := f.items[1:3]
		if parts[1].is("in") {
			parts = f.items[1:4]
		}
		r.reportMalformed(f, header, message).repair(f, r.replacing(f, spanning(parts), list(r.text(header), r.text(parts[len(parts)-1]))))
	case header.kind == syntax.Quote:
		r.reportMalformed(f, header, message).suggest(r.replacing(f, header, list("x", r.text(header))))
	case len(items) == 1 && items[0].isList():
		r.reportMalformed(f, header, "there is one pair of parentheses too many").repair(f, r.replacing(f, header, r.text(items[0])))
	case !header.isList() || len(items) == 1:
		r.reportMalformed(f, header, message).suggest(r.replacing(f, header, list("i", strings.Trim(r.text(header), "()"))))
	case len(items) == 0 || !items[0].isSymbol():
		r.reportMalformed(f, header, message)
	case len(items) == 3 && items[1].is("in"):
		r.reportMalformed(f, items[1], name+` does not use the word "in"`).repair(f, r.replacing(f, header, list(r.text(items[0]), r.text(items[2]))))
	case len(items) > 2 && header.role == Elements && items[1].isLiteral() && items[1].kind != constant:
		r.reportMalformed(f, spanning(items[1:]), name+" goes through one list, not through separate values").
			repair(header, list(r.text(items[0]), r.writeCall("list", r.texts(items[1:])...)))
	case len(items) > 2 && r.namesFunction(items[1]):
		r.report("missing-parentheses", spanning(items[1:]), "the call of "+r.show(items[1])+" lacks its parentheses").fails(f).
			repair(header, list(r.text(items[0]), r.callFrom(items[1], items[2:])))
	case r.isRange(f, header):
		r.report(malformed, header, name+" counts from 0 and takes no range: "+r.show(items[1])+" is the number of passes, and "+r.show(items[2])+" is the loop's value").
			help(r.howToCount(f, header))
	case len(items) > 2 && header.next() == nil && r.hasEffect(items[2]):
		r.report("closed-late", spanning(items[2:]), "the body is inside the parentheses of the loop's variable, so it is not repeated").
			repair(f, list(r.text(f.head()), r.enclose(items[:2]), r.text(spanning(items[2:])))).covers = r.span(f)
	default:
		return r.checkReserved(f, items[0]) || r.checkLoopKind(f, header)
	}
	return true
}

// howToCount says how to write a loop whose header is (NAME FIRST LIMIT).
func (r *review) howToCount(loop, header *form) string {
	name, first := r.text(header.items[0]), r.text(header.items[1])
	help := "Write " + r.brief(list(r.text(loop.head()), list(name, r.text(header.items[2])), "..."))
	if first == "0" {
		return help
	}
	return help + " to count from 0. To start at " + first + ", use " + r.writeCall("+", name, first) + " in the body, and check the number of passes."
}

// isRange tells (i 1 10), which is meant as in other languages, from a count and a result.
func (r *review) isRange(loop, header *form) bool {
	items := header.items
	if header.role != Counter || len(items) < 3 || items[1].kind != syntax.Number || header.next() == nil {
		return false
	}
	startsLow := r.text(items[1]) == "0" || r.text(items[1]) == "1"
	mayBeResult := !loop.unused && items[2].isSymbol()
	mayBeUpperBound := items[2].gives.has(Number|Other) && !r.hasEffect(items[2])
	hasUnusedNumber := loop.unused && items[2].kind == syntax.Number
	return len(items) > 3 || hasUnusedNumber || startsLow && !mayBeResult && mayBeUpperBound
}

// checkResult finds a loop's first step in the place of its result.
func (r *review) checkResult(f, result *form) bool {
	if !result.assigns() && !result.operation().Prints {
		return false
	}
	r.report(malformed, result, "the second argument of "+f.head().name+" is the loop's result, so it is not repeated").
		repair(f, r.replacing(f, result, r.fillWord("false")+" "+r.text(result)))
	return true
}

// checkEndless finds a loop whose test depends only on variables that its body never assigns.
func (r *review) checkEndless(f *form) {
	test := f.items[1]
	var watched []*variable
	mayChange := r.contains(test, func(part *form) bool {
		if part.isSymbol() && part.role.evaluated() {
			watched = append(watched, part.variable)
		}
		operation := part.operation()
		onlyCalculates := operation.Pure && (operation.Compares || operation.Chains)
		return part.isList() && !onlyCalculates
	})
	if mayChange || len(watched) == 0 || !test.isList() {
		return
	}
	mayEnd := r.contains(f, func(part *form) bool {
		if part.shape != nil {
			return part.shape.Exits || part.shape.Loads || slices.Contains(part.shape.Parts, Data)
		}
		isOpaque := part.isList() && part.role.evaluated() && len(part.items) > 0 && (part.operation() == &undescribed || part.operation().Runs)
		assignsWatched := part.role == Target && slices.Contains(watched, part.variable)
		// A discarded calculation and a break are slips with advice of their own, which says more.
		isOtherSlip := part.unused && part.operation().Pure || part.is("break")
		return isOpaque || assignsWatched || isOtherSlip
	})
	if !mayEnd {
		name, direction := watched[0].name, "+"
		if r.countsDown(f, watched[0]) {
			direction = "-"
		}
		r.report("endless-loop", test, "nothing in this loop changes "+name+", so once it starts it never ends").
			help("Change " + name + " in the body, as in " + r.writeCall("setq", name, r.writeCall(direction, name, "1")))
	}
}

// countsDown reports whether a loop ends when a variable of its test has become small enough, or 0.
func (r *review) countsDown(loop *form, v *variable) bool {
	test := loop.items[1]
	isFirst := len(test.args()) > 0 && test.args()[0].variable == v
	switch conceptOf(test.head().name) {
	case ">", ">=":
		return isFirst != loop.shape.EndsWhenTrue
	case "<", "<=":
		return isFirst == loop.shape.EndsWhenTrue
	case "==", "!=":
		return r.text(test.items[len(test.items)-1]) == "0"
	}
	return false
}
