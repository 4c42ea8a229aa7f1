package interp

import (
	"context"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Mode says how a text is read and what is printed while it runs.
type Mode int

// The modes.
const (
	// Evaluate prints only what the program prints.
	Evaluate = Mode(vm.Evaluate)
	// Program prints what `tinylisp run` prints.
	Program = Mode(vm.Program)
	// Entry is Evaluate for a text that was typed at a REPL.
	Entry = Mode(vm.Entry)
	// prompted is Entry, with the values printed.
	prompted = Mode(vm.Prompt)
)

// State is what a machine is doing.
type State int

// The states.
const (
	// Idle has nothing to run; see Result.
	Idle State = iota
	// Running has used up its slice.
	Running
	// NeedsInput waits for Feed or EndInput.
	NeedsInput
	// Sleeping waits for time to pass, or for a host operation; see Delay.
	Sleeping
)

// Result is how a text ran.
type Result struct {
	// Value is the last form's value, readably, or empty if there is none.
	Value string
	// Errors has the first thousand errors that were reported, without warnings and hints.
	Errors []*Error
	// Stopped says that the host ended the run, and Exited that the program asked to end.
	Stopped, Exited bool
	// Status is what `tinylisp run` would exit with.
	Status int
}

// Start stops whatever is running and makes a text the next thing to run. The name stands for it in errors.
func (m *Machine) Start(name, text string, mode Mode) {
	m.Stop()
	m.result = Result{}
	source := &syntax.Source{Name: name, Text: text}
	m.change(func(core *vm.Machine) {
		if m.options.InputOnDemand {
			core.Feed("") // An end of input holds for one text only.
		}
		if len(text) <= syntax.MaxSource {
			core.Start(source, vm.Mode(mode))
			return
		}
		core.Start(&syntax.Source{Name: name}, vm.Mode(mode))
		core.Report(&vm.Error{Code: "source-limit", Message: "source limit reached: the text is over 4 MiB", Span: source.Span(0, 0)})
	})
}

// Resume runs for about as long as the slice, or until the machine has to wait.
func (m *Machine) Resume(slice time.Duration) State {
	return m.resume(context.Background(), slice)
}

func (m *Machine) resume(ctx context.Context, slice time.Duration) (state State) {
	if len(m.core.Jobs()) == 0 {
		return Idle
	}
	defer func() {
		m.console.flush()
		m.outdateCensus()
		m.running = state == Running
	}()
	m.console.deadline = time.Now().Add(slice)
	m.sampleClock()
	for {
		switch m.core.Run(vm.Forever) {
		case vm.Finished:
			m.finish()
			return Idle
		case vm.Waiting:
			if state := m.serve(ctx, m.core.Request()); state != Running || m.console.SliceOver() || ctx.Err() != nil {
				return state
			}
		default:
			return Running
		}
	}
}

func (m *Machine) finish() {
	outcome := m.core.Outcome
	m.result.Exited, m.result.Status = outcome.Exited, outcome.Status
	if outcome.Value != heap.Unbound {
		m.result.Value = m.core.Language.Show(outcome.Value, vm.MaxShown)
	}
	m.time.wake, m.running = time.Time{}, false
	m.abandonCalls()
}

// Stop ends what is running. Definitions and the tables stay.
func (m *Machine) Stop() {
	if len(m.core.Jobs()) > 0 {
		m.change((*vm.Machine).Stop)
		m.finish()
		m.result.Stopped = true
	}
}

// Result tells how the last text ran, once the machine is Idle.
func (m *Machine) Result() Result { return m.result }

// Feed adds to the program's input.
func (m *Machine) Feed(text string) { m.change(func(core *vm.Machine) { core.Feed(text) }) }

// EndInput says that there is no more input.
func (m *Machine) EndInput() { m.change((*vm.Machine).EndInput) }
