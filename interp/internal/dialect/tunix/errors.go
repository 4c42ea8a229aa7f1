package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes of errors.
const (
	errSyntax      = "syntax"
	errNotFunction = "not-a-function"
	errConstant    = "constant"
	errNoBlock     = "no-block"
	errNoTag       = "no-tag"
	errComma       = "stray-comma"
	errZero        = "division-by-zero"
	errRange       = "range"
	errCircular    = "circular"
	errChannel     = "channel"
	errFile        = "file"
	errMachine     = "machine"
	errUser        = "error"
)

// describedBytes bounds the text of an offending object.
const describedBytes = 200

// Describe implements vm.Language.
func (l *language) Describe(v heap.Value) string { return l.Show(v, describedBytes) }

func circular(who string) *vm.Error {
	return &vm.Error{Code: errCircular, Message: who + ": circular list"}
}

func (l *language) negative(who, what string, got heap.Value) heap.Value {
	return l.M.Fail(errRange, who+": negative "+what+" "+l.Describe(got))
}

// checkVariable says why a value cannot be assigned, bound or defined, as the verb has it.
func (l *language) checkVariable(who, verb string, v heap.Value) *vm.Error {
	switch v.Kind() {
	case heap.KindSymbol:
		return nil
	case heap.KindEmpty:
		return &vm.Error{Code: errConstant, Message: who + ": cannot " + verb + " nil"}
	case heap.KindBuiltin:
		return &vm.Error{Code: errConstant, Message: who + ": cannot " + verb + " the built-in " + l.Describe(v)}
	}
	return l.WrongType(who, "a symbol to "+verb, v)
}

// NotCallable implements vm.Language.
func (l *language) NotCallable(callee heap.Value, n int) heap.Value {
	switch callee.Kind() {
	case heap.KindBuiltin:
		return l.M.Fail(errNotFunction, l.Describe(callee)+" is not a function that can be applied: it takes unevaluated arguments")
	case heap.KindCons:
		_, err := l.parameters(callee, n)
		return l.M.Raise(err)
	}
	return l.M.Raise(l.notFunction(callee, callee))
}

func (l *language) notFunction(head, value heap.Value) *vm.Error {
	err := &vm.Error{Code: errNotFunction, Message: l.Describe(head) + " is not a function"}
	if head != value {
		err.Message += ": its value is " + l.Describe(value)
	} else if head.Is(heap.KindSymbol) {
		err.Unknown = l.nameOf(head)
	}
	return err
}
