package inspect

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

const (
	// A whole view may take viewFuel steps, and one macro call runFuel. The work inside built-ins counts too.
	viewFuel, runFuel = 5_000_000, 1_000_000
	maxErrors         = 100
)

// scratch is a machine without input, output or files, on a board of its own.
type scratch struct {
	core *vm.Machine
	host *meter
	// span is the form that is being processed.
	span syntax.Span
}

// meter is the scratch machine's vm.Host. It drops output and keeps errors. The machine asks SliceOver at a
// steady rate, so counting those calls measures the work done without a clock.
type meter struct {
	Errors         []*vm.Error
	spent, allowed int
}

func (*meter) Write(vm.Stream, []byte) {}

func (m *meter) Report(err *vm.Error) {
	if err.Severity == vm.Failure {
		m.Errors = append(m.Errors, err)
	}
}

// pollFuel is about how many steps a machine takes between two calls of SliceOver.
const pollFuel = 20_000

func (m *meter) SliceOver() bool {
	m.spent += pollFuel
	return m.spent > m.allowed
}

func newScratch(dialect *vm.Dialect) *scratch {
	s := &scratch{host: &meter{}}
	s.core = vm.New(dialect, vm.Config{VirtualClock: true, Host: s.host})
	s.core.KeepAll = true
	s.core.EndInput()
	return s
}

// catchFullTable reports a table that fills up while Go code allocates, where the machine cannot catch it.
func (s *scratch) catchFullTable(work func()) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case heap.Full:
			s.fail("the tables are full")
		default:
			panic(cause)
		}
	}()
	work()
}

func (s *scratch) fail(why string) {
	s.host.Report(&vm.Error{Code: "view", Message: "cannot expand this form for the view: " + why, Span: s.span})
}

// compile gives the code of the top-level form at an offset, or nil.
func (s *scratch) compile(source *syntax.Source, offset int) *bytecode.Code {
	// All forms share one job, because a dialect may scan the whole text each time that a job begins.
	if len(s.core.Jobs()) == 0 {
		s.core.Start(source, vm.Evaluate)
	}
	s.core.Job().Offset = offset
	return s.core.Language.Next(s.core.Job())
}

// run runs top-level code until it ends or watch answers true. It gives the value, if there is one and no error.
func (s *scratch) run(code *bytecode.Code, watch func(*bytecode.Stop) bool) (heap.Value, bool) {
	if code == nil {
		return 0, false
	}
	core, errors := s.core, len(s.host.Errors)
	s.host.allowed = min(s.host.spent+runFuel, viewFuel)
	core.StartCode(code, s.span)
	core.Watch = watch
	status := core.Run(vm.Forever)
	core.Watch = nil
	switch {
	case status == vm.Finished:
		return core.Outcome.Value, core.Outcome.Value != heap.Unbound && len(s.host.Errors) == errors
	case status == vm.Waiting:
		s.fail("a macro uses a file")
	case s.host.spent > s.host.allowed:
		s.fail("its macros take too long")
	}
	core.StopJob()
	return 0, false
}

// caller builds top-level code that makes one call.
func (s *scratch) caller(callee heap.Value, args []heap.Value) *bytecode.Code {
	b := s.core.NewBuilder("")
	b.Span = s.span
	b.Const(callee)
	for _, arg := range args {
		b.Const(arg)
	}
	b.Call(len(args))
	b.Return()
	return b.Finish()
}

func (s *scratch) call(callee heap.Value, args []heap.Value) (heap.Value, bool) {
	const leastCost = 50 // A short call may end before the meter is asked, so each is charged this much.
	s.host.spent += leastCost
	if s.host.spent > viewFuel {
		if len(s.host.Errors) == 0 {
			s.fail("the macros take too long")
		}
		return 0, false
	}
	return s.run(s.caller(callee, args), nil)
}

// reportUnreadable runs a stretch of text that the reader has refused, so that the dialect reports the error in its
// own words. Some dialects tolerate the fault and report nothing.
func (s *scratch) reportUnreadable(source *syntax.Source, from, to int) {
	before := len(s.host.Errors)
	if len(s.core.Jobs()) > 0 {
		s.core.Stop()
	}
	s.span = source.Span(from, to)
	s.run(s.compile(source, from), nil)
	s.host.Errors = append(s.host.Errors[:before], slices.DeleteFunc(s.host.Errors[before:], func(e *vm.Error) bool {
		return int(e.Span.Start) < from || int(e.Span.Start) >= max(to, from+1)
	})...)
}
