package docs

import (
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
)

// A step is one screen of a lesson. One that has checks is an exercise.
type step struct {
	section
	id       string // DIALECT/LESSON/NAME
	formerID string // the address that it was released with, if that differs
	prose    []ast.Node
	hint     []ast.Node
	answer   []ast.Node // the solution, with what is said about it
	editor   *block
	solution *block
	checks   []*block
	wrong    []wrongAnswer

	breakpoint int // the line of the editor block that has one, or 0
	prediction *prediction
}

// A wrongAnswer is a likely mistake in an exercise. Without a note, its block promises the advice that Check gives by itself.
type wrongAnswer struct {
	*block
	note []ast.Node
}

// advice gives the text that the block's "warning:" comments promise.
func (w wrongAnswer) advice() string {
	for _, step := range w.Steps() {
		if step.Warning != nil {
			return *step.Warning
		}
	}
	return ""
}

func (lib *library) readSteps(p *page) {
	exercises := 0
	for _, s := range p.sections() {
		st := &step{section: s}
		predict := st.readParts(p)
		if st.editor == nil {
			lib.problem(p, p.line(s.heading), "each step needs a `lisp editor` block")
			continue
		}
		lib.nameStep(p, st)
		lib.readBreakpoint(p, st)
		if predict != nil {
			st.prediction = lib.readPrediction(p, st, *predict)
		}
		for _, b := range p.blocksIn(s.body) {
			if b.dialect == st.editor.dialect {
				b.inherit(st.editor)
			}
		}
		for _, wrong := range st.wrong {
			if wrong.note == nil && wrong.advice() == "" {
				lib.problem(p, wrong.line, "a wrong answer needs a sentence after it, or a warning: comment with the advice that it gets")
			}
		}
		if st.isExercise() {
			exercises++
			if st.hint == nil || st.solution == nil {
				lib.problem(p, p.line(s.heading), "an exercise needs ### Hint, and ### Solution with a `lisp solution` block")
			}
		}
		p.steps = append(p.steps, st)
	}
	if exercises == 0 {
		lib.problem(p, 1, "a lesson needs an exercise: a step with a `lisp check` block")
	}
}

func (lib *library) readBreakpoint(p *page, st *step) {
	word := st.editor.take("breakpoint")
	if word == "" {
		return
	}
	line, err := strconv.Atoi(word)
	if err != nil || line < 1 || line > strings.Count(st.editor.Code(), "\n") {
		lib.problem(p, st.editor.line, "breakpoint=%s is not the number of a line of this block", word)
	}
	st.breakpoint = line
}

// readParts sorts the step's text and blocks. It gives back the section Predict, if there is one.
func (st *step) readParts(p *page) (predict *section) {
	lead, parts := split(st.body, 3)
	st.prose = lead
	for _, part := range parts {
		switch p.text(part.heading) {
		case "Predict":
			predict = &part
		case "Hint":
			st.hint = part.body
		case "Solution":
			st.answer = part.body
		case "Wrong answers":
			st.readWrongAnswers(p, part.body)
		default:
			st.prose = append(append(st.prose, part.heading), part.body...)
		}
	}
	for _, b := range p.blocksIn(st.body) {
		switch {
		case b.Is(example.Editor):
			st.editor = b
		case b.Is(example.Solution):
			st.solution = b
		case b.Is(example.Check):
			st.checks = append(st.checks, b)
		}
	}
	return predict
}

func (st *step) readWrongAnswers(p *page, nodes []ast.Node) {
	for _, node := range nodes {
		if b := p.blockAt(node); b != nil && b.Is(example.Wrong) {
			st.wrong = append(st.wrong, wrongAnswer{block: b})
		} else if last := len(st.wrong) - 1; last >= 0 {
			st.wrong[last].note = append(st.wrong[last].note, node)
		}
	}
}

func (st *step) isExercise() bool { return len(st.checks) > 0 }
