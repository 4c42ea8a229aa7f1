package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Datum implements vm.Viewer. A form with a misplaced dot counts as nil.
func (l *language) Datum(node *syntax.Node) heap.Value {
	form, err := l.build(node)
	if err != nil {
		return heap.Empty
	}
	return form.Value
}

// Defines implements vm.Viewer.
func (l *language) Defines(form heap.Value) bool {
	return form.Is(heap.KindCons) && (l.h.Car(form) == l.head("fn").Value || l.h.Car(form) == l.head("macro").Value)
}

// Expand implements vm.Expander.
func (l *language) Expand(form heap.Value, call func(callee heap.Value, args []heap.Value) (heap.Value, bool)) heap.Value {
	const mostPauses = 100_000
	e := &expansion{}
	err := e.start(l, l.M.Places.Form(form))
	for pauses := 0; err == nil && !e.done && pauses < mostPauses; pauses++ {
		if e.waiting {
			items, _, _ := l.h.Items(e.result.Value)
			if len(items) == 0 {
				return form
			}
			expanded, ok := call(l.macros[items[0]], items[1:])
			if !ok {
				return form
			}
			e.replace(l, expanded)
		}
		err = e.walk(l)
	}
	if !e.done {
		return form
	}
	return e.result.Value
}
