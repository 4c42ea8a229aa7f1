package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// collectDefinitions notes what the text may define, so that a use may come before its definition.
func (r *review) collectDefinitions() {
	heads := map[string]bool{}
	for _, f := range r.lists {
		if r.QuotesFunctions {
			heads[f.head().name] = true
		}
		shape := r.shapeOf(f)
		if shape == nil {
			continue
		}
		for i, arg := range f.args() {
			role := shape.role(i, len(f.items)-1)
			if role == Signature || role == Assignment {
				arg = arg.head()
			} else if role != Target && role != FunctionName {
				continue
			}
			if arg.isSymbol() {
				v := r.global(arg.name)
				isAlias := arg.next() != nil && arg.next().isSymbol() && r.Shapes[arg.next().name].Parts != nil
				v.definitions, v.isMacro = append(v.definitions, arg), v.isMacro || shape.Macro || isAlias
			}
		}
	}
	for _, v := range r.globalOrder {
		if len(v.definitions) == 1 && !v.isMacro && !v.reserved {
			v.function = r.functionNamed(v.definitions[0], heads[v.name])
		}
	}
}

// functionNamed gives the function that a definition gives to a name. It gives nil if the value is no function, or is
// one that quotes its arguments. IsCalled says that some list starts with the name, which is the only sign that a
// quoted list is meant as a function.
func (r *review) functionNamed(name *form, isCalled bool) *function {
	definition := name.parent
	if name.index == 0 && slices.Contains(r.shapeOf(definition.parent).Parts, Signature) {
		return r.newFunction(definition.parent, definition.args())
	}
	value := name.next()
	if value == nil {
		return nil
	}
	if name.index > 0 && r.shapeOf(definition).role(name.index-1, len(definition.args())) == FunctionName {
		return r.functionOf(definition, value)
	}
	switch shape := r.shapeOf(value); {
	case shape == nil || len(value.items) < 2:
	case shape.Parts[0] == Parameters && !shape.Macro:
		return r.functionOf(value, value.items[1])
	case r.QuotesFunctions && isCalled && shape.Parts[0] == Data && len(value.items[1].items) == 2:
		return r.functionOf(value.items[1], value.items[1].items[0])
	}
	return nil
}

func (r *review) functionOf(definition, parameters *form) *function {
	if r.contains(parameters, func(f *form) bool { return f.kind == syntax.Quote }) {
		return nil
	}
	f := r.newFunction(definition, parameters.items)
	f.variadic = f.variadic || !parameters.isList() && parameters.kind != constant
	return f
}

func (r *review) newFunction(definition *form, parameters []*form) *function {
	isPlain := func(f *form) bool { return f.isSymbol() && !strings.HasPrefix(f.name, "&") }
	f := &function{definition: definition, parameters: parameters, variadic: !all(parameters, isPlain), result: &variable{}}
	r.functions[definition] = f
	return f
}
