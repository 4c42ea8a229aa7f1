package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// withItems gives what use makes of a list's elements, or fails if the list has no end. Use may change the slice.
func (l *language) withItems(who string, v heap.Value, use func(items []heap.Value) heap.Value) heap.Value {
	items, _, ok := l.h.Items(v)
	if !ok {
		return l.M.Raise(circular(who))
	}
	return use(items)
}

type itemsFn = func(l *language, items, args []heap.Value) heap.Value

// onItems declares a function that works on the elements of its first list.
func onItems(name string, fn itemsFn, params ...vm.Type) *operation {
	which := slices.Index(params, list)
	return library(name, func(l *language, args []heap.Value) heap.Value {
		return l.withItems(name, args[which], func(items []heap.Value) heap.Value { return fn(l, items, args) })
	}, params...)
}

func listOperations() []*operation {
	return []*operation{
		library("list", nil).WithRest(anything).WithEmit(func(c *compiler, _ *operation, n int) { c.MakeList(n) }),
		library("length", length, list),
		library("last", last, list),
		onItems("butlast", func(l *language, items, _ []heap.Value) heap.Value { return l.h.List(items[:max(len(items)-1, 0)]...) }, list),
		library("nth", func(l *language, args []heap.Value) heap.Value { return l.first(nthcdr(l, args)) }, number, list),
		library("nthcdr", nthcdr, number, list),
		onItems("subseq", subseq, list, number, number).WithOptional(1),
		onItems("group", group, list, number),
		library("append", func(l *language, args []heap.Value) heap.Value { return l.joined("append", args, l.listOf) }).WithRest(list),
		onItems("reverse", func(l *language, items, _ []heap.Value) heap.Value { return l.reversed(items) }, list),
		onItems("copy-list", func(l *language, items, _ []heap.Value) heap.Value { return l.listOf(items) }, list),
		library("copy-tree", copyTree, anything),
		library("ensure-list", ensureList, anything),
		halves("carlist", (*heap.Heap).Car),
		halves("cdrlist", (*heap.Heap).Cdr),
		library("make-queue", func(l *language, _ []heap.Value) heap.Value { return l.h.List(heap.Empty) }),
		library("enqueue", enqueue, pair).WithRest(anything),
		library("queue-pop", queuePop, pair),
		library("queue-list", func(l *language, args []heap.Value) heap.Value { return l.h.Cdr(args[0]) }, pair).WithShortcut(bytecode.OpCdr, 0),
	}
}

func (l *language) listOf(items []heap.Value) heap.Value { return l.h.List(items...) }

func (l *language) reversed(items []heap.Value) heap.Value {
	slices.Reverse(items)
	return l.listOf(items)
}

// first gives the car of a cons, and anything else as it is.
func (l *language) first(v heap.Value) heap.Value {
	if v.Is(heap.KindCons) {
		return l.h.Car(v)
	}
	return v
}

// joined gives what use makes of the elements of several lists.
func (l *language) joined(who string, lists []heap.Value, use func(items []heap.Value) heap.Value) heap.Value {
	var all []heap.Value
	for _, v := range lists {
		var ok bool
		all, _, ok = l.h.AppendItems(all, v)
		switch {
		case !list.Kinds.Has(v):
			return l.M.Raise(l.WrongType(who, list.Name, v))
		case !ok:
			return l.M.Raise(circular(who))
		case len(all) > 2*l.h.Limits[heap.Cells]:
			return l.M.FailFull(heap.Cells)
		}
	}
	return use(all)
}

func length(l *language, args []heap.Value) heap.Value {
	n, _, ok := l.h.Length(args[0])
	if !ok {
		return l.M.Raise(circular("length"))
	}
	return l.Integer(int64(n))
}

func last(l *language, args []heap.Value) heap.Value {
	n, _, ends := l.h.Length(args[0])
	if !ends {
		return l.M.Raise(circular("last"))
	}
	return nthcdr(l, []heap.Value{heap.Int(int32(n - 1)), args[0]})
}

func nthcdr(l *language, args []heap.Value) heap.Value {
	n, rest := args[0].Int(), args[1]
	for ; n > 0 && rest.Is(heap.KindCons); n-- {
		rest = l.h.Cdr(rest)
		l.h.Work++
	}
	if n < 0 || !rest.Is(heap.KindCons) {
		return heap.Empty
	}
	return rest
}

func subseq(l *language, items, args []heap.Value) heap.Value {
	bounds := [2]int{0, len(items)}
	for i, index := range args[1:] {
		if index.Int() < 0 {
			return l.negative("subseq", "index", index)
		}
		bounds[i] = min(int(index.Int()), len(items))
	}
	return l.listOf(items[bounds[0]:max(bounds[0], bounds[1])])
}

func group(l *language, items, args []heap.Value) heap.Value {
	if args[1].Int() <= 0 {
		return l.M.Fail(errRange, "group: want a positive number, not a negative one or zero, got "+l.Describe(args[1]))
	}
	var groups []heap.Value
	for chunk := range slices.Chunk(items, int(args[1].Int())) {
		groups = append(groups, l.listOf(chunk))
	}
	return l.listOf(groups)
}

func copyTree(l *language, args []heap.Value) heap.Value {
	h := l.h
	if h.Circular(args[0], func(v heap.Value) heap.Value { return v }) {
		return l.M.Raise(circular("copy-tree"))
	}
	var shallow []heap.Value // new cells whose halves are still the old ones
	copyCell := func(v heap.Value) heap.Value {
		if v.Is(heap.KindCons) {
			v = h.Cons(h.Car(v), h.Cdr(v))
			shallow = append(shallow, v)
		}
		return v
	}
	root := copyCell(args[0])
	for len(shallow) > 0 {
		cell := shallow[len(shallow)-1]
		shallow = shallow[:len(shallow)-1]
		l.M.SetCell(cell, copyCell(h.Car(cell)), copyCell(h.Cdr(cell)))
	}
	return root
}

func ensureList(l *language, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindCons) {
		return args[0]
	}
	return l.listOf(args)
}

// halves declares a function that takes one half of each element.
func halves(name string, take func(*heap.Heap, heap.Value) heap.Value) *operation {
	return onItems(name, func(l *language, items, _ []heap.Value) heap.Value {
		for i, item := range items {
			if item.Is(heap.KindCons) {
				items[i] = take(l.h, item)
			} else if item != heap.Empty {
				return l.M.Raise(l.WrongType(name, list.Name, item))
			}
		}
		return l.listOf(items)
	}, list)
}

func enqueue(l *language, args []heap.Value) heap.Value {
	queue, added := args[0], l.listOf(args[1:])
	if added == heap.Empty {
		return added
	}
	end := l.h.Car(queue)
	if !end.Is(heap.KindCons) {
		end = queue
	}
	l.M.SetCdr(end, added)
	l.M.SetCar(queue, last(l, []heap.Value{added}))
	return added
}

func queuePop(l *language, args []heap.Value) heap.Value {
	queue, front := args[0], l.h.Cdr(args[0])
	if !front.Is(heap.KindCons) {
		return heap.Empty
	}
	if rest := l.h.Cdr(front); rest.Is(heap.KindCons) {
		l.M.SetCdr(queue, rest)
	} else {
		l.M.SetCell(queue, heap.Empty, heap.Empty)
	}
	return l.h.Car(front)
}
