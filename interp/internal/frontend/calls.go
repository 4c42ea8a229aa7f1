package frontend

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// CallOperation compiles a call of call.Op: by its Form if it has one, and otherwise as PushAndApply does.
func CallOperation[S, T any, C Compiler[S]](c C, call Call[C, T], d bytecode.Destination) {
	if call.Op.Form != nil {
		call.Op.Form(c, call, d)
	} else {
		PushAndApply(c, call, d)
	}
}

// PushAndApply evaluates the operands of call.Op, except those that it wants as they are written, and applies it.
func PushAndApply[S, T any, C Compiler[S]](c C, call Call[C, T], d bytecode.Destination) {
	for i, operand := range call.Operands {
		if call.Op.WantsForm(i) {
			c.builder().Const(operand.Value)
		} else {
			c.Compile(operand, bytecode.Kept())
		}
	}
	ApplyOperation(c, call.Op, len(call.Operands), d)
}

// ApplyOperation applies an operation to the top n values. A wrong number of them is an error at run time.
func ApplyOperation[S, T any, C Compiler[S]](c C, op *Operation[C, T], n int, d bytecode.Destination) {
	b := c.builder()
	switch {
	case op.Emit != nil && op.Accepts(n):
		op.Emit(c, op, n, d)
		return
	case op.Host != nil:
		c.ApplyHost(op.Host, n)
	case op.Pairwise:
		b.ApplyPairwise(&op.Builtin, n)
	default:
		b.Apply(&op.Builtin, n)
	}
	b.Deliver(d)
}

// OperationCode gives the code for calling an operation that has been passed as a value. The compiler c must be new.
func OperationCode[S, T any, C Compiler[S]](m *vm.Machine, c C, op *Operation[C, T], n int) *bytecode.Code {
	return Wrapper(m, op.Value, op.Name, n, func(b Builder) {
		*c.builder() = b
		ApplyOperation(c, op, n, bytecode.Kept())
	})
}

// CallFunction calls the function that is below the top n values.
func (b *Builder) CallFunction(n int, d bytecode.Destination) {
	if b.isTail(d) {
		b.TailCall(n)
		b.Drop() // No code follows, but the builder's stack must end as Deliver would leave it.
	} else {
		b.Call(n)
		b.Deliver(d)
	}
}

// CallValue calls a value that is known now on the values of some forms.
func CallValue[S any, C Compiler[S]](c C, callee heap.Value, operands []syntax.Form, d bytecode.Destination) {
	c.builder().Const(callee)
	PushAll(c, operands...)
	c.builder().CallFunction(len(operands), d)
}

// CallTop calls the top value on the n values that push leaves. If that is no function of so many values, push's code
// does not run, and fallback compiles the call at run time for the value that came.
func CallTop[S any, C Compiler[S]](c C, n int, push func(), d bytecode.Destination, fallback func(c C, callee heap.Value, d bytecode.Destination)) {
	b := c.builder()
	end, otherwise := b.EndLabel(1, d), b.LabelAbove(1, true)
	b.Callee(n, otherwise)
	push()
	b.CallFunction(n, d)
	Otherwise(c, otherwise, end, d, func(c C) { Later(c, d, fallback) })
}

// Guarded has compile write a form for the value that a symbol has now. The code checks that the symbol still has
// that value. If it does not, compile is called again, at run time, for the value that it has then.
func Guarded[S any, C Compiler[S]](c C, symbol heap.Value, d bytecode.Destination, compile func(c C, value heap.Value, d bytecode.Destination)) {
	b := c.builder()
	end, otherwise := b.EndLabel(0, d), b.Label()
	b.Guard(symbol, otherwise)
	compile(c, b.M.Heap.Get(symbol), d)
	Otherwise(c, otherwise, end, d, func(c C) {
		c.builder().GlobalOrUnbound(symbol)
		Later(c, d, compile)
	})
}

// Otherwise ends a form that has a second, seldom taken branch. It places the form's EndLabel, and has write add that
// branch as cold code from start. Write must deliver to d.
func Otherwise[S any, C Compiler[S]](c C, start, end *bytecode.Label, d bytecode.Destination, write func(c C)) {
	b, saved := *c.builder(), *c
	b.PlaceEnd(end, d)
	b.Cold(start, func() {
		write(&saved)
		b.Jump(end)
	})
}

// Choose compiles a test and the two branches that follow it. Each of the three functions delivers a value.
func (b *Builder) Choose(test, then, otherwise func(d bytecode.Destination), d bytecode.Destination) {
	end, second := b.EndLabel(0, d), b.Label()
	test(bytecode.When(false, second))
	then(d)
	b.Jump(end)
	b.Place(second)
	otherwise(d)
	b.PlaceEnd(end, d)
}

// If is the Form of an operation whose operands are a test and two branches. One that is missing counts as ().
func If[S, T any, C Compiler[S]](c C, call Call[C, T], d bytecode.Destination) {
	operand := func(i int) func(bytecode.Destination) {
		return func(d bytecode.Destination) { c.Compile(syntax.FormAt(call.Operands, i), d) }
	}
	c.builder().Choose(operand(0), operand(1), operand(2), d)
}

// Quote is the Form of an operation whose value is its first operand.
func Quote[C Emitter, T any](c C, call Call[C, T], d bytecode.Destination) {
	c.builder().DeliverConst(syntax.FormAt(call.Operands, 0).Value, d)
}
