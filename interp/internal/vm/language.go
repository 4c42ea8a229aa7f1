package vm

import (
	"errors"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Dialect describes a Lisp. It is all that the rest of the program knows of one.
type Dialect struct {
	Name, Title, Extension string
	Prompt, MorePrompt     string
	// PrintsValues says that a run prints the value of each top-level form.
	PrintsValues bool
	// IgnoresCase says that names which differ only in letter case are the same.
	IgnoresCase bool
	Grammar     *syntax.Grammar
	// Unfinished, if set, replaces the grammar's idea of when a REPL must read another line.
	Unfinished func(text string) bool
	Rules      bytecode.Rules
	// Manual has the sizes that the dialect's manual gives; 0 keeps the default.
	Manual Limits
	// NewBoard, if set, makes the hardware for a machine whose host supplies none.
	NewBoard func() simmem.Board
	// Start defines the dialect's names in a new machine.
	Start func(m *Machine) Language
}

// Language is a dialect at work in one machine. Embed Base for the usual answers.
//
// Methods that give a value may give what Fail, Abandon or EndRun returned instead.
type Language interface {
	// Next reads and compiles a job's next top-level form, or gives nil after the last.
	Next(job *Job) *bytecode.Code
	// Finished is told that a top-level form has left its value in job.Value, to print or report it.
	Finished(job *Job)
	// Resolve gives the code for calling a value with n evaluated arguments, or nil if it cannot be
	// called so. The answer is remembered until DropCode, so it should come from Cached.
	Resolve(callee heap.Value, n int) *bytecode.Code
	// NotCallable is the result of a call for which Resolve has no code.
	NotCallable(callee heap.Value, n int) heap.Value
	// Unbound is the result of reading a variable that holds heap.Unbound.
	Unbound(name heap.Value) heap.Value
	// BadArguments is the result of a builtin whose argument at index has a wrong type, or for WrongCount.
	BadArguments(b *Builtin, args []heap.Value, index int) heap.Value
	// Failed decides what an error does, once it has its place: it gives a value to go on with, or ends something.
	Failed(err *Error) heap.Value
	// Show gives a value readably, in about limit bytes at most.
	Show(v heap.Value, limit int) string
	// IsTrue is asked about the kinds in Rules.SometimesFalse.
	IsTrue(v heap.Value) bool

	// Roots lists the values that the language's own state keeps alive.
	Roots(keep func(heap.Value))
	// Snapshot copies that state, and Restore goes back to a copy, any number of times.
	Snapshot() any
	Restore(snapshot any)

	HostLanguage
}

// HostLanguage is what a host needs of a language to add operations to it.
type HostLanguage interface {
	Define(op *HostOperation) error
	// Rename gives a built-in operation another name, or removes it if that is empty.
	Rename(name, newName string) error
	// These make the dialect's nearest value. The tail of a proper list is what List gives for no items and heap.Empty.
	Integer(n int64) heap.Value
	Text(text string) heap.Value
	Symbol(name string) heap.Value
	List(items []heap.Value, tail heap.Value) heap.Value
	Character(c byte) heap.Value
	ErrorValue(code string) heap.Value
	// ErrorCode is asked about values of heap.KindError.
	ErrorCode(v heap.Value) string
	// Items gives the elements of a proper list.
	Items(v heap.Value) ([]heap.Value, bool)
}

// Base is the part of Language on which most dialects agree.
type Base struct{ M *Machine }

// IsTrue implements Language.
func (Base) IsTrue(heap.Value) bool { return true }

// Roots implements Language.
func (Base) Roots(func(heap.Value)) {}

// Snapshot implements Language.
func (Base) Snapshot() any { return nil }

// Restore implements Language.
func (Base) Restore(any) {}

// Integer implements Language.
func (b Base) Integer(n int64) heap.Value { return b.M.Rules.Wrap(n) }

// Text implements Language.
func (b Base) Text(text string) heap.Value { return b.M.Heap.String(text) }

// Symbol implements Language.
func (b Base) Symbol(name string) heap.Value { return b.M.Heap.Intern(name) }

// List implements Language.
func (b Base) List(items []heap.Value, tail heap.Value) heap.Value {
	return b.M.Heap.ListOnto(items, tail)
}

// Character implements Language.
func (Base) Character(c byte) heap.Value { return heap.Int(int32(c)) }

// ErrorCode implements Language.
func (Base) ErrorCode(heap.Value) string { return "" }

// ErrorValue implements Language.
func (b Base) ErrorValue(code string) heap.Value { return b.M.Language.Symbol(code) }

// Items implements Language.
func (b Base) Items(v heap.Value) ([]heap.Value, bool) {
	items, tail, ok := b.M.Heap.Items(v)
	return items, ok && tail == heap.Empty
}

// CheckName says why a host cannot give a name to an operation, if it is no symbol or is one of the reserved.
func (b Base) CheckName(name string, reserved ...string) error {
	if token := b.M.Dialect.Grammar.Scan(name, 0); token.Kind != syntax.Symbol || token.Text != name || slices.Contains(reserved, name) {
		return errors.New(`"` + name + `" does not read as a symbol`)
	}
	return nil
}

// Echo prints a form's value on a line of its own, if the job is a REPL's.
func (b Base) Echo(job *Job) {
	if job.Mode == Prompt {
		b.M.FreshLine()
		b.M.Print(b.M.Language.Show(job.Value, MaxShown) + "\n")
	}
}

// Rename implements Language for dialects whose operations are the values of global variables.
func (b Base) Rename(name, newName string) error {
	h := b.M.Heap
	old, ok := h.Lookup(name)
	if !ok || !h.IsBuiltin(old) {
		return errors.New("there is no operation named " + name)
	}
	if newName != "" {
		renamed := h.Intern(newName)
		if h.IsBuiltin(renamed) {
			return errors.New(newName + " already names an operation")
		}
		h.Set(renamed, h.Get(old))
		h.SetBuiltin(renamed, true)
	}
	h.Unset(old)
	h.SetBuiltin(old, false)
	return nil
}
