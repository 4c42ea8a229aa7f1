package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// A host sees symbols and forms as they are. One that it gives to the program gets a quote in front.

// freeName gives the symbol for a new operation's name.
func (l *language) freeName(name string) (heap.Value, error) {
	if err := l.CheckName(name); err != nil {
		return 0, err
	}
	symbol := l.h.Intern(name)
	if l.isReserved(symbol) || l.macros[name] != nil {
		return 0, vm.NameTaken(name)
	}
	return symbol, nil
}

// Define implements vm.Language.
func (l *language) Define(host *vm.HostOperation) error {
	name, err := l.freeName(host.Name)
	if err != nil {
		return err
	}
	op := &operation{Builtin: host.Builtin}
	op.apply = func(c *compiler, n int) { c.callHost(host, n) }
	if host.Special() {
		op.compile = func(c *compiler, operands []syntax.Form) bool {
			for i, operand := range operands {
				if !host.WantsForm(i) {
					c.push(operand)
				} else if c.b.Const(operand.Value); c.written {
					c.copyLists()
				}
			}
			c.callHost(host, len(operands))
			return false
		}
	}
	l.install(name, l.register(op))
	return nil
}

func (c *compiler) callHost(host *vm.HostOperation, n int) {
	c.b.CallHost(host, n, c.forRunTimeCode().site(func(c *compiler, code heap.Value) { c.push(c.l.M.Places.Form(code)) }))
	c.b.Apply(helper(host.Name, func(l *language, args []heap.Value) heap.Value {
		if v := args[0]; isForm(v) || v.Is(heap.KindSymbol) && !l.isLoopMark(v) {
			return l.quoteData(v)
		}
		return args[0]
	}), 1)
}

// quoteData is quote for what a host has made. There a form within a form stands for a list within a list.
func (l *language) quoteData(v heap.Value) heap.Value {
	root := l.quote(l.M.Places.Form(v))
	for pending := []heap.Value{root}; len(pending) > 0; {
		s := l.list(pending[len(pending)-1])
		if pending = pending[:len(pending)-1]; s == nil {
			continue
		}
		for i, element := range s.elements() {
			if item := l.code(element); element.Is(heap.KindCons) && !item.Span.Known() {
				l.change(s, 0)
				s.elements()[i] = l.quote(item)
				pending = append(pending, s.elements()[i])
			}
		}
	}
	return root
}

// Rename implements vm.Language.
func (l *language) Rename(name, newName string) error {
	old, ok := l.h.Lookup(name)
	if !ok || !l.h.IsBuiltin(old) || old == l.last || l.isLoopMark(old) {
		return vm.NoOperation(name)
	}
	op, m := l.named[old], l.macros[name]
	if newName != "" {
		if _, err := l.freeName(newName); err != nil {
			return err
		}
	}
	if err := l.Base.Rename(name, newName); err != nil {
		return err
	}
	delete(l.named, old)
	delete(l.macros, name)
	if newName != "" && op != nil {
		l.named[l.h.Intern(newName)], op.Name = op, newName
	}
	if newName != "" && m != nil {
		l.macros[newName] = m
	}
	return nil
}

// Integer implements vm.Language.
func (l *language) Integer(n int64) heap.Value { return bignum.FromInt64(l.h, n) }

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
