package docs

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"strings"
)

//go:embed page.html
var pageHTML string

var pageTemplate = template.Must(template.New("page").Parse(pageHTML))

// Render reads docs/ in the repository and gives the files to publish, by their path in the site.
// All are below docs/. The pages expect the bundles docs.css and docs.js at the root.
func Render(repository fs.FS) (map[string][]byte, error) {
	lib, err := load(repository)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, p := range lib.pages {
		var out bytes.Buffer
		if err := pageTemplate.Execute(&out, lib.view(p, false).layout()); err != nil {
			return nil, fmt.Errorf("docs/%s: %w", p.path, err)
		}
		files[target{page: p}.sitePath()] = out.Bytes()
	}
	for name, value := range lib.data() {
		var out bytes.Buffer
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(value); err != nil {
			return nil, err
		}
		files["docs/data/"+name+".json"] = out.Bytes()
	}
	return files, copyImages(repository, files)
}

// A layout is what page.html shows.
type layout struct {
	Title, Root, Dialect string
	Tutorial, Reference  string
	Body                 template.HTML
	Menus                []menu // the navigation at the side
	Contents             []menu // the lessons, on the front page
	Groups               []menu // on a dialect's index
	Alphabet             []menu
}

type menu struct {
	Title, Address string
	Items          []menuItem
}

type menuItem struct {
	Title, Address, Summary string
	Current                 bool
}

func (v *view) layout() layout {
	p, d := v.page, v.page.dialect
	l := layout{
		Title: p.title, Root: v.root(), Dialect: d.name, Body: template.HTML(v.body()), //nolint:gosec // Rendered here, from escaped text.
		Tutorial: v.playground("#tutorial/" + d.name), Reference: v.address(d.index),
	}
	var indexes []*page
	for _, other := range v.lib.dialects {
		indexes = append(indexes, other.index)
	}
	switch kind, _ := p.folder(); kind {
	case "reference":
		l.Menus = append(l.Menus, v.menu(d.index.title, d.groups))
	case "tutorial":
		l.Menus = append(l.Menus, v.menu("Lessons", d.lessons))
	}
	l.Menus = append(l.Menus, v.menu("Manual", v.lib.manual), v.menu("Reference", indexes))
	if p == d.index {
		l.Groups, l.Alphabet = v.groupedIndex(), v.alphabeticalIndex()
	} else if path.Dir(p.path) != "." {
		l.Title += " · " + d.index.title
	} else if p.path == "index.md" {
		for _, other := range v.lib.dialects {
			l.Contents = append(l.Contents, v.menu("Lessons in "+other.index.title, other.lessons))
		}
	}
	return l
}

func (v *view) address(p *page) string { return v.root() + target{page: p}.sitePath() }

func (v *view) menu(title string, pages []*page) menu {
	m := menu{Title: title}
	for _, p := range pages {
		m.Items = append(m.Items, menuItem{Title: p.title, Address: v.address(p), Current: p == v.page})
	}
	return m
}

func (v *view) entryItem(name string) menuItem {
	e := v.page.dialect.entries[name]
	return menuItem{Title: name, Address: v.root() + e.target(name).sitePath(), Summary: e.summary}
}

func (v *view) groupedIndex() []menu {
	var groups []menu
	for _, group := range v.page.dialect.groups {
		m := menu{Title: group.title, Address: v.address(group)}
		for _, e := range group.entries {
			item := v.entryItem(e.names[0])
			item.Title = strings.Join(e.names, ", ")
			m.Items = append(m.Items, item)
		}
		groups = append(groups, m)
	}
	return groups
}

func (v *view) alphabeticalIndex() []menu {
	letters := []menu{{Title: "Signs"}}
	for _, name := range v.page.dialect.names() {
		at := 0
		if letter := strings.ToUpper(name[:1]); "A" <= letter && letter <= "Z" {
			if letters[len(letters)-1].Title != letter {
				letters = append(letters, menu{Title: letter})
			}
			at = len(letters) - 1
		}
		letters[at].Items = append(letters[at].Items, v.entryItem(name))
	}
	return letters
}

func (v *view) body() string {
	var out strings.Builder
	for i, s := range v.page.sections() {
		switch e := v.page.entryAt(s); {
		case e != nil:
			fmt.Fprintf(&out, `<section class="entry">%s%s</section>`, v.html(s.heading), v.entryBody(e))
		case v.page.steps != nil:
			out.WriteString(v.stepBody(v.page.steps[i]))
		default:
			out.WriteString(v.html(s.heading) + v.html(s.body...))
		}
	}
	// The page's script follows such a link at once, and without scripts the reader does.
	for _, moved := range v.page.moved {
		link := v.linkTo(moved.to, template.HTMLEscapeString(moved.to.page.title))
		fmt.Fprintf(&out, `<p class="moved"%s>This step is now in %s.</p>`, v.id([]string{moved.anchor}), link)
	}
	return out.String()
}

func (v *view) stepBody(st *step) string {
	body := v.html(st.heading) + v.html(st.prose...)
	if st.prediction != nil {
		body += v.predictionBody(st.prediction)
	}
	if st.isExercise() {
		body += fmt.Sprintf("<details><summary>Hint</summary>%s</details><details><summary>Solution</summary>%s</details>",
			v.html(st.hint...), v.html(st.answer...))
	}
	return body + fmt.Sprintf(`<p class="open"><a href="%s">Open this step in the playground</a></p>`, v.playground("#tutorial/"+st.id))
}
