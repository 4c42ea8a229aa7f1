package advice

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// This file finds the blocks of other languages: a header such as "def f(x):" or "while (i < 3) {", and the lines
// that are indented under it. A block is one slip, because none of its lines can be mended alone.

// opensBlock reports whether a line of bare forms is a block's header.
func (r *review) opensBlock(line []*form) bool {
	if len(line) == 1 || strings.Contains(line[0].name, "(") || isDeclaration(line) {
		return false
	}
	endsHeader := func(f *form) bool {
		return f.kind != syntax.String && (strings.HasSuffix(f.name, ":") || strings.HasPrefix(f.name, "{"))
	}
	return isFunctionHeader(line) || slices.ContainsFunc(line, endsHeader) || line[0].is("for") && line[0].variable.isUnknown()
}

func isFunctionHeader(line []*form) bool {
	return keywordConcept(line[0]) == "defun" && line[0].variable.isUnknown() && len(line) > 2 && line[2].isList()
}

// endOfBlock gives the index of the first step after the block whose header starts at steps[first].
func (r *review) endOfBlock(steps []*form, first int) int {
	end, margin := first+1, r.column(steps[first])
	for ; end < len(steps); end++ {
		step := steps[end]
		goesOn := step.isSymbol() && slices.Contains(blockContinuations, strings.TrimRight(step.name, ":;"))
		if !goesOn && !r.sameLine(steps[end-1], step) && r.column(step) <= margin {
			break
		}
	}
	return end
}

// blockContinuations start lines that belong to a block, though they are not indented.
var blockContinuations = []string{"else", "elif", "elsif", "end", "{", "}"}

func (r *review) reportBlock(header []*form, block *form) {
	// The block's commas and brackets have been reported already, but they are only a part of this slip.
	r.findings = slices.DeleteFunc(r.findings, func(found *Finding) bool {
		return block.start <= int(found.covers.Start) && int(found.covers.End) <= block.end
	})
	report := func(message string) slip {
		return r.report("statement", block, message).failsIf(r.statementFails(header), block)
	}
	if isFunctionHeader(header) {
		parameters := r.brief(strings.ReplaceAll(r.text(header[2]), ",", " "))
		report("a function is defined by a form in parentheses, which holds its body too").
			suggest(r.fillWord("defun", r.text(header[1]), parameters, "BODY"))
		return
	}
	report("in Lisp the whole of this, with its body, goes in one pair of parentheses").otherwise(r.usageOf(keywordConcept(header[0])))
}

// usageOf says how the dialect writes a form of control.
func (r *review) usageOf(concept string) string {
	word, _ := r.word(concept)
	for _, name := range word.Names {
		if usage := r.Shapes[name].Usage; usage != "" {
			return "Write " + usage
		}
	}
	return ""
}
