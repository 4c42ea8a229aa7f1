package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A lookalike is a kind of character that word processors, PDFs and East Asian keyboards put where Lisp needs
// a plain one. The page's editor repairs the same characters, in web/page/dialects/lookalikes.ts.
type lookalike struct {
	characters, name string
	// plain is what was meant. It is empty for a character that should not be there at all.
	plain string
}

var lookalikes = []lookalike{
	{"“”„", "curly quote", `"`},
	{"‘’", "curly quote", "'"},
	{"−", "Unicode minus", "-"},
	{"–‐‑", "dash", "-"},
	{"（）", "full-width parenthesis", narrowForm},
	{"＂＇；＋－＊／＝＜＞０１２３４５６７８９", "full-width character", narrowForm},
	{"\u3000", "ideographic space", " "},
	{"\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u205f", "typographic space", " "},
	{"\u200b", "zero-width space", ""},
	{"\u00ad\u200c\u200d\u200e\u200f\u2060", "invisible character", ""},
}

// narrowForm stands in the table for the ASCII character of which a full-width one is the wide form.
const narrowForm = "narrow form"

func findLookalike(c rune) (found lookalike, ok bool) {
	for _, l := range lookalikes {
		if !strings.ContainsRune(l.characters, c) {
			continue
		}
		if l.plain == narrowForm {
			l.plain = string(c - '！' + '!')
		}
		return l, true
	}
	return lookalike{}, false
}

func (l lookalike) message(c rune) string {
	switch l.plain {
	case "":
		return fmt.Sprintf("the %s (%U) cannot be seen, but it changes how Lisp reads the text", l.name, c)
	case " ":
		return fmt.Sprintf("the %s (%U) stands where Lisp expects a space", l.name, c)
	}
	return fmt.Sprintf("the %s %c (%U) stands where Lisp expects %s", l.name, c, c, l.plain)
}

// Lookalikes reports the first stand-in for each plain character, outside strings and comments.
func (g *Grammar) Lookalikes(source *Source, report func(at Span, message string)) {
	text := source.Text
	if source.Hidden || !strings.ContainsFunc(text, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return
	}
	reported := map[string]bool{}
	var t Token
	for at := 0; at < len(text); {
		if at >= t.End {
			t = g.Scan(text, at)
		}
		if at < t.Start && text[at] == ';' {
			at = SkipSpace(text, at, true)
			continue
		}
		c, size := utf8.DecodeRuneInString(text[at:])
		if c >= utf8.RuneSelf && (at < t.Start || t.Kind != String) && !joinsWriting(text, at, c) {
			if l, ok := findLookalike(c); ok && !reported[l.plain] && g.wouldMatter(l.plain, t, at) {
				reported[l.plain] = true
				report(source.Span(at, at+size), l.message(c))
			}
		}
		at += size
	}
}

// joinsWriting reports whether c is a zero-width joiner or non-joiner that is meant: one that follows an emoji,
// or a letter of a script that needs it.
func joinsWriting(text string, at int, c rune) bool {
	return (c == '\u200c' || c == '\u200d') && at > 0 && text[at-1] >= utf8.RuneSelf
}

// wouldMatter reports whether a plain character would do anything at an offset in or before a token.
func (g *Grammar) wouldMatter(plain string, t Token, at int) bool {
	if t.Kind == Unterminated && at > t.Start {
		return plain == `"`
	}
	// A quote inside a word is part of the word, and so is any quote in a dialect that has no use for it.
	if plain == `"` || plain == "'" || plain == ";" {
		return at <= t.Start && g.Scan(plain, 0).Kind != Symbol
	}
	return true
}
