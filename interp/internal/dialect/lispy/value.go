package lispy

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Code is made of values and of two things that a program can hold only under a quote: symbols, and
// forms, which are chains of cells that never change. The only symbols that are values are break and next.
//
// What a list or another quoted item stores is an element: a value, or a cons if reading it takes
// evaluation. That cons is a form, or else a box: one cell that holds a symbol, or (), and records where it was written.

// nilValue is nil. The form () is heap.Empty.
const nilValue = heap.Empty | 1

// boxMark is the cdr of a box.
const boxMark = nilValue

// element gives what a list stores for an item of code.
func (l *language) element(item syntax.Form) heap.Value {
	if v := item.Value; v == heap.Empty || v.Is(heap.KindSymbol) && !l.isLoopMark(v) {
		return l.M.Places.List(l.h, syntax.Span{}, []syntax.Form{item}, boxMark)
	}
	return item.Value
}

// code is the inverse of element.
func (l *language) code(element heap.Value) syntax.Form {
	if element.Is(heap.KindCons) && l.h.Cdr(element) == boxMark {
		return l.M.Places.Car(l.h, element)
	}
	return l.M.Places.Form(element)
}

func (l *language) isLoopMark(v heap.Value) bool { return v == l.breakMark || v == l.nextMark }

func isForm(v heap.Value) bool { return v.Is(heap.KindCons) || v == heap.Empty }

// items gives the items of a form.
func (l *language) items(form heap.Value) []syntax.Form {
	items, _, _ := l.M.Places.Items(l.h, form)
	return items
}

// quoted is any quoted item but a form.
type quoted struct{ element heap.Value }

func (q quoted) Parts() []heap.Value { return []heap.Value{q.element} }
func (quoted) Size() int             { return 24 }
func (quoted) Describe() string      { return "quoted item" }

// quote puts a quote in front of an item.
func (l *language) quote(item syntax.Form) heap.Value {
	if !isForm(item.Value) {
		return l.h.NewObject(heap.KindObject, quoted{l.element(item)})
	}
	s := &list{Vector: heap.Vector{Watched: true}, form: item.Value}
	for _, part := range l.items(item.Value) {
		s.Store = append(s.Store, l.element(part))
	}
	return l.h.NewObject(heap.KindObject, s)
}

// unquote gives the element that a quote stands in front of.
func (l *language) unquote(v heap.Value) (element heap.Value, ok bool) {
	switch object := l.h.Object(v).(type) {
	case quoted:
		return object.element, true
	case *list:
		return l.element(syntax.Form{Value: l.formOf(object)}), true
	}
	return v, false
}

// atom gives the atom whose text is a colon and the name.
func (l *language) atom(name string) heap.Value {
	if name == "true" || name == "false" {
		return heap.Bool(name == "true")
	}
	return heap.Make(heap.KindKeyword, l.h.Intern(name).Index())
}

// nameIn gives the name that a symbol, an atom or a string spells.
func (l *language) nameIn(v heap.Value) (string, bool) {
	switch v.Kind() {
	case heap.KindSymbol, heap.KindKeyword:
		return l.h.Name(v), true
	case heap.KindBool:
		return strconv.FormatBool(v == heap.True), true
	case heap.KindString:
		l.h.Work += heap.Fragments(len(l.h.Bytes(v)))
		return string(l.h.Bytes(v)), true
	}
	return "", false
}

const nameValue = "a string, an atom or a quoted symbol"

// nameOf gives the name in a value that is one of nameValue.
func (l *language) nameOf(v heap.Value) (string, bool) {
	if q, ok := l.h.Object(v).(quoted); ok {
		v = l.code(q.element).Value
		if v.Is(heap.KindSymbol) {
			return l.h.Name(v), true
		}
	} else if !v.Is(heap.KindSymbol) {
		return l.nameIn(v)
	}
	return "", false
}

// typeName gives what type answers, without the colon.
func (l *language) typeName(v heap.Value) string {
	quotes := 0
	for q, ok := l.h.Object(v).(quoted); ok; q, ok = l.h.Object(v).(quoted) {
		v, quotes = l.code(q.element).Value, quotes+1
	}
	name := "Internal"
	switch {
	case number.Kinds.Has(v):
		name = "Numeric"
	case v.Is(heap.KindString):
		name = "String"
	case v.Is(heap.KindKeyword) || v.Is(heap.KindBool):
		name = "Atom"
	case v == nilValue:
		name = "Nil"
	case v.Is(heap.KindSymbol):
		name = "Symbol"
	case v.Is(heap.KindFunction):
		name = "Definition"
	case l.list(v) != nil:
		name = "Uneval->Call"
	}
	if quotes == 0 {
		return name
	}
	return strings.Repeat("Uneval->", quotes) + name
}

// build turns an expanded tree into code.
func (l *language) build(node *syntax.Node) (form syntax.Form, err *vm.Error) {
	items := make([]syntax.Form, len(node.Items))
	for i := range items {
		items[i], err = l.build(&node.Items[i])
		if err != nil {
			return form, err
		}
	}
	form.Span = node.Span
	switch node.Kind {
	case syntax.List:
		form.Value = l.M.Places.List(l.h, node.Span, items, heap.Empty)
	case syntax.Quote:
		form.Value = l.quote(items[0])
	case syntax.Symbol:
		form.Value = l.h.Intern(node.Text)
	case macroHead:
		form.Value = l.macroHeads[node.Text]
	case syntax.String:
		form.Value = l.h.String(node.Text)
	case atomToken:
		form.Value = l.atom(node.Text[1:])
	case nilToken:
		form.Value = nilValue
	default:
		var fits bool
		form.Value, fits = parseNumber(l.M, node.Text)
		if !fits {
			err = &vm.Error{Code: vm.ObjectLimit, Message: bignum.LimitMessage, Span: node.Span}
		}
	}
	return form, err
}

// fresh copies the lists in an item of the program's text, and shares all that holds none.
func (l *language) fresh(v heap.Value) heap.Value {
	if v.Is(heap.KindCons) && l.h.Cdr(v) != boxMark {
		items, changed := l.items(v), false
		for i, item := range items {
			items[i].Value = l.fresh(item.Value)
			changed = changed || items[i].Value != item.Value
		}
		if changed {
			return l.M.Places.List(l.h, l.M.Places.Form(v).Span, items, heap.Empty)
		}
	}
	switch object := l.h.Object(v).(type) {
	case quoted:
		if element := l.fresh(object.element); element != object.element {
			return l.h.NewObject(heap.KindObject, quoted{element})
		}
	case *list:
		s := listOf(object.Elements())
		s.form, s.Watched = object.form, true
		for i, element := range s.Store {
			if !element.Is(heap.KindCons) && !element.Is(heap.KindObject) {
				continue
			}
			s.Store[i] = l.fresh(element)
			if s.Store[i] != element {
				s.form = heap.Empty
			}
		}
		return l.h.NewObject(heap.KindObject, s)
	}
	return v
}
