package docs

import (
	"html"
	"regexp"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
)

// lispToken has one group for each of tokenClasses, and a last one for any other atom.
var (
	lispToken    = regexp.MustCompile(`(;.*)|("[^"]*"?)|(#\\.\w*)|([()])|([^\s()";'` + "`" + `,]+)`)
	tokenClasses = []string{"comment", "string", "character", "open"}
	number       = regexp.MustCompile(`^(-?\d+(\.\d+)?|#[xb][[:xdigit:]]+|(0x|\$)[[:xdigit:]]+)$`)
)

// highlight gives the block as HTML, with its promises set apart from its code.
func highlight(b *block) string {
	var lines []string
	for line := range strings.SplitSeq(b.Text, "\n") {
		code, kind, text := example.Cut(line)
		shown := highlightCode(code, b.dialect)
		if kind != "" {
			if code != "" {
				shown += " "
			}
			class := "result"
			if kind == "error:" {
				class = "result failed"
			}
			shown += span(class, strings.Replace(kind, "=>", "⇒", 1)+" "+text)
		}
		lines = append(lines, shown)
	}
	return strings.Join(lines, "\n")
}

func highlightCode(code string, d *dialect) string {
	var out strings.Builder
	done := 0
	for _, match := range lispToken.FindAllStringSubmatchIndex(code, -1) {
		token := code[match[0]:match[1]]
		class := atomClass(token, d)
		for group, name := range tokenClasses {
			if match[2*group+2] >= 0 {
				class = name
			}
		}
		if class != "" {
			out.WriteString(html.EscapeString(code[done:match[0]]) + span("t-"+class, token))
			done = match[1]
		}
	}
	return out.String() + html.EscapeString(code[done:])
}

func atomClass(atom string, d *dialect) string {
	switch {
	case number.MatchString(atom):
		return "integer"
	case d.entries[atom] != nil:
		return "builtin"
	}
	return ""
}

func span(class, text string) string {
	return `<span class="` + class + `">` + html.EscapeString(text) + "</span>"
}
