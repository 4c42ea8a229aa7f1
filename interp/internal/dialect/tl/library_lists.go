package tl

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func listFunctions() []*lexical.Operation {
	return []*lexical.Operation{
		function("length", func(l *language, args []heap.Value) heap.Value {
			n, _, _ := l.h.Length(args[0])
			return l.Integer(int64(n))
		}, sequence),
		function("nth", nth, list, anything),
		onItems("last", func(_ *language, items, _ []heap.Value) heap.Value { return lastOf(items) }),
		onItems("reverse", func(l *language, items, _ []heap.Value) heap.Value {
			slices.Reverse(items)
			return l.h.List(items...)
		}),
		onItems("concat", func(l *language, items, args []heap.Value) heap.Value { return l.h.ListOnto(items, args[0]) }, list),
		function("insert", insert, anything, list, anything),
		function("insert-end", func(l *language, args []heap.Value) heap.Value {
			return l.h.List(append(itemsOf(l.h, args[1]), args[0])...)
		}, anything, sequence),
		search("contains?", 1, func(l *language, found []heap.Value) heap.Value { return l.truth(len(found) > 0) }),
		search("count-occurrences", unlimited, func(l *language, found []heap.Value) heap.Value { return l.Integer(int64(len(found))) }),
		search("first-index", 1, func(_ *language, found []heap.Value) heap.Value { return lastOf(found) }),
		search("last-index", unlimited, func(_ *language, found []heap.Value) heap.Value { return lastOf(found) }),
		search("all-indices", unlimited, func(l *language, found []heap.Value) heap.Value { return l.h.List(found...) }),
		onItems("quote-each", func(l *language, items, _ []heap.Value) heap.Value { return l.quoteEach(items) }),
		function("substitute", substitute, anything, anything, anything),
		onItems("all", func(l *language, items, _ []heap.Value) heap.Value {
			return l.truth(!slices.ContainsFunc(items, func(v heap.Value) bool { return !l.M.IsTrue(v) }))
		}),
		onItems("any", func(l *language, items, _ []heap.Value) heap.Value {
			return l.truth(slices.ContainsFunc(items, l.M.IsTrue))
		}),
	}
}

func lastOf(items []heap.Value) heap.Value {
	if len(items) == 0 {
		return heap.Empty
	}
	return items[len(items)-1]
}

func nth(l *language, args []heap.Value) heap.Value {
	if k := args[1]; k.Is(heap.KindInt) && k.Int() >= 0 {
		return l.itemAt(args[0], int(k.Int()), heap.Empty)
	}
	return heap.Empty
}

func (l *language) itemAt(items heap.Value, k int, missing heap.Value) heap.Value {
	for ; items.Is(heap.KindCons); items, k = l.h.Cdr(items), k-1 {
		l.h.Work++
		if k == 0 {
			return l.h.Car(items)
		}
	}
	return missing
}

func insert(l *language, args []heap.Value) heap.Value {
	rest, position := args[1], args[2]
	if isNoInteger(position) || bignum.Sign(l.h, position) < 0 {
		return heap.Empty
	}
	n, fits := l.listLength(position)
	if !fits {
		return l.M.FailFull(heap.Cells)
	}
	front := slices.Repeat([]heap.Value{heap.Empty}, n)
	for i := 0; i < n && rest != heap.Empty; i++ {
		front[i], rest = l.h.Car(rest), l.h.Cdr(rest)
	}
	return l.h.ListOnto(append(front, args[0]), rest)
}

const unlimited = -1

// search declares a function whose result follows from the first positions at which a list has a value.
func search(who string, most int, result func(l *language, found []heap.Value) heap.Value) *lexical.Operation {
	return function(who, func(l *language, args []heap.Value) heap.Value {
		var found []heap.Value
		for rest, i := args[0], int32(0); rest.Is(heap.KindCons) && len(found) != most; rest, i = l.h.Cdr(rest), i+1 {
			if equal(l.h, l.h.Car(rest), args[1]) {
				found = append(found, heap.Int(i))
			}
		}
		return result(l, found)
	}, sequence, anything)
}

func (l *language) quoteEach(items []heap.Value) heap.Value {
	for i, item := range items {
		items[i] = l.quoted(item)
	}
	return l.h.List(items...)
}

