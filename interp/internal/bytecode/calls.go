package bytecode

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Apply replaces the top n values by a builtin's result for them.
func (b *Builder) Apply(builtin Builtin, n int) {
	short := builtin.ShortcutFor(n)
	if v, ok := b.fold(short); ok {
		b.pop(n)
		b.Const(v)
		return
	}
	in := Instr{Op: short.Op, Mask: short.Mask, Mixed: short.Mixed, A: Register(len(b.stack) - n)}
	if short.Op == OpFalsy {
		in.Mask &= b.kindsOfKnownTruth()
	}
	if short.Op.TakesRegisters() {
		in.C = Operand(n)
		b.emit(in, 0).Builtin = builtin
	} else {
		b.emit(in, n).Builtin = builtin
	}
	b.pop(n)
	b.pushResult()
}

// fold works out arithmetic and comparisons on constant integers.
func (b *Builder) fold(short Shortcut) (heap.Value, bool) {
	if !short.Op.IsShortcut() || short.Op.TakesRegisters() || short.Op.Arity() != 2 {
		return 0, false
	}
	x, xKnown := b.ConstantAt(1)
	y, yKnown := b.ConstantAt(0)
	if !xKnown || !yKnown || !x.Is(heap.KindInt) || !y.Is(heap.KindInt) {
		return 0, false
	}
	rules := b.target.Rules
	switch {
	case short.Op == OpCompare:
		return rules.Truth(short.Mask&Relation(cmp.Compare(x.Int(), y.Int())) != 0), true
	case short.Op == OpSame && short.Mask.Has(x):
		return rules.Truth(x == y), true
	case short.Op >= OpAnd && short.Op <= OpXor && !short.Mask.Has(x):
		return 0, false
	}
	return rules.Arithmetic(short.Op, x, y)
}

// Arguments says that the code starts with n values on the stack. The calls of a user's function count
// against the limit on recursion, and show in traces.
func (b *Builder) Arguments(n int, usersFunction bool) {
	b.code.Arguments = int32(n)
	if usersFunction {
		b.code.Calls = 1
	}
	b.setDepth(n)
}

// Callee checks that the top value can be called with n evaluated arguments. If it cannot, the code goes to
// otherwise with that value on top. Make that label with LabelAbove(1, true).
func (b *Builder) Callee(n int, otherwise *Label) {
	b.emit(Instr{Op: OpCallee, A: Register(len(b.stack) - 1), C: Operand(n)}, 1)
	b.setTarget(otherwise)
	b.pop(1)
	b.pushResult()
	b.producer = 0
}

// Call replaces a function and the n arguments above it by the result.
func (b *Builder) Call(n int) { b.call(OpCall, n) }

// TailCall is Call followed by Return. It takes no stack, unless dynamic bindings or blocks must outlast the call.
func (b *Builder) TailCall(n int) {
	op := OpTailCall
	if b.code.Fragment || b.bindings.OutlastsCalls() {
		op = OpCall
	}
	b.call(op, n)
	b.Return()
}

func (b *Builder) call(op Op, n int) {
	b.emit(Instr{Op: op, A: Register(len(b.stack) - n - 1), C: Operand(n)}, 0)
	b.pop(n + 1)
	b.pushResult()
}

// Return ends the code with the top value, and undoes its bindings. The value stays on the builder's
// stack, so that the enclosing expression can be finished as usual. Nothing is written until the next label.
func (b *Builder) Return() {
	// OpReturn unbinds the parameters itself, so only the other dynamic bindings need instructions.
	bindings, outer := b.bindings, b.bindings
	for binding := bindings; binding != b.code.Inherited; binding = binding.Outer {
		if binding.Kind == Dynamic && !binding.Parameter {
			outer = binding.Outer
		}
	}
	b.unbindTo(outer)
	b.emit(Instr{Op: OpReturn}, 1)
	b.bindings, b.unreachable = bindings, true
}
