package inspect

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// environment is an object through which a function sees variables: a vm.Scope, or a closure.
type environment struct {
	// value stands for the object in the heap.
	value heap.Value
	// name is that of the closure, or of the function whose call made the scope.
	name      string
	isClosure bool
	bindings  []binding
	// owners has, for each variable that a closure has copied, the function whose call bound it.
	owners []string
	// outer is the next environment out that has variables, or Empty.
	outer heap.Value
}

// anonymous is what a function without a name is called.
const anonymous = "lambda"

// environmentOf gives false unless the value is a scope, or a function that keeps variables.
func environmentOf(core *vm.Machine, v heap.Value) (environment, bool) {
	e := environment{value: v, name: anonymous, isClosure: true, outer: heap.Empty}
	switch object := core.Heap.Object(v).(type) {
	case *vm.Scope:
		e.isClosure, e.bindings = false, scopeBindings(core, v, object)
		e.name, e.outer = functionName(core, object.Function), seenBy(core, object.Function)
		return e, true
	case *heap.Function:
		e.name, e.outer = functionName(core, v), seenBy(core, v)
	case vm.VariableHolder:
		var held []vm.HeldVariable
		e.name, held = object.HeldVariables()
		for _, variable := range held {
			e.bindings = append(e.bindings, binding{name: variable.Name, value: variable.Value})
			e.owners = append(e.owners, variable.Owner)
		}
	}
	return e, len(e.bindings) > 0 || e.outer != heap.Empty
}

// seenBy gives the nearest environment around a function, skipping those without variables.
// It gives Empty if there is none.
func seenBy(core *vm.Machine, function heap.Value) heap.Value {
	for v := function; ; {
		switch object := core.Heap.Object(v).(type) {
		case *heap.Function:
			v = object.Scope
		case *vm.Scope:
			if len(scopeBindings(core, v, object)) > 0 {
				return v
			}
			v = object.Function
		case vm.VariableHolder:
			if _, held := object.HeldVariables(); len(held) > 0 {
				return v
			}
			return heap.Empty
		default:
			return heap.Empty
		}
	}
}

func scopeBindings(core *vm.Machine, v heap.Value, scope *vm.Scope) (bindings []binding) {
	for register, name := range scope.Names {
		if value := *core.Variable(scope, register); name != heap.Unbound && value != heap.Unbound {
			bindings = append(bindings, binding{name: name, value: value})
		}
	}
	return append(bindings, extraBindings(core, v)...)
}

// extraBindings gives the variables that a dialect keeps beside those of a scope.
func extraBindings(core *vm.Machine, v heap.Value) []binding {
	scope, ok := core.Heap.Object(v).(*vm.Scope)
	if !ok {
		return nil
	}
	extra, _ := environmentOf(core, scope.Extra)
	return extra.bindings
}

func functionName(core *vm.Machine, v heap.Value) string {
	switch function := core.Heap.Object(v).(type) {
	case *heap.Function:
		if function.Name.Is(heap.KindSymbol) {
			return core.Heap.Name(function.Name)
		}
	case vm.VariableHolder:
		name, _ := function.HeldVariables()
		return name
	}
	return anonymous
}
