package interp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Options are a host's choices. The zero value makes a Tiny-Lisp machine without input or output.
type Options struct {
	Dialect string
	Limits  Limits
	// AsTyped takes a text as the original Tiny-Lisp takes it at its prompt. Whatever follows a top-level form on its
	// last line is ignored, and after each form an unfinished line of output is ended. Other dialects ignore it.
	AsTyped bool

	// Input is the program's standard input.
	Input io.Reader
	// InputOnDemand, without an Input, makes Resume report NeedsInput instead of the end of input.
	InputOnDemand bool
	// Output gets what the program prints. Stderr gets traces and, unless Report is set, diagnostics.
	Output, Stderr io.Writer
	// Report gets each error, warning and hint, in order with the output.
	Report func(*Error)
	// Files is what the program can load, read and write. Without it there are no files.
	Files Files

	// Board is the memory behind peek and poke, in place of the dialect's own.
	Board simmem.Board
	// Pins and Analog set the board's inputs, by number.
	Pins, Analog map[int]int
	// Clock is the time behind sleep, in place of the real one.
	Clock Clock
	// VirtualClock makes time pass only as the program waits or reaches the board, so that waiting takes none.
	VirtualClock bool

	// History records the run, so that the machine has a Debugger. That takes up to 256 MB.
	History bool
	// Debug is History with a prompt: each text runs under commands that are read from the input and answered on Stderr.
	Debug bool

	// stress makes the collector run as often as it can, for tests.
	stress bool
}

// Files is a program's folder. Paths have forward slashes and never lead out of it.
//
// Source must be UTF-8. To convert it without touching files of data, add a method
// ReadSource(path string) (string, error), which then reads every file that a program loads.
type Files interface {
	// ReadFile reports a missing file with an error that is fs.ErrNotExist.
	ReadFile(path string) ([]byte, error)
	WriteFile(path string, data []byte, appendTo bool) error
}

// Clock is a source of time.
type Clock interface {
	Now() time.Time
	// Sleep returns once Now has moved on by d, or the context has ended.
	Sleep(ctx context.Context, d time.Duration)
}

// Machine is one running Lisp.
type Machine struct {
	options Options
	core    *vm.Machine
	console console
	input   input
	time    timekeeper
	display display
	calls   map[int]*Call // host operations in progress
	result  Result
	// hasValue says that the text which ended last left a value in core.Outcome.
	hasValue bool
	// callArguments names the variables that hold the arguments of the Call in progress.
	callArguments []string

	inspector *inspect.Inspector
	debugger  *Debugger
	prompt    *promptSession
}

// New makes a machine.
func New(options Options) (*Machine, error) {
	dialect, err := findDialect(options.Dialect)
	if err != nil {
		return nil, err
	}
	if err := options.Limits.check(); err != nil {
		return nil, err
	}
	m := &Machine{options: options, calls: map[int]*Call{}, time: newTimekeeper(options.Clock)}
	m.console.machine, m.console.guesser.Dialects = m, dialects
	m.core = vm.New(dialect, vm.Config{
		Limits: options.Limits.resolve(dialect), Board: options.Board, VirtualClock: options.VirtualClock,
		Stress: options.stress, Host: &m.console,
	})
	m.inspector = inspect.New(m.core)
	m.connectScreen()
	if err := errors.Join(m.wire(options.Pins, simmem.Board.SetPin), m.wire(options.Analog, simmem.Board.SetAnalog)); err != nil {
		return nil, err
	}
	if take := m.core.Language.Extras().TakeAsTyped; options.AsTyped && take != nil {
		take()
	}
	if options.History || options.Debug {
		m.debugger = newDebugger(m, debug.DefaultBudget())
	}
	if options.Debug {
		m.prompt = newPromptSession(m)
	}
	return m, nil
}

func (m *Machine) wire(inputs map[int]int, set func(simmem.Board, int, int) error) error {
	for _, n := range slices.Sorted(maps.Keys(inputs)) {
		if err := m.ChangeBoard(func(board simmem.Board) error { return set(board, n, inputs[n]) }); err != nil {
			return err
		}
	}
	return nil
}

// change is the only way in which anything from outside reaches the machine. History may call the function again
// in a replay, so it must have the same effect whenever it meets the same state.
func (m *Machine) change(do func(core *vm.Machine)) { m.record(debug.Event{Do: do}) }

// record is change for an event that also tells history its size, or the input that it brings.
func (m *Machine) record(e debug.Event) {
	m.outdateCensus()
	if m.debugger == nil {
		e.Do(m.core)
	} else {
		m.debugger.engine.Record(e)
	}
}

// beginEdit must come before a change that the user makes by hand. It refuses while the debugger is moving.
func (m *Machine) beginEdit() error {
	if m.debugger == nil {
		return nil
	}
	if m.debugger.engine.Seeking() {
		return errors.New("the machine is on its way to another step")
	}
	m.debugger.engine.NoteEdit()
	return nil
}

func (m *Machine) inPast() bool { return m.debugger != nil && m.debugger.engine.InPast() }

// Dialect describes the Lisp that the machine runs.
func (m *Machine) Dialect() Dialect { return describeDialect(m.core.Dialect) }

// Board gives the simulated hardware, or nil if the dialect has none. To change it, use ChangeBoard.
func (m *Machine) Board() simmem.Board { return m.core.Board }

// ChangeBoard changes the hardware from outside. The function may be called again when the debugger
// replays the run, so it must depend on nothing but the board. At an earlier step of the history,
// a change drops all the steps after it.
func (m *Machine) ChangeBoard(change func(simmem.Board) error) (err error) {
	if m.core.Board == nil {
		return fmt.Errorf("%s has no board", m.core.Dialect.Title)
	}
	if err := m.beginEdit(); err != nil {
		return err
	}
	if board := m.core.Board; m.inPast() {
		// Recording a change in the past drops all later steps, so first try whether the board accepts it.
		before := board.Snapshot()
		err = change(board)
		board.Restore(before)
		if err != nil {
			return err
		}
	}
	m.sampleClock()
	m.change(func(core *vm.Machine) { err = change(core.Board) })
	return err
}

// Unfinished reports whether a REPL should read another line before it evaluates a text.
func (m *Machine) Unfinished(text string) bool {
	if dialect := m.core.Dialect; dialect.Unfinished != nil {
		return dialect.Unfinished(text)
	}
	return m.core.Dialect.Grammar.Unfinished(text)
}

// Names lists the operations and every name that has a value, sorted.
func (m *Machine) Names() (names []string) {
	h := m.core.Heap
	for s := range h.AllSymbols {
		if h.IsInterned(s) && (h.HasValue(s) || h.IsBuiltin(s)) {
			names = append(names, h.Name(s))
		}
	}
	slices.Sort(names)
	return names
}
