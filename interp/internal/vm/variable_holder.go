package vm

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// VariableHolder is a dialect's object that has variables for the debugger to show. It is a function that has copied
// the variables around it, or the Extra of a Scope.
type VariableHolder interface {
	// HeldVariables gives the object's name, if it has one, and the variables that are bound, innermost first.
	HeldVariables() (name string, variables []HeldVariable)
}

// HeldVariable is a variable of a VariableHolder.
type HeldVariable struct {
	Name, Value heap.Value
	// Owner is the function whose call bound it. It is empty for the call that the Scope belongs to.
	Owner string
}