// substitute copies a list level by level, and replaces the matching items in the copy.
func substitute(l *language, args []heap.Value) heap.Value {
	h, old, q := l.h, args[0], l.Symbol("q")
	if list.Kinds.Has(old) {
		return args[2]
	}
	root := h.List(args[2])
	for copies := []heap.Value{root}; len(copies) > 0; {
		cell := copies[len(copies)-1]
		for copies = copies[:len(copies)-1]; cell != heap.Empty; cell = h.Cdr(cell) {
			item := h.Car(cell)
			if item.Is(heap.KindCons) && h.Car(item) != q {
				item = h.List(itemsOf(h, item)...)
				copies = append(copies, item)
			} else if equal(h, item, old) {
				item = args[1]
			}
			l.M.SetCar(cell, item)
		}
	}
	return h.Car(root)
}

func rangeFunctions() []*lexical.Operation {
	const up, down = 1, -1
	zero, one := heap.Int(0), heap.Int(1)
	between := func(who string, step int32) *lexical.Operation {
		return arithmetic(who, func(m *vm.Machine, from, to heap.Value) heap.Value { return lang(m).count(from, to, step) })
	}
	upFrom := func(who string, from heap.Value) *lexical.Operation {
		return function(who, func(l *language, args []heap.Value) heap.Value { return l.count(from, args[0], up) }, integer)
	}
	return []*lexical.Operation{
		between("inclusive-range", up), between("reverse-inclusive-range", down),
		upFrom("0to", zero), upFrom("1to", one),
		withConstant(between("to0", down), zero), withConstant(between("to1", down), one),
		variadic("range", halfOpenRange),
		function("repeat-val", func(l *language, args []heap.Value) heap.Value { return l.repeat(args[0], args[1]) }, anything, integer),
	}
}

// listLength gives an integer as the length of a list, which is 0 for a negative one, unless no such list would fit.
func (l *language) listLength(n heap.Value) (length int, fits bool) {
	if bignum.Sign(l.h, n) <= 0 {
		return 0, true
	}
	return int(n.Int()), n.Is(heap.KindInt) && int(n.Int()) <= l.h.Limits[heap.Cells]
}

func (l *language) repeat(v, times heap.Value) heap.Value {
	n, fits := l.listLength(times)
	if !fits {
		return l.M.FailFull(heap.Cells)
	}
	return l.h.List(slices.Repeat([]heap.Value{v}, n)...)
}

// count lists the integers from first to last, in steps of 1 or -1.
func (l *language) count(first, last heap.Value, step int32) heap.Value {
	if bignum.Compare(l.h, first, last) == int(step) {
		return heap.Empty
	}
	difference := bignum.Subtract(l.M, last, first)
	distance := int(difference.Int()) * int(step)
	if !difference.Is(heap.KindInt) || distance >= l.h.Limits[heap.Cells] {
		return l.M.FailFull(heap.Cells)
	}
	items, small := make([]heap.Value, distance+1), first.Is(heap.KindInt) && last.Is(heap.KindInt)
	for i := range items {
		if offset := int32(i) * step; small {
			items[i] = heap.Int(first.Int() + offset)
		} else {
			items[i] = bignum.Add(l.M, first, heap.Int(offset))
		}
	}
	return l.h.List(items...)
}

func halfOpenRange(l *language, args, _ []heap.Value) heap.Value {
	switch len(args) {
	case 0:
		return l.failCount("range", "1 or 2", 0)
	case 1:
		args = []heap.Value{heap.Int(0), args[0]}
	}
	if i := slices.IndexFunc(args[:2], isNoInteger); i >= 0 {
		return l.refuse("range", integer.Name, args[i])
	}
	if bignum.Compare(l.h, args[0], args[1]) >= 0 {
		return heap.Empty
	}
	return l.count(args[0], bignum.Subtract(l.M, args[1], heap.Int(1)), 1)
}

func sortingFunctions() []*lexical.Operation {
	return []*lexical.Operation{
		onItems("insertion-sort", func(l *language, items, _ []heap.Value) heap.Value { return l.sorted(items) }),
		function("merge-sort", func(l *language, args []heap.Value) heap.Value { return l.sorted(itemsOf(l.h, args[0])) }, list),
	}
}

// sorted serves both sorts: a program cannot tell equal items apart, or in which order they were compared.
func (l *language) sorted(items []heap.Value) heap.Value {
	var misfit *pair
	slices.SortFunc(items, func(x, y heap.Value) int {
		order, ok := compare(l.h, x, y)
		if !ok && misfit == nil {
			misfit = &pair{x, y}
		}
		return order
	})
	if misfit != nil {
		return unordered(l.M, misfit.x, misfit.y)
	}
	return l.h.List(items...)
}
