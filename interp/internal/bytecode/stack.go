package bytecode

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// slot is a value on the builder's stack.
type slot struct {
	operand Operand
	// variable is set while the slot stands for a variable that may be unbound.
	variable syntax.Form
}

func (s *slot) isVariable() bool { return s.variable != syntax.Form{} }

// Depth gives the number of values on the stack, which is also the next value's register.
func (b *Builder) Depth() int { return len(b.stack) }

// Const pushes a value.
func (b *Builder) Const(v heap.Value) {
	o, isLiteral := b.literals.registerFor(v)
	if !isLiteral {
		o = b.constant(v)
	}
	b.push(slot{operand: o})
}

// Global pushes the current value of a symbol. If it has none, the dialect decides what happens.
func (b *Builder) Global(name syntax.Form) { b.push(slot{b.symbol(name.Value), name}) }

// GlobalOrUnbound pushes the current value of a symbol, or heap.Unbound.
func (b *Builder) GlobalOrUnbound(name heap.Value) { b.push(slot{operand: b.symbol(name)}) }

// Local pushes a register that holds a variable. If that is heap.Unbound, the dialect decides what happens.
func (b *Builder) Local(register int, name syntax.Form) {
	b.pushRegister(slot{Register(register), name})
}

// Copy pushes a register as it is.
func (b *Builder) Copy(register int) { b.pushRegister(slot{operand: Register(register)}) }

// ConstantAt gives the value that is n below the top, if that is a constant which has not been flushed.
func (b *Builder) ConstantAt(n int) (heap.Value, bool) {
	if o := b.stack[len(b.stack)-1-n].operand; o.Area() == InConstant {
		return b.code.Constants[o.Index()], true
	}
	return 0, false
}

// Drop discards the top value.
func (b *Builder) Drop() {
	if b.top().isVariable() {
		b.flushAll() // The variable must still be read, since that fails if it is unbound.
	}
	b.pop(1)
}

// Slide discards the n values below the top one.
func (b *Builder) Slide(n int) {
	if n == 0 {
		return
	}
	b.store(Register(len(b.stack) - 1 - n))
	b.pop(n + 1)
	b.pushResult()
}

// SetGlobal stores the top value in a symbol, and leaves it on top.
func (b *Builder) SetGlobal(name heap.Value) { b.assign(b.symbol(name)) }

// SetLocal stores the top value in a register below it, and leaves it on top.
func (b *Builder) SetLocal(register int) { b.assign(Register(register)) }

// PopInto moves the top value to a register below it.
func (b *Builder) PopInto(register int) {
	b.SetLocal(register)
	b.Drop()
}

// Unset stores heap.Unbound in a register. Const and PopInto would do the same, but slowly,
// because that value is an uncommon case for OpMove.
func (b *Builder) Unset(register int) {
	b.emit(Instr{Op: OpUnbind, A: Register(register), B: b.constant(heap.Unbound)}, 0)
}

// PushUnset pushes a register that holds heap.Unbound, for a variable that has no value yet.
func (b *Builder) PushUnset() {
	b.Unset(len(b.stack))
	b.setDepth(len(b.stack) + 1)
}

func (b *Builder) assign(to Operand) {
	b.store(to)
	b.pop(1)
	b.push(slot{operand: to})
	b.markProducer()
}

// store sends the top value somewhere. If it can, it makes the instruction that produced the value put it there.
func (b *Builder) store(to Operand) {
	b.flush(len(b.stack) - 1)
	in, note := b.lastProducer()
	canRedirect := in != nil && note.Catch == nil && b.flushed == len(b.stack) &&
		(in.Op == OpMove || in.Op.IsShortcut() && !in.Op.TakesRegisters())
	if !canRedirect {
		b.emit(Instr{Op: OpMove, A: to}, 1)
		return
	}
	b.redirectStops(in.A, to)
	in.A = to
}

// lastProducer gives the last instruction if the top value is its result, and otherwise nil.
func (b *Builder) lastProducer() (*Instr, *Note) {
	if b.producer == 0 || b.producer != len(b.code.Instrs) {
		return nil, nil
	}
	return &b.code.Instrs[b.producer-1], &b.code.Notes[b.producer-1]
}

func (b *Builder) markProducer() {
	if !b.unreachable {
		b.producer = len(b.code.Instrs)
	}
}

func (b *Builder) top() *slot { return &b.stack[len(b.stack)-1] }

func (b *Builder) push(s slot) {
	b.stack, b.producer = append(b.stack, s), 0
	b.code.Registers = max(b.code.Registers, int32(len(b.stack)))
}

func (b *Builder) pushRegister(s slot) {
	b.flush(s.operand.Index() + 1)
	b.push(s)
}

// pushResult pushes the result of the last instruction.
func (b *Builder) pushResult() {
	b.push(slot{operand: Register(len(b.stack))})
	b.flushed = len(b.stack)
	b.markProducer()
}

func (b *Builder) pop(n int) {
	b.stack, b.producer = b.stack[:len(b.stack)-n], 0
	b.flushed = min(b.flushed, len(b.stack))
}

// flush copies the lowest n slots to their registers.
func (b *Builder) flush(n int) {
	for b.flushed < n {
		i := b.flushed
		b.append(Instr{Op: OpMove, A: Register(i)}, b.stack[i:i+1])
		b.stack[i] = slot{operand: Register(i)}
		b.flushed++
		if b.flushed == len(b.stack) {
			b.markProducer()
		}
	}
}

func (b *Builder) flushAll() { b.flush(len(b.stack)) }

// setDepth makes the stack hold so many values, all in their registers.
func (b *Builder) setDepth(depth int) {
	// With some spare room, the next few pushes need not copy a deep stack.
	const spare = 8
	b.stack = b.stack[:min(b.flushed, depth)]
	b.stack = slices.Grow(b.stack, depth-len(b.stack)+spare)
	for len(b.stack) < depth {
		b.push(slot{operand: Register(len(b.stack))})
	}
	b.flushed, b.producer = depth, 0
}
