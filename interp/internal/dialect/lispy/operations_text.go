package lispy

import (
	"errors"

	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func textOperations() []*operation {
	return []*operation{
		declare("type", func(l *language, args []heap.Value) heap.Value { return l.atom(l.typeName(args[0])) }, anything),
		declare("name", toAtom, anything),
		declare("string", joining{between: " "}.apply).WithRest(anything),
		declare("repr", joining{between: " ", readably: true}.apply).WithRest(anything),
		declare("out", joining{prints: true}.apply).WithRest(anything),
		declare("puts", joining{between: "\n", prints: true, after: "\n"}.apply).WithRest(anything),
		declare("read", nil, anything).WithOptional(1).WithEmit(applyRead),
	}
}

func toAtom(l *language, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindKeyword) {
		return args[0]
	}
	name, ok := l.nameOf(args[0])
	if !ok {
		return l.refuse("name", nameValue, args[0])
	}
	return l.atom(name)
}

// joining is a way to make one string of the texts of some values.
type joining struct {
	between  string
	readably bool
	// prints also writes the string to the output, and then after.
	prints bool
	after  string
}

func (j joining) apply(l *language, args []heap.Value) heap.Value {
	if len(args) == 1 && args[0].Is(heap.KindInt) && args[0].Int() >= 0 && !j.prints {
		return l.digitsOf(args[0].Int())
	}
	p := printer{l: l, limit: syntax.MaxPrinted}
	for i, arg := range args {
		if i > 0 {
			p.write(j.between)
		}
		if err := p.print(arg, j.readably); err != nil {
			return l.failToPrint(err)
		}
	}
	result := l.h.String(string(p.text))
	if j.prints {
		l.M.Write(vm.Stdout, append(p.text, j.after...))
	}
	return result
}

// digitsOf is a short path for the commonest text that programs make, that of a number which is not negative.
func (l *language) digitsOf(n int32) heap.Value {
	count := 1
	for rest := n / 10; rest > 0; rest /= 10 {
		count++
	}
	text, digits := l.h.NewString(count)
	for i := count - 1; i >= 0; i-- {
		digits[i], n = '0'+byte(n%10), n/10
	}
	return text
}

func (l *language) failToPrint(err error) heap.Value {
	if errors.Is(err, syntax.ErrCircular) {
		return l.M.Fail(errCircular, "cannot print a circular list")
	}
	return l.M.Fail(vm.PrintLimit, err.Error())
}

// applyRead prints the prompt in a builtin of its own, because a builtin that waits for input is called again.
func applyRead(c *compiler, _ *operation, n int) {
	c.use("out", n)
	c.Drop()
	atEnd := func(m *vm.Machine) heap.Value { return lang(m).fail(errEndOfInput, "read", "end of input") }
	c.Apply(vm.Helper("read", frontend.ReadLine(atEnd)), 0)
}
