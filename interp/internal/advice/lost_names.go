package advice

import (
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// noteLostNames records, for each slip, the names that the text would define or bind but for it.
// Where there is no define, (define x 5) leaves X without a value, and a later error about X must not send the reader elsewhere.
func (r *review) noteLostNames() {
	for _, found := range r.findings {
		at := slices.IndexFunc(r.root.items, func(top *form) bool { return int(found.covers.Start) < top.end })
		if at < 0 || r.effort > maxEffort {
			continue
		}
		top, text := r.root.items[at], r.source.Text
		if found.timing != beforeRunning && len(top.items) > 1 && top.items[1].role == Target {
			found.lostNames = append(found.lostNames, top.items[1].name) // The assignment may fail before it is made.
		}
		if found.Fix == nil {
			continue
		}
		start, end := int(found.Fix.Span.Start), int(found.Fix.Span.End)
		corrected := r.newReview(&syntax.Source{Text: text[min(top.start, start):start] + found.Fix.Text + text[end:max(top.end, end)]}, true)
		corrected.parse()
		corrected.assignRoles()
		r.effort += len(corrected.source.Text)
		for _, v := range corrected.globalOrder {
			if old := r.globals[v.name]; old != nil && !old.isIntroduced() && v.isIntroduced() {
				found.lostNames = append(found.lostNames, v.name)
			}
		}
	}
}

// isIntroduced reports whether the text defines a global name, or binds a local of that name.
func (v *variable) isIntroduced() bool { return len(v.definitions) > 0 || len(v.bound) > 0 }

// blameForUnknown points from the use of an unknown name to the slip that lost its definition, or gives "".
func (d *dialect) blameForUnknown(name string, use syntax.Span) string {
	for _, found := range findingsOf(use.Source) {
		if found.Span.Start < use.Start && slices.Contains(found.lostNames, d.fold(name)) {
			line, _ := found.Span.Position()
			return "The name " + d.fold(name) + " has no value because of the mistake on line " + strconv.Itoa(line) + ". Mend that first."
		}
	}
	return ""
}
