package debug

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// FormValue is the value that a top-level form had.
type FormValue struct {
	Place syntax.Span
	// Value is nil for a form that an error, a jump or the host has ended.
	Value *inspect.Shown
}

// mostForms bounds the answer of FormValues.
const mostForms = 2000

// FormValues gives the values of the top-level forms of the first program that was run under a name.
// It replays only the stretches in which a form may end.
func (d *Debugger) FormValues(file string, slice time.Duration) Answer[[]FormValue] {
	g, answer := inquire[[]FormValue](d, formsTopic, file, slice, func() *formGatherer { return &formGatherer{file: textFilter{name: file}} })
	if answer.Done {
		answer.Value = &g.forms
	}
	return answer
}

// textFilter accepts the spans of the first text that it sees with a given name. The name alone is not enough: the
// page also runs single forms under the name of their file, and the offsets of those may differ.
type textFilter struct {
	name   string
	source *syntax.Source
}

func (f *textFilter) accepts(span syntax.Span) bool {
	if !span.Known() || span.Source.Name != f.name {
		return false
	}
	if f.source == nil {
		f.source = span.Source
	}
	return span.Source == f.source || span.Source.Text == f.source.Text // Each load makes a Source of its own.
}

type formGatherer struct {
	r     *replay
	file  textFilter
	forms []FormValue
	// resumeAt is the step at which the next pass begins.
	resumeAt int64
	finished bool
}

// nextPass skips the stretch between two checkpoints at which the same form was running, because no form ends there.
// Most of a long run consists of such stretches. Each pass ends where the next of them begins.
func (g *formGatherer) nextPass(r *replay) (pass, bool) {
	if g.finished {
		return pass{}, false
	}
	g.r = r
	p := pass{from: g.resumeAt, to: vm.Forever, begin: func() { r.core.Observer = g }}
	saved := r.history.saved
	for i, first := range saved {
		last := i
		for last+1 < len(saved) && saved[last+1].form == first.form {
			last++
		}
		if first.form.Known() && first.at.steps >= p.from && saved[last].at.steps > first.at.steps {
			p.to, g.resumeAt = first.at.steps, saved[last].at.steps
			return p, true
		}
	}
	g.finished = true
	return p, true
}

// Called implements vm.Observer.
func (*formGatherer) Called([]heap.Value) {}

// Ended implements vm.Observer. No frame is observed, so it hears only of top-level forms.
func (g *formGatherer) Ended(result heap.Value) {
	core := g.r.core
	span := core.Job().Span
	isLaterText := g.file.source != nil && span.Source != g.file.source
	if isLaterText || len(g.forms) == mostForms {
		g.finished = true
		g.r.endPass()
	} else if core.Job().Mode == vm.Program && g.file.accepts(span) {
		form := FormValue{Place: span}
		if result != heap.Unbound {
			form.Value = show(core, result)
		}
		g.forms = append(g.forms, form)
	}
}
