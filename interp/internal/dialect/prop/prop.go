package prop

import (
	"errors"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/propeller"
)

const numberBits = 28

// Dialect describes proplisp.
func Dialect() *vm.Dialect {
	return &vm.Dialect{
		Name: "prop", Title: "proplisp", Extension: ".lsp", Prompt: "> ", MorePrompt: "  ", PrintsValues: true,
		Grammar:  &syntax.Grammar{Scan: scan, ClosesAtEnd: true, QuotesNothing: true, SkipsStrayClose: true},
		Rules:    bytecode.Rules{False: heap.Empty, AlsoFalse: heap.Empty, IntBits: numberBits, Wraps: true, TailCalls: true},
		Manual:   vm.Limits{Tables: heap.Sizes{heap.Cells: 1024}},
		NewBoard: func() simmem.Board { return propeller.New() },
		Start:    start, NewAdvisor: newAdvisor,
	}
}

type language struct {
	lexical.Base
	h *heap.Heap
	// quote is the operation itself, whatever has become of its name.
	quote heap.Value
	style syntax.Style
}

func lang(m *vm.Machine) *language { return m.Language.(*language) }

func start(m *vm.Machine) vm.Language {
	l := &language{h: m.Heap}
	l.Init(m, l)
	l.style = syntax.Style{Atom: l.appendAtom, Dot: "."}
	l.Install(slices.Concat(l.forms(), dataOperations(), numberOperations(), boardOperations())...)
	l.quote = l.Declared("quote").Value
	m.Rules.True = l.h.String("#t")
	l.Predefine(l.Symbol("#t"), m.Rules.True)
	l.Predefine(l.Symbol("nl"), l.h.String("\n"))
	return l
}

// unreadable is a job's flag for a form that could not be read, whose error ends the run.
const unreadable = 1

// Next implements vm.Language.
func (l *language) Next(job *vm.Job) *bytecode.Code {
	node, problem := l.M.ReadForm(job, 0)
	switch {
	case problem != nil:
		job.Flags = unreadable
		if problem.Problem == syntax.TooDeep {
			return frontend.Unreadable(l.M, job, vm.NestingLimit, problem.Message)
		}
		return frontend.Unreadable(l.M, job, "syntax", problem.Message)
	case node.Kind == syntax.End:
		if job.Mode == vm.Prompt && job.Value != heap.Unbound {
			l.printResult(job)
		}
		return nil
	case node.Cells() > max(0, l.h.Left(heap.Cells)):
		job.Flags = unreadable
		return frontend.Unreadable(l.M, job, vm.ConsLimit, "cons limit reached: the table has no room to read this form")
	}
	return lexical.TopLevel(l.M, l, job, l.build(&node))
}

// Finished implements vm.Language.
func (l *language) Finished(job *vm.Job) {
	if job.Mode == vm.Program {
		l.printResult(job)
	}
}

func (l *language) printResult(job *vm.Job) {
	text, err := l.style.Print(l.h, nil, job.Value)
	if err != nil {
		job.Value = heap.Unbound
		l.M.Report(unprintable(err))
		return
	}
	l.M.Write(vm.Stdout, append(text, '\n'))
}

func unprintable(err error) *vm.Error {
	if errors.Is(err, syntax.ErrCircular) {
		return &vm.Error{Code: errCircular, Message: "circular list: a list that contains itself cannot be printed"}
	}
	return &vm.Error{Code: vm.PrintLimit, Message: err.Error()}
}

// Text implements vm.Language. No string is empty.
func (l *language) Text(text string) heap.Value {
	if text == "" {
		return heap.Empty
	}
	return l.h.String(text)
}
