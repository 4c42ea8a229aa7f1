package lispy

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

func compileAST(c *compiler, operands []syntax.Form) bool {
	c.Const(operands[0].Value)
	c.Apply(helper("ast", func(l *language, args []heap.Value) heap.Value { return l.tree(args[0]) }), 1)
	return true
}

// tree gives the lines that `show tree` would print for some code.
func (l *language) tree(root heap.Value) heap.Value {
	type node struct {
		element heap.Value
		depth   int
	}
	var text []byte
	for pending := []node{{root, 0}}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if len(text) > syntax.MaxPrinted {
			return l.failToPrint(syntax.ErrTooLong)
		}
		v := l.code(next.element).Value
		text = append(text, strings.Repeat("  ", next.depth)...)
		var below []heap.Value
		if element, ok := l.unquote(v); ok {
			text, below = append(text, syntax.Quote...), []heap.Value{element}
		} else if isForm(v) {
			text = append(text, syntax.List...)
			below, _, _ = l.h.Items(v)
		} else {
			text = append(text, string(leafKind(v))+" "+l.Show(v, syntax.MaxPrinted)...)
		}
		text = append(text, '\n')
		for _, element := range slices.Backward(below) {
			pending = append(pending, node{element, next.depth + 1})
		}
	}
	return l.h.String(string(text[:len(text)-1]))
}

func leafKind(v heap.Value) syntax.Kind {
	switch v.Kind() {
	case heap.KindInt, heap.KindBig, heap.KindFloat:
		return syntax.Number
	case heap.KindString:
		return syntax.String
	case heap.KindKeyword, heap.KindBool:
		return atomToken
	case heap.KindEmpty:
		return nilToken
	case heap.KindSymbol:
		return syntax.Symbol
	}
	return "value" // Only code that a program has put together can hold one.
}
