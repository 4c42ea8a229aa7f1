package tunix

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes of errors.
const (
	errSyntax      = "syntax"
	errType        = "wrong-type"
	errCount       = "argument-count"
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

func (l *language) describe(v heap.Value) string { return l.Show(v, describedBytes) }

func (l *language) wrongType(who string, wanted vm.Type, got heap.Value) *vm.Error {
	return &vm.Error{Code: errType, Message: vm.Mismatch(who, wanted.Name, l.describe(got))}
}

func wrongCount(who, wanted string, got int) *vm.Error {
	return &vm.Error{Code: errCount, Message: vm.Mismatch(who, wanted, strconv.Itoa(got))}
}

func circular(who string) *vm.Error {
	return &vm.Error{Code: errCircular, Message: who + ": circular list"}
}

func (l *language) negative(who, what string, got heap.Value) heap.Value {
	return l.M.Fail(errRange, who+": negative "+what+" "+l.describe(got))
}

// refuse fails because of the type of a builtin's argument, which the debugger can then replace.
func (l *language) refuse(who string, wanted vm.Type, args []heap.Value, index int) heap.Value {
	err := l.wrongType(who, wanted, args[index])
	err.Argument = index + 1
	return l.M.Raise(err)
}

// checkVariable says why a value cannot be assigned, bound or defined, as the verb has it.
func (l *language) checkVariable(who, verb string, v heap.Value) *vm.Error {
	switch v.Kind() {
	case heap.KindSymbol:
		return nil
	case heap.KindEmpty:
		return &vm.Error{Code: errConstant, Message: who + ": cannot " + verb + " nil"}
	case heap.KindBuiltin:
		return &vm.Error{Code: errConstant, Message: who + ": cannot " + verb + " the built-in " + l.describe(v)}
	}
	return l.wrongType(who, vm.Type{Name: "a symbol to " + verb}, v)
}

// BadArguments implements vm.Language.
func (l *language) BadArguments(b *vm.Builtin, args []heap.Value, index int) heap.Value {
	if index == vm.WrongCount {
		return l.M.Raise(wrongCount(b.Name, b.DescribeCount(), len(args)))
	}
	return l.refuse(b.Name, b.Param(index), args, index)
}

// NotCallable implements vm.Language.
func (l *language) NotCallable(callee heap.Value, n int) heap.Value {
	switch callee.Kind() {
	case heap.KindBuiltin:
		return l.M.Fail(errNotFunction, l.describe(callee)+" is not a function that can be applied: it takes unevaluated arguments")
	case heap.KindCons:
		_, err := l.parameters(callee, n)
		return l.M.Raise(err)
	}
	return l.M.Raise(l.notFunction(callee, callee))
}

func (l *language) notFunction(head, value heap.Value) *vm.Error {
	err := &vm.Error{Code: errNotFunction, Message: l.describe(head) + " is not a function"}
	if head != value {
		err.Message += ": its value is " + l.describe(value)
	} else if head.Is(heap.KindSymbol) {
		err.Unknown = l.nameOf(head)
	}
	return err
}

// Unbound implements vm.Language. It is never asked, since a symbol starts as its own value.
func (*language) Unbound(name heap.Value) heap.Value { return name }

// Failed implements vm.Language.
func (l *language) Failed(err *vm.Error) heap.Value {
	l.M.Report(err)
	return l.M.EndRun()
}
