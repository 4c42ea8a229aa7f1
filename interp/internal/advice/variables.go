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
	// evaluated says that some form takes the name's value, or calls it.
	evaluated bool
	// mayBeDefinedByMacro says that the name is the first of a macro's arguments, as in (def square (x) ...).
	mayBeDefinedByMacro bool
	// usedInFunction says that some function uses the global name, and bound has the locals of the same name.
	usedInFunction bool
	bound          []*variable

	gives, wants Kind
}

// function is a function that the text defines.
type function struct {
	definition *form
	parameters []*form
	// variadic says that the number of arguments is not known, because the parameters are not all plain names.
	variadic bool
	result   *variable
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

// holdsData reports whether a variable is the user's, and seems to hold a number, a text or a list.
func (r *review) holdsData(v *variable) bool {
	data := scalar
	if r.NonCall != Fails {
		data |= List // A list is a sign of data only in a dialect that cannot call lists.
	}
	// Where a function is a quoted list, another definition may give the variable one.
	mayBecomeFunction := r.QuotesFunctions && len(v.definitions) > 1
	return v.holdsValue() && !v.wants.has(Function) && !mayBecomeFunction && (v.gives.has(data) || v.wants.has(data&^Truth))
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
