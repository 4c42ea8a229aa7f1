package tunix

import (
	"strings"
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

const (
	characterToken syntax.Kind = "character"
	dotToken       syntax.Kind = "dot"
	delimiters                 = "();"
	marks                      = "'^$,"
	longestName                = 255
	nameTooLong                = "name too long: the limit is 255 bytes"
)

// markNames gives the built-in for which a mark stands.
var markNames = map[string]string{"'": "quote", "^": "backquote", "$": "backquote", ",": "quasiquote", ",@": "quasiquote-splice"}

func scan(text string, at int) syntax.Token {
	t := scanToken(text, syntax.SkipSpace(text, at, true))
	if (t.Kind == syntax.String || t.Kind == syntax.Symbol) && len(t.Text) > longestName {
		t.Kind, t.Text = syntax.Malformed, nameTooLong
	}
	return t
}

func scanToken(text string, at int) syntax.Token {
	rest := text[at:]
	switch _, digits := syntax.Integer(rest); {
	case strings.HasPrefix(rest, `"`):
		return scanString(text, at)
	case strings.HasPrefix(rest, `\`):
		return scanCharacter(text, at)
	case strings.HasPrefix(rest, ",@"):
		return syntax.Token{Kind: syntax.Quote, Start: at, End: at + 2, Text: ",@"}
	case strings.HasPrefix(rest, ".") && !followsMark(text[:at]):
		return syntax.Token{Kind: dotToken, Start: at, End: at + 1, Text: "."}
	case digits > 0 && rest[0] != '-': // A number without a sign needs no delimiter after it.
		return syntax.Token{Kind: syntax.Number, Start: at, End: at + digits, Text: rest[:digits]}
	}
	t := syntax.ScanPlain(text, at, marks, delimiters)
	if syntax.IsInteger(t.Text) {
		t.Kind = syntax.Number
	}
	return t
}

func scanCharacter(text string, at int) syntax.Token {
	c, size := utf8.DecodeRuneInString(text[at+1:])
	end := at + 1 + size
	if c >= utf8.RuneSelf { // The end of the text decodes as utf8.RuneError, so it comes here too.
		return syntax.Token{Kind: syntax.Malformed, Start: at, End: end, Text: `unexpected \: it must stand before one ASCII character`}
	}
	return syntax.Token{Kind: characterToken, Start: at, End: end, Text: syntax.Newlines(text[at:end])}
}

// followsMark reports whether the token before an offset is a mark that touches it.
func followsMark(before string) bool {
	n := len(before)
	return n > 0 && strings.IndexByte(marks+"@", before[n-1]) >= 0 && (n == 1 || before[n-2] != '\\')
}

func scanString(text string, start int) syntax.Token {
	var name []byte
	for at := start + 1; at < len(text); at++ {
		if text[at] == '"' {
			return syntax.Token{Kind: syntax.String, Start: start, End: at + 1, Text: syntax.Newlines(string(name))}
		}
		if text[at] == '\\' && at+1 < len(text) {
			at++
		}
		name = append(name, text[at])
	}
	return syntax.Token{Kind: syntax.Unterminated, Start: start, End: len(text), Text: `unclosed string: a closing " is missing`}
}

// datum puts a node from the reader into the tables, or turns the reader's problem into an error. It may advance the offset.
func (l *language) datum(node *syntax.Node, problem *syntax.Error, text string, offset *int) (syntax.Form, *vm.Error) {
	if problem != nil {
		return syntax.Form{}, &vm.Error{Code: errSyntax, Message: problem.Message, Span: problem.Span}
	}
	if node.Kind == dotToken { // Outside a list, a dot is the first character of a name.
		end := syntax.WordEnd(text, *offset, delimiters)
		node.Text, *offset = text[*offset-1:end], end
		if len(node.Text) > longestName {
			return syntax.Form{}, &vm.Error{Code: errSyntax, Message: nameTooLong, Span: node.Span}
		}
	}
	return l.build(node)
}

func (l *language) build(node *syntax.Node) (syntax.Form, *vm.Error) {
	form := syntax.Form{Span: node.Span}
	switch node.Kind {
	case syntax.List:
		return l.buildList(node)
	case syntax.Quote:
		quoted, err := l.build(&node.Items[0])
		form.Value = l.M.Places.List(l.h, node.Span, []syntax.Form{l.head(markNames[node.Text]), quoted}, heap.Empty)
		return form, err
	case syntax.Number:
		n, _ := syntax.Integer(node.Text)
		form.Value = l.Integer(int64(n))
	case characterToken:
		form.Value = l.Character(node.Text[1])
	case syntax.String:
		form.Value = l.Text(node.Text)
	default:
		form.Value = l.Symbol(node.Text)
	}
	return form, nil
}

func (l *language) buildList(node *syntax.Node) (syntax.Form, *vm.Error) {
	items, tail, last := make([]syntax.Form, 0, len(node.Items)), heap.Empty, len(node.Items)-1
	for i := range node.Items {
		item := &node.Items[i]
		if item.Kind == dotToken {
			if i == 0 || i == last || node.Items[i-1].Kind == dotToken {
				return syntax.Form{}, &vm.Error{Code: errSyntax, Message: "misplaced dot: it must stand between two elements", Span: item.Span}
			}
			continue
		}
		form, err := l.build(item)
		if err != nil {
			return form, err
		}
		if i == last && i > 0 && node.Items[i-1].Kind == dotToken {
			tail = form.Value
		} else {
			items = append(items, form)
		}
	}
	return syntax.Form{Value: l.M.Places.List(l.h, node.Span, items, tail), Span: node.Span}, nil
}

// Symbol implements vm.Language.
func (l *language) Symbol(name string) heap.Value {
	if name == "nil" {
		return heap.Empty
	}
	return l.Text(name)
}

// Text implements vm.Language: a string is the symbol, or the built-in, of that name.
func (l *language) Text(name string) heap.Value {
	if name == "" {
		return l.h.NewSymbol(nameless)
	}
	s := l.h.Intern(name)
	if op := l.Named(s); op != nil && !op.Traits.inLibrary {
		return op.Value
	}
	return s
}
