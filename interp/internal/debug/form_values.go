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
	// Step is the form's last step.
	Step int64
}

// mostForms bounds the answer of FormValues.
const mostForms = 2000

// FormValues gives the values of the top-level forms of the first program that was run under a name.
// It replays at full speed.
func (d *Debugger) FormValues(file string, slice time.Duration) Answer[[]FormValue] {
	g, answer := inquire[[]FormValue](d, formsTopic, file, slice, func() *formGatherer { return &formGatherer{file: textFilter{name: file}} })
	if answer.Done {
		answer.Value = &g.forms
	}
	return answer
}

// textFilter recognises the first text that comes by under a name. The page also runs single forms under the name of
// their file, and the offsets of those may differ.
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
}

func (g *formGatherer) nextPass(r *replay) (pass, bool) {
	isFirst := g.r == nil
	g.r = r
	return pass{to: vm.Forever, begin: func() { r.core.Observer = g }}, isFirst
}

// Called implements vm.Observer.
func (*formGatherer) Called([]heap.Value) {}

// Ended implements vm.Observer. No frame is observed, so it hears only of the lowest.
func (g *formGatherer) Ended(result heap.Value) {
	core := g.r.core
	span := core.Job().Span
	if g.file.source != nil && span.Source != g.file.source || len(g.forms) == mostForms {
		g.r.endPass()
	} else if core.Job().Mode == vm.Program && g.file.accepts(span) {
		form := FormValue{Place: span, Step: core.Steps}
		if result != heap.Unbound {
			form.Value = show(core, result)
		}
		g.forms = append(g.forms, form)
	}
}
