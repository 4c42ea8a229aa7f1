package inspect

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Line is a line of a view.
type Line struct {
	Text  string
	Depth int
	Span  syntax.Span
}

// View is one stage of a text.
type View struct {
	Lines  []Line
	Errors []*vm.Error
	// Cut says that there were more lines than the limit.
	Cut bool
}

type viewer struct {
	View
	*scratch
	source *syntax.Source
	limit  int
}

// ViewNames lists the views.
func ViewNames() []string { return []string{"tokens", "tree", "expanded", "bytecode"} }

// ViewOf makes one of the views in ViewNames, of at most limit lines.
func ViewOf(dialect *vm.Dialect, name string, source *syntax.Source, limit int) View {
	v := &viewer{scratch: newScratch(dialect), source: source, limit: limit}
	v.catchFullTable(func() {
		switch name {
		case "tokens":
			v.tokens()
		case "tree":
			v.eachForm(func(node *syntax.Node) { v.tree(node, 0) })
		case "expanded":
			v.expanded()
		default:
			v.bytecode()
		}
	})
	v.Errors = v.host.Errors
	return v.View
}

var lineBreaks = strings.NewReplacer("\r\n", `\n`, "\n", `\n`, "\r", `\n`)

func (v *viewer) add(text string, depth int, span syntax.Span) {
	v.Cut = v.Cut || len(v.Lines) >= v.limit
	if !v.Cut {
		v.Lines = append(v.Lines, Line{lineBreaks.Replace(text), depth, span})
	}
}

func (v *viewer) tokens() {
	text, scan := v.source.Text, v.core.Dialect.Grammar.Scan
	var cursor syntax.Cursor
	for t := scan(text, 0); t.Kind != syntax.End && !v.Cut; t = scan(text, t.End) {
		if t.Kind != syntax.Malformed && t.Kind != syntax.Unterminated {
			span := v.source.Span(t.Start, t.End)
			line, column := cursor.Position(span)
			v.add(strconv.Itoa(line)+":"+strconv.Itoa(column)+" "+string(t.Kind)+" "+span.Text(), 0, span)
		}
	}
	v.eachForm(func(*syntax.Node) {}) // Only reading the forms reports the errors in the text.
}

// eachForm reads the top-level forms, and reports those that cannot be read.
func (v *viewer) eachForm(visit func(*syntax.Node)) {
	for r := (syntax.Reader{Grammar: v.core.Dialect.Grammar, Source: v.source}); !v.Cut && len(v.host.Errors) < maxErrors; {
		from := r.Offset
		switch node, problem := r.Read(); {
		case problem != nil:
			v.reportUnreadable(v.source, from, r.Offset)
		case node.Kind == syntax.End:
			return
		default:
			visit(&node)
		}
	}
}

func isLeaf(node *syntax.Node) bool { return node.Kind != syntax.List && node.Kind != syntax.Quote }

// leaf gives a leaf's value as the dialect prints it. If that would misrepresent the leaf, it gives the text as written.
func (v *viewer) leaf(node *syntax.Node) string {
	value := v.core.Language.Datum(node)
	namesEmptyList := value == heap.Empty && node.Kind == syntax.Symbol
	if !value.Is(heap.KindError) && !namesEmptyList {
		return v.core.Language.Show(value, syntax.MaxSource)
	}
	return node.Span.Text()
}

func (v *viewer) tree(node *syntax.Node, depth int) {
	if isLeaf(node) {
		v.add(string(node.Kind)+" "+v.leaf(node), depth, node.Span)
		return
	}
	v.add(string(node.Kind), depth, node.Span)
	for i := 0; i < len(node.Items) && !v.Cut; i++ {
		v.tree(&node.Items[i], depth+1)
	}
}

func (v *viewer) expanded() {
	language := v.core.Language
	extras := language.Extras()
	if extras.ExpandNext != nil {
		v.expandTrees(extras.ExpandNext)
		return
	}
	v.eachForm(func(node *syntax.Node) {
		if extras.Expand == nil {
			v.add(string(v.appendTree(nil, node)), 0, node.Span)
			return
		}
		v.span = node.Span
		form := extras.Expand(language.Datum(node), v.call)
		v.add(v.core.Language.Show(form, syntax.MaxSource), 0, node.Span)
		// A definition is run, because the macros of later forms may need it.
		if v.defines(form) || v.defines(language.Datum(node)) {
			v.run(v.compile(v.source, int(node.Span.Start)), nil)
		}
	})
}

// expandTrees is for a dialect that expands the reader's trees, and not lists in the heap.
func (v *viewer) expandTrees(expandNext func(*vm.Job) (syntax.Node, *vm.Error)) {
	v.core.Start(v.source, vm.Evaluate)
	for !v.Cut {
		node, err := expandNext(v.core.Job())
		if err != nil {
			v.core.Report(err)
		}
		if err != nil || node.Kind == syntax.End {
			return
		}
		v.add(string(v.appendTree(nil, &node)), 0, v.core.Job().Span)
	}
}

func (v *viewer) appendTree(text []byte, node *syntax.Node) []byte {
	if isLeaf(node) {
		return append(text, v.leaf(node)...)
	}
	before, after := "(", ")"
	if node.Kind == syntax.Quote {
		before, after = node.Text, ""
	}
	text = append(text, before...)
	for i := range node.Items {
		if i > 0 {
			text = append(text, ' ')
		}
		text = v.appendTree(text, &node.Items[i])
	}
	return append(text, after...)
}

// defines reports whether a top-level form only defines a function or a macro.
func (v *viewer) defines(form heap.Value) bool {
	defines := v.core.Language.Extras().Defines
	return defines != nil && defines(form)
}
