package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Datum implements vm.Language. A form with a misplaced dot counts as nil.
func (l *language) Datum(node *syntax.Node) heap.Value {
	form, err := l.build(node)
	if err != nil {
		return heap.Empty
	}
	return form.Value
}

// Extras implements vm.Language.
func (l *language) Extras() vm.Extras {
	return vm.Extras{
		Defines:  func(form heap.Value) bool { return l.CallsOperation(form, "fn", "macro") },
		Expand:   l.expandForView,
		Debugger: l,
	}
}

// expandForView expands a form at once, where a run would pause for each call of a macro.
func (l *language) expandForView(form heap.Value, call vm.MacroCaller) heap.Value {
	const mostPauses = 100_000
	e, err := l.expand(l.M.Places.Form(form))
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
