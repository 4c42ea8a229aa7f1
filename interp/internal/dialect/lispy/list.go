package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// list is a quoted form: a sequence of elements that can grow and shrink at both ends.
type list struct {
	store []heap.Value
	start int // of the elements in store
	// form is the elements as code, if that has been made since they last changed, or else heap.Empty.
	// Evaluating the list again thus finds its code in the machine's cache.
	form heap.Value
	// inlined says that some code was compiled from the elements, in place of an eval.
	inlined bool
}

// elementSize counts a word twice, for the spare room of the slice that holds it.
const elementSize = 16

func (s *list) elements() []heap.Value { return s.store[s.start:] }

func (s *list) Parts() []heap.Value {
	if s.form == heap.Empty {
		return s.elements()
	}
	return append(slices.Clip(s.elements()), s.form)
}

func (s *list) Size() int        { return 64 + elementSize*len(s.elements()) }
func (s *list) Describe() string { return "list of " + vm.Plural(len(s.elements()), "item") }

func (s *list) Clone() heap.Object {
	return &list{store: slices.Clone(s.elements()), form: s.form, inlined: s.inlined}
}

// newList makes a list, which takes the slice over.
func (l *language) newList(elements []heap.Value) heap.Value {
	return l.h.NewObject(heap.KindObject, &list{store: elements, form: heap.Empty})
}

// list gives the list that a value is, or nil.
func (l *language) list(v heap.Value) *list {
	s, _ := l.h.Object(v).(*list)
	return s
}

func (l *language) formOf(s *list) heap.Value {
	if s.form == heap.Empty {
		items := make([]syntax.Form, len(s.elements()))
		for i, element := range s.elements() {
			items[i] = l.code(element)
		}
		s.form = l.M.Places.List(l.h, syntax.Span{}, items, heap.Empty)
	}
	return s.form
}

// change comes before every change of a list.
func (l *language) change(s *list, added int) {
	l.h.Grew(elementSize * added)
	if s.inlined {
		l.M.DropCode()
	}
	s.form, s.inlined = heap.Empty, false
}

func (l *language) push(s *list, elements ...heap.Value) {
	l.change(s, len(elements))
	s.store = append(s.store, elements...)
}

func (l *language) unshift(s *list, elements ...heap.Value) {
	l.change(s, len(elements))
	if s.start < len(elements) {
		room := len(elements) + len(s.elements())
		s.store, s.start = append(make([]heap.Value, room, room+len(s.elements())), s.elements()...), room
	}
	for _, element := range elements {
		s.start--
		s.store[s.start] = element
	}
}

// trim removes elements from the front and the back.
func (l *language) trim(s *list, front, back int) {
	l.change(s, 0)
	s.store, s.start = s.store[:len(s.store)-back], s.start+front
	if cap(s.store) > 8*len(s.elements())+32 {
		s.store, s.start = slices.Clone(s.elements()), 0
	}
}
