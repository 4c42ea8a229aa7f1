package lispy

import (
	"maps"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Dialect describes LISPY.
func Dialect() *vm.Dialect {
	return &vm.Dialect{
		Name: "lispy", Title: "LISPY", Extension: extension, Prompt: "lispy> ", MorePrompt: "  ...> ",
		Grammar: &syntax.Grammar{Scan: scan},
		Rules: bytecode.Rules{
			True: heap.True, False: heap.False, AlsoFalse: heap.Int(0), IntBits: 32, Longs: true, Floats: true,
			SometimesFalse: heap.KindsOf(heap.KindFloat, heap.KindString),
		},
		Start: start, NewAdvisor: newAdvisor,
	}
}

type language struct {
	frontend.Base[*compiler, traits]
	h *heap.Heap
	// macroHeads has the symbols that the library's macros leave at the heads of their forms.
	macroHeads                map[string]heap.Value
	last, breakMark, nextMark heap.Value // the symbols _, break and next
	strings                   stringIndexes
	state
}

// state is what a program changes outside the heap.
type state struct {
	macros macros
	// mutated has the globals that mutate has ever bound.
	mutated map[heap.Value]bool
	// shadowed has the values of the globals that shadowGlobal has taken out of their symbols.
	shadowed map[heap.Value]heap.Value
	// required has the paths of the files that have been run.
	required map[string]bool
}

func (s state) clone() state {
	return state{maps.Clone(s.macros), maps.Clone(s.mutated), maps.Clone(s.shadowed), maps.Clone(s.required)}
}

func lang(m *vm.Machine) *language { return m.Language.(*language) }

func start(m *vm.Machine) vm.Language {
	h := m.Heap
	l := &language{
		h: h, macroHeads: map[string]heap.Value{},
		last: h.Intern("_"), breakMark: h.Intern("break"), nextMark: h.Intern("next"),
		state: state{libraryMacros(), map[heap.Value]bool{}, map[heap.Value]heap.Value{}, map[string]bool{}},
	}
	l.Init(m, l)
	l.Predefine(l.last, heap.True)
	l.Predefine(l.breakMark, l.breakMark)
	l.Predefine(l.nextMark, l.nextMark)
	l.installOperations()
	l.installLibrary()
	return l
}

// Roots implements vm.Language.
func (l *language) Roots(keep func(heap.Value)) {
	for name := range l.mutated {
		keep(name)
	}
	for name, v := range l.shadowed {
		keep(name)
		keep(v)
	}
}

// Snapshot implements vm.Language.
func (l *language) Snapshot() any { return l.clone() }

// Restore implements vm.Language.
func (l *language) Restore(snapshot any) {
	l.state, l.strings = snapshot.(state).clone(), stringIndexes{}
}

// IsTrue implements vm.Language.
func (l *language) IsTrue(v heap.Value) bool {
	if v.Is(heap.KindFloat) {
		return v.Float() != 0
	}
	return v != heap.EmptyString
}

// prescanned is the flag of a job whose whole text has been read once.
const prescanned = 1

// Next implements vm.Language.
func (l *language) Next(job *vm.Job) *bytecode.Code {
	if len(l.M.Jobs()) == 1 {
		l.restoreGlobals()
	}
	node, err := l.expandNext(job)
	if err == nil && node.Kind == syntax.End {
		if job.Loaded && job.Value == heap.Unbound {
			job.Value = nilValue
		}
		return nil
	}
	var form syntax.Form
	if err == nil {
		form, err = l.build(&node)
	}
	b := frontend.NewTopLevel(l.M, job)
	if err != nil {
		b.Span = err.Span.Or(job.Span)
		b.Fail(err.Code, err.Message)
	} else {
		(&compiler{l: l, Builder: b, outermost: l.M.Depth() == 0, written: true}).push(form)
	}
	b.Return()
	return b.Finish()
}

// expandNext reads a job's next form and expands its macros. Before the first form, it looks through the whole text.
func (l *language) expandNext(job *vm.Job) (node syntax.Node, err *vm.Error) {
	if job.Flags != prescanned {
		job.Flags = prescanned
		l.h.Work += len(job.Source.Text)
		if problem := l.macros.prescan(job.Source); problem != nil {
			return node, &vm.Error{Code: errSyntax, Message: problem.Message, Span: problem.Span}
		}
	}
	node, _ = l.M.ReadForm(job, 0)
	if node.Kind == syntax.End {
		return node, nil
	}
	e := expander{macros: l.macros}
	node = e.expand(node, 0, 0)
	l.h.Work += e.made
	return node, e.err
}

// Finished implements vm.Language.
func (l *language) Finished(job *vm.Job) {
	// What a debugger evaluates beside a paused program must not change that program's _.
	if job.Loaded || len(l.M.Jobs()) == 1 {
		l.h.Set(l.last, job.Value)
	}
	l.Echo(job)
}
