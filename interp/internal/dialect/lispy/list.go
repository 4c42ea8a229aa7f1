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
	// lender, if set, holds a hidden list whose store this one shares. See rest.
	lender []heap.Value
}

// elementSize counts a word twice, for the spare room of the slice that holds it.
const elementSize = 16

func (s *list) elements() []heap.Value { return s.store[s.start:] }

// held gives the values that the list keeps alive and is charged for: its elements, or only its lender.
func (s *list) held() []heap.Value {
	if s.lender != nil {
		return s.lender
	}
	return s.elements()
}

func (s *list) Parts() []heap.Value {
	if s.form == heap.Empty {
		return s.held()
	}
	return append(slices.Clip(s.held()), s.form)
}

func (s *list) Size() int        { return 64 + elementSize*len(s.held()) }
func (s *list) Describe() string { return "list of " + vm.Plural(len(s.elements()), "item") }

func (s *list) Clone() heap.Object {
	clone := *s
	if s.lender == nil {
		clone.own()
	}
	return &clone
}

// own moves the elements to a store that is the list's alone.
func (s *list) own() { s.store, s.start, s.lender = slices.Clone(s.elements()), 0, nil }

// newList makes a list, which takes the slice over.
func (l *language) newList(elements []heap.Value) heap.Value {
	return l.h.NewObject(heap.KindObject, &list{store: elements, form: heap.Empty})
}

// rest gives a new list of all elements but the first. The rests of a long list share one copy of it,
// or a recursion over the list would take time and room by the square of its length.
func (l *language) rest(s *list) heap.Value {
	const longestCopied = 64
	rest := &list{store: s.elements()[min(1, len(s.elements())):], form: heap.Empty, lender: s.lender}
	if len(rest.store) <= longestCopied {
		rest.own()
	} else if rest.lender == nil {
		rest.own()
		rest.lender = []heap.Value{l.newList(rest.store)}
	}
	return l.h.NewObject(heap.KindObject, rest)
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

// change must be called before a list is changed. It unshares the store and drops the code that was made from the list.
func (l *language) change(s *list, added int) {
	if added > 0 && s.lender != nil {
		s.own()
		added += len(s.store)
	}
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
		s.own()
	}
}
