package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file rewrites calls in the notation of other languages, such as f(1, 2).

// callFrom writes the call that was meant by a name with its arguments after it, as in f(1, 2) or f 1 2.
func (r *review) callFrom(name *form, args []*form) string {
	written := r.text(name)
	if len(args) == 1 && args[0].isList() && (name.end == args[0].start || !r.namesFunction(args[0].head())) {
		if r.namesFunction(args[0].head()) && (len(args[0].items) < 2 || !args[0].items[1].isList()) {
			return r.callNamed(name, written, r.texts(args))
		}
		args = args[0].items
	}
	var texts []string
	for _, group := range r.splitAtCommas(args) {
		if code := r.prefix(r.terms(group)); code != "" {
			texts = append(texts, code)
		} else if len(group) == 2 && r.namesFunction(group[0]) && group[0].end == group[1].start {
			texts = append(texts, r.callFrom(group[0], group[1:]))
		} else if len(group) == 2 && group[0].isSymbol() && group[1].isList() && group[0].end == group[1].start {
			texts = append(texts, list(slices.Concat(r.texts(group[:1]), r.texts(group[1].items))...))
		} else {
			texts = append(texts, r.text(spanning(group)))
		}
	}
	return r.callNamed(name, written, texts)
}

func (r *review) callNamed(name *form, written string, args []string) string {
	if name.variable != nil && name.variable.isUnknown() {
		return r.fillWord(name.name, args...)
	}
	return list(append([]string{written}, args...)...)
}

// splitAtCommas groups the arguments of a call in another language's notation, and leaves the commas out.
func (r *review) splitAtCommas(forms []*form) (groups [][]*form) {
	var group []*form
	finish := func() {
		if len(group) > 0 {
			groups, group = append(groups, group), nil
		}
	}
	for _, f := range forms {
		switch text := r.text(f); {
		case f.kind == syntax.Quote && f.name == "," && len(f.items) == 1:
			finish()
			group = append(group, f.items[0])
		case (f.isSymbol() || f.kind == syntax.Malformed) && strings.Contains(text, ","):
			start := f.start
			for i, word := range strings.Split(text, ",") {
				if i > 0 {
					finish()
				}
				if word != "" {
					group = append(group, &form{kind: constant, start: start, end: start + len(word)})
				}
				start += len(word) + 1
			}
		default:
			group = append(group, f)
		}
	}
	finish()
	return groups
}
