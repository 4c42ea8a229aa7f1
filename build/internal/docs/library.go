// Package docs turns the Markdown under docs/ into a static site, and into the data that the
// playground's tutorial, reference pane and editor fetch. It names no dialect: the folders say
// which there are. docs/contributing.md describes the formats.
//
// The terms:
//
//   - A page is one Markdown file, and the library is all of them.
//   - A group is a page of a dialect's reference. It has an entry for each operation.
//   - A lesson is a page of a tutorial. It has a step for each screen, which may be an exercise or ask for a prediction.
//   - A block is a fenced Lisp example; see package example.
//   - The pane is the playground's panel beside the editor. It shows the same text as the site, with other links.
//
// For example, the heading "## `car`" in docs/reference/tiny/lists.md starts an entry. Render writes it to
// docs/reference/tiny/lists.html for the site, and to docs/data/reference-tiny.json for the pane. A test runs its block.
package docs

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// A library is all of the documentation, parsed.
type library struct {
	repository fs.FS
	pages      []*page
	byPath     map[string]*page
	manual     []*page
	dialects   []*dialect // the first is the one meant where a page names none
	problems   []error
}

// A dialect gathers the pages of docs/reference/NAME and docs/tutorial/NAME.
type dialect struct {
	name    string
	index   *page
	groups  []*page
	entries map[string]*entry // by each of their names
	lessons []*page
	stepIDs map[string]bool // the present and former addresses of their steps
}

// load reads docs/ in the repository. Its error lists every problem, each with its file and line.
func load(repository fs.FS) (*library, error) {
	lib := &library{repository: repository, byPath: map[string]*page{}}
	if err := fs.WalkDir(repository, "docs", lib.read); err != nil {
		return nil, err
	}
	slices.SortStableFunc(lib.pages, func(a, b *page) int { return cmp.Compare(a.order(), b.order()) })
	for _, p := range lib.pages {
		if folder, name := p.folder(); folder == "reference" && path.Base(p.path) == "index.md" {
			lib.dialects = append(lib.dialects, &dialect{name: name, index: p, entries: map[string]*entry{}, stepIDs: map[string]bool{}})
		}
	}
	if len(lib.dialects) == 0 {
		return nil, errors.New("docs/reference has no folder with an index.md")
	}
	for _, p := range lib.pages {
		lib.classify(p)
	}
	for _, p := range lib.pages {
		lib.checkLinks(p)
		lib.readMovedHeadings(p)
	}
	return lib, errors.Join(lib.problems...)
}

func (lib *library) read(name string, file fs.DirEntry, err error) error {
	if err != nil || file.IsDir() || path.Ext(name) != ".md" {
		return err
	}
	text, err := fs.ReadFile(lib.repository, name)
	if err != nil {
		return err
	}
	p := parsePage(strings.TrimPrefix(name, "docs/"), lib.fillPlaceholders(name, text))
	if slices.ContainsFunc(lib.pages, func(other *page) bool { return other.name() == p.name() }) {
		lib.problem(p, 1, "another page already has the address %s", p.name())
	}
	lib.pages = append(lib.pages, p)
	lib.byPath[p.path] = p
	return nil
}

// classify adds the page to the manual, a reference or a tutorial, and reads its entries or steps.
func (lib *library) classify(p *page) {
	folder, name := p.folder()
	p.dialect = lib.dialect(cmp.Or(name, p.meta["dialect"]))
	if p.dialect == nil {
		lib.problem(p, 1, "docs/reference/%s/index.md is missing", cmp.Or(name, p.meta["dialect"]))
		return
	}
	if p.title == "" {
		lib.problem(p, 1, "a page starts with a # heading")
	}
	lib.readExamples(p)
	switch {
	case p == p.dialect.index:
	case folder == "reference":
		p.dialect.groups = append(p.dialect.groups, p)
		lib.readEntries(p)
	case folder == "tutorial":
		p.dialect.lessons = append(p.dialect.lessons, p)
		lib.readSteps(p)
	case p.path != "index.md":
		lib.manual = append(lib.manual, p)
	}
	p.nameHeadings()
	lib.linkContinuations(p)
}

func (lib *library) dialect(name string) *dialect {
	for _, d := range lib.dialects {
		if d.name == name || name == "" {
			return d
		}
	}
	return nil
}

func (lib *library) problem(p *page, line int, format string, args ...any) {
	lib.problems = append(lib.problems, fmt.Errorf("docs/%s:%d: %s", p.path, line, fmt.Sprintf(format, args...)))
}
