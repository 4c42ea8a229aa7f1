package syntax

import (
	"fmt"
	"strings"
)

// Kind is the type of a token or node, as `tinylisp show` prints it. A dialect may add its own leaves.
type Kind string

// The kinds that the reader knows, and the usual leaves.
const (
	End    Kind = "end"
	Open   Kind = "open"
	Close  Kind = "close"
	List   Kind = "list"
	Quote  Kind = "quote" // any mark that applies to the next item
	Symbol Kind = "symbol"
	Number Kind = "number"
	String Kind = "string"
	// Malformed and Unterminated are errors, with the message in Text. More input could mend the second.
	Malformed    Kind = "malformed"
	Unterminated Kind = "unterminated"
)

// Token is a word of source text.
type Token struct {
	Kind       Kind
	Start, End int
	// Text is what the token means to the dialect: a string without its quotes, a quote's mark.
	Text string
}

// Grammar is what sets one dialect's text apart.
type Grammar struct {
	// Scan gives the first token at or after an offset.
	Scan func(text string, at int) Token
	// ClosesAtEnd lets the end of the text close every open list.
	ClosesAtEnd bool
	// QuotesNothing lets a quote stand before ")" or the end; its node then has no item.
	QuotesNothing bool
	// OneFormPerLine makes the reader skip whatever follows a top-level form on its last line.
	OneFormPerLine bool
	// SkipsStrayClose makes a ")" that closes no list no error.
	SkipsStrayClose bool
}

// CheckSymbol gives an error unless a name reads as exactly one symbol.
func (g *Grammar) CheckSymbol(name string) error {
	if token := g.Scan(name, 0); token.Kind != Symbol || token.Text != name {
		return fmt.Errorf("%q does not read as a symbol", name)
	}
	return nil
}

const (
	noBreakSpace       = "\u00a0"
	narrowNoBreakSpace = "\u202f"
	byteOrderMark      = "\ufeff"
)

// spaceAt gives the length of the white space character at an offset, or 0. No-break spaces count,
// because text pasted from a web page is full of them, and so does the mark that some editors put first.
func spaceAt(text string, at int) int {
	switch text[at] {
	case ' ', '\t', '\n', '\r', '\f', '\v':
		return 1
	case noBreakSpace[0], narrowNoBreakSpace[0], byteOrderMark[0]:
		for _, space := range [...]string{noBreakSpace, narrowNoBreakSpace, byteOrderMark} {
			if strings.HasPrefix(text[at:], space) {
				return len(space)
			}
		}
	}
	return 0
}

// SkipSpace gives the first offset from at that is not white space or, if asked, in a ";" comment.
// A first line that names the program for a script is white space too.
func SkipSpace(text string, at int, comments bool) int {
	for at < len(text) {
		if n := spaceAt(text, at); n > 0 {
			at += n
		} else if comments && text[at] == ';' || text[at] == '#' && startsScript(text, at) {
			for at < len(text) && text[at] != '\n' && text[at] != '\r' {
				at++
			}
		} else {
			break
		}
	}
	return at
}

func startsScript(text string, at int) bool {
	return (at == 0 || text[:at] == byteOrderMark) && (strings.HasPrefix(text[at:], "#!/") || strings.HasPrefix(text[at:], "#! /"))
}

// Newlines turns each CR LF and CR into LF, so that a string means the same however its file was saved.
func Newlines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// WordEnd gives the first offset from at that is white space or one of the delimiters.
func WordEnd(text string, at int, delimiters string) int {
	for at < len(text) && spaceAt(text, at) == 0 && strings.IndexByte(delimiters, text[at]) < 0 {
		at++
	}
	return at
}

// Integer reads an optional "-" and the digits after it, modulo 2^32. It gives the number of bytes
// that it took, which is 0 if there was no digit.
func Integer(text string) (n int32, length int) {
	digits := strings.TrimPrefix(text, "-")
	count := 0
	for ; count < len(digits) && digits[count] >= '0' && digits[count] <= '9'; count++ {
		n = n*10 + int32(digits[count]-'0')
	}
	if count > 0 && len(digits) < len(text) {
		return -n, count + 1
	}
	return n, count
}

// ScanPlain scans what most dialects have in common: the end of the text, a parenthesis, a mark out of marks, or a word
// that runs up to white space or one of the delimiters. A word is of kind Symbol. The offset must be past any white space.
func ScanPlain(text string, at int, marks, delimiters string) Token {
	kind, end := Symbol, at+1
	switch {
	case at == len(text):
		kind, end = End, at
	case text[at] == '(':
		kind = Open
	case text[at] == ')':
		kind = Close
	case strings.IndexByte(marks, text[at]) >= 0:
		kind = Quote
	default:
		end = WordEnd(text, at, delimiters)
	}
	return Token{Kind: kind, Start: at, End: end, Text: text[at:end]}
}

// IsInteger reports whether a word is digits after an optional "-".
func IsInteger(word string) bool {
	_, length := Integer(word)
	return length > 0 && length == len(word)
}
