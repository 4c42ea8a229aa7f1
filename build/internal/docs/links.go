package docs

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// A target is where a link leads. Exactly one of page, file and outside is set.
type target struct {
	page    *page
	anchor  string
	file    string // a path in the repository
	outside string // an address on another site
}

func (lib *library) checkLinks(p *page) {
	check := func(node ast.Node, destination []byte) {
		if _, err := lib.resolve(p, string(destination)); err != nil {
			lib.problem(p, p.line(node), "broken link %s: %v", destination, err)
		}
	}
	for _, link := range descendants[*ast.Link](p.root) {
		check(link, link.Destination)
	}
	for _, image := range descendants[*ast.Image](p.root) {
		check(image, image.Destination)
	}
}

func (lib *library) resolve(from *page, destination string) (target, error) {
	address, err := url.Parse(destination)
	if err != nil {
		return target{}, err
	}
	if address.Scheme != "" || address.Host != "" {
		return target{outside: destination}, nil
	}
	to := from
	if address.Path != "" {
		file := path.Join("docs", path.Dir(from.path), address.Path)
		if _, err := fs.Stat(lib.repository, file); err != nil {
			return target{}, fmt.Errorf("there is no file %s", file)
		}
		below, inDocs := strings.CutPrefix(file, "docs/")
		to = lib.pageAt(below)
		if to == nil || !inDocs {
			return target{file: file}, nil
		}
	}
	if address.Fragment != "" && to.headingAt(address.Fragment) == nil {
		return target{}, fmt.Errorf("docs/%s has no heading or entry #%s", to.path, address.Fragment)
	}
	return target{page: to, anchor: address.Fragment}, nil
}

// pageAt finds a page by its path. A folder stands for its index, or else for its first page.
func (lib *library) pageAt(name string) *page {
	for _, candidate := range []string{name, name + "/index.md"} {
		if p := lib.byPath[candidate]; p != nil {
			return p
		}
	}
	for _, p := range lib.pages {
		if strings.HasPrefix(p.path, name+"/") {
			return p
		}
	}
	return nil
}

// sitePath is the target's address, from the root of the site.
func (t target) sitePath() string {
	address := "docs/" + t.page.name() + ".html"
	if t.anchor != "" {
		address += "#" + escape(t.anchor)
	}
	return address
}

// panePath is the address at which the playground shows the target beside the editor, if it can.
func (t target) panePath() (string, bool) {
	p, heading := t.page, t.page.headingAt(t.anchor)
	for _, e := range p.entries {
		if e.heading == heading {
			return "#reference/" + p.dialect.name + "/" + escape(t.anchor), true
		}
	}
	for _, st := range p.steps {
		if st.heading == heading || heading == nil {
			return "#tutorial/" + st.id, true
		}
	}
	return "#reference/" + p.dialect.name, p == p.dialect.index
}

// escape makes any name safe as a fragment, or as a part of one between slashes.
func escape(name string) string { return strings.ReplaceAll(url.QueryEscape(name), "+", "%20") }

func (e *entry) target(name string) target { return target{page: e.page, anchor: name} }
