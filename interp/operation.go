package interp

import (
	"errors"
	"iter"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Param says what an operation wants for one argument. The machine checks it.
type Param int

// The sorts of parameter.
const (
	// AnyValue is any value. In Tiny-Lisp, where errors are values, that includes an error.
	AnyValue Param = iota
	// AnInteger is an integer.
	AnInteger
	// AForm is the argument as it is written, unevaluated.
	AForm
	// NotAnError is any value but an error. An error stops the call, as it stops a built-in one, and is its result.
	NotAnError
)

func (p Param) wants() vm.Type {
	switch p {
	case AnInteger:
		return vm.Type{Name: "an integer", Kinds: heap.KindsOf(heap.KindInt, heap.KindBig)}
	case NotAnError:
		return vm.Type{Name: "a value", Kinds: heap.NonError}
	}
	return vm.Type{Name: "a value", Kinds: heap.AnyKind}
}

// Operation is an operation that a host adds.
type Operation struct {
	Name   string
	Params []Param
	// Rest makes the last of Params stand for any number of arguments, none too.
	Rest bool
	// Func does the work. It may look at the machine, but must change it only through the Call.
	Func func(call *Call) (Value, error)
}

// Define adds an operation, which then behaves like a built-in one.
func (m *Machine) Define(op Operation) error {
	if op.Func == nil || op.Name == "" || op.Rest && len(op.Params) == 0 {
		return errors.New("an operation needs a name, a Func and, with Rest, a parameter")
	}
	host := vm.HostOperation{Builtin: vm.Builtin{Name: op.Name, Rest: op.Rest}, Func: op.Func}
	if op.Rest {
		host.Optional = 1
	}
	for _, param := range op.Params {
		host.Params, host.Quoted = append(host.Params, param.wants()), append(host.Quoted, param == AForm)
	}
	return m.changeOperations(func(l vm.Language) error { return l.Define(&host) })
}

// Rename gives an operation or special form another name. The old one becomes an ordinary symbol.
func (m *Machine) Rename(name, newName string) error {
	if newName == "" {
		return errors.New("the new name is empty")
	}
	return m.changeOperations(func(l vm.Language) error { return l.Rename(name, newName) })
}

// Remove takes an operation or special form away. Its name becomes an ordinary symbol.
func (m *Machine) Remove(name string) error {
	return m.changeOperations(func(l vm.Language) error { return l.Rename(name, "") })
}

func (m *Machine) changeOperations(change func(vm.Language) error) (err error) {
	if !m.betweenEvaluations() {
		return errors.New("operations can change only between evaluations")
	}
	if m.debugger != nil {
		m.debugger.engine.Restart() // No checkpoint covers the operations.
	}
	m.change(func(core *vm.Machine) { err = core.ChangeOperations(change) })
	return err
}

// Call is one call of a host's operation. Its methods may be used only by that operation's Func.
type Call struct {
	Args []Value

	core *vm.Machine
	// Func runs as a coroutine, so that the machine can go on in slices while it waits in Eval.
	next      func() (move, bool)
	stop      func()
	yield     func(move) bool
	evaluated Value
	awaiting  bool
	// held and printed are what the next move takes to the machine.
	held    []heap.Value
	printed string
	ended   bool
}

// move is what an operation does next: wait, have a value evaluated, or end with a value or an error.
type move struct {
	wait, evaluate bool
	value          Value
	err            error
}

// ErrAbandoned tells an operation that its call will get no result, because an error, a jump or the host
// has ended it. The operation should return at once.
var ErrAbandoned = errors.New("the call was abandoned")

// Eval evaluates a form where the call is written.
func (c *Call) Eval(form Value) (Value, error) {
	if !c.yield(move{evaluate: true, value: form}) {
		return Value{}, ErrAbandoned
	}
	return c.evaluated, nil
}

// Await lets the machine report Sleeping until ready gives true, for a host that must not block.
func (c *Call) Await(ready func() bool) error {
	for !ready() {
		if !c.yield(move{wait: true}) {
			return ErrAbandoned
		}
	}
	return nil
}

// Print writes to the program's output.
func (c *Call) Print(text string) { c.printed += text }

func (c *Call) hold(word heap.Value) Value {
	if _, _, inTable := word.Row(); inTable {
		c.held = append(c.held, word)
	}
	return Value{call: c, word: word}
}

var errCutOff = errors.New("the host's call cannot go on, because the past was changed in the middle of it")

// callBytes is about what history keeps alive of a call.
const callBytes = 512

func (m *Machine) callHost(request *vm.HostCall) State {
	call := m.calls[request.ID]
	if call == nil && request.Replies > 0 {
		m.answer(vm.Answer{Reply: func(core *vm.Machine, request *vm.HostCall) (heap.Value, bool) {
			return failWith(core, request.Operation.Name, errCutOff), false
		}}, 0)
		return Running
	}
	if call == nil {
		call = m.beginCall(request)
	} else if !call.awaiting {
		call.evaluated = Value{call: call, word: request.Values[len(request.Values)-1]}
	}
	next, _ := call.next()
	call.awaiting = next.wait
	if next.wait {
		return Sleeping
	}
	held, printed := call.held, call.printed
	call.held, call.printed = nil, ""
	if !next.evaluate {
		m.endCall(request.ID)
	}
	m.answer(vm.Answer{Reply: func(core *vm.Machine, request *vm.HostCall) (heap.Value, bool) {
		request.Values = append(request.Values, held...)
		core.Print(printed)
		if next.err != nil {
			return failWith(core, request.Operation.Name, next.err), false
		}
		word, err := next.value.build(core, call)
		if err != nil {
			return failWith(core, request.Operation.Name, err), false
		}
		return word, next.evaluate
	}}, callBytes+len(printed)+8*len(held)+next.value.bytes())
	return Running
}

func (m *Machine) beginCall(request *vm.HostCall) *Call {
	call := &Call{core: m.core}
	for _, word := range request.Values {
		call.Args = append(call.Args, Value{call: call, word: word})
	}
	call.next, call.stop = iter.Pull(func(yield func(move) bool) {
		call.yield = yield
		value, err := request.Operation.Func.(func(*Call) (Value, error))(call)
		yield(move{value: value, err: err})
	})
	m.calls[request.ID] = call
	return call
}

func (m *Machine) endCall(id int) {
	m.calls[id].ended = true
	m.calls[id].stop()
	delete(m.calls, id)
}

func (m *Machine) abandonCalls() {
	for id := range m.calls {
		m.endCall(id)
	}
}

func failWith(core *vm.Machine, name string, err error) heap.Value {
	if own, ok := errors.AsType[*Error](err); ok && own.Code != "" {
		return core.Fail(own.Code, name+": "+own.Message)
	}
	return core.Fail(vm.HostError, name+": "+err.Error())
}
