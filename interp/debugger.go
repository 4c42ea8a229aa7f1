package interp

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Debugger moves a machine along its timeline, which covers every text that it has run. Tables, Stack and Board
// show the moment that the machine is at. A command only says what is to happen: Machine.Resume then does it in
// slices, or Wait all at once. A replay writes nothing and asks for nothing a second time.
type Debugger struct {
	m      *Machine
	engine *debug.Debugger
	// entry is the result of Evaluate, until the next command.
	entry *Result
	// paused has what the program was doing outside the machine, while an entry runs.
	paused struct {
		calls map[int]*Call
		time  timekeeper
	}
}

// Debugger gives the machine's debugger, or nil without Options.History or Options.Debug.
func (m *Machine) Debugger() *Debugger { return m.debugger }

func newDebugger(m *Machine, budget debug.Budget) *Debugger {
	d := &Debugger{m: m, engine: debug.New(m.core, budget)}
	d.engine.OnDrop = d.futureDropped
	return d
}

func (d *Debugger) futureDropped(input string) {
	m := d.m
	if m.options.Input != nil && m.prompt == nil {
		m.input.held = input + m.input.held // A reader cannot be asked for it again.
	}
	m.abandonCalls()
	m.time.wake = time.Time{}
	if m.core.Board != nil {
		m.time.held = m.time.clock.Now()
		m.time.origin = m.time.held.Add(-m.core.Board.Clock().Now())
	}
	m.result = Result{Errors: slices.DeleteFunc(slices.Clone(m.result.Errors), func(e *Error) bool { return e.Step >= m.core.Steps })}
}

// Move is a way to go on from a step. A step is an expression that is about to be evaluated, or has its value.
type Move int

// The moves. In the past the forward ones replay, and carry on live from the end of the timeline.
const (
	// Continue goes on until a breakpoint, a watchpoint or the end.
	Continue = Move(debug.Continue)
	Step     = Move(debug.Step)
	// Over goes on until the expression has its value, and Out until the call in progress has returned.
	Over      = Move(debug.Over)
	Out       = Move(debug.Out)
	Back Move = -1
)

// String gives the constant's name.
func (m Move) String() string {
	names := map[Move]string{Continue: "Continue", Step: "Step", Over: "Over", Out: "Out", Back: "Back"}
	return cmp.Or(names[m], "Move("+strconv.Itoa(int(m))+")")
}

// Go makes a move. To pause at a text's first step, follow Machine.Start with Go(Step).
func (d *Debugger) Go(move Move) {
	if move == Back {
		d.command(d.engine.Back)
	} else {
		d.command(func() { d.engine.Go(debug.Move(move)) })
	}
}

// GoTo goes to the last step that shows at or before a number. Error.Step leads to the moment before an error.
func (d *Debugger) GoTo(step int64) { d.command(func() { d.engine.GoTo(step) }) }

// LastChange goes back to the latest earlier step at which a target got a new value, or else stays.
func (d *Debugger) LastChange(target Target) {
	d.command(func() { d.engine.LastChange(debug.Target(target)) })
}

func (d *Debugger) command(give func()) {
	d.stopEntry()
	d.entry = nil
	give()
	d.m.holdClock()
	d.m.outdateCensus()
}

// Pause makes whatever is in progress end soon, with the machine Paused.
func (d *Debugger) Pause() {
	if !d.stopEntry() {
		d.engine.Pause()
		d.m.holdClock()
	}
}

// Wait carries out the last command. If the context ends first, it stops the machine.
func (d *Debugger) Wait(ctx context.Context) (Result, error) { return d.m.wait(ctx) }

// Evaluate starts a REPL entry in a frame of the paused program, counted as Stack does; Machine.Result then
// describes the entry. It takes no steps of the timeline. If it changes anything, that is an edit: like ChangeBoard
// and Collect, it drops the future. An entry that is the dialect's way to go on from an error does that.
func (d *Debugger) Evaluate(frame int, text string) error {
	if own := d.engine.Own; own != nil {
		if word, rest, _ := strings.Cut(own.Translate(strings.TrimSpace(text)), " "); word == "resume" {
			return d.resumeWith(rest)
		}
	}
	return d.evaluate(frame, text, false)
}

func (d *Debugger) resumeWith(text string) error {
	if text == "" || d.engine.Reason != debug.Failed {
		d.Go(Continue)
		return nil
	}
	return d.evaluate(0, text, true)
}

