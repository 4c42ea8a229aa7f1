package jit

import (
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// recurses guesses whether the present instruction, a call or the check before one, is of the running function.
func (t *translator) recurses() bool {
	if !t.isFunction() || int32(t.in.C) != t.code.Arguments || t.isGeneric() {
		return false
	}
	for pc := t.in.PC; pc >= 0; pc-- {
		in := &t.code.Instrs[pc]
		if in.A != t.in.A || in.Op != bytecode.OpCallee && in.Op != bytecode.OpMove {
			continue
		}
		if v, ok := t.constant(in.B); ok {
			return v == t.function
		}
		return in.B == self || in.B.Area() == bytecode.InSymbol && t.m.Heap.SymbolValues[in.B.Index()] == t.function
	}
	return false
}

func (t *translator) needSelf(o bytecode.Operand) {
	t.push(o, self)
	t.op(ne64)
	t.slowIf()
}

// isNotInCallees pushes whether a function is missing from Machine.Callees. It leaves the offset of its slot in t.x.
func (t *translator) isNotInCallees(callee bytecode.Operand) {
	known, n := &t.m.Callees[0], int32(t.in.C)
	t.payload(callee)
	t.op32(add, n*vm.CalleeSpread)
	t.op32(and, vm.CalleeSlots-1)
	t.op32(mul, int32(unsafe.Sizeof(*known)))
	t.tee(t.x)
	t.memory(load64, addressOf(&known.Value))
	t.push(callee)
	t.op(ne64)
	t.get(t.x)
	t.memory(load32, addressOf(&known.Operands))
	t.op32(ne, n+1)
	t.op(or)
}

// askIf calls back if the top of the stack is not 0, and leaves the answer in t.y.
func (t *translator) askIf(cb callback, about bytecode.Operand) {
	t.when(func() {
		t.callBack(cb, about)
		t.get(t.value)
		t.op(lowHalf)
		t.set(t.y)
	})
}

// lookUp leaves in t.y the answer to a question about an operand. It calls back unless shared.lookups has that.
func (t *translator) lookUp(question address, about bytecode.Operand, cb callback) {
	known := &t.shared.lookups[0]
	t.payload(about)
	t.op32(add, int32(lookupOffset(question)))
	t.op32(and, lookupSlots-1)
	t.op32(mul, int32(unsafe.Sizeof(*known)))
	t.tee(t.x)
	t.memory(load32, addressOf(&known.answer))
	t.set(t.y)
	t.get(t.x)
	t.memory(load64, addressOf(&known.value))
	t.push(about)
	t.op(ne64)
	t.get(t.x)
	t.memory(load32, addressOf(&known.question))
	t.op32(ne, int32(question))
	t.op(or)
	t.askIf(cb, about)
}

// findUnit leaves in t.y the index of the unit for the present call.
func (t *translator) findUnit() {
	t.isNotInCallees(t.in.A)
	t.get(t.x)
	t.memory(load32, addressOf(&t.m.Callees[0].Native))
	t.tee(t.y)
	t.op(isZero, or)
	t.askIf(callback{purpose: findFunction, count: int(t.in.C)}, t.in.A)
}

func (t *translator) callee() {
	in := t.in
	if t.recurses() {
		t.needSelf(in.B)
		t.assign(in.A, in.B)
		return
	}
	t.isNotInCallees(in.B)
	t.when(func() {
		t.lookUp(address(in.C+1), in.B, callback{purpose: askCallable, count: int(in.C)})
		t.get(t.y)
		t.op(isZero)
		t.jumpIf(func() { t.assign(in.A, in.B) })
	})
	t.assign(in.A, in.B)
}

// callIndirect calls the unit whose index is in t.y.
func (t *translator) callIndirect(op opcode, s signature) {
	t.get(t.y)
	t.with(op, t.module.typeIndex(s), 0)
}

// callUnit writes a call that returns here, and leaves its result in t.value. Call writes the instruction itself.
func (t *translator) callUnit(words []bytecode.Operand, call func()) {
	stack := int64(1 + len(t.slots)/localsPerUnit)
	t.spend(t.in.Steps, stack)
	t.push(words...)
	t.get(t.budget)
	call()
	t.set(t.budget)
	t.spend(-t.in.Steps, -stack)
	t.tee(t.value)
	t.isUnusual()
	t.when(func() {
		t.get(t.value)
		t.op64(ne64, int64(unfinished))
		t.when(func() { t.storeAt(addressOf(&t.shared.pending), store64, func() { t.get(t.value) }) })
		// The registers from A on now belong to the callee's record.
		t.exit(recordKey{pc: t.in.PC, words: 1 + t.in.A.Index()})
	})
	t.forgetSymbols()
	t.loadFromScope()
}

func (t *translator) canTailCall() bool { return t.callable && t.compiler.tailCalls }

// tailCallUnit makes the unit whose index is in t.y take the place of this call.
func (t *translator) tailCallUnit(s signature, words []bytecode.Operand) {
	t.spend(t.in.Steps, 0)
	t.push(words...)
	t.get(t.budget)
	t.callIndirect(opReturnCallIndirect, s)
}

// calleeAndArguments lists the operands of the present call.
func (t *translator) calleeAndArguments() []bytecode.Operand {
	return registers(t.in.A.Index(), 1+int(t.in.C))
}

func (t *translator) callFunction() {
	if t.recurses() {
		t.needSelf(t.in.A)
		t.callUnit(t.calleeAndArguments(), func() { t.call(mainFunction) })
	} else {
		t.findUnit()
		t.callIndexed(false, unitSignature(int(t.in.C)), t.calleeAndArguments())
	}
	t.get(t.value)
	t.pop(t.in.A, heap.NonError)
}

func (t *translator) tailCall() {
	switch {
	case t.recurses():
		t.needSelf(t.in.A)
		t.spend(t.in.Steps, 0)
		t.const32(0)
		t.set(t.scope) // The next round is another call, with variables of its own.
		for i, argument := range t.calleeAndArguments()[1:] {
			t.assign(bytecode.Register(i), argument)
		}
		t.br(t.restart)
	case t.canTailCall():
		t.findUnit()
		t.tailCallUnit(unitSignature(int(t.in.C)), t.calleeAndArguments())
	default:
		t.leaveToInterpreter()
	}
	t.facts = nil
}

// callFragment translates OpExpand. The site's code gets copies of all the registers below the site.
func (t *translator) callFragment() {
	site, depth := t.note.Site, t.in.A.Index()
	if site.Tail && !t.canTailCall() {
		t.leaveToInterpreter()
		return
	}
	t.exitIfCaptured() // The fragment would not keep the scope up to date.
	t.const64(0)
	t.set(t.value)
	t.lookUp(addressOf(site), t.in.A, callback{purpose: findFragment, site: site})
	words := registers(-1, 1+depth)
	t.get(t.value)
	t.op64(eq64, int64(callRequested))
	t.ifElse(func() {
		for i, o := range words {
			t.storeAt(addressOf(&t.shared.words[i]), store64, func() { t.push(o) })
		}
		t.callTarget(site.Tail)
	}, func() { t.callIndexed(site.Tail, unitSignature(depth), words) })
	if site.Tail {
		t.op(unreachable)
		t.facts = nil
		return
	}
	t.get(t.value)
	t.pop(t.in.A, heap.NonError)
}

// callIndexed calls the unit whose index is in t.y, in place of this call or not.
func (t *translator) callIndexed(isTail bool, s signature, words []bytecode.Operand) {
	if isTail {
		t.tailCallUnit(s, words)
	} else {
		t.callUnit(words, func() { t.callIndirect(opCallIndirect, s) })
	}
}

// callTarget makes the call that a callback has requested.
func (t *translator) callTarget(isTail bool) {
	t.loadAt(addressOf(&t.shared.target), load32)
	t.set(t.y)
	t.callIndexed(isTail, spreadSignature(), nil)
}

func (t *translator) returnValue() {
	if !t.callable {
		t.leaveToInterpreter()
		return
	}
	t.needUsable(t.in.B)
	t.push(t.in.B)
	for i := len(t.code.Binds) - 1; i >= 0; i-- {
		t.assign(bytecode.Symbol(t.code.Binds[i]), bytecode.Register(i))
	}
	t.spend(t.in.Steps, 0)
	t.get(t.budget)
	t.op(ret)
	t.facts = nil
}

// tailCallProbe is a module that an engine accepts only if it has tail calls.
func tailCallProbe() []byte {
	main, m := &assembly{}, module{}
	main.const32(0)
	main.with(opReturnCallIndirect, m.typeIndex(signature{}), 0)
	m.functions = []*assembly{main, {}, {}}
	return m.encode()
}
