package vm

// This file is the whole contract between the machine and a dialect.

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Dialect describes a Lisp. The rest of the program knows nothing else about one.
type Dialect struct {
	Name, Title, Extension string
	Prompt, MorePrompt     string
	// PrintsValues says that a run prints the value of each top-level form.
	PrintsValues bool
	// IgnoresCase says that names which differ only in letter case are the same.
	IgnoresCase bool
	Grammar     *syntax.Grammar
	// Unfinished, if set, decides in place of the grammar whether a REPL must read another line.
	Unfinished func(text string) bool
	Rules      bytecode.Rules
	// Manual has the sizes that the dialect's manual gives; 0 keeps the default.
	Manual Limits
	// NewBoard, if set, makes the hardware for a machine whose host supplies none.
	NewBoard func() simmem.Board
	// Start defines the dialect's names in a new machine.
	Start func(m *Machine) Language
	// NewAdvisor, if set, makes what explains a user's mistakes, once the machine has the dialect's names.
	NewAdvisor func(m *Machine) Advisor
}

// Language is a dialect at work in one machine. A dialect writes the four methods that stand here. It gets all the
// others by embedding frontend.Base, and overrides only those in which it differs.
type Language interface {
	// Datum puts what the reader found into the tables.
	Datum(node *syntax.Node) heap.Value
	// Show gives a value in source syntax, in about limit bytes at most.
	Show(v heap.Value, limit int) string
	// Next reads and compiles a job's next top-level form. After the last it gives nil.
	Next(job *Job) *bytecode.Code
	// Resolve gives the code for calling a value with n evaluated arguments, or nil if it cannot be
	// called so. The machine remembers the answer until DropCode, so the code should come from Cached.
	Resolve(callee heap.Value, n int) *bytecode.Code

	Evaluation
	Errors
	State
	OperationNames
	HostValues
	HostVariables

	// Extras lists what the dialect offers to tools. By default that is nothing.
	Extras() Extras
}

// Evaluation is what the machine asks while all goes well.
type Evaluation interface {
	// Finished is told that a top-level form has left its value in job.Value. By default a REPL prints it.
	Finished(job *Job)
	// IsTrue is asked about the kinds in Rules.SometimesFalse.
	IsTrue(v heap.Value) bool
}

// Errors words a dialect's errors, and decides what they do. The methods that give a value may give what
// Machine.Fail returned. By default they raise an error, and every error ends the run.
type Errors interface {
	// Describe gives a value briefly, for a message.
	Describe(v heap.Value) string
	// Unbound gives the result of reading a variable that has no value.
	Unbound(name heap.Value) heap.Value
	// NotCallable gives the result of a call for which Resolve has no code.
	NotCallable(callee heap.Value, n int) heap.Value
	// BadArguments gives the result of a builtin whose argument at index has a wrong type. If the number of
	// arguments is wrong, index is WrongCount.
	BadArguments(b *Builtin, args []heap.Value, index int) heap.Value
	// Failed decides what an error does. It gives a value to go on with, or what Abandon or EndRun returned.
	Failed(err *Error) heap.Value
}

// State is for a dialect that keeps values in Go, outside the tables. By default it keeps none.
type State interface {
	// Roots lists those values, so that the collector does not free them.
	Roots(keep func(heap.Value))
	// Snapshot copies what a program can change of that state.
	Snapshot() any
	// Restore goes back to a copy. It may be given the same copy many times.
	Restore(snapshot any)
}

// OperationNames connects names with operations. By default an operation is the value of a global variable.
type OperationNames interface {
	// NameOperation makes a symbol lead to an operation, which is a value of heap.KindBuiltin.
	NameOperation(symbol, operation heap.Value)
	// IsReserved reports whether a host may not give a name to an operation.
	IsReserved(name string) bool
	// Renaming is told that a predefined name is about to change, or to go if the new one is heap.Unbound.
	// It updates the dialect's own tables, or reports false if that name must stay.
	Renaming(old, renamed heap.Value) bool

	// Declaration gives the declaration of the operation of which a symbol is a name, or nil.
	Declaration(symbol heap.Value) *Builtin
	// Define adds a host's operation. It works through the first three methods, so no dialect overrides it.
	Define(op *HostOperation) error
	// Rename gives an operation another name, or removes it if that is empty. No dialect overrides it either.
	Rename(name, newName string) error
}

