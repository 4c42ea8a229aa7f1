package vm

import (
	"maps"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// A program that builds forms and evaluates them would pay for compiling each. When forms of one bytecode.Shape keep
// reaching a site, they share a template instead. A form that comes a second time gets code of its own, as usual.
// Functions that are built as lists, in place of closures, share templates likewise.

const (
	// usesForTemplate is the number of forms of one shape that are compiled one by one.
	usesForTemplate = 4
	maxTemplates    = 4096
	// A function's template fetches the literals at every call, so it is quick only if they are few.
	maxFunctionLiterals = 8
)

// templateEntry is what is known about one shape at one site.
type templateEntry struct {
	// uses stops at usesForTemplate. If there is no code by then, the shape can have no template.
	uses int
	code *bytecode.Code
}

type templateKey struct {
	// site is nil for a function, which has a count of arguments instead.
	site      *bytecode.Site
	arguments int
	// shape is the hash of the shape.
	shape uint64
}

// readForm gives the key in m.templates of a form that has not been evaluated before. It leaves the form's shape and
// literals in the machine's buffers.
func (m *Machine) readForm(site *bytecode.Site, v heap.Value) (key templateKey, ok bool) {
	if !v.Is(heap.KindCons) || m.Heap.Compiled(v) {
		return key, false
	}
	m.literals, ok = m.shape.Read(m.Heap, v, false, m.literals[:0])
	return templateKey{site: site, shape: m.shape.Hash()}, ok
}

func (m *Machine) fits(code *bytecode.Code) bool {
	return code != nil && code.Template.Equal(&m.shape)
}

// templateFor gives the template for a form, or nil. It leaves the form's literals in m.literals.
func (m *Machine) templateFor(site *bytecode.Site, form heap.Value) *bytecode.Code {
	key, ok := m.readForm(site, form)
	if !ok {
		return nil
	}
	m.NoteEvaluated(form)
	return m.countUse(key, m.target.SiteTemplate(site))
}

// SharedFunction gives the code for calling a function that is a list with n arguments: a template if it can. The compiler
// must use nothing of the function but its shape and the form that it is given. The caller must keep the code with Cached.
func (m *Machine) SharedFunction(function heap.Value, n int, compile bytecode.TemplateCompiler) *bytecode.Code {
	var ok bool
	m.literals, ok = m.shape.Read(m.Heap, function, true, m.literals[:0])
	if ok && len(m.literals) <= maxFunctionLiterals {
		if code := m.countUse(templateKey{arguments: n, shape: m.shape.Hash()}, compile); code != nil {
			m.noteBuiltCells(function)
			return code
		}
	}
	return compile(function, nil)
}

// noteBuiltCells marks the cells that a template stands for, so that a change to one drops the code.
func (m *Machine) noteBuiltCells(list heap.Value) {
	for h := m.Heap; list.Is(heap.KindCons) && !h.IsPlaced(list); list = h.Cdr(list) {
		h.NoteCompiled(list)
		if item := h.Car(list); item.Is(heap.KindCons) {
			m.noteBuiltCells(item)
		}
	}
}

// countUse counts one more use of the shape in m.shape. It gives the template, if there is one by now.
func (m *Machine) countUse(key templateKey, compile bytecode.TemplateCompiler) *bytecode.Code {
	entry, seen := m.templates[key]
	if entry.uses < usesForTemplate && (seen || len(m.templates) < maxTemplates) {
		entry.uses++
		if entry.uses == usesForTemplate {
			entry.code = m.target.CompileTemplate(&m.shape, compile)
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
	shared := f.Code
	key := templateKey{site: shared.Site, shape: shared.Template.Hash()}
	if shared.Site == nil {
		key.arguments = int(shared.Arguments)
		m.Forget(*m.Register(f, -1), key.arguments)
	}
	if m.templates[key].code == shared {
		m.templates[key] = templateEntry{uses: usesForTemplate}
	}
	f.Code = m.target.Instantiate(shared, m.Stack[f.Base:])
}

// sweepTemplates drops the templates that refer to anything dead. A template keeps nothing alive unless it is in use.
func (m *Machine) sweepTemplates(live *heap.Marks) {
	isDead := func(v heap.Value) bool { return !live.Has(v) }
	maps.DeleteFunc(m.templates, func(key templateKey, entry templateEntry) bool {
		code := entry.code
		if code == nil || key.site != nil && !m.IsMarked(key.site.Owner) || slices.ContainsFunc(code.Constants, isDead) {
			return true
		}
		code.MarkEpoch = m.markEpoch
		return false
	})
}
