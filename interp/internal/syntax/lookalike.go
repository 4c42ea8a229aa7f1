package syntax

import "strings"

// lookalikes are what word processors and PDFs make of the characters that Lisp needs.
var lookalikes = [...]struct{ character, name, plain string }{
	{"“", "curly quote “ (U+201C)", `"`}, {"”", "curly quote ” (U+201D)", `"`}, {"„", "curly quote „ (U+201E)", `"`},
	{"‘", "curly quote ‘ (U+2018)", "'"}, {"’", "curly quote ’ (U+2019)", "'"},
	{"−", "Unicode minus − (U+2212)", "-"}, {"–", "dash – (U+2013)", "-"},
}

// lookalikeStart is the first byte of them all.
const lookalikeStart = 0xE2

// Lookalikes reports the first stand-in for each plain character, outside strings and comments.
func (g *Grammar) Lookalikes(source *Source, report func(at Span, message string)) {
	text, reported := source.Text, ""
	if source.Hidden || strings.IndexByte(text, lookalikeStart) < 0 {
		return
	}
	for at, t := 0, (Token{}); at < len(text); at++ {
		if at >= t.End {
			t = g.Scan(text, at)
		}
		switch {
		case at < t.Start && text[at] == ';':
			at = SkipSpace(text, at, true) - 1
		case text[at] == lookalikeStart && (at < t.Start || t.Kind != String):
			for _, l := range lookalikes[:] {
				if strings.HasPrefix(text[at:], l.character) && !strings.Contains(reported, l.plain) && g.wouldMatter(l.plain, t, at) {
					reported += l.plain
					report(source.Span(at, at+len(l.character)), "the "+l.name+" stands where Lisp expects "+l.plain)
				}
			}
		}
	}
}

// wouldMatter reports whether a plain character would do anything at an offset in or before a token.
func (g *Grammar) wouldMatter(plain string, t Token, at int) bool {
	if t.Kind == Unterminated && at > t.Start {
		return plain == `"`
	}
	return plain == "-" || at <= t.Start && g.Scan(plain, 0).Kind != Symbol
}
