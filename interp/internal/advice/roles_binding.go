package advice

// enterFunction binds a function's parameters, and gives what its body can see.
func (r *review) enterFunction(definition, names *form, role Role, at place) place {
	names.role = role
	parameters := names.items
	if names.isSymbol() {
		parameters = []*form{names}
	} else if role == Signature && len(parameters) > 0 {
		r.assign(parameters[0], FunctionName, at).gives |= Function
		parameters = parameters[1:]
	}
	function := r.functions[definition]
	if function == nil {
		function = r.newFunction(definition, parameters)
		function.escapes = true
	}
	for _, parameter := range parameters {
		if len(parameter.items) == 1 {
			parameter = parameter.items[0] // It is quoted.
		}
		at.scope, _ = r.bindOne(parameter, at)
	}
	return place{at.scope, function}
}

// bindOne gives the scope that has a new local, and the local. If the form is no name, nothing reads that local.
func (r *review) bindOne(name *form, at place) (scope, local *variable) {
	if !name.isSymbol() {
		r.skip(name, at, true)
		return at.scope, &variable{}
	}
	scope = r.bind(name, at.scope)
	return scope, name.variable
}

// bindAll binds a list of names and of (NAME VALUE) pairs.
func (r *review) bindAll(bindings *form, shape *Shape, outer place) *variable {
	bindings.role = Bindings
	if !bindings.isList() {
		r.skip(bindings, outer, true)
		return outer.scope
	}
	inner := outer
	flat := shape.FlatBindings && bindings.head().isSymbol()
	for i := 0; i < len(bindings.items); i++ {
		parts := bindings.items[i : i+1]
		if flat {
			parts = bindings.items[i:min(i+2, len(bindings.items))]
			i++
		} else if len(parts[0].items) > 0 {
			parts = parts[0].items
		}
		if shape.Sequential {
			outer = inner
		}
		var local *variable
		inner.scope, local = r.bindOne(parts[0], inner)
		if len(parts) == 1 {
			local.gives |= Other
			continue
		}
		parts[1].receiver = local
		r.evaluate(parts[1], Value, outer)
		r.skipAll(parts[2:], outer, true)
	}
	return inner.scope
}

// bindLoop binds the variable of (NAME COUNT [RESULT]) or (NAME LIST [RESULT]).
func (r *review) bindLoop(header *form, role Role, outer place) *variable {
	header.role = role
	if !header.isList() || len(header.items) < 2 {
		r.skip(header, outer, true)
		return outer.scope
	}
	scope, local := r.bindOne(header.items[0], outer)
	local.gives = Other
	if role == Counter {
		local.gives = Number
	}
	r.evaluate(header.items[1], Value, outer)
	for _, result := range header.items[2:] {
		r.evaluate(result, Result, place{scope, outer.within})
	}
	return scope
}
