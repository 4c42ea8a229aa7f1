package advice

import "strings"

// This file finds other languages' ways of writing a string.

// checkString finds the escapes and placeholders of other languages in a string that is printed.
func (r *review) checkString(f *form) {
	text := r.text(f)
	if !f.parent.operation().Prints {
		return
	}
	before, after, hasEscape := strings.Cut(text, `\n`)
	mayBePath := strings.ContainsAny(before, `\:`) && after != `"` // An example is "C:\notes".
	if hasEscape && r.LacksNewlineEscape && !mayBePath {
		word, _ := r.word("newline")
		r.report("string-escape", f, `strings have no escape \n, so it does not end the line`).help("To end a line, use " + word.How + ".")
		return
	}
	for _, placeholder := range []string{"~a", "~A", "~d", "~D", "~s", "~%", "%d", "%s", "{}"} {
		if strings.Contains(text, placeholder) && (f.next() != nil || placeholder == "~%") && f.index == 1 {
			r.report("placeholder", f, "nothing is filled in for "+placeholder+", so it is printed as it stands").
				help("Print the pieces of text and the values one after another.")
			return
		}
	}
	if _, afterBrace, _ := strings.Cut(text, "{"); strings.Contains(afterBrace, "}") {
		name, _, _ := strings.Cut(afterBrace, "}")
		if r.lookUp(r.fold(name), f.scope).holdsValue() {
			r.report("placeholder", f, "nothing is filled in for {"+name+"}, so it is printed as it stands").
				help("Print the pieces of text and " + name + " one after another.")
		}
	}
}
