package tiny

import (
	"cmp"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes that the language itself produces.
const (
	errNoParam   = "ERR_NOPARAM"
	errFewParam  = "ERR_FEWPARAM"
	errWrongType = "ERR_WRONGTYPE"
	errRange     = "ERR_RANGE"
	errNotSym    = "ERR_NOTSYM"
	errFixSym    = "ERR_FIXSYM"
	errParse     = "ERR_PARSE"
	errParseChar = "ERR_PARSECHAR"
	errStack     = "ERR_STACK"
	errAllocCons = "ERR_ALLOCCONS"
	errAllocStr  = "ERR_ALLOCSTR"
	errAllocSym  = "ERR_ALLOCSYM"
	errHardware  = "ERR_HARDWARE"
	errAddon     = "ERR_ADDON"
)

var errorCodes = [...]string{
	errNoParam, errFewParam, errWrongType, errRange, errNotSym, errFixSym, errParse, errParseChar, errStack, errAllocCons,
	errAllocStr, errAllocSym, errHardware, errAddon, "ERR_NONE", "ERR_PARSELIST", "ERR_PARSESPEC", "ERR_UNKNOWN",
}

func codeNumber(code string) int { return slices.Index(errorCodes[:], code) }

func errorConstant(code string) heap.Value { return heap.ErrorValue(codeNumber(code), heap.Empty) }

// Failed implements vm.Language: an error becomes a value.
func (l *language) Failed(err *vm.Error) heap.Value {
	tableFull := err.Code == vm.ObjectLimit
	switch err.Code {
	case vm.ConsLimit, vm.ObjectLimit:
		err.Code = errAllocCons
	case vm.StringLimit:
		err.Code = errAllocStr
	case vm.SymbolLimit:
		err.Code = errAllocSym
	case vm.StackLimit:
		err.Code = errStack
	}
	err.Code = knownCode(err.Code)
	err.ShowsCode = true
	if tableFull {
		return errorConstant(err.Code)
	}
	return heap.ErrorValue(codeNumber(err.Code), l.h.NewObject(heap.KindObject, err))
}

// knownCode turns a host's code into one of the language's.
func knownCode(code string) string {
	code = foldName(code)
	if codeNumber(code) < 0 {
		return errAddon
	}
	return code
}

// ErrorValue implements vm.Language.
func (*language) ErrorValue(code string) heap.Value { return errorConstant(knownCode(code)) }

// ErrorCode implements vm.Language.
func (*language) ErrorCode(v heap.Value) string { return errorCodes[v.ErrorCode()] }

const constantMessage = "the program gave this error as its value"

// details gives the message and place of an error value. One that was read as data has neither.
func (l *language) details(v heap.Value) *vm.Error {
	if err, ok := l.h.Object(v).(*vm.Error); ok {
		return err
	}
	return &vm.Error{Code: errorCodes[v.ErrorCode()], ShowsCode: true, Message: constantMessage, Span: l.M.Job().Span}
}

// refuse raises an error about an unsuitable value. If that value is itself an error, its root cause becomes the new one's cause.
func (l *language) refuse(code, who, wanted string, got heap.Value) heap.Value {
	var cause *vm.Error
	if got.Is(heap.KindError) {
		cause = l.details(got)
		if cause.Cause != nil && cause.Code == code && l.M.InDeepRecursion() {
			// Each of a million calls may refuse the error of the one above. A new error for each would say
			// nothing new, so this one serves until the stack is shallow again.
			return got
		}
		cause = cmp.Or(cause.Cause, cause)
	}
	return l.M.Raise(&vm.Error{Code: code, Message: vm.Mismatch(who, wanted, l.Describe(got)), Cause: cause})
}

func (l *language) Describe(v heap.Value) string {
	switch v.Kind() {
	case heap.KindError:
		return "an error"
	case heap.KindEmpty:
		return "()"
	}
	return l.Show(v, 40)
}

// Unbound implements vm.Language.
func (l *language) Unbound(name heap.Value) heap.Value {
	return l.M.Raise(&vm.Error{Code: errWrongType, Message: "unbound variable " + l.h.Name(name), Unknown: l.h.Name(name)})
}

// NotCallable implements vm.Language.
func (l *language) NotCallable(callee heap.Value, n int) heap.Value {
	if !callee.Is(heap.KindFunction) {
		return l.refuse(errWrongType, "funcall", "a function", callee)
	}
	return l.M.Fail(errFewParam, l.countMessage(callee, n))
}

// BadArguments implements vm.Language.
func (l *language) BadArguments(b *vm.Builtin, args []heap.Value, index int) heap.Value {
	op, _ := b.Data.(*operation)
	if index != vm.WrongCount {
		if op != nil && op.Host != nil && b.Param(index).Kinds == heap.NonError {
			return args[index] // A host's operation that takes any other value passes an error on, as list does.
		}
		if op != nil && op.Traits.passesErrors && args[index].Is(heap.KindError) {
			if op.Traits.checksItself && index > 0 {
				return b.Fn(l.M, args[:index+1])
			}
			return args[index]
		}
		return l.refuse(errWrongType, b.Name, b.Param(index).Name, args[index])
	}
	least := len(b.Params) - b.Optional
	if len(args) > least {
		return l.M.Invoke(b, args[:len(b.Params)])
	}
	if len(args) == 0 {
		return l.M.Fail(errNoParam, vm.Mismatch(b.Name, b.DescribeCount(), "none"))
	}
	if op == nil || !op.Traits.countsArguments {
		return l.M.Invoke(b, append(slices.Clone(args), slices.Repeat([]heap.Value{heap.Empty}, least-len(args))...))
	}
	for i, arg := range args {
		if !b.Params[i].Kinds.Has(arg) {
			return l.BadArguments(b, args, i)
		}
	}
	return l.M.Fail(errFewParam, vm.Mismatch(b.Name, b.DescribeCount(), vm.Plural(len(args), "argument")))
}
