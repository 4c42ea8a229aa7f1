package advice

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// maxPasses bounds the work of inferKinds. Each pass follows a value through one more variable.
const maxPasses = 12

// inferKinds works out what each form may give and how its value is used. Kinds flow forwards, from a value to
// the variables that receive it, and uses flow backwards.
func (r *review) inferKinds() {
	r.connectArguments()
	r.admitUnseenValues()
	for range maxPasses {
		changed := false
		add := func(to *Kind, more Kind) {
			changed = changed || more&^*to != 0
			*to |= more
		}
		for _, f := range slices.Backward(r.evaluated) {
			f.gives |= r.ownKind(f)
			if f.passesTo != nil {
				f.passesTo.gives |= f.gives
			} else if f.receiver != nil {
				add(&f.receiver.gives, f.gives)
			}
		}
		for _, f := range r.evaluated {
			f.wants |= r.use(f)
			if source := sourceOf(f); source != nil {
				add(&source.wants, f.wants)
			}
		}
		if !changed {
			return
		}
	}
	// The kinds did not settle in time. Whatever comes from a variable may then be anything.
	for _, f := range r.evaluated {
		if source := sourceOf(f); source != nil {
			f.outermostResult().gives |= Other
			f.gives, source.gives = f.gives|Other, source.gives|Other
		}
	}
}

// sourceOf gives the variable, or the function's result, from which a form takes its value.
func sourceOf(f *form) *variable {
	if f.callee == userFunction {
		return f.head().variable.function.result
	}
	return f.variable
}

// connectArguments makes each parameter the receiver of its arguments.
func (r *review) connectArguments() {
	for _, f := range r.evaluated {
		if f.callee != userFunction {
			continue
		}
		function := f.head().variable.function
		if function.variadic || len(function.parameters) != len(f.args()) {
			continue
		}
		for i, arg := range f.args() {
			arg.receiver = function.parameters[i].variable
		}
	}
}

// admitUnseenValues notes the variables that may get values from somewhere that the text does not show.
func (r *review) admitUnseenValues() {
	for _, global := range r.globalOrder {
		if global.origin != nowhere {
			global.gives |= global.kind
		}
		if global.function != nil {
			global.gives |= Function
			global.function.escapes = global.function.escapes || global.mentioned
		}
		// With dynamic scope, a function that uses the global name may reach any local of that name.
		shared := r.DynamicScope && global.usedInFunction && len(global.bound) > 0
		if shared || global.mentioned || global.isUnknown() || r.partial {
			global.gives |= Other
		}
		for _, local := range global.bound {
			if shared || local.mentioned {
				local.gives |= Other
			}
		}
	}
	for _, function := range r.functions {
		hasUnseenArguments := function.escapes || function.variadic || !function.called || r.partial
		for _, parameter := range function.parameters {
			if parameter.variable != nil && hasUnseenArguments {
				parameter.variable.gives |= Other
			}
		}
	}
}

// ownKind gives what a form may give, apart from what its branches pass to it.
func (r *review) ownKind(f *form) Kind {
	if source := sourceOf(f); source != nil {
		return source.gives
	}
	switch {
	case f.kind == syntax.Number:
		return Number
	case f.kind == syntax.String && !r.machine.Heap.SelfValued:
		return Text
	case f.kind == constant:
		return r.Constants[f.name]
	case f.name == "'" && len(f.items) == 1 && f.items[0].kind == constant:
		return r.Constants[f.items[0].name]
	case f.isList() && len(f.items) == 0:
		return List
	case f.kind == syntax.Quote && len(f.items) == 1 && f.items[0].isList():
		return List
	case f.callee == specialForm:
		return r.kindOfSpecialForm(f)
	case f.callee == literalCallee && r.NonCall == IsData:
		return List
	}
	return f.operation().Gives
}

func (r *review) kindOfSpecialForm(f *form) Kind {
	shape, n := f.shape, len(f.args())
	switch last := shape.last(); {
	case r.functions[f] != nil && shape.Parts[0] == Parameters:
		return Function
	case r.functions[f] != nil || shape.Loop || shape.Conditional || shape.Macro || n < len(shape.Parts):
		return Other
	case shape.Alternates && n%2 == 1, !shape.Alternates && last == Branch, last == Step, last == Clause:
		return 0 // The value comes from a branch or a body, which passes its kinds up.
	}
	return Other
}

// use tells how a form's value is used, as far as is known yet.
func (r *review) use(f *form) Kind {
	switch parent := f.parent; {
	case f.role == Test:
		return Truth
	case f.passesTo != nil:
		return f.passesTo.wants
	case f.receiver != nil:
		return f.receiver.wants
	case parent.role == Counter && f.index == 1:
		return Number
	case parent.role == Elements && f.index == 1:
		return List
	case f.index > 0 && parent.operation().Compares && len(parent.items) == 3 && f.otherOperand().isLiteral():
		// A value that is compared with a literal is used as that literal's kind.
		other := f.otherOperand().gives
		if other == False {
			return Truth
		}
		return other & (scalar | ErrorValue)
	case f.index > 0:
		if wants := parent.operation().Wants; len(wants) > 0 {
			return wants[min(f.index, len(wants))-1]
		}
	}
	return 0
}