// HostValues turns a host's values into the dialect's nearest ones, and back. The defaults suit a dialect with
// fixed-width integers, strings, symbols and cons cells.
type HostValues interface {
	Integer(n int64) heap.Value
	// Float reports false in a dialect without floats.
	Float(x float64) (heap.Value, bool)
	Text(text string) heap.Value
	Symbol(name string) heap.Value
	Character(c byte) heap.Value
	// List puts items in front of a tail. The tail of a proper list is List(nil, heap.Empty).
	List(items []heap.Value, tail heap.Value) heap.Value
	// Items gives the elements of a proper list.
	Items(v heap.Value) ([]heap.Value, bool)
	ErrorValue(code string) heap.Value
	// ErrorCode is asked about values of heap.KindError.
	ErrorCode(v heap.Value) string
	// Unquote is for a dialect in which a program holds a symbol only under a quote. It takes that quote off.
	Unquote(v heap.Value) heap.Value
}

// HostVariables lets a host reach global variables and functions by name. By default a global variable is its
// symbol's value, and a host may set any that is not predefined.
type HostVariables interface {
	// Global gives a variable's value. It must change nothing, so it may not even intern the name.
	Global(name string) (heap.Value, bool)
	// SetGlobal takes a value that HostValues has made. It reports false if the name must keep its meaning.
	SetGlobal(symbol, v heap.Value) bool
	// CanCall is for a dialect in which calling something else than a function is no error. It reports false for such a name.
	CanCall(name string) bool
}

// Extras is what a dialect may offer to the debugger, to advice and to `tinylisp show`. Every field may be nil.
type Extras struct {
	// Defines reports whether a top-level form only defines a function or a macro. The views run such forms.
	Defines func(form heap.Value) bool
	// Expand is for macros that are functions. It gives a top-level form with its macro calls expanded. A call that
	// fails stays as it is. The machine frees nothing meanwhile, so values may be kept in Go variables.
	Expand func(form heap.Value, call MacroCaller) heap.Value
	// ExpandNext is for macros that work on the reader's trees. It reads and expands a job's next form.
	// After the last it gives a node of kind syntax.End.
	ExpandNext func(job *Job) (syntax.Node, *Error)
	// InLibrary reports whether the dialect knows a name that is no symbol of a fresh machine, such as one that
	// a library would define.
	InLibrary func(name string) bool
	// TakeAsTyped is called once if the host asks that texts be taken as the original takes them at its prompt.
	TakeAsTyped func()
	// Debugger is set if the dialect's manual describes a debugger.
	Debugger OwnDebugger
}

// MacroCaller runs a function that Resolve knows, for a limited number of steps. If that fails, it has reported why.
type MacroCaller = func(callee heap.Value, args []heap.Value) (result heap.Value, ok bool)

// OwnDebugger makes the terminal's debugger behave as a dialect's manual says. Under it a program runs at once,
// and the prompt is not shown again after the program's end.
type OwnDebugger interface {
	// StopsAt tells whether an error pauses the program inside the failing call, before Failed sees it.
	StopsAt(err *Error) bool
	// Translate translates what was typed at the prompt into one of the usual commands, or leaves it as it is. The
	// commands are "into" (to the next call), "over", "break NAME", "break", "delete N", "print EXPRESSION", "resume"
	// and "resume EXPRESSION". A line that starts with "(" arrives as exactly one whole form.
	Translate(line string) string
	// Interrupt is called before the debugger evaluates anything in a paused program. The function that it gives
	// is called afterwards.
	Interrupt() (resume func())
}
