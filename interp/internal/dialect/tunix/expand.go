package tunix

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// expansion is a walk that expands every macro call of a form. A program's own macro has to run in the
// machine, so the walk can pause; it then lives in the object table.
type expansion struct {
	// open has the lists that are being walked, outermost first.
	open []openList
	// result is the form that is being looked at, and in the end the whole expansion.
	result syntax.Form
	// depth counts the lists and the expanded calls that lie around result.
	depth int
	// waiting says that result is a call of a program's macro.
	waiting, done bool
}

type openList struct {
	form    syntax.Form
	role    role
	items   []syntax.Form
	tail    heap.Value
	next    int
	depth   int
	changed bool
}

// role is what a part of a form is there for.
type role int

const (
	asCode role = iota
	asData
	asTemplate
	asFunction
)

const (
	deepestExpansion = 100_000
	// formsPerPause keeps the walk of a huge form from holding up the host.
	formsPerPause = 20_000
)

// Parts implements heap.Object.
func (e *expansion) Parts() []heap.Value {
	parts := []heap.Value{e.result.Value}
	for _, list := range e.open {
		parts = append(append(parts, list.form.Value, list.tail), valuesOf(list.items)...)
	}
	return parts
}

// Size implements heap.Object.
func (e *expansion) Size() int { return 64 + 128*len(e.open) }

// Describe implements heap.Object.
func (*expansion) Describe() string { return "macro expansion" }

// Clone implements heap.Mutable.
func (e *expansion) Clone() heap.Object {
	clone := *e
	clone.open = slices.Clone(e.open)
	for i := range clone.open {
		clone.open[i].items = slices.Clone(clone.open[i].items)
	}
	return &clone
}

// expand starts a form's expansion, and walks until that is done or has to pause.
func (l *language) expand(form syntax.Form) (*expansion, *vm.Error) {
	e := &expansion{result: form}
	return e, e.walk(l)
}

// walk goes on until the expansion is done or has to pause.
func (e *expansion) walk(l *language) *vm.Error {
	for range formsPerPause {
		var err *vm.Error
		switch role, v := e.role(l), e.result.Value; {
		case role == asData || !v.Is(heap.KindCons):
			e.leave(l)
		case e.depth > deepestExpansion:
			err = e.tooDeep(l)
		case role != asCode || !l.isMacro(l.h.Car(v)):
			err = e.enter(l, role)
		case l.macros[l.h.Car(v)].Is(heap.KindCons):
			e.waiting = true
		default:
			var expanded heap.Value
			expanded, err = l.expandLibraryMacro(v)
			if err == nil {
				e.replace(l, expanded)
			}
		}
		l.h.Work++
		if err != nil {
			err.Span = e.place()
			return err
		} else if e.done || e.waiting {
			break
		}
	}
	return nil
}

// place gives the place of result, or of the nearest form around it that has one.
func (e *expansion) place() syntax.Span {
	span := e.result.Span
	for i := len(e.open) - 1; i >= 0 && !span.Known(); i-- {
		span = e.open[i].form.Span
	}
	return span
}

func (e *expansion) tooDeep(l *language) *vm.Error {
	if frontend.IsCircular(l.h, e.result.Value, l.isQuoted) {
		return circular("macroexpand")
	}
	return &vm.Error{Code: vm.StackLimit, Message: "expansion limit reached: recursion through more than " +
		strconv.Itoa(deepestExpansion) + " lists and macro calls, at " + l.Describe(e.result.Value)}
}

// role tells what result is within its list.
func (e *expansion) role(l *language) role {
	if len(e.open) == 0 {
		return asCode
	}
	list := &e.open[len(e.open)-1]
	head, i := list.items[0].Value, list.next
	switch op := l.Operation(head); {
	case list.role == asTemplate && (i < len(list.items)-1 || !l.endsInComma(list.items, list.tail)):
		return asTemplate
	case list.role == asFunction && i == 0:
		return asData
	case list.role != asCode:
		return asCode
	case i == 0 && l.isFunctionList(head):
		return asFunction
	case i > 0 && op != nil && op.Traits.mark == backquoteMark:
		return asTemplate
	case i > 0 && op != nil && op.WantsForm(i-1):
		return asData
	}
	return asCode
}

func (e *expansion) enter(l *language, role role) *vm.Error {
	items, tail, ok := l.M.Places.Items(l.h, e.result.Value)
	if !ok {
		return circular("macroexpand")
	}
	e.depth++
	e.open = append(e.open, openList{form: e.result, role: role, items: items, tail: tail, depth: e.depth})
	e.result = items[0]
	return nil
}

// leave puts result, which is now expanded, into its list, and goes to the next form. Only lists that changed are copied.
func (e *expansion) leave(l *language) {
	for ; len(e.open) > 0; e.open = e.open[:len(e.open)-1] {
		list := &e.open[len(e.open)-1]
		list.changed = list.changed || list.items[list.next].Value != e.result.Value
		list.items[list.next] = e.result
		list.next++
		if list.next < len(list.items) {
			e.result, e.depth = list.items[list.next], list.depth
			return
		}
		e.result = list.form
		if list.changed {
			e.result.Value = l.M.Places.List(l.h, list.form.Span, list.items, list.tail)
		}
	}
	e.done = true
}

// replace puts an expansion in place of the macro call in result. An expansion that has no place in the source gets the call's.
func (e *expansion) replace(l *language, expanded heap.Value) {
	form := l.M.Places.Form(expanded)
	if expanded.Is(heap.KindCons) && !form.Span.Known() && e.result.Span.Known() {
		first := l.M.Places.Car(l.h, expanded)
		form.Value = l.M.Places.List(l.h, e.result.Span, []syntax.Form{first}, l.h.Cdr(expanded))
	}
	form.Span = form.Span.Or(e.result.Span)
	e.result, e.waiting = form, false
	e.depth++
}
