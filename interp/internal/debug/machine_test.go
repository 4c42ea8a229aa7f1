package debug_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/lispy"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/prop"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/tiny"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/tl"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/tunix"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

var dialects = map[string]func() *vm.Dialect{
	"tiny": tiny.Dialect, "tl": tl.Dialect, "prop": prop.Dialect, "tunix": tunix.Dialect, "lispy": lispy.Dialect,
}

const file = "test"

// machine is a debugger on a bare machine, and that machine's host.
type machine struct {
	*debug.Debugger
	core   *vm.Machine
	source string
	output strings.Builder
	// hasShortSlices ends each slice as soon as the machine asks.
	hasShortSlices bool
}

func (m *machine) Write(_ vm.Stream, text []byte) { m.output.Write(text) }
func (m *machine) Report(*vm.Error)               { m.output.WriteString("!") }
func (m *machine) SliceOver() bool                { return m.hasShortSlices }

// start makes a machine that is about to run a program.
func start(dialect, source string) *machine {
	return startWithin(debug.DefaultBudget(), dialect, source)
}

func startWithin(budget debug.Budget, dialect, source string) *machine {
	m := &machine{source: source}
	m.core = vm.New(dialects[dialect](), vm.Config{Host: m, VirtualClock: true})
	m.Debugger = debug.New(m.core, budget)
	m.OnDrop = func(string) {}
	text := &syntax.Source{Name: file, Text: source}
	m.Record(debug.Event{Do: func(core *vm.Machine) { core.Start(text, vm.Program) }})
	return m
}

// run makes a machine that has run a program at full speed.
func run(dialect, source string) *machine {
	m := start(dialect, source)
	m.move(debug.Continue)
	return m
}

// move reports whether the machine is paused afterwards.
func (m *machine) move(move debug.Move) bool {
	m.Go(move)
	return m.Work() == vm.Paused
}

func (m *machine) goTo(step int64) {
	m.GoTo(step)
	m.Work()
}

// here gives the expression at which the machine is paused, and its value if it has one.
func (m *machine) here() string {
	text := m.Stop().Span.Text()
	if v, ok := m.core.StopValue(); ok {
		text += " => " + m.core.Language.Show(v, 60)
	}
	return text
}

// answer asks in the shortest slices, so that the replay is set aside as often as can be.
func answer[T any](ask func(slice time.Duration) debug.Answer[T]) (value T) {
	for {
		if a := ask(0); a.Done && a.Value != nil {
			return *a.Value
		} else if a.Done {
			return value
		}
	}
}

func (m *machine) calls(query debug.CallQuery) []debug.Call {
	return answer(func(slice time.Duration) debug.Answer[debug.CallTree] { return m.Calls(query, slice) }).Calls
}

func (m *machine) expression(offset int) debug.Expression {
	return answer(func(slice time.Duration) debug.Answer[debug.Expression] { return m.Expression(file, offset, slice) })
}

var wholeTree = debug.CallQuery{Depth: 1000, Width: 100_000, Limit: 100_000}

func expectLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n  %s\nwant\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}
