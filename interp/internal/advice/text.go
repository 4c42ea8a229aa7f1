package advice

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file gives the text of forms, as it stands or changed, for corrections and messages.

// list writes parts as a list. It gives "" if a part is missing, so that no half-made correction is shown.
func list(parts ...string) string {
	for _, part := range parts {
		if part == "" {
			return ""
		}
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func (r *review) text(f *form) string { return r.source.Text[f.start:f.end] }

func (r *review) texts(forms []*form) []string {
	texts := make([]string, len(forms))
	for i, f := range forms {
		texts[i] = r.text(f)
	}
	return texts
}

// enclose gives the text of some neighbouring forms in a new pair of parentheses.
func (r *review) enclose(forms []*form) string { return list(r.text(spanning(forms))) }

// replacing gives the text of a form with a part of it changed, or "" if the new text is missing.
func (r *review) replacing(whole, part *form, text string) string {
	if text == "" {
		return ""
	}
	return r.source.Text[whole.start:part.start] + text + r.source.Text[part.end:whole.end]
}

// sameLine reports whether no line ends between two forms.
func (r *review) sameLine(first, second *form) bool {
	return !strings.ContainsAny(r.source.Text[first.end:second.start], "\r\n")
}

// shownLength bounds a piece of the user's code in a message, in bytes.
const shownLength = 120

// brief gives code on one line and without comments, cut short if it is long.
func (d *dialect) brief(code string) string {
	var line strings.Builder
	scan, end := d.machine.Dialect.Grammar.Scan, 0
	for t := scan(code, 0); t.Kind != syntax.End && line.Len() <= shownLength; t = scan(code, t.End) {
		if t.Start > end && end > 0 && t.Kind != syntax.Close {
			line.WriteByte(' ')
		}
		line.WriteString(code[t.Start:t.End])
		end = t.End
	}
	return syntax.Shorten(strings.ReplaceAll(syntax.Newlines(line.String()), "\n", " "), shownLength)
}

// show gives a form for use in a message.
func (r *review) show(f *form) string {
	if f.isSymbol() {
		return syntax.Shorten(r.text(f), shownLength)
	}
	return r.brief(r.text(f))
}

// column gives the number of bytes before a form on its line. It counts no further than shownLength, so that a very
// long line takes no quadratic time.
func (r *review) column(f *form) int {
	before := r.source.Text[max(0, f.start-shownLength):f.start]
	return len(before) - strings.LastIndexAny(before, "\r\n") - 1
}

// isIndentedUnder reports whether a form is on a later line than the start of another, and further to the right.
func (r *review) isIndentedUnder(f, above *form) bool {
	return strings.ContainsAny(r.source.Text[above.start:f.start], "\r\n") && r.column(f) > r.column(above)
}

// closedAfter writes a call with its ")" moved forward, so that it keeps only n arguments.
func (r *review) closedAfter(call *form, n int) string {
	return r.enclose(call.items[:n+1]) + " " + r.text(spanning(call.args()[n:]))
}

// extended writes a list with the forms that follow it moved inside.
func (r *review) extended(f *form, following []*form) string {
	return list(r.text(spanning(f.items)), r.text(spanning(following)))
}
