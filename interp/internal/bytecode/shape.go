package bytecode

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Shape is a form without its literals. The forms (+ (* x 3) 1) and (+ (* x 7) 2.5) have the same shape, so one piece
// of code can serve both if it takes the literals from registers. Such code is a template.
type Shape struct {
	// Pattern has the form's atoms from left to right, with the marks below for its structure.
	Pattern []heap.Value
	// Heads has each symbol at the head of a list, followed by its value. A compiler may look at that value.
	Heads []heap.Value
}

// The marks in a pattern. None is a value.
const (
	openMark    = heap.Unbound | 8
	closeMark   = heap.Unbound | 9
	literalMark = heap.Unbound | 10
)

// Larger forms seldom have the same shape twice.
const (
	maxPattern  = 256
	maxLiterals = 48
	maxDepth    = 12
)

// literalKinds are the kinds that evaluate to themselves in every dialect, and that no compiler treats apart.
const literalKinds heap.Kinds = 1<<heap.KindInt | 1<<heap.KindChar | 1<<heap.KindString | 1<<heap.KindBig | 1<<heap.KindFloat

// Read makes s the shape of a list that was built at run time, and appends the list's literals to a slice.
// A part that was written in the source counts as an atom, since it has steps of its own. Read fails on a list that is
// large or dotted, or that has a literal at its head. If the list is a function, its first item is no form.
func (s *Shape) Read(h *heap.Heap, list heap.Value, isFunction bool, literals []heap.Value) ([]heap.Value, bool) {
	var outer [maxDepth + 1]heap.Value // This has what is left of each list around the present one.
	pattern, heads, depth := append(s.Pattern[:0], openMark), s.Heads[:0], 1
	for depth > 0 && depth <= maxDepth && len(pattern) < maxPattern {
		if list == heap.Empty {
			depth--
			pattern, list = append(pattern, closeMark), outer[depth]
			continue
		}
		if !list.Is(heap.KindCons) || h.IsPlaced(list) {
			break
		}
		item, isHead := h.Car(list), pattern[len(pattern)-1] == openMark
		isFunctionsFirstItem := isFunction && len(pattern) <= 2
		list = h.Cdr(list)
		switch {
		case item.Is(heap.KindCons) && !h.IsPlaced(item):
			outer[depth] = list
			pattern, list, depth = append(pattern, openMark), item, depth+1
		case item.IsUnusual() || isHead && literalKinds.Has(item):
			return literals, false
		case literalKinds.Has(item):
			pattern, literals = append(pattern, literalMark), append(literals, item)
		case isHead && item.Is(heap.KindSymbol) && !isFunctionsFirstItem:
			pattern, heads = append(pattern, item), append(heads, item, meaningOf(h, item))
		default:
			pattern = append(pattern, item)
		}
	}
	s.Pattern, s.Heads = pattern, heads
	return literals, depth == 0 && len(literals) <= maxLiterals
}

// meaningOf gives a symbol's value, with one stand-in for all literals. The head of a list may be a variable that
// the form binds, and it would be a pity to tell shapes apart by that variable's value.
func meaningOf(h *heap.Heap, symbol heap.Value) heap.Value {
	if v := h.Get(symbol); !literalKinds.Has(v) {
		return v
	}
	return heap.Int(0)
}

// Hash gives a number that equal shapes share.
func (s *Shape) Hash() (hash uint64) {
	const prime = 0x100000001B3
	for _, v := range s.Pattern {
		hash = (hash ^ uint64(v)) * prime
	}
	for _, v := range s.Heads {
		hash = (hash ^ uint64(v)) * prime
	}
	return hash
}

// Equal reports whether two shapes are the same.
func (s *Shape) Equal(other *Shape) bool {
	return slices.Equal(s.Pattern, other.Pattern) && slices.Equal(s.Heads, other.Heads)
}

// placeholder is the integer that a compiler sees in place of literal i.
func placeholder(i int) heap.Value { return heap.Int(0x7E57AB00 + int32(i)) }

// build makes a form of the shape, with placeholders.
func (s *Shape) build(h *heap.Heap) *Literals {
	var form heap.Value
	var outer, holders []heap.Value
	for _, item := range slices.Backward(s.Pattern) {
		switch item {
		case closeMark:
			outer, form = append(outer, form), heap.Empty
		case openMark:
			last := len(outer) - 1
			if last > 0 {
				form = h.Cons(form, outer[last])
			}
			outer = outer[:last]
		case literalMark:
			form = h.Cons(0, form)
			holders = append(holders, form)
		default:
			form = h.Cons(item, form)
		}
	}
	slices.Reverse(holders)
	for i, cell := range holders {
		h.Cells[cell.Index()].Car = placeholder(i)
	}
	return &Literals{form: form, holders: holders}
}
