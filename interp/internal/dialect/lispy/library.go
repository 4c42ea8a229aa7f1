package lispy

import (
	_ "embed"
	"math"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

//go:embed library.lispy
var libraryText string

// libraryPrimitives lists the operations that only the library can name.
func libraryPrimitives() []*operation {
	return []*operation{
		declare("round-down", rounding(math.Floor), number).WithEmit(func(c *compiler, op *operation, _ int) {
			c.applyWithConstant(op, bytecode.OpFloorDivide, 1, floored)
		}),
		declare("round-up", rounding(math.Ceil), number),
		declare("divide-down", floored.fold, number, number).WithShortcut(bytecode.OpFloorDivide, 0),
		declare("push-run", pushRun, number, number, anything),
		ofList("copy-list", func(l *language, s *list) heap.Value { return l.copyOf(s.Elements()) }),
		ofList("rest-of-list", (*language).rest),
		declare("add-elements", nil, anything).WithEmit(func(c *compiler, _ *operation, _ int) {
			c.readElements("sum")
			c.Apply(helper("sum", func(l *language, args []heap.Value) heap.Value {
				if values := l.list(args[0]).Elements(); len(values) > 0 {
					return add(l, values)
				}
				return heap.Int(0)
			}), 1)
		}),
	}
}

func ofList(name string, fn func(l *language, s *list) heap.Value) *operation {
	return declare(name, func(l *language, args []heap.Value) heap.Value {
		if s := l.list(args[0]); s != nil {
			return fn(l, s)
		}
		return l.refuse(name, aList, args[0])
	}, anything)
}

// pushRun pushes a number onto a list and, for small integers, some that follow it up to a bound. It gives the next.
func pushRun(l *language, args []heap.Value) heap.Value {
	const longestRun = 1024
	first, last, s := args[0], args[1], l.list(args[2])
	count := 1
	if first.Is(heap.KindInt) && last.Is(heap.KindInt) {
		count = max(1, min(int(last.Int())-int(first.Int())+1, longestRun))
	}
	l.change(s, count)
	s.Store = append(slices.Grow(s.Store, count), first)
	for i := 1; i < count; i++ {
		s.Store = append(s.Store, heap.Int(first.Int()+int32(i)))
	}
	return sum.of(l, s.Store[len(s.Store)-1], heap.Int(1))
}

// installLibrary makes the library's functions. Each is compiled when it is first called.
func (l *language) installLibrary() {
	h := l.h
	r := syntax.Reader{Grammar: l.M.Dialect.Grammar, Source: &syntax.Source{Text: libraryText, Hidden: true}}
	for node, err := r.Read(); err == nil && node.Kind != syntax.End; node, err = r.Read() {
		heading := node.Items[1].Items
		d := &definition{name: heading[0].Text, library: true}
		d.body, _ = l.build(&node.Items[2])
		for _, parameter := range heading[1:] {
			d.parameters = append(d.parameters, h.Intern(parameter.Text))
		}
		l.Predefine(h.Intern(d.name), scope{l: l}.closure(h.NewObject(heap.KindObject, d), heap.Empty))
	}
	for _, alias := range [][2]string{
		{"head", "first"}, {"lambda", "λ"}, {"print", "out"}, {"input", "read"},
		{"append", "push"}, {"prepend", "unshift"}, {"merge", "concat"}, {"merge!", "concat!"},
	} {
		l.Predefine(h.Intern(alias[0]), h.Get(h.Intern(alias[1])))
	}
	l.Predefine(h.Intern("EOF"), h.String("\x00"))
	l.Predefine(h.Intern("$VERBOSE"), heap.False)
	l.Predefine(h.Intern("$PRELUDE_LOADED"), heap.True)
}
