package tl

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The codes of the errors.
const (
	errUnbound     = "unbound"
	errWrongType   = "wrong-type"
	errWrongCount  = "wrong-count"
	errNotCallable = "not-callable"
	errParameters  = "bad-parameters"
	errInUse       = "already-in-use"
	errNested      = "nested"
	errLoad        = "load"
)

// shownInMessage bounds a value's text in a message, in bytes.
const shownInMessage = 60

// Failed implements vm.Language: what failed gives (), but a limit ends the run.
func (l *language) Failed(err *vm.Error) heap.Value {
	l.M.Report(err)
	if strings.HasSuffix(err.Code, "-limit") {
		return l.M.EndRun()
	}
	return heap.Empty
}

// Unbound implements vm.Language.
func (l *language) Unbound(symbol heap.Value) heap.Value {
	name := l.h.Name(symbol)
	err := &vm.Error{Code: errUnbound, Message: "undefined name " + name, Unknown: name}
	if module := l.moduleOf(name); module != "" {
		err.Message, err.Unknown = err.Message+"; (load "+strings.TrimSuffix(module, extension)+") defines it", ""
	}
	return l.M.Raise(err)
}

// BadArguments implements vm.Language.
func (l *language) BadArguments(b *vm.Builtin, args []heap.Value, index int) heap.Value {
	if index == vm.WrongCount {
		return l.M.Fail(errWrongCount, wrongCount(b, len(args)))
	}
	if t, _ := b.Data.(*traits); t != nil && t.complaint != "" {
		types := typeName(args[index])
		if b.Param(0) == integer {
			types = typeName(args[0]) + " and " + typeName(args[1])
		}
		return l.M.Fail(errWrongType, t.complaint+" "+types)
	}
	return l.refuse(b.Name, b.Param(index).Name, args[index])
}

func wrongCount(b *vm.Builtin, n int) string {
	return "wrong number of arguments: " + b.Name + " takes " + b.DescribeCount() + ", got " + strconv.Itoa(n)
}

func (l *language) refuse(who, wanted string, got heap.Value) heap.Value {
	return l.M.Fail(errWrongType, l.M.CurrentName(who)+" wants "+wanted+", got the "+typeName(got)+" "+l.Show(got, shownInMessage))
}

// NotCallable implements vm.Language.
func (l *language) NotCallable(callee heap.Value, n int) heap.Value {
	switch l.shapeOf(callee) {
	case noList:
		return l.M.Fail(errNotCallable, l.Show(callee, shownInMessage)+" is not a function or macro")
	case tooShort:
		return l.M.Fail(errNotCallable, "the list "+l.Show(callee, shownInMessage)+" is too short to be a function or macro")
	}
	names, _, ok := l.parameters(l.h.Car(callee))
	if !ok {
		return l.M.Fail(errParameters, "a parameter list must be a name or a list of names, not "+l.Show(l.h.Car(callee), shownInMessage))
	}
	return l.failCount(l.nameOf(callee), strconv.Itoa(len(names)), n)
}

// failCount fails because of the number of arguments to a function or macro that is a list. The conformance cases
// fix this wording, with the plural even for one argument.
func (l *language) failCount(who, wanted string, got int) heap.Value {
	return l.M.Fail(errWrongCount, l.M.CurrentName(who)+" expected "+wanted+" arguments, got "+strconv.Itoa(got))
}

func (l *language) inUse(name heap.Value) *vm.Error {
	return &vm.Error{Code: errInUse, Message: "name " + l.h.Name(name) + " already in use"}
}
