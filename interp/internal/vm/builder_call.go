package vm

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Apply replaces the top n values by a builtin's result for them.
func (b *Builder) Apply(builtin *Builtin, n int) {
	short := builtin.Shortcut
	if short.Op == OpBuiltin || short.Op != OpJoin && n != short.Op.Arity() || !builtin.Accepts(n) {
		short = Shortcut{}
	}
	if v, ok := b.fold(short); ok {
		b.pop(n)
		b.Const(v)
		return
	}
	in := Instr{Op: short.Op, Mask: short.Mask, Mixed: short.Mixed, A: Register(len(b.stack) - n)}
	if short.Op == OpFalsy {
		in.Mask &= b.plainlyTrueOrFalse()
	}
	if short.Op.TakesRegisters() {
		in.C = Operand(n)
		b.emit(in, 0).Builtin = builtin
	} else {
		b.emit(in, n).Builtin = builtin
	}
	b.pop(n)
	b.pushFilled()
}

// fold works out arithmetic and comparisons on constant integers.
func (b *Builder) fold(short Shortcut) (heap.Value, bool) {
	if !short.Op.IsShortcut() || short.Op.TakesRegisters() || short.Op.Arity() != 2 {
		return 0, false
	}
	x, xKnown := b.Known(1)
	y, yKnown := b.Known(0)
	if !xKnown || !yKnown || !x.Is(heap.KindInt) || !y.Is(heap.KindInt) {
		return 0, false
	}
	rules := &b.M.Rules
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

// Fail pushes the result of an error that is raised when this place is reached.
func (b *Builder) Fail(code, message string) {
	b.Apply(Helper("fail", func(m *Machine, _ []heap.Value) heap.Value { return m.Fail(code, message) }), 0)
}

// Arguments says that the code starts with n values on the stack. If it is a user's function, its
// calls count against the stack limit and show in traces.
func (b *Builder) Arguments(n int, usersFunction bool) {
	b.code.Arguments = int32(n)
	if usersFunction {
		b.code.Calls = 1
	}
	b.setDepth(n)
}

// Callee checks that the top value can be called with n evaluated arguments. If not, it goes to a
// label with the value on top, as LabelAbove(1, true) makes one.
func (b *Builder) Callee(n int, otherwise *Label) {
	b.emit(Instr{Op: OpCallee, A: Register(len(b.stack) - 1), C: Operand(n)}, 1)
	b.aim(otherwise)
	b.pop(1)
	b.pushFilled()
	b.producer = 0
}

// Call replaces a function and the n arguments above it by the result.
func (b *Builder) Call(n int) { b.call(OpCall, n) }

// TailCall is Call and Return. It takes no stack, unless dynamic bindings or blocks must outlast the call.
func (b *Builder) TailCall(n int) {
	op := OpTailCall
	if b.code.Fragment || b.bindings.outlastsCalls() {
		op = OpCall
	}
	b.call(op, n)
	b.Return()
}

func (binding *Binding) outlastsCalls() bool {
	for ; binding != nil; binding = binding.Outer {
		if binding.Kind != Lexical {
			return true
		}
	}
	return false
}

func (b *Builder) call(op Op, n int) {
	b.emit(Instr{Op: op, A: Register(len(b.stack) - n - 1), C: Operand(n)}, 0)
	b.pop(n + 1)
	b.pushFilled()
}

// Return ends the code with the top value, undoing its bindings. The value stays on the builder's
// stack, so that the expression around can be finished as usual; nothing is emitted until the next label.
func (b *Builder) Return() {
	bindings, outer := b.bindings, b.bindings
	for binding := bindings; binding != b.code.inherited; binding = binding.Outer {
		if binding.Kind == Dynamic && !binding.Parameter {
			outer = binding.Outer
		}
	}
	b.unbindTo(outer)
	b.emit(Instr{Op: OpReturn}, 1)
	b.bindings, b.unreachable = bindings, true
}

// Expand replaces the top value by the result of code that is compiled for that value when the place
// is reached, and then cached. The code shares this one's registers, bindings and labels. Compile must end it
// with Return or TailCall; unless tail is set, these only give the value back to here.
//
// The forms that compile refers to must be given to Keep. With tail, the new code takes this one's place, so it takes no stack but cannot use its labels.
func (b *Builder) Expand(tail bool, compile func(b *Builder, v heap.Value)) {
	depth := len(b.stack) - 1
	b.emit(Instr{Op: OpExpand, A: Register(depth)}, 0).Site = &Site{
		compile: compile, owner: b.code, depth: depth, tail: tail, bindings: b.bindings, span: b.Span,
		nesting: b.nesting + int32(len(b.enclosing)),
	}
	b.pop(1)
	b.pushFilled()
	if tail {
		b.Return()
	}
}

// Site gives the site whose code is being written, or nil.
func (b *Builder) Site() *Site { return b.site }

// ExpandAgain is Expand with tail, but shares the cache of an earlier site, so that a loop through eval
// does not make new code in every round. Only sites with tail may lie between. It fails, having done
// nothing, if that site is nil or had another stack or other bindings.
func (b *Builder) ExpandAgain(site *Site) bool {
	if site == nil || site.depth != len(b.stack)-1 || site.bindings != b.bindings {
		return false
	}
	b.emit(Instr{Op: OpExpand, A: Register(site.depth)}, 0).Site = &Site{tail: true, repeats: site}
	b.Return()
	return true
}

func (m *Machine) compileSite(site *Site, v heap.Value) *Code {
	b := m.NewBuilder(site.owner.Name)
	b.site, b.Span, b.bindings = site, site.span, site.bindings
	b.stack, b.filled, b.code.Registers, m.slots = m.slots, len(m.slots), int32(site.depth), nil
	b.setDepth(site.depth)
	code, owner := b.code, site.owner
	if site.tail {
		code.Binds, code.Calls, code.Result, code.Fragment = owner.Binds, owner.Calls, owner.Result, owner.Fragment
		code.Arguments, code.inherited, b.nesting = owner.Arguments, owner.inherited, site.nesting
	} else {
		code.Result, code.Fragment, code.inherited = int32(site.depth), true, site.bindings
	}
	b.Keep(v)
	for binding := site.bindings; binding != nil; binding = binding.Outer {
		b.Keep(binding.Name)
	}
	site.compile(b, v)
	b.Finish()
	m.slots = b.stack[:b.filled]
	return code
}

// Rehearsal gives a builder with the same stack and bindings, whose code is thrown away.
func (b *Builder) Rehearsal() *Builder {
	r := b.M.NewBuilder(b.code.Name)
	r.bindings, r.code.inherited = b.bindings, b.bindings
	r.setDepth(len(b.stack))
	return r
}
