package lispy

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Datum implements vm.Viewer. A number that is too large counts as nil.
func (l *language) Datum(node *syntax.Node) heap.Value {
	form, err := l.build(node)
	if err != nil {
		return nilValue
	}
	return form.Value
}

// Defines implements vm.Viewer.
func (l *language) Defines(form heap.Value) bool {
	return form.Is(heap.KindCons) && l.code(l.h.Car(form)).Value == l.h.Intern("define")
}
