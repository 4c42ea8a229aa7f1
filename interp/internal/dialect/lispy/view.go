package lispy

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Datum implements vm.Language. A number that is too large counts as nil.
func (l *language) Datum(node *syntax.Node) heap.Value {
	form, err := l.build(node)
	if err != nil {
		return nilValue
	}
	return form.Value
}

// Extras implements vm.Language.
func (l *language) Extras() vm.Extras {
	return vm.Extras{
		Defines: func(form heap.Value) bool {
			return form.Is(heap.KindCons) && l.Named(l.code(l.h.Car(form)).Value) == l.Declared("define")
		},
		ExpandNext: l.expandNext,
		InLibrary:  func(name string) bool { return l.macros[name] != nil },
	}
}
