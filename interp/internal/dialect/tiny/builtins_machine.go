package tiny

import (
	"fmt"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func machineOperations() []*operation {
	passes := traits{passesErrors: true}
	return []*operation{
		declare("print", traits{}, printAll).WithRest(anything).WithForm(compilePrint),
		declare("print-hex", traits{}, printHex, integer, anything).WithOptional(1),
		declare("terpri", traits{}, func(m *vm.Machine, _ []heap.Value) heap.Value {
			m.Print("\n")
			return heap.Empty
		}),
		declare("fresh-line", traits{}, func(m *vm.Machine, _ []heap.Value) heap.Value {
			m.FreshLine()
			return heap.Empty
		}),
		declare("read-line", traits{}, frontend.ReadLine(func(*vm.Machine) heap.Value { return heap.Empty })),
		declare("read", traits{}, read, text),
		declare("sleep", passes, sleep, integer),
		declare("msg", passes, msg, boolean),
		declare("dump", traits{}, dump).WithFrames(),
		declare("reset", traits{}, func(m *vm.Machine, _ []heap.Value) heap.Value { return m.Abandon(lang(m).reset) }),
		declare("exit", traits{}, func(m *vm.Machine, _ []heap.Value) heap.Value { return m.Exit(m.Outcome.Status) }),
	}
}

func printAll(m *vm.Machine, args []heap.Value) heap.Value {
	for _, arg := range args {
		if result := lang(m).print(arg); result != heap.Empty {
			return result
		}
	}
	return heap.Empty
}

// compilePrint writes each argument before it evaluates the next.
func compilePrint(c *compiler, call call, d bytecode.Destination) {
	args := call.Operands
	end, fail := c.endAndFail(d)
	for _, arg := range args {
		c.push(arg)
		// A printed error is not reported, so it gets a warning. The second argument is heap.Unbound unless the error was
		// written as a constant or stored in a variable, in which case the program knows of it.
		if c.l.isName(arg.Value) {
			c.GlobalOrUnbound(arg.Value)
		} else if arg.Value.Is(heap.KindCons) && !c.l.isQuoted(arg.Value) {
			c.Const(heap.Unbound)
		} else {
			c.Const(heap.Empty)
		}
		c.Apply(vm.Helper("print", printAndWarn), 2)
		c.Deliver(bytecode.Destination{Use: bytecode.Discard, Fail: fail})
	}
	c.DeliverConst(heap.Empty, d)
	c.PlaceEnd(end, d)
}

func printAndWarn(m *vm.Machine, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindError) && args[1] == heap.Unbound {
		warning := *lang(m).details(args[0])
		warning.Severity = vm.Warning
		m.Warn(&warning)
	}
	return lang(m).print(args[0])
}

func printHex(m *vm.Machine, args []heap.Value) heap.Value {
	digits := fmt.Sprintf("%08X", args[0].Index())
	if len(args) > 1 && (args[1] == heap.Int(1) || args[1] == heap.Int(2)) {
		digits = digits[8-2*args[1].Int():]
	}
	m.Print(digits)
	return heap.Empty
}

func read(m *vm.Machine, args []heap.Value) heap.Value {
	source := &syntax.Source{Text: " " + string(m.Heap.Bytes(args[0])), Hidden: true} // The space keeps "#!/" from starting a script.
	if len(source.Text) > 1+syntax.MaxSource {
		return m.Fail(errParse, "read: "+syntax.Oversized("the text"))
	}
	m.Heap.Work += len(source.Text)
	node, problem := (&syntax.Reader{Grammar: m.Dialect.Grammar, Source: source}).Read()
	switch {
	case problem != nil:
		return m.Fail(errParse, "read: "+problem.Message)
	case node.Kind == syntax.End:
		return m.Fail(errParse, "read: the string holds no form")
	}
	return lang(m).build(&node).Value
}

func sleep(m *vm.Machine, args []heap.Value) heap.Value {
	if !m.Sleep(time.Duration(args[0].Int()) * time.Millisecond) {
		return m.Wait()
	}
	return heap.Empty
}

func msg(m *vm.Machine, args []heap.Value) heap.Value {
	m.Tracer = nil
	if args[0] == heap.True {
		m.Tracer = lang(m)
	}
	return heap.Empty
}

// Called implements vm.Tracer.
func (l *language) Called(name string, args []heap.Value) {
	words := []string{name}
	for _, arg := range args {
		words = append(words, l.Show(arg, tracedValue))
	}
	l.trace("(" + strings.Join(words, " ") + ")")
}

// Returned implements vm.Tracer.
func (l *language) Returned(name string, result heap.Value) {
	l.trace(name + " returned " + l.Show(result, tracedValue))
}

// A trace shows so many bytes of a value, and indents for so many calls.
const (
	tracedValue = 200
	tracedDepth = 30
)

func (l *language) trace(line string) {
	line = strings.ReplaceAll(line, "\n", "\nMSG: ")
	l.M.Write(vm.Stderr, []byte("MSG: "+strings.Repeat("  ", min(l.M.Depth(), tracedDepth))+line+"\n"))
}

func (l *language) reset() {
	for s := range l.h.AllSymbols {
		l.h.Unset(s)
		if l.Named(s) != nil {
			l.h.Set(s, s)
		}
	}
	l.M.Tracer = nil
	l.M.DropCode()
}
