package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/advice"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// What the machine remembers about a form.
const (
	rememberedData = iota
	rememberedExpansion
)

// compileData compiles a list that evaluates to itself.
func (c *compiler) compileData(form syntax.Form, headUnbound bool, d bytecode.Destination) {
	if headUnbound {
		c.remarkOnHead(form, d.Ignored)
	}
	if !c.evaluated {
		c.Keep(form.Value)
		c.DeliverConst(c.l.dataOf(form.Value), d)
		return
	}
	// Another head may make the list a call. Its other cells are looked at each time, so that changing data drops no code.
	c.l.h.NoteCompiled(form.Value)
	c.Const(form.Value)
	c.Apply(vm.Helper("data", func(m *vm.Machine, args []heap.Value) heap.Value { return lang(m).dataOf(args[0]) }), 1)
	c.Deliver(d)
}

// dataOf gives the value of a list that evaluates to itself. That is the same cells each time, until the list changes.
func (l *language) dataOf(form heap.Value) heap.Value {
	data, ok := frontend.RecallDerived(l.M, form, rememberedData)
	if ok {
		return data
	}
	data = l.withoutApostrophes(form)
	if data != form {
		frontend.RememberDerived(l.M, form, rememberedData, data)
	}
	return data
}

// remarkOnHead points out a list that was probably meant as a call: its value is ignored, or the advisor suspects it.
func (c *compiler) remarkOnHead(form syntax.Form, ignored bool) {
	name := c.l.h.Name(c.l.h.Car(form.Value))
	remark := vm.Error{Severity: vm.Hint, Code: advice.UnknownFunction, Unknown: name, Message: name + " is not a function, so this list is only data"}
	if ignored {
		remark.Severity, remark.Message = vm.Warning, remark.Message+" and does nothing"
	} else if !advice.HasPendingFinding(form.Span) {
		return
	}
	c.Apply(vm.Helper("warn", func(m *vm.Machine, _ []heap.Value) heap.Value {
		fresh := remark
		m.Warn(&fresh)
		return heap.Empty
	}), 0)
	c.Drop()
}

// isDataOf reports whether a value is what a list gives when it evaluates to itself.
func (l *language) isDataOf(form, v heap.Value) bool {
	data, copied := frontend.RecallDerived(l.M, form, rememberedData)
	return v == form || copied && v == data
}

// withoutApostrophes gives a copy of a list with each 'X replaced by X, or the list itself if it has none.
func (l *language) withoutApostrophes(root heap.Value) heap.Value {
	h := l.h
	cells, seen, found := []heap.Value{root}, map[heap.Value]heap.Value{root: 0}, false
	unquoted := func(v heap.Value) heap.Value {
		for range syntax.MaxNesting {
			mark, quoted, _ := l.quotation(v)
			if mark != apostrophe {
				break
			}
			v, found = quoted, true
		}
		return v
	}
	for i := 0; i < len(cells); i++ {
		for _, part := range [...]heap.Value{unquoted(h.Car(cells[i])), h.Cdr(cells[i])} {
			if _, ok := seen[part]; !ok && part.Is(heap.KindCons) {
				cells, seen[part] = append(cells, part), 0
			}
		}
	}
	h.Work += len(cells)
	if !found {
		return root
	}
	for _, cell := range cells {
		seen[cell] = h.Cons(heap.Empty, heap.Empty)
	}
	copyOf := func(v heap.Value) heap.Value {
		if v.Is(heap.KindCons) {
			return seen[v]
		}
		return v
	}
	for _, cell := range cells {
		l.M.SetCell(seen[cell], copyOf(unquoted(h.Car(cell))), copyOf(h.Cdr(cell)))
	}
	return seen[root]
}
