package interp

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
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
	// Idle means that there is nothing to run; see Result.
	Idle State = iota
	// Running means that the time slice is over, and Resume should be called again.
	Running
	// NeedsInput means that the program waits for Feed or EndInput.
	NeedsInput
	// Sleeping means that the program waits for time to pass, or for a host operation; see Delay.
	Sleeping
	// Paused means that the program stands in the middle, until its Debugger gives a command.
	Paused
)

// String gives the constant's name.
func (s State) String() string {
	names := map[State]string{Idle: "Idle", Running: "Running", NeedsInput: "NeedsInput", Sleeping: "Sleeping", Paused: "Paused"}
	return cmp.Or(names[s], fmt.Sprintf("State(%d)", int(s)))
}

// Result is how a text ran.
type Result struct {
	// Value is the last form's value, readably, or empty if there is none.
	Value string
	// Errors has the first thousand errors that were reported, without warnings and hints.
	Errors []*Error
	// Stopped says that the host ended the run, and Exited that the program asked to end.
	Stopped, Exited bool
	// Paused says that the program has not ended: see Debugger.
	Paused bool
	// Status is what `tinylisp run` would exit with.
	Status int
}

// Start stops whatever is running and makes a text the next thing to run. The name stands for it in errors.
func (m *Machine) Start(name, text string, mode Mode) {
	m.stopAll()
	m.result, m.input.heldEnd = Result{}, m.input.heldEnd && !m.options.InputOnDemand
	m.display.begin(text)
	source := &syntax.Source{Name: name, Text: text}
	m.record(debug.Event{Size: len(text), Do: func(core *vm.Machine) {
		if m.options.InputOnDemand {
			core.Feed("") // Feeding reopens the input, whose end applies to one text only.
		}
		if len(text) <= syntax.MaxSource {
			core.Start(source, vm.Mode(mode))
			return
		}
		core.Start(&syntax.Source{Name: name}, vm.Mode(mode))
		core.Report(&vm.Error{Code: "source-limit", Message: sourceTooLong, Span: source.Span(0, 0)})
	}})
	if m.debugger != nil {
		m.debugger.Go(Continue)
	}
	if m.prompt != nil {
		m.prompt.begin(name)
	}
}

const sourceTooLong = "source limit reached: the text is over 4 MiB"

// Resume runs for about as long as the slice, or until the machine has to wait.
func (m *Machine) Resume(slice time.Duration) State {
	return m.resume(context.Background(), slice)
}

func (m *Machine) resume(ctx context.Context, slice time.Duration) (state State) {
	m.console.deadline = time.Now().Add(slice)
	state = m.state()
	if state == Running {
		state = m.runSlice(ctx)
		m.outdateCensus()
	}
	if m.prompt != nil && (state == Paused || state == Idle) {
		state = m.prompt.converse(ctx)
	}
	m.console.flush()
	m.inspector.Running = state == Running
	return state
}

// state gives Idle, Paused or Running. Only a time slice can tell whether a running program has to wait.
func (m *Machine) state() State {
	switch d := m.debugger; {
	case d == nil && len(m.core.Jobs()) > 0, d != nil && d.engine.Busy():
		return Running
	case d != nil && d.engine.Reason != "":
		return Paused
	}
	return Idle
}

func (m *Machine) runSlice(ctx context.Context) State {
	defer m.holdClock()
	m.sampleClock()
	for {
		switch m.run() {
		case vm.Finished:
			m.finish()
			return Idle
		case vm.Waiting:
			if state := m.serveRequest(ctx, m.core.Request()); state != Running || m.console.SliceOver() || ctx.Err() != nil {
				return state
			}
		default:
			return m.state()
		}
	}
}

func (m *Machine) run() vm.Status {
	if m.debugger != nil {
		return m.debugger.engine.Work()
	}
	return m.core.Run(vm.Forever)
}

// finish takes the result of a text that has ended.
func (m *Machine) finish() {
	outcome := m.core.Outcome
	m.result.Exited, m.result.Status = outcome.Exited, outcome.Status
	m.hasValue = outcome.Value != heap.Unbound
	if m.hasValue {
		m.result.Value = m.core.Language.Show(outcome.Value, vm.MaxShown)
	}
	m.time.wake, m.inspector.Running = time.Time{}, false
	m.abandonCalls()
	m.dropCallArguments()
}

// Stop ends what is running. Definitions and the tables stay. With a Debugger, it ends only the entry that is being
// evaluated, if there is one; otherwise it first returns to the end of the timeline.
func (m *Machine) Stop() {
	if m.debugger == nil || !m.debugger.stopEntry() {
		m.stopAll()
	}
}

// stopAll returns to the end of the timeline, and ends the program if it is running or paused there.
func (m *Machine) stopAll() {
	if m.debugger != nil {
		m.debugger.command(m.debugger.engine.Return)
	}
	if m.prompt != nil {
		m.prompt.open = false
	}
	if len(m.core.Jobs()) > 0 {
		m.record(debug.Event{Halts: true, Do: func(core *vm.Machine) {
			core.Stop()
			m.display.stop()
		}})
		m.finish()
		m.result.Stopped = true
	}
}

// Result tells how the last text ran, once the machine is Idle or Paused.
func (m *Machine) Result() Result {
	if result := m.currentResult(); result != &m.result {
		return *result
	} else if m.state() == Paused {
		return Result{Errors: result.Errors, Paused: true}
	}
	return m.result
}

// currentResult gives the result to which errors are added: that of the debugger's entry, if one is running.
func (m *Machine) currentResult() *Result {
	if m.debugger != nil && m.debugger.entry != nil {
		return m.debugger.entry
	}
	return &m.result
}

// Feed adds to the program's input.
func (m *Machine) Feed(text string) {
	if m.mustBufferInput() {
		m.input.held += text
	} else {
		m.feed(text)
	}
}

// EndInput says that there is no more input.
func (m *Machine) EndInput() {
	if m.mustBufferInput() {
		m.input.heldEnd = true
	} else {
		m.change((*vm.Machine).EndInput)
	}
}
