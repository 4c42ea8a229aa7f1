package advice

import "strings"

// This file finds a result that is worked out, but never reaches the place for which it was meant.

// checkReturnInLoop finds a return that is meant to end the function, as in Python, where it ends only the loop.
// The sign is a constant after the loop, which was to be the answer if the loop found nothing.
func (r *review) checkReturnInLoop(f *form) bool {
	if !r.ReturnEndsLoop || conceptOf(f.head().name) != "return" || len(f.items) != 2 || f.within == nil {
		return false
	}
	loop := f.parent
	for loop != f.within.definition && (loop.shape == nil || !loop.shape.Loop) {
		loop = loop.parent
	}
	answer, last := f.items[1], loop.next()
	if loop == f.within.definition || last == nil || !r.isFunctionResult(last) {
		return false
	}
	isDefault := last.isLiteral() || r.isEmptyList(last)
	mayOnlyBreak := r.fold(r.text(answer)) == r.fold(r.text(last)) || answer.is("nil") && !last.is("t") || r.isEmptyList(answer)
	if !isDefault || mayOnlyBreak || r.contains(loop, func(part *form) bool { return part.unused && r.mayOutlastCall(part) }) {
		return false
	}
	r.report("return-in-loop", f, "return ends only the loop, so the function goes on and always gives "+r.show(last)).
		help("Keep the answer in a variable that starts as " + r.show(last) + ", and give that variable after the loop.")
	return true
}

// mayOutlastCall reports whether a form may do something that outlasts its function, such as print or set a global.
func (r *review) mayOutlastCall(f *form) bool {
	setsGlobal := f.assigns() && len(f.items) > 1 && !r.isLocal(f.items[1])
	return setsGlobal || f.callee == userFunction || f.callee == builtInCallee && !f.operation().Pure
}

// checkForgottenResult finds a let that builds up a variable in a loop, and ends without giving it.
func (r *review) checkForgottenResult(let *form) {
	loop := let.items[len(let.items)-1]
	if let.unused || loop.shape == nil || !loop.shape.Loop || loop.shape.GivesBody {
		return
	}
	if r.contains(loop, func(part *form) bool { return part.shape != nil && part.shape.Exits }) {
		return
	}
	target := r.find(loop, func(name *form) bool {
		if name.role != Target || !r.isLocal(name) {
			return false
		}
		binder := name.variable.binder
		return let.start < binder.start && binder.end < loop.start && !r.isRead(name.variable, let)
	})
	if target != nil {
		r.report(unusedValue, loop, "this loop works out "+r.show(target)+", but nothing uses it, and the loop does not give it").
			help("Put " + r.show(target) + " after the loop, as the last form of the " + let.head().name + ".").covers = r.span(loop.head())
	}
}

// isRead reports whether anything in a form may use a variable, other than to work out its own next value.
func (r *review) isRead(v *variable, within *form) bool {
	global := r.global(v.name)
	if v.mentioned || global.mentioned || r.DynamicScope && global.usedInFunction {
		return true
	}
	return r.contains(within, func(use *form) bool {
		return use.variable == v && use.role != Target && use.role != Local && !feedsOnly(use, v)
	})
}

// feedsOnly reports whether a form is part of a calculation whose value goes to a variable, and nowhere else.
func feedsOnly(f *form, v *variable) bool {
	for f.parent.operation().Pure {
		f = f.parent
	}
	return f.receiver == v && f.parent.unused
}

// checkAssignedName finds (setq totl (+ total x)), which makes a new variable where an old one was meant to change.
// At the top level, people set variables just to look at them.
func (r *review) checkAssignedName(f *form) bool {
	if !f.assigns() || len(f.items) != 3 || !f.items[1].isSymbol() || f.isTop() || r.partial {
		return false
	}
	name := f.items[1]
	v := name.variable
	if len(v.definitions) != 1 || v.origin != nowhere || v.evaluated || v.mentioned {
		return false
	}
	meant := r.nearestTo(name, func(other *form) bool { return r.isVariable(other) && !areRelatedNames(name.name, other.name) })
	if meant == "" {
		return false
	}
	r.report(unknownName, name, "this makes a new variable "+r.show(name)+", which nothing uses, and "+meant+" does not change").
		repair(name, meant).help("Did you mean " + meant + "?")
	return true
}

// areRelatedNames reports whether two names probably differ on purpose, as cell and cells, p1 and p2, min and mid, or
// xpos and ypos do.
func areRelatedNames(a, b string) bool {
	const shortestSlip = 4
	a, b = strings.TrimRight(a, "0123456789"), strings.TrimRight(b, "0123456789")
	if min(len(a), len(b)) < shortestSlip || strings.HasPrefix(a, b) || strings.HasPrefix(b, a) {
		return true
	}
	last := len(a) - 1
	return a[0] != b[0] || len(a) == len(b) && a[:last] == b[:last]
}
