package prop

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func scan(text string, at int) syntax.Token {
	t := syntax.ScanPlain(text, syntax.SkipSpace(text, at, true), "'", ")")
	if strings.HasPrefix(t.Text, `"`) {
		return scanString(text, t.Start)
	}
	if syntax.IsInteger(t.Text) {
		t.Kind = syntax.Number
	}
	return t
}

func scanString(text string, at int) syntax.Token {
	for end := at + 1; ; end++ {
		length := strings.IndexByte(text[end:], '"')
		if length < 0 {
			return syntax.Token{Kind: syntax.Unterminated, Start: at, End: len(text), Text: `unterminated string: a closing " is missing`}
		}
		end += length + 1
		if !strings.HasPrefix(text[end:], `"`) {
			return syntax.Token{Kind: syntax.String, Start: at, End: end, Text: strings.ReplaceAll(syntax.Newlines(text[at+1:end-1]), `""`, `"`)}
		}
	}
}

// build puts what the reader found into the tables.
func (l *language) build(node *syntax.Node) syntax.Form { return l.M.Places.Build(l.h, node, l.leaf) }

func (l *language) leaf(node *syntax.Node) heap.Value {
	switch node.Kind {
	case syntax.Quote:
		return l.quote
	case syntax.Number:
		n, _ := syntax.Integer(node.Text)
		return l.Integer(int64(n))
	case syntax.String:
		return l.Text(node.Text)
	}
	return l.Symbol(node.Text)
}

func (l *language) appendAtom(text []byte, v heap.Value) []byte {
	switch v.Kind() {
	case heap.KindBuiltin:
		return append(text, l.Operation(v).Name...)
	case heap.KindFunction, heap.KindMacro:
		return append(text, "#<lambda>"...)
	}
	return syntax.AppendAtom(l.h, text, v, "#<internal>") // Only the debugger's views show internal values.
}

// Show implements vm.Language.
func (l *language) Show(v heap.Value, limit int) string { return l.style.Show(l.h, v, limit) }

// Datum implements vm.Language.
func (l *language) Datum(node *syntax.Node) heap.Value { return l.build(node).Value }

// Extras implements vm.Language.
func (l *language) Extras() vm.Extras { return vm.Extras{Defines: l.defines} }

// defines recognises (define NAME (lambda ...)).
func (l *language) defines(form heap.Value) bool {
	items, _ := l.Items(form)
	return len(items) == 3 && l.CallsOperation(form, "define") && l.CallsOperation(items[2], "lambda")
}
