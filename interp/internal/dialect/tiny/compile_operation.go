package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func (c *compiler) compileOperation(call call, d bytecode.Destination) {
	switch op := call.Op; {
	case len(call.Operands) == 0 && !op.Accepts(0):
		c.DeliverError(d, errNoParam, vm.Mismatch(op.Name, op.DescribeCount(), "none"))
	case op.Form != nil:
		op.Form(c, call, d)
	default:
		c.applyTo(op, call.Operands, d)
	}
}

// applyTo evaluates an operation's arguments, as far as the first error that it does not take, and applies it.
func (c *compiler) applyTo(op *operation, args []syntax.Form, d bytecode.Destination) {
	if !op.Rest {
		args = args[:min(len(args), len(op.Params))]
	}
	// An error must stop the evaluation of later arguments. If those have no side effects, the check can be left to the operation.
	checked := len(args) - 1
	for checked > 0 && c.isPure(args[checked], purityDepth) {
		checked--
	}
	chains := op.Pairwise && len(args) > 2
	var end, fail *bytecode.Label
	if checked > 0 || chains {
		end, fail = c.endAndFail(d)
	}
	n := 0
	for i, arg := range args {
		if n == 2 && chains {
			c.Apply(&op.Builtin, n)
			c.OnError(fail)
			n = 1
		}
		n++
		switch {
		case op.WantsForm(i):
			c.Const(arg.Value)
		case i < checked && op.Param(i).Kinds != heap.AnyKind && !isConstant(arg.Value):
			c.Compile(arg, bytecode.Destination{Fail: c.refusal(&op.Builtin, n, fail)})
		default:
			c.push(arg)
		}
	}
	frontend.ApplyOperation(c, op, n, d)
	if end != nil {
		c.PlaceEnd(end, d)
	}
}

// refusal gives the label to which an error in argument n goes. The code there raises the operation's own error, and
// jumps to fail with it.
func (c *compiler) refusal(builtin *vm.Builtin, n int, fail *bytecode.Label) *bytecode.Label {
	return c.Cold(c.ValueLabel(), func() {
		c.Apply(vm.Helper(builtin.Name, func(m *vm.Machine, args []heap.Value) heap.Value {
			i := 0
			for i < n-1 && builtin.Param(i).Kinds.Has(args[i]) {
				i++
			}
			return m.Language.BadArguments(builtin, args, i)
		}), n)
		c.Jump(fail)
	})
}

func isConstant(v heap.Value) bool {
	return !heap.KindsOf(heap.KindSymbol, heap.KindCons, heap.KindError).Has(v)
}

// purityDepth bounds how deep the compiler looks into a form to learn something about it.
const purityDepth = 4

func (c *compiler) isPure(form syntax.Form, depth int) bool {
	if c.l.isQuoted(form.Value) || !form.Value.Is(heap.KindCons) {
		return true
	}
	op, args := c.fixedCall(form)
	return op != nil && op.Traits.pure && allOf(args, depth, c.isPure)
}

// fixedCall gives the operation and the operands if a form is a short call of a fixed operation, and otherwise nil.
func (c *compiler) fixedCall(form syntax.Form) (*operation, []syntax.Form) {
	if !form.Value.Is(heap.KindCons) || !c.l.isFixed(c.l.h.Car(form.Value)) {
		return nil, nil
	}
	const longest = 8
	items, _, ok := c.Items(form.Value)
	if !ok || len(items) > longest {
		return nil, nil
	}
	return c.l.Named(items[0].Value), items[1:]
}

// allOf reports whether something holds for all forms. It gives up, with false, once depth is used up.
func allOf(forms []syntax.Form, depth int, holds func(syntax.Form, int) bool) bool {
	for _, form := range forms {
		if depth == 0 || !holds(form, depth-1) {
			return false
		}
	}
	return true
}
