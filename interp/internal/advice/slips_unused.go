package advice

import "slices"

// unusedValue is the code of the advice on a value that is worked out and thrown away.
const unusedValue = "unused-value"

// checkUnused looks at a form whose value is thrown away, as by someone who expects a variable to change.
func (r *review) checkUnused(f *form) {
	operation, args, parent := f.operation(), f.args(), f.parent
	isOnlyValue := f.isLiteral() || r.isVariable(f) || operation.Pure
	isErrorTestedFor := r.isVariable(f) && f.variable.wants.has(ErrorValue) || f.within != nil && f.within.result.wants.has(ErrorValue)
	mayBeError := f.gives.has(ErrorValue) || isErrorTestedFor
	switch {
	case f.callee == userFunction && !mayBeError:
		r.checkUnusedCall(f)
	case !isOnlyValue:
	case mayBeError: // An error value ends the body, so it is not thrown away.
	case f.head().is("=") && len(args) == 2 && args[0].isSymbol():
		// At the top level, people often list comparisons just to see them.
		if !f.isTop() || args[0].variable.isUnknown() || !f.next().operation().Pure {
			r.reportEqualsAsAssignment(f)
		}
	case lacksOperand(f) && f.role == Step && f.next() != nil && !f.isTop():
		r.report("closed-early", f, "this "+r.show(f.head())+" ends after one number, so what follows is outside it").suggest(r.extended(f, []*form{f.next()}))
	case f.role == Branch && len(parent.args()) == 2 && parent.role == Step && parent.within != nil && !parent.outermostResult().isInLoop():
		r.report(unusedValue, f, "this value is thrown away, because the function goes on with the form after the "+parent.head().name).
			suggest(r.withElse(parent)).prefixHelp("The rest belongs inside it, as its second branch.")
	case operation.Pure && operation.Gives != Truth:
		target := r.meantToChange(f)
		if target != nil && (!f.isTop() || r.shows(f.next(), target.variable)) {
			r.report(unusedValue, f, "this works out a new value and throws it away, so "+r.show(target)+" does not change").
				suggest(r.writeCall("setq", r.text(target), r.text(f)))
		}
	case r.isVariable(f) && f.isInLoop() && f.next() == nil && f.index > 2 && !parent.unused:
		r.report(unusedValue, f, "this loop does not give the value of its body").help("Close the loop first, and put " + r.show(f) + " after it.")
	}
}

func (r *review) reportEqualsAsAssignment(f *form) {
	r.report(unusedValue, f, "= compares two values, and changes nothing").failsIf(r.hasUnknownName(f.items[1:2]), f).
		repair(f, r.writeCall("setq", r.texts(f.args())...))
}

// withElse writes an if with the one form that follows it as its second branch, or else the shape of an if.
func (r *review) withElse(choice *form) string {
	if next := choice.next(); next != nil && next.next() == nil {
		return r.extended(choice, []*form{next})
	}
	return choice.shape.Usage
}

// checkUnusedCall finds a call that was expected to change a variable, of a function that only works out a value.
func (r *review) checkUnusedCall(f *form) {
	function, name := f.head().variable.function, r.show(f.head())
	var assigned *form
	hasEffect := r.contains(function.definition, func(part *form) bool {
		if part.role == Target {
			assigned = part
			return !r.AssignsLocally && !r.isLocal(part)
		}
		isSimpleForm := part.shape != nil && !part.shape.Loop && !part.shape.Loads && part.shape.last() != Data
		return part.callee != noCallee && !isSimpleForm && !part.operation().Pure || r.isLoopSignal(part)
	})
	if hasEffect || slices.ContainsFunc(f.args(), r.isLoopSignal) {
		return
	}
	target := r.meantToChange(f)
	if assigned != nil && !r.isLocal(assigned) && r.shows(f.next(), assigned.variable) {
		r.report(unusedValue, f, name+" changes only its own "+r.show(assigned)+", which is gone when the call ends").
			suggest(r.writeCall("setq", r.text(assigned), r.text(f)))
	} else if target != nil && r.shows(f.next(), target.variable) {
		r.report(unusedValue, f, name+" gets only the value of "+r.show(target)+", so "+r.show(target)+" does not change").
			suggest(r.writeCall("setq", r.text(target), r.text(f)))
	}
}

func (r *review) isLoopSignal(f *form) bool { return slices.ContainsFunc(r.LoopSignals, f.is) }

// meantToChange gives the variable that a call was probably expected to change: the first of a calculation, or the
// last argument of anything else.
func (r *review) meantToChange(call *form) *form {
	candidates := call.args()
	if call.operation().Gives != Number {
		candidates = candidates[max(0, len(candidates)-1):]
	}
	for _, arg := range candidates {
		if r.isVariable(arg) && !arg.variable.isLoopVariable() {
			return arg
		}
	}
	return nil
}

// shows reports whether a form is a variable, or prints it.
func (r *review) shows(f *form, v *variable) bool {
	isVariable := func(f *form) bool { return f.variable == v }
	return f != nil && (isVariable(f) || f.operation().Prints && slices.ContainsFunc(f.args(), isVariable))
}

func (f *form) isInLoop() bool { return f.parent.shape != nil && f.parent.shape.Loop }

func (v *variable) isLoopVariable() bool {
	return v.isLocal() && (v.binder.parent.role == Counter || v.binder.parent.role == Elements)
}
