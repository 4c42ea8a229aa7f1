package lispy

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// HeldVariables implements vm.VariableHolder. It leaves out the function's own name and the names that are hidden.
func (f *function) HeldVariables() (name string, variables []vm.HeldVariable) {
	seen := map[heap.Value]bool{}
	for i, v := range f.captured.Store {
		c := f.captures[i]
		if v == heap.Unbound || seen[c.name] {
			continue
		}
		seen[c.name] = true
		if !c.itself {
			variables = append(variables, vm.HeldVariable{Name: c.name, Value: v, Owner: c.owner})
		}
	}
	return f.name, variables
}

// HeldVariables implements vm.VariableHolder.
func (e *extras) HeldVariables() (name string, variables []vm.HeldVariable) {
	for i, v := range e.values {
		if v != heap.Unbound {
			variables = append(variables, vm.HeldVariable{Name: e.names[i], Value: v})
		}
	}
	return "", variables
}
