package lispy

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

const (
	aList     = "a list"
	aSequence = "a list or a string"
)

func listOperations() []*operation {
	element := &declare("index", index, number, anything).Builtin
	count, push := declare("size", size, anything), adding("push", (*language).push)
	element.Shortcut, count.Shortcut, push.Shortcut = elementShortcut(), listShortcut(bytecode.OpSize), listShortcut(bytecode.OpPush)
	return []*operation{
		declare("list", (*language).copyOf).WithRest(anything),
		count,
		declare("index", nil, element.Params...).WithEmit(func(c *compiler, _ *operation, n int) {
			c.Apply(element, n)
			c.readElement()
		}),
		push,
		adding("unshift", (*language).unshift),
		removing("pop", func(l *language, s *list, n int) { l.trim(s, 0, n) }),
		removing("shift", func(l *language, s *list, n int) { l.trim(s, n, 0) }),
		declare("concat", concat, anything, anything).WithRepeat(),
	}
}

// size gives the length of a sequence.
func (l *language) size(v heap.Value) (n int, ok bool) {
	if s := l.list(v); s != nil {
		return len(s.Elements()), true
	}
	if v.Is(heap.KindString) {
		return l.indexOf(v).count, true
	}
	return 0, false
}

func (l *language) elementAt(sequence heap.Value, i int) heap.Value {
	if s := l.list(sequence); s != nil {
		return s.Elements()[i]
	}
	return l.character(sequence, i)
}

func size(l *language, args []heap.Value) heap.Value {
	n, ok := l.size(args[0])
	if !ok {
		return l.refuse("size", aSequence, args[0])
	}
	return heap.Int(int32(n))
}

func index(l *language, args []heap.Value) heap.Value {
	n, ok := l.size(args[1])
	if !ok {
		return l.refuse("index", aSequence, args[1])
	}
	i := args[0]
	if i.Is(heap.KindFloat) {
		if x := i.Float(); math.Abs(x) <= math.MaxInt32 {
			i = heap.Int(int32(x))
		} else if !math.IsNaN(x) && !math.IsInf(x, 0) {
			i = bignum.FromBig(l.M, wholeToBig(math.Trunc(x)))
		}
	}
	if n == 0 {
		return l.fail(errRange, "index", "out of range: the sequence is empty")
	}
	if !i.Is(heap.KindFloat) && bignum.Sign(l.h, i) < 0 {
		i = bignum.Modulo(l.M, i, heap.Int(int32(n)))
	}
	if !i.Is(heap.KindInt) || int(i.Int()) >= n {
		return l.fail(errRange, "index", l.Describe(args[0])+" is out of range: the sequence has "+vm.Plural(n, "element"))
	}
	return l.elementAt(args[1], int(i.Int()))
}

// changing declares an operation whose last argument is a list, which it changes and gives.
func changing(name string, change func(l *language, s *list, args []heap.Value) (ok bool)) *operation {
	return declare(name, func(l *language, args []heap.Value) heap.Value {
		last := len(args) - 1
		s := l.list(args[last])
		if s == nil {
			return l.refuse(name, "a list as the last argument", args[last])
		}
		if !change(l, s, args[:last]) {
			return vm.Signal
		}
		return args[last]
	}, anything, anything)
}

func adding(name string, add func(l *language, s *list, elements ...heap.Value)) *operation {
	return changing(name, func(l *language, s *list, values []heap.Value) bool {
		add(l, s, values...)
		return true
	}).WithRepeat()
}

func removing(name string, remove func(l *language, s *list, n int)) *operation {
	return changing(name, func(l *language, s *list, count []heap.Value) bool {
		n := 1
		switch {
		case len(count) == 0:
		case count[0].Is(heap.KindInt):
			n = int(count[0].Int())
		case count[0].Is(heap.KindBig):
			n = bignum.Sign(l.h, count[0]) * len(s.Elements())
		default:
			l.refuse(name, "an integer", count[0])
			return false
		}
		remove(l, s, max(0, min(n, len(s.Elements()))))
		return true
	}).WithOptional(1)
}

func concat(l *language, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindString) {
		return l.joinStrings("concat", args)
	}
	if l.list(args[0]) == nil {
		return l.refuse("concat", aSequence, args[0])
	}
	elements, signal := l.joinLists("concat", args)
	if signal == vm.Signal {
		return signal
	}
	return l.newList(elements)
}

// joinLists gives the elements of some lists in a new slice, or vm.Signal.
func (l *language) joinLists(who string, lists []heap.Value) (elements []heap.Value, signal heap.Value) {
	total := 0
	for _, v := range lists {
		s := l.list(v)
		if s == nil {
			return nil, l.refuse(who, aList, v)
		}
		total += len(s.Elements())
		if total > l.h.Limits[heap.Objects]/heap.ElementSize {
			return nil, l.M.FailFull(heap.Objects)
		}
	}
	elements = make([]heap.Value, 0, total)
	for _, v := range lists {
		elements = append(elements, l.list(v).Elements()...)
	}
	return elements, nilValue
}

func (l *language) joinStrings(who string, parts []heap.Value) heap.Value {
	total := 0
	for _, part := range parts {
		if !part.Is(heap.KindString) {
			return l.refuse(who, "a string", part)
		}
		total += len(l.h.Bytes(part))
		if heap.Fragments(total) > l.h.Limits[heap.Strings] {
			return l.M.FailFull(heap.Strings)
		}
	}
	return l.h.JoinStrings(parts)
}
