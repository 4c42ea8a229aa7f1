package lispy

import (
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes of the dialect's errors.
const (
	errSyntax      = "syntax"
	errMisshapen   = "misshapen"
	errUnbound     = frontend.ErrUnbound
	errImmutable   = "immutable"
	errReserved    = "reserved"
	errCount       = frontend.ErrCount
	errWrongType   = frontend.ErrWrongType
	errNotCallable = frontend.ErrNotCallable
	errRange       = "range"
	errZeroDivisor = "division-by-zero"
	errEndOfInput  = "end-of-input"
	errFile        = "file"
	errCircular    = "circular"
)

func reservedMessage(name string) string { return name + " is reserved, so a program cannot bind it" }

// Describe gives a value or an item of code in a few words, on one line.
func (l *language) Describe(v heap.Value) string {
	if f := l.function(v); f != nil {
		return "the function " + f.name
	}
	return strings.ReplaceAll(l.Show(v, 40), "\n", " ")
}

// fail raises an error of an operation.
func (l *language) fail(code, who, message string) heap.Value {
	return l.M.Fail(code, who+blameEnd+message)
}

const blameEnd = ": "

func (l *language) refuse(who, wanted string, got heap.Value) heap.Value {
	return l.M.Raise(l.WrongType(who, wanted, got))
}

func (l *language) failUnbound(name heap.Value) heap.Value {
	text := l.h.Name(name)
	err := &vm.Error{Code: errUnbound, Message: "unbound symbol " + syntax.Shorten(text, 80)}
	switch {
	case l.macros[text] != nil:
		err.Message += "; the macro of that name is no value, and works only at the head of a form"
	case len(text) > 1 && text[0] == '-' && isDigit(rune(text[1])):
		err.Message += "; a negative number is written (- " + syntax.Shorten(text[1:], 40) + ")"
	default:
		err.Unknown = text
	}
	return l.M.Raise(err)
}

// NotCallable implements vm.Language.
func (l *language) NotCallable(callee heap.Value, n int) heap.Value {
	if f := l.function(callee); f != nil {
		return l.M.Raise(frontend.WrongCount(f.name, vm.Plural(len(f.parameters), "argument"), n))
	}
	switch op := l.Operation(callee); {
	case op == nil:
		return l.M.Fail(errNotCallable, "cannot call "+l.Describe(callee)+", which is no function")
	case !op.TakesValues():
		return l.M.Fail(errNotCallable, "cannot call the form "+op.Name+" as a value")
	default:
		return l.M.Raise(frontend.WrongCount(op.Name, op.DescribeCount(), n))
	}
}

// Failed implements vm.Language. Every error ends the run.
func (l *language) Failed(err *vm.Error) heap.Value {
	return l.Base.Failed(l.blameLibrary(err))
}

// blameLibrary rewords an error from inside a library function, so that it names that function and not the operation that failed.
func (l *language) blameLibrary(err *vm.Error) *vm.Error {
	if len(l.M.Frames) == 0 || l.M.Top().Code.Fragment || !slices.Contains([]string{errWrongType, errRange, errZeroDivisor}, err.Code) {
		return err
	}
	f := l.function(*l.M.Register(l.M.Top(), -1))
	if f == nil || !f.library {
		return err
	}
	blamed := *err
	_, message, _ := strings.Cut(err.Message, blameEnd)
	blamed.Message = l.M.CurrentName(f.name) + blameEnd + message
	return &blamed
}
