package syntax

import (
	"maps"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Form is a value and where it was written, if that is known.
type Form struct {
	Value heap.Value
	Span  Span
}

// FormAt gives form i, or () if there are fewer.
func FormAt(forms []Form, i int) Form {
	if i < len(forms) {
		return forms[i]
	}
	return Form{Value: heap.Empty}
}

// Places remembers where the cells that the reader made came from, so that code keeps its positions
// through quotes, macros and eval.
type Places map[uint32]cellPlace

type cellPlace struct{ list, car Span }

// List makes a list of forms that ends in tail, and remembers that it was written at a span.
func (p Places) List(h *heap.Heap, at Span, items []Form, tail heap.Value) heap.Value {
	values := make([]heap.Value, len(items))
	for i, item := range items {
		values[i] = item.Value
	}
	list := h.ListOnto(values, tail)
	cell := list
	for _, item := range items {
		if at.Known() || item.Span.Known() {
			p[cell.Index()] = cellPlace{at, item.Span}
			h.NotePlaced(cell)
		}
		at, cell = Span{}, h.Cdr(cell)
	}
	return list
}

// Build puts a tree from the reader into the tables. Leaf gives the value of a node that is no list. For a quotation it
// gives the head of the list that the quotation stands for, such as quote for 'x.
func (p Places) Build(h *heap.Heap, node *Node, leaf func(*Node) heap.Value) Form {
	if node.Kind != List && node.Kind != Quote {
		return Form{leaf(node), node.Span}
	}
	items := make([]Form, 0, len(node.Items)+1)
	for i := range node.Items {
		items = append(items, p.Build(h, &node.Items[i], leaf))
	}
	if node.Kind == Quote {
		items = []Form{{Value: leaf(node)}, FormAt(items, 0)}
	}
	return Form{p.List(h, node.Span, items, heap.Empty), node.Span}
}

// Form gives a value with its place, which only a list can have.
func (p Places) Form(v heap.Value) Form {
	if !v.Is(heap.KindCons) {
		return Form{Value: v}
	}
	return Form{v, p[v.Index()].list}
}

// Car gives the car of a cell with its place.
func (p Places) Car(h *heap.Heap, cell heap.Value) Form {
	form := Form{Value: h.Car(cell)}
	if form.Value.Is(heap.KindCons) && h.IsPlaced(form.Value) {
		form = p.Form(form.Value)
	}
	if h.IsPlaced(cell) {
		form.Span = form.Span.Or(p[cell.Index()].car)
	}
	return form
}

// Keep drops the places of all cells but the live ones.
func (p Places) Keep(live *heap.Marks) {
	maps.DeleteFunc(p, func(cell uint32, _ cellPlace) bool { return !live.HasRow(heap.Cells, cell) })
}

// Items gives a list's elements with their places, and what follows the last. It fails on a list without an end.
func (p Places) Items(h *heap.Heap, list heap.Value) (items []Form, tail heap.Value, ok bool) {
	n, tail, ok := h.Length(list)
	items = make([]Form, n)
	for i := range items {
		items[i], list = p.Car(h, list), h.Cdr(list)
	}
	return items, tail, ok
}
