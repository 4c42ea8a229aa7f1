package docs

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
)

// A prediction asks what a step's program will do, before the reader runs it.
//
// The Markdown does not mark the right choice. It is the one that the program's last promise names, and the tests
// check that promise on the machine, so a lesson cannot call a wrong choice right.
type prediction struct {
	question []ast.Node
	choices  []choice
	after    []ast.Node // shown once the reader has chosen
}

// A choice is a list item: a label in backquotes or in bold, and then its explanation.
type choice struct {
	label       string
	isCode      bool
	isRight     bool
	explanation []ast.Node
}

func (lib *library) readPrediction(p *page, st *step, s section) *prediction {
	at := slices.IndexFunc(s.body, func(node ast.Node) bool { return node.Kind() == ast.KindList })
	if at < 1 || s.body[at].ChildCount() < 2 {
		lib.problem(p, p.line(s.heading), "a prediction needs a question, and then a list of two or more choices")
		return nil
	}
	promising := st.editor
	for _, b := range p.blocksIn(s.body) {
		if b.Is(example.Answer) {
			b.previous, promising = st.editor, b
		}
	}
	answer := lastPromise(promising)

	found := &prediction{question: s.body[:at], after: s.body[at+1:]}
	right := 0
	for _, item := range children(s.body[at]) {
		c, ok := readChoice(p, item, answer)
		if !ok {
			lib.problem(p, p.line(item), "a choice is one paragraph: a label in backquotes or in bold, and then its explanation")
		}
		if c.isRight {
			right++
		}
		found.choices = append(found.choices, c)
	}
	if right != 1 {
		lib.problem(p, p.line(s.heading), "exactly one choice must be %q, the last promise of the block on line %d", answer, promising.line)
	}
	return found
}

func readChoice(p *page, item ast.Node, answer string) (choice, bool) {
	if item.ChildCount() != 1 || item.FirstChild().ChildCount() < 2 {
		return choice{}, false
	}
	parts := children(item.FirstChild())
	c := choice{label: p.text(parts[0]), isCode: parts[0].Kind() == ast.KindCodeSpan, explanation: parts[1:]}
	// A label in words stands for a string with those words.
	c.isRight = c.label == answer || !c.isCode && `"`+c.label+`"` == answer
	return c, c.isCode || parts[0].Kind() == ast.KindEmphasis
}

// lastPromise gives the error, value or output that the block ends with, on one line.
func lastPromise(b *block) string {
	for _, step := range slices.Backward(b.Steps()) {
		for _, promise := range []*string{step.Error, step.Value, step.Output} {
			if promise != nil {
				return strings.Join(strings.Fields(*promise), " ")
			}
		}
	}
	return ""
}

func (v *view) predictionData(pr *prediction) object {
	var choices []object
	for _, c := range pr.choices {
		choices = append(choices, object{"label": c.label, "isCode": c.isCode, "isRight": c.isRight, "explanation": v.html(c.explanation...)})
	}
	return object{"question": v.html(pr.question...), "choices": choices, "after": v.html(pr.after...)}
}

// predictionBody is for the static site, where each choice unfolds to show its explanation.
func (v *view) predictionBody(pr *prediction) string {
	var choices strings.Builder
	for _, c := range pr.choices {
		label, verdict := html.EscapeString(c.label), "Not quite."
		if c.isCode {
			label = "<code>" + label + "</code>"
		}
		if c.isRight {
			verdict = "Right."
		}
		fmt.Fprintf(&choices, "<details><summary>%s</summary><p><strong>%s</strong>%s</p></details>", label, verdict, v.html(c.explanation...))
	}
	return `<div role="group" aria-label="Prediction">` + v.html(pr.question...) + choices.String() + "</div>" + v.html(pr.after...)
}
