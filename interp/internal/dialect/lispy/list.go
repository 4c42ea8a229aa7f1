package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// list is a quoted form: a sequence of elements that can grow and shrink at both ends.
type list struct {
	// Vector is Watched if any of the fields below is set.
	heap.Vector
	// form is the elements as code, if that has been made since they last changed, or else heap.Empty.
	// Evaluating the list again thus finds its code in the machine's cache.
	form heap.Value
	// inlined says that some code was compiled from the elements, in place of an eval.
	inlined bool
	// backing, if set, has one element: a hidden list whose store this one shares. See rest.
	backing []heap.Value
}

// listShortcut gives a builtin the instruction that does its work on a list.
func listShortcut(op bytecode.Op) bytecode.Shortcut {
	return bytecode.Shortcut{Op: op, Holder: (*list)(nil)}
}

// elementShortcut is for a builtin that gives an element of a list, or a character of a string.
func elementShortcut() bytecode.Shortcut {
	shortcut := listShortcut(bytecode.OpElement)
	shortcut.Mask = heap.KindsOf(heap.KindString)
	return shortcut
}

// held gives the values that the list keeps alive and is charged for: its elements, or only its backing list.
func (s *list) held() []heap.Value {
	if s.backing != nil {
		return s.backing
	}
	return s.Elements()
}

func (s *list) Parts() []heap.Value {
	if s.form == heap.Empty {
		return s.held()
	}
	return append(slices.Clip(s.held()), s.form)
}

func (s *list) Size() int        { return 64 + heap.ElementSize*len(s.held()) }
func (s *list) Describe() string { return "list of " + vm.Plural(len(s.Elements()), "item") }

func (s *list) Clone() heap.Object {
	clone := *s
	if s.backing == nil {
		clone.own()
	}
	return &clone
}

// own moves the elements to a store that is the list's alone.
func (s *list) own() { s.Store, s.Start, s.backing = slices.Clone(s.Elements()), 0, nil }

// newList makes a list, which takes the slice over.
func (l *language) newList(elements []heap.Value) heap.Value {
	return l.h.NewObject(heap.KindObject, &list{Vector: heap.Vector{Store: elements}, form: heap.Empty})
}

// listOf makes a list, not yet in the heap, with a copy of some elements. A short one takes a single allocation.
func listOf(elements []heap.Value) *list {
	const few = 6
	if len(elements) > few {
		return &list{Vector: heap.Vector{Store: slices.Clone(elements)}, form: heap.Empty}
	}
	both := &struct {
		list
		few [few]heap.Value
	}{list: list{form: heap.Empty}}
	both.Store = append(both.few[:0], elements...)
	return &both.list
}

// copyOf makes a list with a copy of some elements.
func (l *language) copyOf(elements []heap.Value) heap.Value {
	return l.h.NewObject(heap.KindObject, listOf(elements))
}

// rest gives a new list of all elements but the first. The rests of a long list share one copy of it,
// or a recursion over the list would take time and room by the square of its length.
func (l *language) rest(s *list) heap.Value {
	const longestCopied = 64
	rest := &list{form: heap.Empty, backing: s.backing}
	rest.Store, rest.Watched = s.Elements()[min(1, len(s.Elements())):], true
	if len(rest.Store) <= longestCopied {
		rest.own()
	} else if rest.backing == nil {
		rest.own()
		rest.backing = []heap.Value{l.newList(rest.Store)}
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
		items := make([]syntax.Form, len(s.Elements()))
		for i, element := range s.Elements() {
			items[i] = l.code(element)
		}
		s.form, s.Watched = l.M.Places.List(l.h, syntax.Span{}, items, heap.Empty), true
	}
	return s.form
}

// change must be called before a list is changed. It unshares the store and drops the code that was made from the list.
func (l *language) change(s *list, added int) {
	if added > 0 && s.backing != nil {
		s.own()
		added += len(s.Store)
	}
	l.h.Grew(heap.ElementSize * added)
	if s.inlined {
		l.M.DropCode()
	}
	s.form, s.inlined, s.Watched = heap.Empty, false, s.backing != nil
}

func (l *language) push(s *list, elements ...heap.Value) {
	l.change(s, len(elements))
	if len(s.Store) == cap(s.Store) {
		s.Store = slices.Grow(s.Store, max(8, len(s.Store))) // Left to append, a list would grow in many small steps.
	}
	s.Store = append(s.Store, elements...)
}

func (l *language) unshift(s *list, elements ...heap.Value) {
	l.change(s, len(elements))
	if s.Start < len(elements) {
		room := len(elements) + len(s.Elements())
		s.Store, s.Start = append(make([]heap.Value, room, room+len(s.Elements())), s.Elements()...), room
	}
	for _, element := range elements {
		s.Start--
		s.Store[s.Start] = element
	}
}

// trim removes elements from the front and the back.
func (l *language) trim(s *list, front, back int) {
	l.change(s, 0)
	s.Store, s.Start = s.Store[:len(s.Store)-back], s.Start+front
	if cap(s.Store) > 8*len(s.Elements())+32 {
		s.own()
	}
}
