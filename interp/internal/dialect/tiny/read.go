package tiny

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

const (
	characterToken syntax.Kind = "character"
	// badHash is a "#" token that means nothing. It reads as an error value.
	badHash syntax.Kind = "error"
)

const delimiters = `()";`

// The marks that stand before a form.
const (
	apostrophe = "'"
	backquote  = "`"
)

func scan(text string, at int) syntax.Token {
	at = syntax.SkipSpace(text, at, true)
	switch rest := text[at:]; {
	case strings.HasPrefix(rest, frontend.CommaAt):
		return syntax.Token{Kind: syntax.Quote, Start: at, End: at + len(frontend.CommaAt), Text: frontend.CommaAt}
	case strings.HasPrefix(rest, `"`):
		content, _, closed := strings.Cut(rest[1:], `"`)
		if !closed {
			return syntax.Token{Kind: syntax.Unterminated, Start: at, End: len(text), Text: `unclosed string: a closing " is missing`}
		}
		return syntax.Token{Kind: syntax.String, Start: at, End: at + len(content) + 2, Text: syntax.Newlines(content)}
	case strings.HasPrefix(rest, `#\`):
		return scanCharacter(text, at)
	}
	t := syntax.ScanPlain(text, at, apostrophe+backquote+frontend.Comma, delimiters)
	if t.Kind != syntax.Symbol {
		return t
	}
	if _, ok := parseNumber(t.Text); ok {
		t.Kind = syntax.Number
	} else if t.Text[0] == '#' {
		t.Kind = badHash
	}
	return t
}

func scanCharacter(text string, at int) syntax.Token {
	start := at + len(`#\`)
	t := syntax.Token{Kind: badHash, Start: at, End: start}
	switch {
	case start == len(text) || text[start] == '\n' || text[start] == '\r':
		return t
	case text[start] >= 0x80:
		for t.End++; t.End < len(text) && text[t.End]&0xC0 == 0x80; {
			t.End++
		}
		return t
	}
	for t.End++; isLetter(text[start]) && t.End < len(text) && isLetter(text[t.End]); {
		t.End++
	}
	t.Text = text[start:t.End]
	if len(t.Text) == 1 {
		t.Kind = characterToken
	}
	for _, named := range characterNames {
		if strings.EqualFold(named.name, t.Text) {
			t.Kind, t.Text = characterToken, string(rune(named.code))
		}
	}
	return t
}

var characterNames = [...]struct {
	name string
	code byte
}{{"Space", ' '}, {"Newline", '\n'}, {"Linefeed", '\n'}, {"Tab", '\t'}, {"Page", '\f'}, {"Return", '\r'}, {"Backspace", 8}, {"Rubout", 127}}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

// radixDigits has the digits that may follow #b, #o and #x.
var radixDigits = map[byte]string{'b': "01", 'o': "01234567", 'x': "0123456789ABCDEF"}

func parseNumber(word string) (n int32, ok bool) {
	if word[0] != '#' {
		n, length := syntax.Integer(word)
		return n, length == len(word)
	}
	if len(word) < 3 {
		return 0, false
	}
	digits := radixDigits[downcase(word[1])]
	for i := 2; i < len(word); i++ {
		digit := strings.IndexByte(digits, upcase(word[i]))
		if digit < 0 {
			return 0, false
		}
		n = n*int32(len(digits)) + int32(digit)
	}
	return n, true
}

func upcase(c byte) byte {
	if isLetter(c) {
		return c &^ 0x20
	}
	return c
}

func downcase(c byte) byte {
	if isLetter(c) {
		return c | 0x20
	}
	return c
}

func foldName(name string) string {
	folded := []byte(name)
	for i, c := range folded {
		folded[i] = upcase(c)
	}
	return string(folded)
}

// Symbol implements vm.Language.
func (l *language) Symbol(name string) heap.Value { return l.h.Intern(foldName(name)) }

// Character implements vm.Language.
func (*language) Character(c byte) heap.Value { return heap.Char(c) }

// build puts what the reader found into the tables.
func (l *language) build(node *syntax.Node) syntax.Form { return l.M.Places.Build(l.h, node, l.leaf) }

func (l *language) leaf(node *syntax.Node) heap.Value {
	switch node.Kind {
	case syntax.Quote:
		return l.marks[node.Text]
	case syntax.Number:
		n, _ := parseNumber(node.Text)
		return heap.Int(n)
	case syntax.String:
		return l.h.String(node.Text)
	case characterToken:
		return heap.Char(node.Text[0])
	case badHash:
		return errorConstant(errParseChar)
	}
	name := foldName(node.Text)
	if literal, ok := literalNamed(name); ok {
		return literal
	}
	return l.h.Intern(name)
}

func literalNamed(name string) (heap.Value, bool) {
	if name == "T" || name == "NIL" {
		return heap.Bool(name == "T"), true
	}
	if strings.HasPrefix(name, "ERR_") && codeNumber(name) >= 0 {
		return errorConstant(name), true
	}
	return 0, false
}

// isQuoted reports whether a value is 'X.
func (l *language) isQuoted(v heap.Value) bool {
	mark, _, _ := l.quotation(v)
	return mark == apostrophe
}

// quotation takes 'X, `X, ,X or ,@X apart.
func (l *language) quotation(v heap.Value) (mark string, quoted heap.Value, ok bool) {
	head, quoted, _ := syntax.Quotation(l.h, v)
	if !head.Is(heap.KindSymbol) || l.h.IsInterned(head) {
		return "", 0, false
	}
	return l.h.Name(head), quoted, true
}
