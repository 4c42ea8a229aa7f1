package advice

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// callee is the sort of thing that an evaluated list starts with.
type callee uint8

const (
	noCallee       callee = iota // the form is no evaluated list, or is empty
	specialForm                  // a name that has a Shape
	builtInCallee                // any other operation of the dialect
	userFunction                 // a function that the text defines
	opaqueCallee                 // a macro, or anything else whose arguments may be data
	variableCallee               // a variable, which may hold a function
	unknownCallee                // a name that means nothing
	listCallee                   // another list, or a quotation
	literalCallee                // a number, a string or another literal
)

// place is where a form stands: the innermost local that it can see, and the function around it.
type place struct {
	scope  *variable
	within *function
}

// assignRoles works out which forms are evaluated, and what each symbol refers to.
func (r *review) assignRoles() {
	r.collectDefinitions()
	for _, f := range r.root.items {
		if f.unclosed && !r.machine.Dialect.Grammar.ClosesAtEnd {
			r.skip(f, place{}, true)
			continue
		}
		f.unused = !r.machine.Dialect.PrintsValues && f.next() != nil
		r.evaluate(f, Step, place{})
	}
}

// skip passes over a form that is not evaluated where it stands. With mayRun, something else may yet run it.
func (r *review) skip(f *form, at place, mayRun bool) {
	f.scope, f.within = at.scope, at.within
	if f.isSymbol() {
		f.variable = r.lookUp(f.name, at.scope)
		f.variable.mentioned = f.variable.mentioned || mayRun
	}
	r.skipAll(f.items, at, mayRun || f.kind == syntax.Quote)
}

func (r *review) skipAll(forms []*form, at place, mayRun bool) {
	for _, f := range forms {
		r.skip(f, at, mayRun)
	}
}

func (r *review) evaluate(f *form, role Role, at place) {
	f.role, f.scope, f.within = role, at.scope, at.within
	r.evaluated = append(r.evaluated, f)
	switch {
	case f.isSymbol():
		f.variable = r.refer(f, at)
		f.variable.evaluated = true
		if f.variable.function != nil {
			f.variable.function.escapes = true
		}
	case f.kind == syntax.Quote:
		r.skipAll(f.items, at, true)
	case len(f.items) > 0:
		r.evaluateList(f, at)
	}
}

func (r *review) refer(symbol *form, at place) *variable {
	v := r.lookUp(symbol.name, at.scope)
	v.usedInFunction = v.usedInFunction || at.within != nil
	return v
}

func (r *review) evaluateList(f *form, at place) {
	head := f.items[0]
	if head.isSymbol() {
		head.variable, head.scope = r.refer(head, at), at.scope
		head.variable.evaluated = true
	} else if head.isList() && r.NonCall != IsData && !head.head().isList() && head.head().kind != constant {
		r.evaluate(head, Value, at)
	} else {
		r.skip(head, at, r.NonCall != IsData)
	}
	f.callee = r.calleeOf(f)
	if f.callee == builtInCallee {
		f.described = r.operations[head.name]
	}
	if f.operation().Loads {
		r.partial, r.evaluatesData = true, true
	}
	switch indirect := f.callee == variableCallee || f.callee == listCallee && r.NonCall != IsData; {
	case f.callee == specialForm:
		f.shape = r.shapeOf(f)
		r.evaluateParts(f, at)
	case f.callee == builtInCallee || f.callee == userFunction || indirect && !r.CallsMayQuote:
		for _, arg := range f.args() {
			r.evaluate(arg, Value, at)
		}
	default:
		r.skipAll(f.args(), at, f.callee == opaqueCallee || f.callee == unknownCallee || indirect)
		if f.callee == opaqueCallee && len(f.items) > 2 && f.items[1].isSymbol() {
			f.items[1].variable.mayBeDefinedByMacro = true
		}
	}
}

