package docs

import (
	"bytes"
	"fmt"
	"math"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

// A page is one Markdown file.
type page struct {
	path    string // below docs/
	title   string
	meta    map[string]string
	source  []byte
	root    ast.Node
	dialect *dialect
	anchors map[ast.Node][]string // of each heading that has an address
	blocks  []*block
	entries []*entry
	steps   []*step
	moved   []movedHeading
}

// A section is a heading and the nodes up to the next one of its level or above.
type section struct {
	heading *ast.Heading
	body    []ast.Node
}

func parsePage(path string, source []byte) *page {
	p := &page{path: path, meta: map[string]string{}, anchors: map[ast.Node][]string{}}
	p.source = p.takeFrontMatter(bytes.ReplaceAll(source, []byte("\r\n"), []byte("\n")))
	p.root = goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(p.source))
	if heading, ok := p.root.FirstChild().(*ast.Heading); ok && heading.Level == 1 {
		p.title = p.text(heading)
	}
	return p
}

// takeFrontMatter reads the "key: value" lines between two "---" lines, and blanks them so that
// line numbers stay true.
func (p *page) takeFrontMatter(source []byte) []byte {
	rest, opened := bytes.CutPrefix(source, []byte("---\n"))
	matter, body, closed := bytes.Cut(rest, []byte("\n---\n"))
	if !opened || !closed {
		return source
	}
	lines := strings.Split(string(matter), "\n")
	for _, line := range lines {
		key, value, _ := strings.Cut(line, ":")
		p.meta[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	return append(bytes.Repeat([]byte("\n"), len(lines)+2), body...)
}

// folder gives "reference" or "tutorial" and the dialect's name, or nothing for a page of the manual.
func (p *page) folder() (kind, dialect string) {
	if parts := strings.Split(p.path, "/"); len(parts) == 3 && (parts[0] == "reference" || parts[0] == "tutorial") {
		return parts[0], parts[1]
	}
	return "", ""
}

// name is the page's path on the site, without the extension. The front matter keeps it when the file is renamed.
func (p *page) name() string {
	if address := p.meta["address"]; address != "" {
		return path.Join(path.Dir(p.path), address)
	}
	return strings.TrimSuffix(p.path, ".md")
}

func (p *page) order() int {
	if order, err := strconv.Atoi(p.meta["order"]); err == nil {
		return order
	}
	return math.MaxInt
}

func (p *page) line(node ast.Node) int {
	for node.Pos() < 0 && node.Parent() != nil {
		node = node.Parent()
	}
	return 1 + bytes.Count(p.source[:max(node.Pos(), 0)], []byte("\n"))
}

// text gives the words of the nodes, without markup or code blocks.
func (p *page) text(nodes ...ast.Node) string {
	var words strings.Builder
	for _, node := range nodes {
		for _, piece := range descendants[*ast.Text](node) {
			words.Write(piece.Value(p.source))
			if piece.SoftLineBreak() || piece.NextSibling() == nil && piece.Parent().Type() == ast.TypeBlock {
				words.WriteByte(' ')
			}
		}
		words.WriteByte(' ')
	}
	return strings.Join(strings.Fields(words.String()), " ")
}

// codeSpans gives the node's code spans, if it holds nothing else but commas and spaces.
func (p *page) codeSpans(node ast.Node) []string {
	var spans []string
	for _, child := range children(node) {
		if child.Kind() == ast.KindCodeSpan {
			spans = append(spans, p.text(child))
		} else if strings.Trim(p.text(child), ", ") != "" {
			return nil
		}
	}
	return spans
}

// nameHeadings gives an address to each heading that has none, except those within entries and steps.
func (p *page) nameHeadings() {
	for _, heading := range descendants[*ast.Heading](p.root) {
		repeats := heading.Level > 2 && len(p.entries)+len(p.steps) > 0
		if p.anchors[heading] != nil || repeats {
			continue
		}
		base := slug(p.text(heading))
		anchor := base
		for n := 1; p.headingAt(anchor) != nil; n++ {
			anchor = fmt.Sprintf("%s-%d", base, n)
		}
		p.anchors[heading] = []string{anchor}
	}
}

func (p *page) headingAt(anchor string) ast.Node {
	for heading, anchors := range p.anchors {
		for _, candidate := range anchors {
			if candidate == anchor {
				return heading
			}
		}
	}
	return nil
}

// slug follows the rule of the common Markdown viewers, so that links work there too.
func slug(title string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r), unicode.IsDigit(r), r == '-', r == '_':
			return unicode.ToLower(r)
		case r == ' ':
			return '-'
		}
		return -1
	}, title)
}

// split cuts the nodes at each heading of the level or above. The lead is what comes before the first.
func split(nodes []ast.Node, level int) (lead []ast.Node, sections []section) {
	for _, node := range nodes {
		if heading, ok := node.(*ast.Heading); ok && heading.Level <= level {
			sections = append(sections, section{heading: heading})
		} else if len(sections) == 0 {
			lead = append(lead, node)
		} else {
			last := &sections[len(sections)-1]
			last.body = append(last.body, node)
		}
	}
	return lead, sections
}

// sections cuts the page at its # and ## headings.
func (p *page) sections() []section {
	_, sections := split(children(p.root), 2)
	return sections
}

func children(node ast.Node) []ast.Node {
	var all []ast.Node
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all = append(all, child)
	}
	return all
}

// descendants lists the nodes of one type in the trees, roots included, in reading order.
func descendants[T ast.Node](roots ...ast.Node) []T {
	var found []T
	for _, root := range roots {
		if match, ok := root.(T); ok {
			found = append(found, match)
		}
		found = append(found, descendants[T](children(root)...)...)
	}
	return found
}
