package tunix

import (
	"maps"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/mos6502"
)

// Dialect describes TUNIX Lisp.
func Dialect() *vm.Dialect {
	return &vm.Dialect{
		Name: "tunix", Title: "TUNIX Lisp", Extension: ".tunix", Prompt: "* ", MorePrompt: "  ",
		Grammar:  &syntax.Grammar{Scan: scan},
		Rules:    bytecode.Rules{False: heap.Empty, AlsoFalse: heap.Empty, IntBits: 16, Wraps: true},
		NewBoard: func() simmem.Board { return mos6502.New() },
		Start:    start, NewAdvisor: newAdvisor,
	}
}

type language struct {
	frontend.Base[*compiler, traits]
	h *heap.Heap
	state
	// temporary has the uninterned symbols that the library's macros bind. Nested uses can share them, since each binds them anew.
	temporary struct{ value, rest, limit, loop heap.Value }
	// latestTest is the variable that !? binds.
	latestTest heap.Value
	variables  channelVariables
	style      syntax.Style
}

// state is what a program can change outside the tables.
type state struct {
	// universe lists the defined names, oldest first.
	universe []heap.Value
	// macros has an entry for each of those names: its macro, or nil.
	macros map[heap.Value]heap.Value
	channels
}

func (s state) clone() state {
	s.universe, s.macros, s.open = slices.Clone(s.universe), maps.Clone(s.macros), slices.Clone(s.open)
	return s
}

func start(m *vm.Machine) vm.Language {
	h := m.Heap
	h.SelfValued = true
	l := &language{h: h}
	l.Init(m, l)
	l.macros = map[heap.Value]heap.Value{}
	l.style = syntax.Style{Dot: " . ", Atom: l.appendAtom, Shorthand: l.quotation}
	m.Rules.True, l.latestTest = h.Intern("t"), h.Intern("!")
	t := &l.temporary
	t.value, t.rest, t.limit, t.loop = h.NewSymbol("<value>"), h.NewSymbol("<rest>"), h.NewSymbol("<limit>"), h.NewSymbol("<loop>")
	l.Install(allOperations()...)
	l.Register(loopChecks()...)
	l.startChannels()
	if m.Board != nil {
		m.Board.Connect(boardConsole{l})
	}
	return l
}

// Roots implements vm.Language.
func (l *language) Roots(keep func(heap.Value)) {
	for _, s := range [...]heap.Value{l.temporary.value, l.temporary.rest, l.temporary.limit, l.temporary.loop, l.latestTest} {
		keep(s)
	}
	for _, name := range l.universe {
		keep(name)
		keep(l.macros[name])
	}
}

// Snapshot implements vm.Language.
func (l *language) Snapshot() any { return l.clone() }

// Restore implements vm.Language.
func (l *language) Restore(snapshot any) { l.state = snapshot.(state).clone() }

// Next implements vm.Language.
func (l *language) Next(job *vm.Job) *bytecode.Code {
	l.prepareChannels(job)
	node, problem := l.M.ReadForm(job, 0)
	if problem == nil && node.Kind == syntax.End {
		if job.Loaded {
			job.Value = heap.Empty
		}
		return nil
	}
	form, err := l.datum(&node, problem, job.Source.Text, &job.Offset)
	var e *expansion
	if err == nil {
		e, err = l.expand(form)
	}
	b := frontend.NewTopLevel(l.M, job)
	switch c := l.compiler(b); {
	case err != nil:
		c.DeliverRaise(bytecode.Returned(), err)
	case e.done:
		c.Compile(e.result, bytecode.Returned())
	default:
		b.Const(l.h.NewObject(heap.KindObject, e))
		c.finishExpansion()
		b.Expand(true, l.compileValue)
	}
	return b.Finish()
}

// Finished implements vm.Language.
func (l *language) Finished(job *vm.Job) {
	l.Echo(job)
	if job.Mode == vm.Prompt {
		l.setLastOut('\n')
	}
}
