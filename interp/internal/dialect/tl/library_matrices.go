package tl

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func matrixFunctions() []*lexical.Operation {
	shortest := func(who string) func(l *language, rows, _ []heap.Value) heap.Value {
		return func(l *language, rows, _ []heap.Value) heap.Value { return l.columns(who, rows, heap.Unbound) }
	}
	return []*lexical.Operation{
		onItems("transpose", shortest("transpose")),
		onItems("transpose-default", func(l *language, rows, filler []heap.Value) heap.Value {
			return l.columns("transpose-default", rows, filler[0])
		}, anything),
		variadic("zip", shortest("zip")),
		calling{gathers: true}.of(lexical.Inline("map*", compileMapColumns, anything)),
		onDiagonal("main-diagonal", func(l *language, items []heap.Value) heap.Value { return l.h.List(items...) }),
		onDiagonal("trace", func(l *language, items []heap.Value) heap.Value { return l.withIntegers("trace", items, sum) }),
	}
}

// columns transposes rows. With heap.Unbound for a filler, it stops at the end of the shortest.
func (l *language) columns(who string, rows []heap.Value, filler heap.Value) heap.Value {
	if i := slices.IndexFunc(rows, func(row heap.Value) bool { return !isSequence(row) }); i >= 0 {
		return l.refuse(who, "Lists", rows[i])
	}
	var columns []heap.Value
	for column := make([]heap.Value, len(rows)); ; columns = append(columns, l.h.List(column...)) {
		ended := 0
		for i, row := range rows {
			if row.Is(heap.KindCons) {
				column[i], rows[i] = l.h.Car(row), l.h.Cdr(row)
			} else {
				column[i], ended = filler, ended+1
			}
		}
		if ended == len(rows) || ended > 0 && filler == heap.Unbound {
			return l.h.List(columns...)
		}
	}
}

// compileMapColumns takes the list of a function and some rows.
func compileMapColumns(c *lexical.Compiler, d bytecode.Destination) {
	c.Apply(&onItems("map*", func(l *language, args, _ []heap.Value) heap.Value {
		if len(args) == 0 {
			return l.failCount("map*", "1 or more", 0)
		}
		columns := l.columns("map*", args[1:], heap.Unbound)
		if columns == vm.Signal {
			return columns
		}
		return l.h.Cons(args[0], columns)
	}).Builtin, 1)
	both := c.Depth() - 1
	c.ApplyToRegisters(&lexical.CarOrCdr("map*", bytecode.OpCar, list).Builtin, both)
	c.ApplyToRegisters(&lexical.CarOrCdr("map*", bytecode.OpCdr, list).Builtin, both)
	collect(c, "map*", bytecode.Kept(), func(c *lexical.Compiler, w walk) {
		c.Copy(w.function)
		w.pushItem(c)
		compileApply(c, bytecode.Kept())
		w.collect(c)
	})
	c.Slide(1)
	c.Deliver(d)
}

func onDiagonal(who string, result func(l *language, items []heap.Value) heap.Value) *lexical.Operation {
	return function(who, func(l *language, args []heap.Value) heap.Value {
		var items []heap.Value
		for i, row := range itemsOf(l.h, args[0]) {
			if !list.Kinds.Has(row) {
				return l.refuse(who, "Lists", row)
			}
			item := l.itemAt(row, i, heap.Unbound)
			if item == heap.Unbound {
				break
			}
			items = append(items, item)
		}
		return result(l, items)
	}, list)
}
