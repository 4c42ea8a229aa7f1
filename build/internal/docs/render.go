package docs

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	east "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
)

// A view renders parts of one page, either for the static site or for the pane beside the editor.
type view struct {
	lib      *library
	page     *page
	inPane   bool
	entry    *entry // the entry being rendered, which does not link to itself
	renderer renderer.Renderer
}

func (lib *library) view(p *page, inPane bool) *view {
	v := &view{lib: lib, page: p, inPane: inPane}
	v.renderer = goldmark.New(
		// The default is a style attribute, which the site's content security policy forbids.
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(v, 0))),
	).Renderer()
	return v
}

// RegisterFuncs replaces goldmark's rendering of the nodes that carry addresses or code.
func (v *view) RegisterFuncs(register renderer.NodeRendererFuncRegisterer) {
	for kind, render := range map[ast.NodeKind]func(ast.Node) string{
		ast.KindHeading:         v.heading,
		ast.KindLink:            v.link,
		ast.KindImage:           v.image,
		ast.KindCodeSpan:        v.codeSpan,
		ast.KindFencedCodeBlock: v.codeBlock,
		east.KindTable:          v.table,
	} {
		register.Register(kind, func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
			if !entering {
				return ast.WalkContinue, nil
			}
			_, err := w.WriteString(render(node))
			return ast.WalkSkipChildren, err
		})
	}
}

func (v *view) html(nodes ...ast.Node) string {
	var out strings.Builder
	for _, node := range nodes {
		_ = v.renderer.Render(&out, v.page.source, node) // Only the writer could fail, and this one cannot.
	}
	return out.String()
}

// root leads from the document being shown to the root of the site.
func (v *view) root() string {
	if v.inPane {
		return ""
	}
	return strings.Repeat("../", strings.Count(v.page.path, "/")+1)
}

func (v *view) playground(hash string) string {
	if v.inPane {
		return hash
	}
	return v.root() + "index.html" + hash
}

func (v *view) heading(node ast.Node) string {
	level, inner := node.(*ast.Heading).Level, v.html(children(node)...)
	anchors := v.page.anchors[node]
	if v.inPane || anchors == nil || level == 1 {
		return fmt.Sprintf("<h%d%s>%s</h%[1]d>\n", level, v.id(anchors), inner)
	}
	var aliases strings.Builder
	for i := 1; i < len(anchors); i++ {
		fmt.Fprintf(&aliases, "<span%s></span>", v.id(anchors[i:]))
	}
	if len(descendants[*ast.Link](node)) == 0 {
		inner = fmt.Sprintf(`<a class="anchor" href="#%s">%s</a>`, escape(anchors[0]), inner)
	}
	return fmt.Sprintf("<h%d%s>%s%s</h%[1]d>\n", level, v.id(anchors), aliases.String(), inner)
}

func (v *view) id(anchors []string) string {
	if v.inPane || anchors == nil {
		return ""
	}
	return ` id="` + html.EscapeString(anchors[0]) + `"`
}

func (v *view) link(node ast.Node) string {
	to, _ := v.lib.resolve(v.page, string(node.(*ast.Link).Destination)) // load has checked it.
	return v.linkTo(to, v.html(children(node)...))
}

func (v *view) linkTo(to target, inner string) string {
	address := to.outside
	switch {
	case to.page != nil:
		if hash, ok := to.panePath(); ok && v.inPane {
			return `<a href="` + hash + `">` + inner + "</a>"
		}
		address = v.root() + to.sitePath()
	case strings.HasPrefix(to.file, "docs/images/"):
		address = v.root() + to.file
	case to.file != "":
		return inner // Source files are not part of the site.
	}
	if v.inPane {
		return `<a href="` + html.EscapeString(address) + `" target="_blank" rel="noopener">` + inner + "</a>"
	}
	return `<a href="` + html.EscapeString(address) + `">` + inner + "</a>"
}

// codeSpan links a span that is just the name of an operation to its entry.
func (v *view) codeSpan(node ast.Node) string {
	var raw []byte
	for _, piece := range descendants[*ast.Text](node) {
		raw = append(raw, piece.Value(v.page.source)...)
	}
	name := strings.ReplaceAll(string(raw), "\n", " ")
	if slices.ContainsFunc(ancestors(node), func(n ast.Node) bool { return n.Kind() == east.KindTableCell }) {
		name = strings.ReplaceAll(name, `\|`, "|")
	}
	code := "<code>" + html.EscapeString(name) + "</code>"
	e := v.page.dialect.entries[name]
	kind, _ := v.page.folder()
	aboutLisp := kind != "" || v.page.meta["dialect"] != ""
	if e == nil || e == v.entry || !aboutLisp || !mayLink(v.page, node) {
		return code
	}
	return v.linkTo(e.target(name), code)
}

// mayLink is false within a link or heading, and where an entry speaks of Common Lisp's operations.
func mayLink(p *page, node ast.Node) bool {
	for _, parent := range ancestors(node) {
		if parent.Kind() == ast.KindLink || parent.Kind() == ast.KindHeading {
			return false
		}
		if parent.Parent() == p.root {
			node = parent
		}
	}
	for node != nil && node.Kind() != ast.KindHeading {
		node = node.PreviousSibling()
	}
	return node == nil || p.text(node) != entryHeadings[len(entryHeadings)-1]
}

func ancestors(node ast.Node) []ast.Node {
	var all []ast.Node
	for parent := node.Parent(); parent != nil; parent = parent.Parent() {
		all = append(all, parent)
	}
	return all
}

// Tables and code can scroll sideways, so the keyboard must be able to reach them.
func (v *view) table(node ast.Node) string {
	return `<div class="wide" tabindex="0"><table>` + v.html(children(node)...) + "</table></div>\n"
}

func (v *view) codeBlock(node ast.Node) string {
	b := v.page.blockAt(node)
	if b == nil {
		return `<pre tabindex="0"><code>` + html.EscapeString(string(node.Lines().Value(v.page.source))) + "</code></pre>\n"
	}
	if b.Is(example.Check) || b.Is(example.Answer) || b.Is(example.Editor) && v.inPane {
		return ""
	}
	if slices.ContainsFunc(v.page.steps, func(st *step) bool { return st.editor == b && st.prediction != nil }) {
		// The promises would give the answer away.
		b = &block{Block: b.WithoutPromises(), dialect: b.dialect}
	}
	run := ""
	if b.runsAlone() {
		run = fmt.Sprintf(`<a class="try" href="%s">Try it</a>`, v.playground("#try/"+b.id))
	}
	return `<div class="example"><pre tabindex="0"><code>` + highlight(b) + "</code></pre>" + run + "</div>\n"
}

// runsAlone is false for the blocks that the tutorial loads and runs in its own way.
func (b *block) runsAlone() bool {
	return !slices.ContainsFunc([]string{example.Editor, example.Check, example.Answer, example.Solution, example.Wrong}, b.Is)
}

func (v *view) entryBody(e *entry) string {
	v.entry = e
	defer func() { v.entry = nil }()
	var usage strings.Builder
	for _, form := range e.usage {
		usage.WriteString("<code>" + html.EscapeString(form) + "</code> ")
	}
	if e.isExtension() {
		usage.WriteString(`<span class="badge">extension</span>`)
	}
	return `<p class="signature">` + usage.String() + "</p>\n" + v.html(e.body[1:]...)
}

func (e *entry) isExtension() bool { return e.page.meta["extension"] == "true" }
