package interp

import (
	"errors"
	"iter"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Call is one call of a host's operation. Its methods may be used only by that operation's Func.
type Call struct {
	Args []Value

	core *vm.Machine
	// Func runs as a coroutine, so that the machine can go on in time slices while Func waits in Eval or Await.
	// Each time that it stops, it yields a reply to the machine.
	next      func() (reply, bool)
	stop      func()
	yield     func(reply) bool
	evaluated Value
	// running is set while Func has control, and awaiting while it waits in Await.
	running, awaiting bool
	// The next reply takes held and printed to the machine. Held lists the values that Func has looked into,
	// which the collector must now keep. Printed is the output of Print.
	held    []heap.Value
	printed string
	ended   bool
}

// reply is what an operation asks of the machine: to wait, to evaluate a value, or to end the call with a value
// or an error.
type reply struct {
	wait, evaluate bool
	value          Value
	err            error
}

// ErrAbandoned tells an operation that its call will get no result, because an error, a jump or the host
// has ended it. The operation should return at once.
var ErrAbandoned = errors.New("the call was abandoned")

// Eval evaluates a form where the call is written.
func (c *Call) Eval(form Value) (Value, error) {
	if !c.yield(reply{evaluate: true, value: form}) {
		return Value{}, ErrAbandoned
	}
	return c.evaluated, nil
}

// Await lets the machine report Sleeping until ready gives true, for a host that must not block.
func (c *Call) Await(ready func() bool) error {
	for !ready() {
		if !c.yield(reply{wait: true}) {
			return ErrAbandoned
		}
	}
	return nil
}

// Print writes to the program's output.
func (c *Call) Print(text string) { c.printed += text }

// hold makes a reference that stays valid until the call ends.
func (c *Call) hold(word heap.Value) Value {
	if _, _, inTable := word.Row(); inTable {
		c.held = append(c.held, word)
	}
	return Value{call: c, word: word}
}

var errCutOff = errors.New("the host's call cannot go on, because the past was changed in the middle of it")

// callBytes estimates the memory that history keeps for one reply.
const callBytes = 512

// callHost runs an operation until its next reply, and gives that to the machine. Only the reply is recorded,
// so a replay does not call the host again.
func (m *Machine) callHost(request *vm.HostCall) State {
	call := m.calls[request.ID]
	if call == nil && request.Replies > 0 {
		// The user went back into the middle of this call and changed something. Its coroutine is gone.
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
	next := m.nextReply(call)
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

func (m *Machine) nextReply(call *Call) reply {
	call.running = true
	defer func() { call.running = false }()
	next, _ := call.next()
	return next
}

// insideOperation reports whether the caller is the Func of an operation.
func (m *Machine) insideOperation() bool {
	for _, call := range m.calls {
		if call.running {
			return true
		}
	}
	return false
}

func (m *Machine) beginCall(request *vm.HostCall) *Call {
	call := &Call{core: m.core}
	for _, word := range request.Values {
		call.Args = append(call.Args, Value{call: call, word: word})
	}
	call.next, call.stop = iter.Pull(func(yield func(reply) bool) {
		call.yield = yield
		value, err := request.Operation.Func.(func(*Call) (Value, error))(call)
		yield(reply{value: value, err: err})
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

// failWith raises the Lisp error for an error that an operation has returned.
func failWith(core *vm.Machine, name string, err error) heap.Value {
	if own, ok := errors.AsType[*Error](err); ok && own.Code != "" {
		return core.Fail(own.Code, name+": "+own.Message)
	}
	return core.Fail(vm.HostError, name+": "+err.Error())
}
