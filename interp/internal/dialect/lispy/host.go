package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// A host sees symbols and forms as they are. One that it gives to the program gets a quote in front.

// ApplyHost implements frontend.Compiler.
func (c *compiler) ApplyHost(host *vm.HostOperation, n int) {
	c.CallHost(host, n, frontend.Resume(c.forRunTimeCode(), false, func(c *compiler, code heap.Value, d bytecode.Destination) {
		c.Compile(c.M.Places.Form(code), d)
	}))
	c.Apply(helper(host.Name, func(l *language, args []heap.Value) heap.Value { return l.fromHost(args[0]) }), 1)
}

// fromHost turns what a host has made into a value that a program can hold.
func (l *language) fromHost(v heap.Value) heap.Value {
	if isForm(v) || v.Is(heap.KindSymbol) && !l.isLoopMark(v) {
		return l.quoteData(v)
	}
	return v
}

// quoteData is quote for what a host has made. There a form within a form stands for a list within a list.
func (l *language) quoteData(v heap.Value) heap.Value {
	root := l.quote(l.M.Places.Form(v))
	for pending := []heap.Value{root}; len(pending) > 0; {
		s := l.list(pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		if s == nil {
			continue
		}
		for i, element := range s.Elements() {
			if item := l.code(element); element.Is(heap.KindCons) && !item.Span.Known() {
				l.change(s, 0)
				s.Elements()[i] = l.quote(item)
				pending = append(pending, s.Elements()[i])
			}
		}
	}
	return root
}

// IsReserved implements vm.Language.
func (l *language) IsReserved(name string) bool {
	return l.isReserved(l.h.Intern(name)) || l.macros[name] != nil
}

// Renaming implements vm.Language. Macros are kept by their names' text.
func (l *language) Renaming(old, renamed heap.Value) bool {
	if old == l.last || l.isLoopMark(old) {
		return false
	}
	if m := l.macros[l.h.Name(old)]; m != nil && renamed != heap.Unbound {
		l.macros[l.h.Name(renamed)] = m
	}
	delete(l.macros, l.h.Name(old))
	return true
}

// Integer implements vm.Language.
func (l *language) Integer(n int64) heap.Value { return l.h.Integer(n) }

// Float implements vm.Language.
func (l *language) Float(x float64) (heap.Value, bool) { return heap.Float(x), true }

// Symbol implements vm.Language. A name that starts with a colon is an atom's.
func (l *language) Symbol(name string) heap.Value {
	if len(name) > 1 && name[0] == ':' {
		return l.atom(name[1:])
	}
	return l.h.Intern(name)
}

// Unquote implements vm.Language.
func (l *language) Unquote(v heap.Value) heap.Value {
	if q, ok := l.h.Object(v).(quoted); ok {
		return l.code(q.element).Value
	}
	return v
}

// Global implements vm.Language.
func (l *language) Global(name string) (heap.Value, bool) {
	symbol, ok := l.h.Lookup(name)
	if !ok {
		return 0, false
	}
	v := l.global(symbol)
	return v, v != heap.Unbound
}

// SetGlobal implements vm.Language. Like mutate, it may also rebind a name that let has bound.
func (l *language) SetGlobal(symbol, v heap.Value) bool {
	if l.IsReserved(l.h.Name(symbol)) {
		return false
	}
	l.setGlobal(symbol, l.fromHost(v))
	return true
}

// Character implements vm.Language.
func (l *language) Character(c byte) heap.Value { return l.h.String(string(rune(c))) }

// ErrorValue implements vm.Language.
func (l *language) ErrorValue(code string) heap.Value { return l.atom(code) }

// List implements vm.Language. There are no dotted pairs, so a tail that is no list becomes the last item.
func (l *language) List(items []heap.Value, tail heap.Value) heap.Value {
	rest, ok := l.Items(tail)
	if !ok {
		rest = []heap.Value{tail}
	}
	return l.h.List(slices.Concat(items, rest)...)
}

// Items implements vm.Language.
func (l *language) Items(v heap.Value) ([]heap.Value, bool) {
	shape, elements := l.parts(v)
	items := make([]heap.Value, len(elements))
	for i, element := range elements {
		items[i] = l.code(element).Value
	}
	return items, shape == formShape || shape == listShape
}
