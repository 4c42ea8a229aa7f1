package lispy

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// The kinds of token that the dialect adds.
const (
	atomToken syntax.Kind = "atom"
	nilToken  syntax.Kind = "nil"
)

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

func isNameCharacter(c rune) bool {
	return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= 'α' && c <= 'ω' || c >= 'Α' && c <= 'Ω' ||
		strings.ContainsRune("_+-=<>*/%^&:$£#~`|\\¬,.?!@", c)
}

// scan skips every character that can start no token, as it does white space.
func scan(text string, at int) syntax.Token {
	for at = syntax.SkipSpace(text, at, true); at < len(text); at = syntax.SkipSpace(text, at, true) {
		c, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case c == '(' || c == ')' || c == '\'':
			return syntax.ScanPlain(text, at, "'", "")
		case c == '"':
			return scanString(text, at)
		case isDigit(c) || isNameCharacter(c):
			return scanWord(text, at)
		}
		at += size
	}
	return syntax.Token{Kind: syntax.End, Start: at, End: at}
}

func scanWord(text string, start int) syntax.Token {
	word := text[start:]
	if end := strings.IndexFunc(word, func(c rune) bool { return !isNameCharacter(c) && !isDigit(c) && c != '\'' }); end >= 0 {
		word = word[:end]
	}
	t := syntax.Token{Kind: syntax.Symbol, Start: start, End: start + len(word), Text: word}
	switch {
	case word == "nil":
		t.Kind = nilToken
	case word[0] == ':' && len(word) > 1 && word[1] != '\'':
		t.Kind = atomToken
	case isDigit(rune(word[0])):
		t.Kind = syntax.Number
		if _, _, isInteger := integerDigits(word); !isInteger && !isFloatShaped(word) {
			t.Kind = syntax.Malformed
			t.Text = "malformed number " + syntax.Shorten(word, 40) + ": want a shape such as 42, 0xff, 0o17, 0b101, 1.5 or 4e10"
		}
	}
	return t
}

const decimalDigits = "0123456789"

func consistsOf(text, alphabet string) bool { return text != "" && strings.Trim(text, alphabet) == "" }

func integerDigits(word string) (digits string, base int, ok bool) {
	switch prefix := word[:min(2, len(word))]; prefix {
	case "0x":
		return word[2:], 16, consistsOf(word[2:], decimalDigits+"abcdefABCDEF")
	case "0o":
		return word[2:], 8, consistsOf(word[2:], decimalDigits[:8])
	case "0b":
		return word[2:], 2, consistsOf(word[2:], "01")
	}
	if word[0] == '0' {
		return word, 10, consistsOf(word, "0")
	}
	return word, 10, consistsOf(word, decimalDigits)
}

func isFloatShaped(word string) bool {
	mantissa, exponent, hasExponent := strings.Cut(strings.Replace(word, "E", "e", 1), "e")
	whole, fraction, hasPoint := strings.Cut(mantissa, ".")
	if exponent != "" && (exponent[0] == '+' || exponent[0] == '-') {
		exponent = exponent[1:]
	}
	return consistsOf(whole, decimalDigits) && (hasPoint || hasExponent) &&
		hasPoint == consistsOf(fraction, decimalDigits) && hasExponent == consistsOf(exponent, decimalDigits)
}

func scanString(text string, start int) syntax.Token {
	end := start + 1
	for ; end < len(text) && text[end] != '"'; end++ {
		if text[end] == '\\' {
			end++
		}
	}
	if end >= len(text) {
		return syntax.Token{Kind: syntax.Unterminated, Start: start, End: len(text), Text: `unterminated string: the closing " is missing`}
	}
	t := syntax.Token{Kind: syntax.String, Start: start, End: end + 1}
	var meaning strings.Builder
	for rest := syntax.Newlines(text[start+1 : end]); rest != ""; {
		plain, escape, found := strings.Cut(rest, `\`)
		meaning.WriteString(plain)
		if !found {
			break
		}
		stands, length, ok := unescape(escape)
		if !ok {
			t.Kind, t.Text = syntax.Malformed, `malformed escape \`+escape[:1]+`: want \xHH, \uHHHH or \UHHHHHHHH with a code point`
			return t
		}
		meaning.WriteString(stands)
		rest = escape[length:]
	}
	t.Text = meaning.String()
	return t
}

// unescape reads what follows a backslash: what it stands for, and how many bytes it takes.
func unescape(text string) (stands string, length int, ok bool) {
	if i := strings.IndexByte(`ntrabfv\"'`, text[0]); i >= 0 {
		return "\n\t\r\a\b\f\v\\\"'"[i : i+1], 1, true
	}
	if i := strings.IndexByte("xuU", text[0]); i >= 0 {
		length = 1 + 2<<i
		code, err := strconv.ParseUint(text[1:min(length, len(text))], 16, 31)
		return string(rune(code)), length, err == nil && length <= len(text) && utf8.ValidRune(rune(code))
	}
	var code rune
	for ; length < min(3, len(text)) && text[length] >= '0' && text[length] <= '7'; length++ {
		code = code*8 + rune(text[length]-'0')
	}
	switch {
	case length > 0:
		return string(code), length, true
	case text[0] == '\n':
		return "", 1, true
	}
	return `\`, 0, true
}
