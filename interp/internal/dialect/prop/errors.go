package prop

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes of the errors.
const (
	errWrongType  = "wrong-type"
	errWrongCount = "wrong-count"
	errParameters = "bad-parameters"
	errDivision   = "division-by-zero"
	errCircular   = "circular-list"
	errPin        = "no-such-pin"
)

// Failed implements vm.Language: an error abandons its top-level form.
func (l *language) Failed(err *vm.Error) heap.Value {
	l.M.Report(err)
	if l.M.Job().Flags == unreadable {
		return l.M.EndRun()
	}
	return l.M.Abandon(nil)
}

// BadArguments implements vm.Language.
func (l *language) BadArguments(b *vm.Builtin, args []heap.Value, index int) heap.Value {
	if index == vm.WrongCount {
		return l.M.Fail(errWrongCount, mismatch(b.Name, b.DescribeCount(), strconv.Itoa(len(args))))
	}
	return l.M.Raise(&vm.Error{
		Code: errWrongType, Message: mismatch(b.Name, b.Param(index).Name, l.Describe(args[index])), Argument: index + 1,
	})
}

// NotCallable implements vm.Language. Calls are checked as they are compiled, so only a lambda whose
// parameter list has been appended to since can come here.
func (l *language) NotCallable(callee heap.Value, _ int) heap.Value {
	return l.M.Fail(errParameters, "bad parameter list: that of "+l.nameOf(callee)+" has changed")
}

func mismatch(who, wanted, got string) string {
	return "argument mismatch: " + who + " wants " + wanted + ", got " + got
}

// Describe implements vm.Language. It tells strings from symbols and numbers, which print alike.
func (l *language) Describe(v heap.Value) string {
	const longest = 40
	switch text := l.Show(v, longest); v.Kind() {
	case heap.KindString:
		return "the string " + strconv.Quote(text)
	case heap.KindSymbol:
		return "the symbol " + text
	case heap.KindBuiltin:
		return "the function " + text
	default:
		return text
	}
}
