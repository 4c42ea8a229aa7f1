package advice

// This file has what is known of the thing that a list starts with.

// shapeOf gives the shape that a list's first words have in the dialect, or nil.
func (r *review) shapeOf(f *form) *Shape {
	head := f.head()
	if _, ok := r.Shapes[head.name]; !ok || !head.isSymbol() {
		return nil
	}
	name := head.name
	if len(f.items) > 2 && f.items[1].isSymbol() {
		if _, ok := r.Shapes[name+" "+f.items[1].name]; ok {
			name += " " + f.items[1].name
		}
	}
	if r.shapes[name] == nil {
		shape := r.Shapes[name]
		r.shapes[name] = &shape
	}
	return r.shapes[name]
}

// arity gives the fewest and the most arguments that a name's function takes. The most is -1 if there is no
// upper bound. Both are -1 if nothing is known.
func (r *review) arity(v *variable) (least, most int) {
	if v.function != nil && !v.function.variadic {
		return len(v.function.parameters), len(v.function.parameters)
	}
	if !v.isBuiltIn() {
		return -1, -1
	}
	if shape, ok := r.Shapes[v.name]; ok {
		if shape.repeats() {
			return len(shape.Parts) - 1, -1
		}
		return len(shape.Parts) - shape.Optional, len(shape.Parts)
	}
	switch declared := v.declared; {
	case declared == nil:
		return -1, -1
	case declared.Rest:
		return len(declared.Params) - declared.Optional, -1
	default:
		return len(declared.Params) - declared.Optional, len(declared.Params)
	}
}

// accepts reports whether a name's function may take n arguments.
func (r *review) accepts(v *variable, n int) bool {
	least, most := r.arity(v)
	return n >= least && (most < 0 || n <= most)
}

// hasRightCount reports whether a list would be a call with the right number of arguments.
func (r *review) hasRightCount(call *form) bool {
	return r.accepts(call.head().variable, len(call.args()))
}

// usualCount guesses how many arguments were meant for a call that lacks its parentheses.
func (r *review) usualCount(v *variable) int {
	switch least, most := r.arity(v); {
	case least >= 0 && least == most:
		return least
	case most == 1 || conceptOf(v.name) == "car" || conceptOf(v.name) == "cdr":
		return 1
	}
	return 2
}

// namesFunction reports whether a form is the name of an operation, a special form or one of the user's functions.
func (r *review) namesFunction(f *form) bool {
	if !f.isSymbol() || f.variable == nil {
		return false
	}
	v := f.variable
	if v.isBuiltIn() {
		_, isForm := r.Shapes[v.name]
		return isForm || v.kind == Function || r.operations[v.name] != nil
	}
	return v.function != nil || v.origin == earlier && v.kind == Function && len(v.definitions) == 0
}

// operation describes the built-in operation that the list calls. It is empty for any other form.
func (f *form) operation() *Operations {
	if f.described != nil {
		return f.described
	}
	return &undescribed
}

// undescribed stands for every operation about which nothing is known. It is never changed.
var undescribed = Operations{Gives: Other}
