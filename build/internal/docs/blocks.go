package docs

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
)

// A block is a Lisp example, with where it stands on its page.
type block struct {
	*example.Block
	node     *ast.FencedCodeBlock
	id       string
	line     int // of the fence
	dialect  *dialect
	previous *block // the block that it continues
}

func (lib *library) readExamples(p *page) {
	for _, node := range descendants[*ast.FencedCodeBlock](p.root) {
		if string(node.Language(p.source)) != "lisp" {
			continue
		}
		line := p.line(node)
		parsed, err := example.New(strings.Fields(string(node.Info.Value(p.source)))[1:], string(node.Lines().Value(p.source)))
		if err != nil {
			lib.problem(p, line, "%v", err)
			continue
		}
		b := &block{Block: parsed, node: node, line: line, dialect: p.dialect, id: fmt.Sprintf("%s/%d", p.name(), len(p.blocks)+1)}
		if name := b.Settings["dialect"]; name != "" {
			b.dialect = lib.dialect(name)
			if b.dialect == nil {
				lib.problem(p, line, "no dialect is called %q", name)
				continue
			}
			delete(b.Settings, "dialect")
		}
		p.blocks = append(p.blocks, b)
	}
}

func (lib *library) linkContinuations(p *page) {
	for i, b := range p.blocks {
		switch {
		case !b.Is(example.Continue):
		case i == 0:
			lib.problem(p, b.line, "there is no block before this one to continue")
		default:
			b.previous = p.blocks[i-1]
			b.inherit(b.previous)
		}
	}
}

// inherit takes the other block's dialect, and those of its settings that this one does not set.
func (b *block) inherit(other *block) {
	settings := maps.Clone(other.Settings)
	maps.Copy(settings, b.Settings)
	b.Settings, b.dialect = settings, other.dialect
}

// chain lists the blocks that share this one's machine, ending with itself.
func (b *block) chain() []*block {
	if b.previous == nil {
		return []*block{b}
	}
	return append(b.previous.chain(), b)
}

func (p *page) blockAt(node ast.Node) *block {
	if i := slices.IndexFunc(p.blocks, func(b *block) bool { return b.node == node }); i >= 0 {
		return p.blocks[i]
	}
	return nil
}

func (p *page) blocksIn(nodes []ast.Node) []*block {
	var found []*block
	for _, node := range descendants[*ast.FencedCodeBlock](nodes...) {
		if b := p.blockAt(node); b != nil {
			found = append(found, b)
		}
	}
	return found
}
