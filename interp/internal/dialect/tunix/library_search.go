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

// search gives the first cell of a list that matches, and its index. If none does it gives nil, or fails if the list is circular.
func (l *language) search(who string, cell heap.Value, matches func(cell heap.Value) bool) (heap.Value, int) {
	for index := 0; cell.Is(heap.KindCons); index, cell = index+1, l.h.Cdr(cell) {
		l.h.Work++
		if matches(cell) {
			return cell, index
		}
		if index > len(l.h.Cells) {
			return l.M.Raise(circular(who)), 0
		}
	}
	return heap.Empty, 0
}

// finder declares a function that looks for an element. Answer gets its cell, or nil.
func finder(name string, answer func(l *language, cell heap.Value, index int, args []heap.Value) heap.Value) *operation {
	return library(name, func(l *language, args []heap.Value) heap.Value {
		cell, index := l.search(name, args[1], func(cell heap.Value) bool { return l.h.Car(cell) == args[0] })
		if cell == vm.Signal {
			return cell
		}
		return answer(l, cell, index, args)
	}, anything, list)
}

func assoc(l *language, args []heap.Value) heap.Value {
	cell, _ := l.search("assoc", args[1], func(cell heap.Value) bool {
		entry := l.h.Car(cell)
		return entry.Is(heap.KindCons) && l.h.Car(entry) == args[0]
	})
	return l.first(cell)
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
