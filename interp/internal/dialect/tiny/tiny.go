package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/due"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// Dialect describes Tiny-Lisp.
func Dialect() *vm.Dialect {
	return &vm.Dialect{
		Name: "tiny", Title: "Tiny-Lisp", Extension: ".lisp", Prompt: "LISP> ", MorePrompt: "More> ", IgnoresCase: true,
		Grammar:  &syntax.Grammar{Scan: scan},
		Rules:    bytecode.Rules{True: heap.True, False: heap.False, AlsoFalse: heap.Empty, IntBits: 32, Wraps: true},
		Manual:   vm.Limits{Tables: heap.Sizes{heap.Cells: 300, heap.Symbols: 200, heap.Strings: 500}, Calls: 100},
		NewBoard: func() simmem.Board { return due.New() },
		Start:    start, NewAdvisor: newAdvisor,
	}
}

type language struct {
	frontend.Base[*compiler, traits]
	h *heap.Heap
	// marks has the symbols that head quotations, by their text.
	marks           map[string]heap.Value
	lambda          heap.Value
	plain, readable syntax.Style
	// sawMacro is set by the first defmacro. Until then the compiler need not look for macro calls.
	sawMacro bool
	// printBuffer is kept from one print to the next, to save allocating it.
	printBuffer []byte
	screen      *screen.Screen // Nil if the board has none.
}

func lang(m *vm.Machine) *language { return m.Language.(*language) }

func start(m *vm.Machine) vm.Language {
	l := &language{h: m.Heap, marks: map[string]heap.Value{}, screen: screen.Of(m.Board)}
	l.Init(m, l)
	l.plain, l.readable = l.style(false), l.style(true)
	l.Install(allOperations(m)...)
	for _, op := range l.markOperations() {
		l.Register(op)
		l.marks[op.Name] = l.h.NewSymbol(op.Name)
		l.Name(l.marks[op.Name], op)
	}
	l.lambda = l.Symbol("lambda")
	return l
}

// Roots implements vm.Language.
func (l *language) Roots(keep func(heap.Value)) { keep(l.lambda) }

// Snapshot implements vm.Language.
func (l *language) Snapshot() any { return l.sawMacro }

// Restore implements vm.Language.
func (l *language) Restore(snapshot any) { l.sawMacro = snapshot.(bool) }

// Next implements vm.Language.
func (l *language) Next(job *vm.Job) *bytecode.Code {
	node, problem := l.M.ReadForm(job, 0)
	if problem == nil && node.Kind == syntax.End {
		return nil
	}
	if problem != nil {
		return frontend.Unreadable(l.M, job, errParse, problem.Message)
	}
	b := frontend.NewTopLevel(l.M, job)
	form := l.build(&node)
	compiler{l: l}.compileUnit(b, form.Value, nil, func(c *compiler, d bytecode.Destination) {
		d.Ignored = true
		c.Compile(form, d)
	})
	return b.Finish()
}

// Finished implements vm.Language.
func (l *language) Finished(job *vm.Job) {
	// At its prompt the original ends the output's line. An entry in a paused program must leave that line alone.
	if l.M.Dialect.Grammar.OneFormPerLine && len(l.M.Jobs()) == 1 {
		l.M.FreshLine()
	}
	if job.Value.Is(heap.KindError) {
		l.M.Report(l.details(job.Value))
	}
	l.Echo(job)
}
