package prop

import (
	"bytes"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func dataOperations() []*lexical.Operation {
	equal := lexical.Declare("=", isEqual, frontend.Any, frontend.Any).WithSameShortcut(frontend.Any.Kinds&^heap.KindsOf(heap.KindString), heap.NonError)
	equal.ComparingByValue(heap.KindsOf(heap.KindString))
	not := lexical.TypeTest("<>", heap.KindsOf(heap.KindEmpty))
	return []*lexical.Operation{
		lexical.Cons("cons"),
		lexical.CarOrCdr("head", bytecode.OpCar, frontend.Any),
		lexical.CarOrCdr("tail", bytecode.OpCdr, frontend.Any),
		lexical.TypeTest("pair?", heap.KindsOf(heap.KindCons)),
		lexical.TypeTest("number?", number.Kinds),
		equal,
		lexical.Inline("<>", func(c *lexical.Compiler, d bytecode.Destination) {
			c.Apply(&equal.Builtin, 2)
			frontend.ApplyOperation(c, not, 1, d)
		}, frontend.Any, frontend.Any),
		lexical.Declare("append", appendTo, frontend.Any, frontend.Any).WithShortcut(bytecode.OpJoin, 0),
		lexical.Declare("print", printAll).WithRest(frontend.Any),
		lexical.Declare("gcfree", collect).WithFrames(),
	}
}

func isEqual(m *vm.Machine, args []heap.Value) heap.Value {
	x, y := args[0], args[1]
	if x.Is(heap.KindString) && y.Is(heap.KindString) {
		m.Heap.Work += heap.Fragments(len(m.Heap.Bytes(x)))
		return m.Rules.Truth(bytes.Equal(m.Heap.Bytes(x), m.Heap.Bytes(y)))
	}
	return m.Rules.Truth(x == y)
}

func isText(v heap.Value) bool { return v.Is(heap.KindString) || v.Is(heap.KindSymbol) }

func appendTo(m *vm.Machine, args []heap.Value) heap.Value {
	l, x, y := lang(m), args[0], args[1]
	switch {
	case x == heap.Empty:
		return y
	case x.Is(heap.KindCons):
		return l.appendToList(x, y)
	case !isText(x):
		return m.Fail(errWrongType, mismatch(l.M.CurrentName("append"), "a list, a string or a symbol", l.Describe(x)))
	case y == heap.Empty:
		return x
	case !isText(y):
		return m.Fail(errWrongType, mismatch(l.M.CurrentName("append"), "a string or a symbol after "+l.Describe(x), l.Describe(y)))
	}
	text := string(l.appendAtom(l.appendAtom(nil, x), y))
	if x.Is(heap.KindSymbol) {
		return l.Symbol(text)
	}
	return l.Text(text)
}

func (l *language) appendToList(list, tail heap.Value) heap.Value {
	n, end, ends := l.h.Length(list)
	if !ends {
		return l.M.Fail(errCircular, "circular list: append finds no end to add to")
	}
	if end != heap.Empty {
		return l.M.Fail(errWrongType, mismatch(l.M.CurrentName("append"), "a list that ends in ()", l.Describe(list)))
	}
	last := list
	for range n - 1 {
		last = l.h.Cdr(last)
	}
	l.M.SetCdr(last, tail)
	return list
}

func printAll(m *vm.Machine, args []heap.Value) heap.Value {
	for i, arg := range args {
		var text []byte
		if i > 0 {
			text = append(text, ' ')
		}
		text, err := lang(m).style.Print(m.Heap, text, arg)
		if err != nil {
			return m.Raise(unprintable(err))
		}
		m.Write(vm.Stdout, text)
	}
	return m.Rules.True
}

func collect(m *vm.Machine, _ []heap.Value) heap.Value {
	const largestNumber = 1<<(numberBits-1) - 1
	m.Collect()
	return heap.Int(int32(min(max(0, m.Heap.Left(heap.Cells)), largestNumber)))
}
