package vm

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// Severity tells errors from warnings and hints. Only an error changes the exit status.
type Severity int

// The severities.
const (
	Failure Severity = iota
	Warning
	Hint
)

// The codes of the errors that the machine raises by itself. Language.Failed may give them others.
const (
	ConsLimit     = "cons-limit"
	SymbolLimit   = "symbol-limit"
	StringLimit   = "string-limit"
	ObjectLimit   = "object-limit"
	StackLimit    = "stack-limit"
	HostError     = "host"
	InternalError = "internal"
)

// Error is an error or a remark, with its place. It does not change once Language.Failed has seen it.
type Error struct {
	Severity Severity
	Code     string
	Message  string
	// Advice says in plain words what to do about it. AdviceSpan, if known, is the place that it speaks of.
	Advice     string
	AdviceSpan syntax.Span
	// Advised marks a hint that the Advisor has made.
	Advised bool
	// ShowsCode puts the code in front of the message, for a dialect in which programs see codes.
	ShowsCode bool
	Span      syntax.Span
	Cause     *Error
	// Calls has the innermost of the Depth calls that were in progress.
	Calls []Call
	Depth int
	// Step is the step count at which it arose.
	Step int64
	// Argument, unless 0, is the number of the builtin's argument that had a wrong type, from 1.
	Argument int
	// Unknown is the name, if any, that had no meaning. The Advisor adds the nearest known one to the message.
	Unknown string
	// where has the bindings that were in force, among which a misspelt name may be found.
	where *bytecode.Binding
	// retried has the operands with which Replace tried the instruction, if that led to this error.
	retried []heap.Value
}

// Call is a call in progress: the function, and the place from which it was called.
type Call struct {
	Name string
	Span syntax.Span
}

// Parts implements heap.Object, for dialects in which errors are values.
func (*Error) Parts() []heap.Value { return nil }

// Size implements heap.Object.
func (e *Error) Size() int { return 128 + len(e.Message) + 32*len(e.Calls) }

// Describe implements heap.Object.
func (e *Error) Describe() string { return "error: " + e.Message }

// IsLimit reports whether the machine raised the error because a table or the stack was full.
func (e *Error) IsLimit() bool {
	return e.Code == ConsLimit || e.Code == SymbolLimit || e.Code == StringLimit || e.Code == ObjectLimit || e.Code == StackLimit
}

// FailFull raises the error for a full table.
func (m *Machine) FailFull(table heap.Table) heap.Value {
	words := [...]struct{ code, name, unit string }{
		{ConsLimit, "cons", "cells"}, {SymbolLimit, "symbol", "symbols"},
		{StringLimit, "string", "fragments"}, {ObjectLimit, "object", "bytes"},
	}[table]
	return m.Fail(words.code, words.name+" limit reached: the table holds "+strconv.Itoa(m.Heap.Limits[table])+" "+words.unit)
}

// An error records the innermost callsKept calls. It looks for them, and for its place, in framesSearched frames at most.
const (
	callsKept      = 10
	framesSearched = 1000
	deepRecursion  = 100
)

// InDeepRecursion reports whether so many calls are in progress that work for each of them would be felt.
func (m *Machine) InDeepRecursion() bool { return m.calls > deepRecursion }

func (m *Machine) locate(err *Error) {
	if err.Step != 0 {
		return
	}
	err.Step, err.Depth = m.Steps, m.calls
	if len(m.Frames) > 0 {
		err.where = m.Top().Note().Bindings
	}
	if err.Code == StackLimit {
		err.Advice = m.Advisor.Overflowed()
	}
	wanted := min(callsKept, m.calls)
	if err.Cause != nil && m.InDeepRecursion() {
		wanted = 0 // Each of a million calls may wrap the error of the one above, and the cause has the calls.
	}
	err.Calls = make([]Call, 0, wanted)
	for i := len(m.Frames) - 1; i >= max(0, len(m.Frames)-framesSearched); i-- {
		f := &m.Frames[i]
		err.Span = err.Span.Or(f.Note().Span)
		if f.Code.Calls > 0 && len(err.Calls) < wanted {
			call := Call{Name: f.Code.Name}
			if i > 0 && !f.topLevel {
				call.Span = m.Frames[i-1].Note().Span
			}
			err.Calls = append(err.Calls, call)
		}
		if err.Span.Known() && len(err.Calls) == wanted {
			break
		}
	}
	for i := len(m.jobs) - 1; i >= 0; i-- {
		err.Span = err.Span.Or(m.jobs[i].Span)
	}
}

// Report sends an error to the host now. Call it from the methods of Language; a builtin uses Warn or Fail.
func (m *Machine) Report(err *Error) {
	m.locate(err)
	if err.Severity == Failure {
		m.Outcome.Status = 1
	} else if !m.FirstRemark(err.Span, err.kind()) {
		return
	}
	m.Heap.Work += reportWork
	if explained := m.Advisor.Explain(err); explained != nil {
		m.Host.Report(explained)
	}
}

// kind tells a remark from the others at its place.
func (e *Error) kind() string {
	if e.ShowsCode {
		return e.Code
	}
	return e.Message
}

type warning struct {
	span    syntax.Span
	message string
}

const (
	maxWarnings = 10_000
	reportWork  = 1000
)

// Warn reports a warning, hint or error when the running builtin has returned, and lets the program go on.
// A warning or hint is given once for each place.
func (m *Machine) Warn(remark *Error) { m.reports = append(m.reports, remark) }

func (m *Machine) flushReports() {
	for _, remark := range m.reports {
		m.Report(remark)
	}
	m.reports = m.reports[:0]
}
