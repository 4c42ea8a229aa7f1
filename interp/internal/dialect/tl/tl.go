package tl

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Dialect describes tinylisp.
func Dialect() *vm.Dialect {
	return &vm.Dialect{
		Name: "tl", Title: "tinylisp", Extension: extension, Prompt: "tl> ", MorePrompt: "tl> ", PrintsValues: true,
		Grammar:    &syntax.Grammar{Scan: scan, ClosesAtEnd: true},
		Unfinished: func(string) bool { return false },
		Rules:      bytecode.Rules{True: heap.Int(1), False: heap.Int(0), AlsoFalse: heap.Empty, IntBits: 32, Longs: true, TailCalls: true},
		Start:      start, NewAdvisor: newAdvisor,
	}
}

const extension = ".tl"

type language struct {
	lexical.Base
	h       *heap.Heap
	modules []module
	style   syntax.Style
	loads
}

// loads records the files and library names that have been loaded. Its slices only grow, so a snapshot need not copy them.
type loads struct {
	paths        []string
	libraryNames []heap.Value
}

// What the machine remembers about a value.
const (
	// definedAs has the first global that a list was bound to.
	definedAs = iota
	// libraryOperation has the private builtin that does the work of a library's function.
	libraryOperation
	// trimmedFunction has the parameters and the body of a macro that has more items after them.
	trimmedFunction
	// usedAsParameter marks a name that compiled code binds.
	usedAsParameter
)

func lang(m *vm.Machine) *language { return m.Language.(*language) }

func start(m *vm.Machine) vm.Language {
	l := &language{h: m.Heap, modules: modules()}
	l.Init(m, l)
	l.style = syntax.Style{Atom: l.appendAtom}
	l.Install(slices.Concat(functions(), l.macros())...)
	for _, module := range l.modules {
		l.Register(module.operations...)
	}
	return l
}

// Next implements vm.Language. It keeps the form in the job's State.
func (l *language) Next(job *vm.Job) *bytecode.Code {
	node, problem := l.read(job)
	if problem != nil {
		return frontend.Unreadable(l.M, job, vm.NestingLimit, problem.Message)
	}
	if node.Kind == syntax.End {
		if job.Loaded {
			job.Value = l.M.Rules.True
		}
		return nil
	}
	form, ok := l.build(&node)
	if !ok {
		return frontend.Unreadable(l.M, job, vm.ObjectLimit, bignum.LimitMessage)
	}
	job.State, job.Flags = form.Value, job.Flags&^quiet
	if l.CallsOperation(form.Value, "d", "disp", "load", "comment") {
		job.Flags |= quiet
	}
	return lexical.TopLevel(l.M, l, job, form)
}

// Finished implements vm.Language.
func (l *language) Finished(job *vm.Job) {
	job.State = heap.Empty
	if job.Mode != vm.Prompt && (job.Mode != vm.Program || job.Flags&quiet != 0) {
		return
	}
	text, err := l.style.Print(l.h, nil, job.Value)
	if err != nil {
		l.M.Report(&vm.Error{Code: vm.PrintLimit, Message: err.Error()})
		job.Offset, job.Value = len(job.Source.Text), heap.Unbound
		return
	}
	l.M.Write(vm.Stdout, append(text, '\n'))
}

// Roots implements vm.Language.
func (l *language) Roots(keep func(heap.Value)) {
	for _, name := range l.libraryNames {
		keep(name)
	}
}

// Snapshot implements vm.Language.
func (l *language) Snapshot() any { return loads{slices.Clip(l.paths), slices.Clip(l.libraryNames)} }

// Restore implements vm.Language.
func (l *language) Restore(snapshot any) { l.loads = snapshot.(loads) }
