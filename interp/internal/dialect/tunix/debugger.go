package tunix

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// StopsAt implements vm.OwnDebugger.
func (*language) StopsAt(err *vm.Error) bool { return err.Code != errSyntax }

// Translate implements vm.OwnDebugger.
func (l *language) Translate(line string) string {
	command, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
	switch {
	case line == "":
		return "into"
	case command == "":
		return "over"
	case command == "b":
		return strings.TrimSpace("break " + rest)
	case command == "d":
		return "delete " + rest
	case line[0] == '(':
		return l.translateForm(line)
	}
	return line
}

// translateForm tells (quit ?x), which resumes, from a form to evaluate.
func (l *language) translateForm(line string) string {
	r := syntax.Reader{Grammar: l.M.Dialect.Grammar, Source: &syntax.Source{Text: line}}
	form, err := r.Read()
	if err != nil || len(form.Items) == 0 || len(form.Items) > 2 || form.Items[0].Span.Text() != "quit" {
		return "print " + line
	}
	if len(form.Items) == 1 {
		return "resume"
	}
	return "resume " + form.Items[1].Span.Text()
}

// Interrupt implements vm.OwnDebugger. What the debugger evaluates uses the console.
func (l *language) Interrupt() (resume func()) {
	before := l.selection
	l.selectInput(standardInput)
	l.selectOutput(standardOutput)
	return func() {
		if l.open[before.input].direction == reading {
			l.selectInput(before.input)
		}
		if before.output != l.output && l.open[before.output].direction == writing {
			l.selectOutput(before.output)
			l.setLastOut(before.lastOut)
		}
	}
}
