package docs

import (
	"slices"
	"strings"
)

// An entry describes one operation, under one or more names.
type entry struct {
	section
	page    *page
	names   []string
	usage   []string
	summary string
}

var entryHeadings = []string{"Inputs", "Output", "Example", "Description", "Common Lisp Compatibility"}

func (lib *library) readEntries(p *page) {
	for _, s := range p.sections() {
		names := p.codeSpans(s.heading)
		if s.heading.Level != 2 || names == nil {
			continue
		}
		e := &entry{section: s, page: p, names: names}
		lib.readEntry(e)
		for _, name := range names {
			if other := p.dialect.entries[name]; other != nil {
				lib.problem(p, p.line(s.heading), "%s already has an entry in %s", name, other.page.path)
			}
			p.dialect.entries[name] = e
		}
		p.entries = append(p.entries, e)
		p.anchors[s.heading] = names
	}
}

func (lib *library) readEntry(e *entry) {
	p, line := e.page, e.page.line(e.heading)
	lead, parts := split(e.body, 3)
	if len(lead) < 2 || p.codeSpans(lead[0]) == nil {
		lib.problem(p, line, "%s: an entry opens with its usage in backquotes, then a paragraph of summary", e.names[0])
		return
	}
	e.usage, e.summary = p.codeSpans(lead[0]), p.text(lead[1])
	var headings []string
	for _, part := range parts {
		if len(part.body) > 0 {
			headings = append(headings, p.text(part.heading))
		}
	}
	if !slices.Equal(headings, entryHeadings) {
		lib.problem(p, line, "%s: want text under each of the ### headings %s, in that order", e.names[0], strings.Join(entryHeadings, ", "))
	} else if len(p.blocksIn(e.body)) == 0 {
		lib.problem(p, line, "%s: the example must be a lisp block", e.names[0])
	}
}

func (d *dialect) ignoresCase() bool { return d.index.meta["ignore-case"] == "true" }

// names lists every name that has an entry, alphabetically.
func (d *dialect) names() []string {
	var names []string
	for name := range d.entries {
		names = append(names, name)
	}
	slices.SortFunc(names, func(a, b string) int {
		return strings.Compare(strings.ToLower(a)+"\x00"+a, strings.ToLower(b)+"\x00"+b)
	})
	return names
}
