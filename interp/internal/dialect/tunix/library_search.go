package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func searchOperations() []*operation {
	return []*operation{
		finder("member", func(_ *language, cell heap.Value, _ int, _ []heap.Value) heap.Value { return cell }),
		finder("find", func(l *language, cell heap.Value, _ int, _ []heap.Value) heap.Value { return l.first(cell) }),
		finder("position", func(l *language, cell heap.Value, index int, _ []heap.Value) heap.Value {
			if cell == heap.Empty {
				return cell
			}
			return l.Integer(int64(index))
		}),
		finder("adjoin", func(l *language, cell heap.Value, _ int, args []heap.Value) heap.Value {
			if cell == heap.Empty {
				return l.h.Cons(args[0], args[1])
			}
			return args[1]
		}),
		library("assoc", assoc, anything, list),
		onItems("remove", func(l *language, items, args []heap.Value) heap.Value {
			return l.listOf(slices.DeleteFunc(items, func(item heap.Value) bool { return item == args[0] }))
		}, anything, list),
		onItems("unique", func(l *language, items, _ []heap.Value) heap.Value { return l.unique(items) }, list),
		library("union", func(l *language, args []heap.Value) heap.Value { return l.joined("union", args, l.unique) }, list, list),
		onItems("intersect", intersect, list, list),
	}
}

// search gives the first cell of a list that holds an item, and its index. If none does it gives nil, or fails if the list is circular.
func (l *language) search(who string, item, cell heap.Value) (found heap.Value, index int) {
	cells := l.h.Cells
	for ; cell.Is(heap.KindCons) && cells[cell.Index()].Car != item; cell = cells[cell.Index()].Cdr {
		index++
		if index > len(cells) {
			return l.M.Raise(circular(who)), 0
		}
	}
	l.h.Work += index
	if !cell.Is(heap.KindCons) {
		return heap.Empty, 0
	}
	return cell, index
}

// finder declares a function that looks for an element. Answer gets its cell, or nil.
func finder(name string, answer func(l *language, cell heap.Value, index int, args []heap.Value) heap.Value) *operation {
	return library(name, func(l *language, args []heap.Value) heap.Value {
		cell, index := l.search(name, args[0], args[1])
		if cell == vm.Signal {
			return cell
		}
		return answer(l, cell, index, args)
	}, anything, list)
}

func assoc(l *language, args []heap.Value) heap.Value {
	cells, key, count := l.h.Cells, args[0], 0
	for rest := args[1]; rest.Is(heap.KindCons); rest = cells[rest.Index()].Cdr {
		count++
		if entry := cells[rest.Index()].Car; entry.Is(heap.KindCons) && cells[entry.Index()].Car == key {
			l.h.Work += count
			return entry
		}
		if count > len(cells) {
			return l.M.Raise(circular("assoc"))
		}
	}
	l.h.Work += count
	return heap.Empty
}

func counts(items []heap.Value) map[heap.Value]int {
	count := map[heap.Value]int{}
	for _, item := range items {
		count[item]++
	}
	return count
}

func (l *language) unique(items []heap.Value) heap.Value {
	left, lasts := counts(items), items[:0]
	for _, item := range items {
		left[item]--
		if left[item] == 0 {
			lasts = append(lasts, item)
		}
	}
	return l.listOf(lasts)
}

func intersect(l *language, items, args []heap.Value) heap.Value {
	return l.withItems("intersect", args[1], func(others []heap.Value) heap.Value {
		count := counts(others)
		return l.listOf(slices.DeleteFunc(items, func(item heap.Value) bool { return count[item] == 0 }))
	})
}
