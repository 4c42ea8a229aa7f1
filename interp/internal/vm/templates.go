package vm

import (
	"maps"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// A program that builds forms and evaluates them would pay for compiling each. When forms of one bytecode.Shape keep
// reaching a site, they share a template instead. A form that comes a second time gets code of its own, as usual.

const (
	// sightingsForTemplate is the number of forms of one shape that are compiled one by one.
	sightingsForTemplate = 4
	maxTemplates         = 4096
)

// templateEntry is what is known about one shape at one site.
type templateEntry struct {
	// sightings stops at sightingsForTemplate. If there is no code by then, the shape can have no template.
	sightings int
	code      *bytecode.Code
}

type templateKey struct {
	site *bytecode.Site
	// shape is the hash of the shape.
	shape uint64
}

// readShape gives the key in m.templates of a form that has not been evaluated before. It leaves the form's shape and
// literals in the machine's buffers.
func (m *Machine) readShape(site *bytecode.Site, v heap.Value) (key templateKey, ok bool) {
	if !v.Is(heap.KindCons) || m.Heap.Compiled(v) {
		return key, false
	}
	m.literals, ok = m.shape.Read(m.Heap, v, m.literals[:0])
	return templateKey{site, m.shape.Hash()}, ok
}

func (m *Machine) fits(template *bytecode.Code) bool {
	return template != nil && template.Shape.Equal(&m.shape)
}

// templateFor gives the template for a form, or nil. It leaves the form's literals in m.literals.
func (m *Machine) templateFor(site *bytecode.Site, form heap.Value) *bytecode.Code {
	key, ok := m.readShape(site, form)
	if !ok {
		return nil
	}
	m.NoteEvaluated(form)
	entry, seen := m.templates[key]
	if entry.sightings < sightingsForTemplate && (seen || len(m.templates) < maxTemplates) {
		entry.sightings++
		if entry.sightings == sightingsForTemplate {
			entry.code = m.target.CompileTemplate(site, &m.shape)
		}
		m.templates[key] = entry
	}
	if !m.fits(entry.code) {
		return nil
	}
	return entry.code
}

// NoteEvaluated marks a form, so that it gets code of its own if it comes again.
func (m *Machine) NoteEvaluated(form heap.Value) { m.Heap.NoteCompiled(form) }

// leaveTemplate gives the top frame code of its own, because it has reached a site. Other forms of its shape would
// probably do the same, so they get no template from now on.
func (m *Machine) leaveTemplate() {
	f := m.Top()
	template := f.Code
	if key := (templateKey{template.Site, template.Shape.Hash()}); m.templates[key].code == template {
		m.templates[key] = templateEntry{sightings: sightingsForTemplate}
	}
	f.Code = m.target.Instantiate(template, m.Stack[int(f.Base)+template.Site.Depth():])
}

// sweepTemplates drops the templates that refer to anything dead. A template keeps nothing alive unless it is running.
func (m *Machine) sweepTemplates(live *heap.Marks) {
	isDead := func(v heap.Value) bool { return !live.Has(v) }
	maps.DeleteFunc(m.templates, func(_ templateKey, entry templateEntry) bool {
		code := entry.code
		if code == nil || !m.IsMarked(code.Site.Owner) || slices.ContainsFunc(code.Constants, isDead) {
			return true
		}
		code.MarkEpoch = m.markEpoch
		return false
	})
}
