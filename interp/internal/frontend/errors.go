package frontend

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes of the errors that the defaults raise.
const (
	ErrUnbound     = "unbound"
	ErrWrongType   = "wrong-type"
	ErrCount       = "argument-count"
	ErrNotCallable = "not-callable"
)

// WrongType makes the usual error for a value that is not what an operation wanted.
func (d defaults) WrongType(who, wanted string, got heap.Value) *vm.Error {
	return &vm.Error{Code: ErrWrongType, Message: vm.Mismatch(who, wanted, d.M.Language.Describe(got))}
}

// FailArgument raises WrongType for one of a builtin's arguments, which a debugger may then replace.
func (d defaults) FailArgument(who, wanted string, args []heap.Value, index int) heap.Value {
	err := d.WrongType(who, wanted, args[index])
	err.Argument = index + 1
	return d.M.Raise(err)
}

// WrongCount makes the usual error for a wrong number of arguments.
func WrongCount(who, wanted string, got int) *vm.Error {
	return &vm.Error{Code: ErrCount, Message: vm.Mismatch(who, wanted, strconv.Itoa(got))}
}
