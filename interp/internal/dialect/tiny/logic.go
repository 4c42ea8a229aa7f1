package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

var bitwiseKinds = heap.KindsOf(heap.KindInt, heap.KindBool)

// junction is "and" or "or".
type junction struct {
	name string
	op   bytecode.Op
	// decisive is the truth that settles the result.
	decisive bool
}

func logicOperations() []*operation {
	not := declare("not", traits{passesErrors: true, pure: true}, complement, logical).WithShortcut(bytecode.OpFalsy, boolean.Kinds)
	not.Form = func(c *compiler, call call, d bytecode.Destination) {
		args := call.Operands
		if d.Use == bytecode.Branch && c.isBoolean(args[0], purityDepth) {
			c.Compile(args[0], d.Negated())
		} else {
			c.applyTo(not, args, d)
		}
	}
	return []*operation{not, junction{"and", bytecode.OpAnd, false}.declare(), junction{"or", bytecode.OpOr, true}.declare()}
}

func complement(_ *vm.Machine, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindInt) {
		return heap.Int(^args[0].Int())
	}
	return heap.Bool(args[0] != heap.True)
}

// asBoolean lets () count as NIL.
func asBoolean(v heap.Value) heap.Value {
	if v == heap.Empty {
		return heap.False
	}
	return v
}

func (j junction) declare() *operation {
	op := declare(j.name, traits{}, j.combine, anything).WithRepeat().WithShortcut(j.op, bitwiseKinds)
	return op.WithForm(func(c *compiler, call call, d bytecode.Destination) {
		args := call.Operands
		if d.Use == bytecode.Branch && allOf(args, purityDepth, c.isBoolean) {
			j.compileJumps(c, op, args, d)
		} else {
			j.compileValue(c, op, args, d)
		}
	})
}

// settled gives the two results, one boolean and one integer, that no later argument can change.
func (j junction) settled() [2]heap.Value {
	if j.decisive {
		return [2]heap.Value{heap.True, heap.Int(-1)}
	}
	return [2]heap.Value{heap.False, heap.Int(0)}
}

func (j junction) combine(m *vm.Machine, args []heap.Value) heap.Value {
	result, settled := asBoolean(args[0]), j.settled()
	if !bitwiseKinds.Has(result) {
		return lang(m).refuse(errWrongType, j.name, logical.Name, result)
	}
	for _, arg := range args[1:] {
		switch next := asBoolean(arg); {
		case result == settled[0] || result == settled[1]:
			return result
		case next.Kind() != result.Kind() && result.Is(heap.KindInt):
			return lang(m).refuse(errWrongType, j.name, "an integer, like the first argument", arg)
		case next.Kind() != result.Kind():
			return lang(m).refuse(errWrongType, j.name, "T or NIL, like the first argument", arg)
		case j.decisive:
			result |= next
		default:
			result &= next
		}
	}
	return result
}

func (j junction) compileValue(c *compiler, op *operation, args []syntax.Form, d bytecode.Destination) {
	end, result := c.ValueLabel(), c.Depth()
	c.push(args[0])
	if len(args) == 1 || args[1].Value.Is(heap.KindCons) {
		// Combining the first with itself checks its type.
		c.Copy(result)
		c.Apply(&op.Builtin, 2)
	}
	for i, arg := range args[1:] {
		if i > 0 || arg.Value.Is(heap.KindCons) {
			c.OnError(end)
		}
		if arg.Value.Is(heap.KindCons) {
			for _, settled := range j.settled() {
				c.Copy(result)
				c.JumpIfSame(settled, true, end)
			}
		}
		c.push(arg)
		c.Apply(&op.Builtin, 2)
	}
	c.PlaceIfNeeded(end)
	c.Deliver(d)
}

// compileJumps is for a test whose arguments can only be booleans or errors.
func (j junction) compileJumps(c *compiler, op *operation, args []syntax.Form, d bytecode.Destination) {
	last := len(args) - 1
	next, fail := c.Label(), d.Fail
	d.Fail = c.Cold(c.ValueLabel(), func() {
		c.Apply(&op.Builtin, 1)
		c.Jump(fail)
	})
	early := bytecode.Destination{Use: bytecode.Branch, Target: next, Sense: j.decisive, Fail: d.Fail}
	if d.Sense == j.decisive {
		early.Target = d.Target
	}
	for _, arg := range args[:last] {
		c.Compile(arg, early)
	}
	c.Compile(args[last], d)
	c.Place(next)
}

// isBoolean reports whether a form can only give T, NIL or an error.
func (c *compiler) isBoolean(form syntax.Form, depth int) bool {
	op, args := c.fixedCall(form)
	if op == nil {
		return form.Value.Is(heap.KindBool)
	}
	code := op.Shortcut.Op
	return op.Traits.predicate || (code == bytecode.OpFalsy || code == bytecode.OpAnd || code == bytecode.OpOr) && allOf(args, depth, c.isBoolean)
}
