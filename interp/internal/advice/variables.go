package advice

// variable is a global name, one binding of a local name, or the result of a function.
type variable struct {
	name string
	// meaning is what the machine knows of a global name.
	meaning
	// binder is the symbol that makes a local, and outer is the next local that can be seen from there.
	binder *form
	outer  *variable
	// definitions has the forms that may define or assign a global, and assigned says that one surely does.
	definitions []*form
	assigned    bool
	// function is set if the variable's only definition is a function whose arguments are evaluated.
	function *function
	// isMacro says that the text defines a macro of that name, or makes it a special form's second name.
	isMacro bool
	// mentioned says that the name occurs in data, which may be run and may define it.
	mentioned bool
	// free says that some function uses the global name, and bound has the locals of the same name.
	free  bool
	bound []*variable

	gives, wants Kind
}

// function is a function that the text defines.
type function struct {
	definition *form
	parameters []*form
	// open says that the number of arguments is not known, because the parameters are not all plain names.
	open   bool
	result *variable
	// called says that the text calls it by name, and escapes that it is also used as a value.
	called, escapes bool
}

func (v *variable) isLocal() bool { return v.binder != nil }

// isBuiltIn reports whether the name has the meaning that the dialect gives it.
func (v *variable) isBuiltIn() bool {
	return v.origin == builtIn && (v.reserved || len(v.definitions) == 0)
}

// isUnknown reports whether nothing gives the name a meaning.
func (v *variable) isUnknown() bool {
	return !v.isLocal() && v.origin == nowhere && len(v.definitions) == 0
}

// holdsValue reports whether the name is surely one of the user's variables, and no function's.
func (v *variable) holdsValue() bool {
	isUsers := v.isLocal() || v.assigned || v.origin == earlier
	mayBeCallable := v.function != nil || v.isMacro || v.gives.has(Function)
	return isUsers && !mayBeCallable
}

// holdsData reports whether holdsValue is true of a variable, and there is a sign that its value is
// a number, a text or a list.
func (r *review) holdsData(v *variable) bool {
	data := plain
	if r.NonCall != Fails {
		data |= List // Where a non-call fails, a list in a variable may be a function, so it proves nothing.
	}
	return v.holdsValue() && !v.wants.has(Function) && (v.gives.has(data) || v.wants.has(data&^Truth))
}

func (r *review) global(name string) *variable {
	v := r.globals[name]
	if v == nil {
		v = &variable{name: name, meaning: r.meaningOf(name)}
		r.globals[name] = v
		r.globalOrder = append(r.globalOrder, v)
	}
	return v
}

// maxLocals bounds the search for a local, so that a text with thousands of them takes no quadratic time.
const maxLocals = 200

// lookUp gives the variable that a name means in a scope.
func (r *review) lookUp(name string, scope *variable) *variable {
	for searched := 0; scope != nil; scope = scope.outer {
		if scope.name == name {
			return scope
		}
		searched++
		if searched == maxLocals {
			return &variable{name: name, binder: scope.binder, gives: Function | Other}
		}
	}
	return r.global(name)
}

// bind makes a local for a symbol, and gives the scope that has it.
func (r *review) bind(symbol *form, scope *variable) *variable {
	global := r.global(symbol.name)
	symbol.role = Local
	symbol.variable = &variable{name: symbol.name, binder: symbol, outer: scope}
	global.bound = append(global.bound, symbol.variable)
	if global.reserved {
		return scope
	}
	return symbol.variable
}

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
	if v.function != nil && !v.function.open {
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
