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
		}
		at, cell = Span{}, h.Cdr(cell)
	}
	return list
}

// Build makes a list of what build makes of a node's items. For a quotation, head is the form that its mark stands for.
func (p Places) Build(h *heap.Heap, node *Node, build func(*Node) Form, head ...Form) heap.Value {
	items := append(make([]Form, 0, len(head)+len(node.Items)), head...)
	for i := range node.Items {
		items = append(items, build(&node.Items[i]))
	}
	return p.List(h, node.Span, items, heap.Empty)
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
	form := p.Form(h.Car(cell))
	form.Span = form.Span.Or(p[cell.Index()].car)
	return form
}

// Keep forgets the cells that are about to be freed.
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
