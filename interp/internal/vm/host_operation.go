package vm

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// HostOperation is an operation that the host adds. It runs outside the machine. The machine sends a CallHost request,
// and the host replies with the result, or with a form to evaluate; in that case the machine then asks again.
// Only the replies change the machine, so replaying them repeats the call without running the host's code.
type HostOperation struct {
	// Builtin has the name and the parameters. It has no Fn.
	Builtin
	// Quoted tells for each of Params whether the operation wants the form instead of its value.
	Quoted []bool
	// Func is the host's function. The machine never calls it.
	Func any
}

// WantsForm reports whether argument i is passed as it is written.
func (op *HostOperation) WantsForm(i int) bool {
	return len(op.Quoted) > 0 && op.Quoted[min(i, len(op.Quoted)-1)]
}

// Special reports whether any argument is passed as it is written.
func (op *HostOperation) Special() bool { return slices.Contains(op.Quoted, true) }

// HostCall is one call of a host's operation.
type HostCall struct {
	Operation *HostOperation
	ID        int
	// Values keeps alive what the host may refer to: the arguments first, and last the result of its latest evaluation.
	Values []heap.Value
	// Replies counts the host's replies so far.
	Replies    int
	evaluating bool
}

// Parts implements heap.Object.
func (c *HostCall) Parts() []heap.Value { return c.Values }

// Size implements heap.Object.
func (c *HostCall) Size() int { return 64 + 8*len(c.Values) }

// Describe implements heap.Object.
func (c *HostCall) Describe() string { return "call of " + c.Operation.Name }

// Clone implements heap.Mutable.
func (c *HostCall) Clone() heap.Object {
	clone := *c
	clone.Values = slices.Clone(c.Values)
	return &clone
}

// Begin gives the builtin that checks the arguments of a call, and makes a HostCall of them.
func (op *HostOperation) Begin() *Builtin {
	begin := op.Builtin
	begin.Fn = func(m *Machine, args []heap.Value) heap.Value {
		m.hostCalls++
		return m.Heap.NewObject(heap.KindObject, &HostCall{Operation: op, ID: m.hostCalls, Values: slices.Clone(args)})
	}
	return &begin
}

// AskHost takes a HostCall and the value that the host last had evaluated. It gives the host's next reply.
func AskHost(m *Machine, args []heap.Value) heap.Value {
	call, ok := m.Heap.Object(args[0]).(*HostCall)
	if !ok {
		return args[0] // The arguments were wrong, and the dialect has turned that error into this value.
	}
	if call.evaluating {
		call.Values, call.evaluating = append(call.Values, args[1]), false
		m.Heap.Grew(8)
	}
	answer, ok := m.Ask(Request{Kind: CallHost, Call: call})
	if !ok {
		return m.Wait()
	}
	v, evaluate := answer.Reply(m, call)
	call.evaluating, call.Replies = evaluate, call.Replies+1
	return v
}

// HostIsEvaluating tells whether the last reply in a HostCall was a form to evaluate, and not the result.
func HostIsEvaluating(m *Machine, args []heap.Value) heap.Value {
	call, ok := m.Heap.Object(args[0]).(*HostCall)
	return m.Rules.Truth(ok && call.evaluating)
}

// ChangeOperations lets a host define or rename operations. Their names count against no limit.
func (m *Machine) ChangeOperations(change func(Language) error) error {
	before := m.Mark().Count
	err := change(m.Language)
	for table, after := range m.Mark().Count {
		m.Heap.Exempt[table] += after - before[table]
	}
	m.DropCode()
	return err
}
