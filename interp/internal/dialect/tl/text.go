package tl

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func scan(text string, at int) syntax.Token {
	t := syntax.ScanPlain(text, syntax.SkipSpace(text, at, false), "", "()")
	if syntax.IsInteger(t.Text) && t.Text[0] != '-' {
		t.Kind = syntax.Number
	}
	return t
}

// A job's Flags have the bit quiet, and above it the offset at which the unit that is being read ends.
// A unit is a line or the whole text: its end closes every list, and a surplus ")" skips the rest of it.
const (
	quiet     = 1
	unitShift = 1
)

// read gives a job's next form. The only problem that it can have is the nesting limit.
func (l *language) read(job *vm.Job) (syntax.Node, *syntax.Error) {
	text, unitEnd := job.Source.Text, job.Flags>>unitShift
	if job.Offset == 0 && job.Mode != vm.Entry && job.Mode != vm.Prompt && spansLines(text) {
		unitEnd = len(text)
	}
	for {
		job.Offset = syntax.SkipSpace(text, job.Offset, false)
		if job.Offset == len(text) {
			return syntax.Node{Kind: syntax.End}, nil
		}
		if job.Offset >= unitEnd {
			unitEnd = job.Offset + strings.IndexAny(text[job.Offset:], "\r\n")
			if unitEnd < job.Offset {
				unitEnd = len(text)
			}
		}
		job.Flags = unitEnd << unitShift
		node, problem := l.M.ReadForm(job, unitEnd)
		if problem == nil || problem.Problem != syntax.StrayClose {
			return node, problem
		}
		job.Offset = unitEnd
	}
}

// spansLines reports whether some line closes more lists than it opens.
func spansLines(text string) bool {
	open := 0
	for i := range len(text) {
		switch text[i] {
		case '(':
			open++
		case ')':
			open--
		case '\r', '\n':
			if open < 0 {
				return true
			}
			open = 0
		}
	}
	return open < 0
}

// build puts what the reader found into the tables. It fails on an integer that is too large.
func (l *language) build(root *syntax.Node) (syntax.Form, bool) {
	allFit := true
	form := l.M.Places.Build(l.h, root, func(leaf *syntax.Node) heap.Value {
		if leaf.Kind != syntax.Number {
			return l.Symbol(leaf.Text)
		}
		n, fits := bignum.Parse(l.M, leaf.Text, 10)
		allFit = allFit && fits
		return n
	})
	return form, allFit
}

// Datum implements vm.Language.
func (l *language) Datum(node *syntax.Node) heap.Value {
	form, _ := l.build(node)
	return form.Value
}

// Extras implements vm.Language.
func (l *language) Extras() vm.Extras {
	return vm.Extras{Defines: l.defines, InLibrary: func(name string) bool { return l.moduleOf(name) != "" }}
}

// defines recognises a load, and (d NAME (q ...)) with its spellings from the library.
func (l *language) defines(form heap.Value) bool {
	if items, _ := l.Items(form); len(items) == 3 && l.CallsOperation(form, "d") && items[2].Is(heap.KindCons) {
		head := l.Show(l.h.Car(items[2]), len("lambda"))
		return l.CallsOperation(items[2], "q") || head == "lambda" || head == "macro"
	}
	return l.CallsOperation(form, "load")
}

func (l *language) appendAtom(text []byte, v heap.Value) []byte {
	switch v.Kind() {
	case heap.KindInt, heap.KindBig:
		return bignum.Append(l.h, text, v)
	case heap.KindBuiltin:
		op, sort := l.Operation(v), "function"
		if !op.TakesValues() {
			sort = "macro"
		}
		return append(text, "<builtin "+sort+" "+innerName(op)+">"...)
	}
	return syntax.AppendAtom(l.h, text, v, "<internal>") // Only the debugger's views show internal values.
}

// Show implements vm.Language.
func (l *language) Show(v heap.Value, limit int) string {
	style := syntax.Style{Atom: func(text []byte, v heap.Value) []byte {
		if v.Is(heap.KindBig) {
			return append(text, bignum.Brief(l.h, v, limit)...)
		}
		return l.appendAtom(text, v)
	}}
	return style.Show(l.h, v, limit)
}
