package advice

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// slip is a finding that a rule is still writing.
type slip struct {
	*Finding
	r *review
}

func (r *review) span(f *form) syntax.Span { return r.source.Span(f.start, f.end) }

// report adds a finding that is shown as a hint before its form runs. If the place already has advice, the finding is
// dropped, but the caller still gets a slip to fill in.
func (r *review) report(code string, at *form, message string) slip {
	found := &Finding{Code: code, Span: r.span(at), Message: message, covers: r.span(at), startsWithCode: r.startsWithCode(message, at)}
	if len(r.findings) < maxFindings && !r.isAdvised(at) {
		r.findings = append(r.findings, found)
	}
	return slip{found, r}
}

// startsWithCode reports whether a message opens with the text of a form, or with the name that starts a list around it.
func (r *review) startsWithCode(message string, f *form) bool {
	if message[0] >= utf8.RuneSelf || strings.HasPrefix(message, r.text(f)+" ") || strings.HasPrefix(message, r.machine.Dialect.Title) {
		return true
	}
	for ; f != nil && f != r.root; f = f.parent {
		if head := f.head(); head.kind != syntax.Quote && strings.HasPrefix(r.fold(message), r.fold(r.text(head))+" ") {
			return true
		}
	}
	return false
}

// suggest shows corrected code, if there is any.
func (s slip) suggest(code string) slip {
	if code != "" {
		s.Help = "Write " + s.r.brief(code)
	}
	return s
}

// suggestInContext shows the code for a form, and the corrected list around it if that is short.
func (s slip) suggestInContext(f *form, code string) slip {
	if f.isTop() || len(s.r.show(f.parent)) > shownLength/2 {
		return s.suggest(code)
	}
	return s.help("Write " + code + " in its place: " + s.r.brief(s.r.replacing(f.parent, f, code)))
}

// repair shows the code that must replace a form, and lets an editor put it there.
func (s slip) repair(f *form, code string) slip {
	keepsComments := strings.Count(code, ";") >= strings.Count(s.r.text(f), ";") // A fix must not delete the user's comments.
	if code != "" && keepsComments {
		s.Fix = &Fix{s.r.span(f), code}
	}
	return s.suggest(code)
}

// repairIf is repair if the correction is certain, and otherwise suggest.
func (s slip) repairIf(f *form, code string, certain bool) slip {
	if certain {
		return s.repair(f, code)
	}
	return s.suggest(code)
}

// prefixHelp puts a general sentence in front of the help.
func (s slip) prefixHelp(sentence string) slip {
	return s.help(strings.TrimSpace(sentence + " " + s.Help))
}

// help replaces the help by a sentence.
func (s slip) help(sentence string) slip {
	s.Help = sentence
	return s
}

// otherwise gives the help for when no corrected code could be written.
func (s slip) otherwise(help string) slip {
	s.Help = cmp.Or(s.Help, help)
	return s
}

// fails says that the slip makes a form fail. The advice then comes with that error, and not as a hint before it.
func (s slip) fails(f *form) slip {
	s.timing, s.covers = withError, s.r.span(f)
	if f.wants.has(ErrorValue) {
		s.timing = onlyWithError // The program expects the error.
	}
	return s
}

// unlessDefinedElsewhere leaves it to the machine to confirm a slip, if another text may yet define the name.
func (s slip) unlessDefinedElsewhere() slip {
	if s.r.partial {
		s.timing = onlyWithError
	}
	return s
}

// failsIf is fails, for a slip that is silent in some dialects or places.
func (s slip) failsIf(fails bool, f *form) slip {
	if fails {
		return s.fails(f)
	}
	return s
}