func (d *Debugger) evaluate(frame int, text string, mend bool) error {
	m := d.m
	index := debug.FrameIndex(m.core, frame)
	switch {
	case d.engine.Busy() || d.engine.Reason == "":
		return errors.New("the program is not paused")
	case index < 0:
		return errors.New("there is no frame " + strconv.Itoa(frame))
	case len(text) > syntax.MaxSource:
		return errors.New(sourceTooLong)
	}
	d.entry = &Result{Paused: true}
	d.paused.calls, d.paused.time = m.calls, m.time
	m.calls, m.time.wake = map[int]*Call{}, time.Time{}
	d.engine.Evaluate(index, &syntax.Source{Name: "repl", Text: text}, func(v heap.Value) bool {
		m.abandonCalls()
		m.calls, m.time = d.paused.calls, d.paused.time
		if v != heap.Unbound {
			d.entry.Value = m.core.Language.Show(v, vm.MaxShown)
		}
		succeeded := v != heap.Unbound && len(d.entry.Errors) == 0
		mend = (mend || m.core.Outcome.Resumes) && succeeded
		if mend || len(m.core.Jobs()) == 0 {
			d.entry = nil
		}
		return mend
	})
	return nil
}

// stopEntry ends the entry that is being evaluated, if there is one.
func (d *Debugger) stopEntry() bool {
	if !d.engine.Evaluating() {
		return false
	}
	d.entry.Stopped = true
	d.engine.Pause()
	d.engine.Work()
	d.m.outdateCensus()
	return true
}

// Target is something that can change: a Variable if it is named, a Cell if it is numbered, or else memory.
type Target struct {
	Variable string
	// InFrame picks the binding that a Frame sees, in place of whichever is the newest.
	InFrame bool
	Frame   int
	Cell    int
	Address uint32
	// Size is 1, 2 or 4 bytes; 0 stands for 1.
	Size int
}

// Breakpoint pauses on reaching a Line, or on entering a Function.
type Breakpoint struct {
	// File, unless empty, names the only text in which Line counts.
	File     string
	Line     int
	Function string
	// Condition is Lisp. Whatever it changes or prints is undone. If it fails, the program pauses.
	Condition string
}

// SetBreakpoints replaces the breakpoints.
func (d *Debugger) SetBreakpoints(points ...Breakpoint) {
	var all []debug.Breakpoint
	for _, p := range points {
		all = append(all, debug.Breakpoint(p))
	}
	d.engine.SetBreakpoints(all)
}

// SetWatchpoints replaces the targets whose changes pause the program.
func (d *Debugger) SetWatchpoints(targets ...Target) {
	var all []debug.Target
	for _, t := range targets {
		all = append(all, debug.Target(t))
	}
	d.engine.SetWatchpoints(all)
}

// Moment is where a machine is in its run.
type Moment struct {
	// State is Running, Paused or Idle. Evaluating says that an entry is running in the paused program.
	State      State
	Evaluating bool
	// The timeline runs from First to Last. Not every number is a step that shows.
	Step, First, Last int64
	// Place is the expression at which the machine is paused, and Value its value if it has one yet.
	Place Place
	Value *Shown
	// Reason is "step", "breakpoint", "watchpoint", "error", "change" or "unchanged". Detail is a sentence on it.
	Reason, Detail string
	// Written is how much had been written by this moment, and WrittenAtEnd by the Last. Text counts in
	// UTF-16 units, and a reported error or remark as 1.
	Written, WrittenAtEnd int64
	// FuturesDropped counts the edits that were made in the past.
	FuturesDropped int
	// Past is "whole", "thinned" once old steps take longer to reach, or "dropped" once the oldest are gone.
	Past string
	// Bytes is the memory that history holds.
	Bytes int
}

// momentBytes bounds the text of a moment's value.
const momentBytes = 200

// Moment tells where the machine is.
func (d *Debugger) Moment() Moment {
	e, core := d.engine, d.m.core
	t := e.Timeline()
	moment := Moment{
		Evaluating: e.Evaluating(), Step: t.Step, First: t.First, Last: t.Last, Detail: e.Detail,
		Written: t.Written, WrittenAtEnd: t.WrittenAtEnd, FuturesDropped: t.FuturesDropped, Past: string(t.Past), Bytes: t.Bytes,
	}
	moment.State = d.m.state()
	if moment.State != Paused {
		return moment
	}
	moment.Reason = string(e.Reason)
	stop := e.Stop()
	if stop == nil {
		moment.Place = newPlace(core.Trapped().Span)
		return moment
	}
	moment.Place = newPlace(stop.Span)
	if stop.HasValue {
		if v, ok := core.StopValue(); ok {
			shown := d.m.show(v)
			shown.Text = core.Language.Show(v, momentBytes)
			moment.Value = &shown
		}
	}
	return moment
}
