package prop

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func scan(text string, at int) syntax.Token {
	at = syntax.SkipSpace(text, at, true)
	if at == len(text) {
		return syntax.Token{Kind: syntax.End, Start: at, End: at}
	}
	kind, end := syntax.Symbol, at+1
	switch text[at] {
	case '"':
		return scanString(text, at)
	case '(':
		kind = syntax.Open
	case ')':
		kind = syntax.Close
	case '\'':
		kind = syntax.Quote
	default:
		end = syntax.WordEnd(text, at, ")")
		if _, length := syntax.Integer(text[at:end]); at+length == end {
			kind = syntax.Number
		}
	}
	return syntax.Token{Kind: kind, Start: at, End: end, Text: text[at:end]}
}

func scanString(text string, at int) syntax.Token {
	for end := at + 1; ; end++ {
		length := strings.IndexByte(text[end:], '"')
		if length < 0 {
			return syntax.Token{Kind: syntax.Unterminated, Start: at, End: len(text), Text: `unterminated string: a closing " is missing`}
		}
		if end += length + 1; !strings.HasPrefix(text[end:], `"`) {
			return syntax.Token{Kind: syntax.String, Start: at, End: end, Text: strings.ReplaceAll(syntax.Newlines(text[at+1:end-1]), `""`, `"`)}
		}
	}
}

// build puts what the reader found into the tables.
func (l *language) build(node *syntax.Node) syntax.Form {
	form := syntax.Form{Span: node.Span}
	switch node.Kind {
	case syntax.Quote:
		quoted := syntax.Form{Value: heap.Empty}
		if len(node.Items) > 0 {
			quoted = l.build(&node.Items[0])
		}
		form.Value = l.M.Places.List(l.h, node.Span, []syntax.Form{{Value: l.quote}, quoted}, heap.Empty)
	case syntax.List:
		form.Value = l.M.Places.Build(l.h, node, l.build)
	case syntax.Number:
		n, _ := syntax.Integer(node.Text)
		form.Value = l.Integer(int64(n))
	case syntax.String:
		form.Value = l.Text(node.Text)
	default:
		form.Value = l.Symbol(node.Text)
	}
	return form
}

func (l *language) appendAtom(text []byte, v heap.Value) []byte {
	switch v.Kind() {
	case heap.KindInt:
		return strconv.AppendInt(text, int64(v.Int()), 10)
	case heap.KindEmpty:
		return append(text, "()"...)
	case heap.KindString:
		return append(text, l.h.Bytes(v)...)
	case heap.KindSymbol:
		return append(text, l.h.Name(v)...)
	case heap.KindBuiltin:
		return append(text, l.Operation(v).Name...)
	case heap.KindFunction, heap.KindMacro:
		return append(text, "#<lambda>"...)
	}
	return append(text, "#<internal>"...) // Only a view of the bytecode or the stack meets one.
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
