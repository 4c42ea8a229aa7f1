package vm

import (
	"errors"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Predefine gives a symbol a value that belongs to the dialect.
func (b Base) Predefine(symbol, v heap.Value) {
	b.M.Heap.Set(symbol, v)
	b.M.Heap.SetBuiltin(symbol, true)
}

// NameTaken is the error of a HostLanguage for a name that it cannot give again.
func NameTaken(name string) error { return errors.New(name + " already names an operation") }

// NoOperation is the error of a HostLanguage for a name that it cannot take away.
func NoOperation(name string) error { return errors.New("there is no operation named " + name) }