func (r *review) calleeOf(f *form) callee {
	head := f.items[0]
	v := head.variable
	switch {
	case head.isLiteral():
		return literalCallee
	case !head.isSymbol():
		return listCallee
	case v.isBuiltIn() && !v.isMacro && r.shapeOf(f) != nil:
		return specialForm
	case v.isMacro || v.opaque && len(v.definitions) == 0 && !v.kind.only(scalar):
		return opaqueCallee
	case v.isBuiltIn():
		return builtInCallee
	case v.function != nil:
		v.function.called = true
		return userFunction
	case v.isUnknown():
		return unknownCallee
	}
	return variableCallee
}

// evaluateParts gives the arguments of a special form their roles.
func (r *review) evaluateParts(f *form, at place) {
	args, shape := f.args(), f.shape
	r.partial = r.partial || shape.Loads
	if shape.Exits && at.within != nil {
		at.within.result.gives |= Other
	}
	if shape.Macro {
		r.skipAll(args, at, true)
		return
	}
	// inner is what the body sees, and receiver is the variable that takes the next value.
	inner := at
	var receiver *variable
	for i, arg := range args {
		switch role := shape.role(i, len(args)); role {
		case Value:
			arg.receiver = receiver
			r.evaluate(arg, role, at)
		case Test, Result:
			r.evaluate(arg, role, inner)
		case Branch:
			arg.passesTo, arg.unused = f, f.unused
			r.evaluate(arg, role, inner)
		case Step:
			r.evaluateBody(f, args[i:], inner)
			return
		case Target, FunctionName:
			receiver = r.assign(arg, role, at)
			if role == FunctionName {
				receiver.gives |= Function
			}
		case Local:
			inner.scope, receiver = r.bindOne(arg, inner)
			if shape.Loop {
				receiver.gives, receiver = Other, nil
			}
		case Parameters, Signature:
			inner = r.enterFunction(f, arg, role, at)
		case Bindings:
			inner.scope = r.bindAll(arg, shape, at)
		case Counter, Elements:
			inner.scope = r.bindLoop(arg, role, at)
		case Clause:
			r.evaluateClause(f, arg, at)
		case Assignment:
			r.evaluateAssignment(arg, at)
		default:
			r.skipOrDefine(arg, at)
		}
	}
}

// skipOrDefine passes over data, unless it is a function that is written as a quoted list.
func (r *review) skipOrDefine(f *form, at place) {
	if r.functions[f] == nil {
		r.skip(f, at, true)
		return
	}
	r.evaluateBody(f, f.args(), r.enterFunction(f, f.items[0], Parameters, place{}))
}

func (r *review) evaluateBody(owner *form, steps []*form, at place) {
	for i, step := range steps {
		switch {
		case i < len(steps)-1 || owner.shape != nil && owner.shape.Loop && !owner.shape.GivesBody:
			step.unused = true
		case r.functions[owner] != nil:
			step.receiver = at.within.result
		default:
			step.passesTo, step.unused = owner, owner.unused
		}
		r.evaluate(step, Step, at)
	}
}

func (r *review) evaluateClause(owner, clause *form, at place) {
	if !clause.isList() || len(clause.items) == 0 {
		r.skip(clause, at, true)
		return
	}
	clause.role = Clause
	r.evaluate(clause.items[0], Test, at)
	r.evaluateBody(owner, clause.args(), at)
}

func (r *review) evaluateAssignment(pair *form, at place) {
	if !pair.isList() || len(pair.items) != 2 {
		r.skip(pair, at, true)
		return
	}
	pair.items[1].receiver = r.assign(pair.items[0], Target, at)
	r.evaluate(pair.items[1], Value, at)
}

// assign gives the variable that a name stands for. For any other form it gives one that nothing reads.
func (r *review) assign(name *form, role Role, at place) *variable {
	name.role, name.scope = role, at.scope
	if !name.isSymbol() {
		r.skip(name, at, true)
		r.global(strings.Trim(r.text(name), `:"`)).mentioned = true
		return &variable{}
	}
	name.variable = r.refer(name, at)
	name.variable.assigned = true
	return name.variable
}
