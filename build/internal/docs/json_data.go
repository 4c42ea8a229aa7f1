package docs

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
)

// The shapes here are those of web/page/reference/data.ts, web/page/tutorial/data.ts and web/docs/search.ts.

type object = map[string]any

// data gives what the playground and the search box fetch, by file name.
func (lib *library) data() map[string]any {
	files := map[string]any{"examples": lib.exampleData(), "search": lib.searchData()}
	for _, d := range lib.dialects {
		files["reference-"+d.name] = lib.referenceData(d)
		files["tutorial-"+d.name] = lib.tutorialData(d)
	}
	return files
}

func (lib *library) referenceData(d *dialect) object {
	entries, prefixes := []object{}, []string{}
	for _, group := range d.groups {
		prefixes = append(prefixes, strings.Fields(group.meta["extension-syntax"])...)
		v := lib.view(group, true)
		for _, e := range group.entries {
			entries = append(entries, object{
				"names": e.names, "usage": e.usage, "summary": e.summary, "group": group.title,
				"extension": e.isExtension(),
				"html":      v.entryBody(e), "address": e.target(e.names[0]).sitePath(),
			})
		}
	}
	return object{
		"dialect": d.name, "title": d.index.title, "ignoreCase": d.ignoresCase(), "entries": entries, "extensionSyntax": prefixes,
		"introduction": lib.view(d.index, true).html(children(d.index.root)[1:]...),
		"address":      target{page: d.index}.sitePath(),
	}
}

func (lib *library) tutorialData(d *dialect) object {
	lessons, part := []object{}, ""
	for _, p := range d.lessons {
		part = cmp.Or(p.meta["part"], part)
		v := lib.view(p, true)
		var steps []object
		for _, st := range p.steps {
			shown := object{
				"id": st.id, "formerId": st.formerID, "title": p.text(st.heading), "html": v.html(st.prose...),
				"code": st.editor.Code(), "settings": st.editor.linkKeys(), "tab": st.editor.Settings["tab"],
			}
			if st.breakpoint > 0 {
				shown["breakpoint"] = st.breakpoint
			}
			if st.prediction != nil {
				shown["prediction"] = v.predictionData(st.prediction)
			}
			if st.isExercise() {
				shown["exercise"] = object{
					"cases": st.cases(), "hint": v.html(st.hint...), "answer": v.html(st.answer...), "solution": st.solution.Code(),
					"wrongAnswers": st.wrongAnswers(v),
				}
			}
			steps = append(steps, shown)
		}
		lessons = append(lessons, object{"title": p.title, "part": part, "steps": steps})
	}
	return object{"dialect": d.name, "title": d.index.title, "lessons": lessons}
}

func (st *step) cases() []object {
	var cases []object
	for _, check := range st.checks {
		for _, steps := range check.Cases() {
			cases = append(cases, object{"settings": check.linkKeys(), "steps": steps})
		}
	}
	return cases
}

func (st *step) wrongAnswers(v *view) []object {
	answers := []object{}
	for _, wrong := range st.wrong {
		answers = append(answers, object{"code": wrong.Code(), "note": v.html(wrong.note...), "advice": wrong.advice()})
	}
	return answers
}

func (b *block) linkKeys() map[string]string {
	keys := maps.Clone(b.Settings)
	delete(keys, "tab")
	return keys
}

func (lib *library) exampleData() object {
	examples := object{}
	for _, p := range lib.pages {
		for _, b := range p.blocks {
			if !b.runsAlone() {
				continue
			}
			var code []string
			var steps []example.Step
			for _, part := range b.chain() {
				code = append(code, part.Code())
				steps = append(steps, part.Steps()...)
			}
			examples[b.id] = object{
				"dialect": b.dialect.name, "settings": b.linkKeys(), "tab": b.Settings["tab"],
				"code": strings.Join(code, "\n"), "steps": steps, "program": b.Is(example.Program), "entry": b.entryName(p),
			}
		}
	}
	return examples
}

// entryName gives the name of the entry that the block belongs to, if any.
func (b *block) entryName(p *page) string {
	for _, e := range p.entries {
		if b.dialect == p.dialect && slices.Contains(p.blocksIn(e.body), b) {
			return e.names[0]
		}
	}
	return ""
}

func (lib *library) searchData() []object {
	var found []object
	for _, p := range lib.pages {
		where, owner := p.title, ""
		if kind, name := p.folder(); kind != "" {
			where, owner = p.dialect.index.title+" "+kind, name
		}
		for _, s := range p.passages() {
			item := object{
				"title": p.text(s.heading), "where": where, "dialect": owner, "text": p.text(s.body...),
				"address": target{page: p, anchor: p.anchors[s.heading][0]}.sitePath(),
			}
			if e := p.entryAt(s); e != nil {
				item["names"], item["summary"] = e.names, e.summary
			}
			found = append(found, item)
		}
	}
	return found
}

// passages gives the parts of a page that a search can lead to. An entry or a lesson's step stays in one piece.
func (p *page) passages() []section {
	if len(p.entries)+len(p.steps) > 0 {
		return p.sections()
	}
	_, subsections := split(children(p.root), 3)
	return subsections
}

func (p *page) entryAt(s section) *entry {
	for _, e := range p.entries {
		if e.heading == s.heading {
			return e
		}
	}
	return nil
}
