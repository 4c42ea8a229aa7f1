package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Datum implements vm.Language.
func (l *language) Datum(node *syntax.Node) heap.Value { return l.build(node).Value }

// Extras implements vm.Language.
func (l *language) Extras() vm.Extras {
	return vm.Extras{
		Defines: func(form heap.Value) bool { return l.CallsOperation(form, "defun", "defmacro") },
		Expand: func(form heap.Value, call vm.MacroCaller) heap.Value {
			return (&expansion{l: l, call: call}).form(form, 0, 0)
		},
		TakeAsTyped: func() { l.M.Dialect.Grammar.OneFormPerLine = true },
	}
}

// expansion expands macro calls ahead of time, wherever the compiler would take a list for a form.
type expansion struct {
	l    *language
	call vm.MacroCaller
	// walked counts the items seen. An expansion whose parts are shared could otherwise take exponential time.
	walked int
}

const mostWalked = 1 << 20

// form expands v. Depth is the number of lists around it, and calls the number of expansions that it has come out of.
// As in the compiler, a macro that uses itself is expanded only a few times.
func (e *expansion) form(v heap.Value, depth, calls int) heap.Value {
	l := e.l
	items, ok := l.Items(v)
	e.walked += len(items)
	if !ok || len(items) == 0 || depth >= syntax.MaxNesting || e.walked > mostWalked {
		return v
	}
	if l.isName(items[0]) && l.h.Get(items[0]).Is(heap.KindMacro) {
		if macro := l.h.Get(items[0]); calls < eagerExpansions && l.takes(macro, len(items)-1) {
			if expanded, ok := e.call(expanderOf(macro), items[1:]); ok && !frontend.IsCircular(l.h, expanded, l.isQuoted) {
				return e.form(expanded, depth, calls+1)
			}
		}
		return v
	}
	form := func(v heap.Value) heap.Value { return e.form(v, depth+1, calls) }
	// from gives a function that changes the items of a list from one on.
	from := func(first int, change func(heap.Value) heap.Value) func(heap.Value) heap.Value {
		return func(v heap.Value) heap.Value { return e.items(v, first, change) }
	}
	// withHeading changes the first operand, which binds variables, and expands the body after it.
	withHeading := func(change func(heap.Value) heap.Value) heap.Value {
		if len(items) > 1 {
			items[1] = change(items[1])
		}
		return e.items(l.h.List(items...), 2, form)
	}
	op := l.operation(items[0])
	if op == nil {
		return e.items(v, 0, form)
	}
	switch op.Declared {
	case "quote", apostrophe, backquote:
		return v
	case "lambda":
		return e.items(v, 2, form)
	case "defun", "defmacro":
		return e.items(v, 3, form)
	case "cond":
		return e.items(v, 1, from(0, form))
	case "let", "let*":
		return withHeading(from(0, from(1, form)))
	case "dotimes", "dolist":
		return withHeading(from(1, form))
	}
	return e.items(v, 0, form)
}

// items gives a copy of a list in which the items from first on are changed.
func (e *expansion) items(list heap.Value, first int, change func(heap.Value) heap.Value) heap.Value {
	items, ok := e.l.Items(list)
	if !ok {
		return list
	}
	for i := first; i < len(items); i++ {
		items[i] = change(items[i])
	}
	return e.l.h.List(items...)
}
