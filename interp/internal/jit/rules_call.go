package jit

import (
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// self is the operand for the function that is running.
var self = bytecode.Register(-1)

// recurses guesses whether the present instruction, a call or the check before one, is of the running function.
func (t *translator) recurses() bool {
	if !t.callable || int32(t.in.C) != t.code.Arguments || t.isVaried() {
		return false
	}
	for pc := t.in.PC; pc >= 0; pc-- {
		if in := &t.code.Instrs[pc]; in.A != t.in.A || in.Op != bytecode.OpCallee && in.Op != bytecode.OpMove {
			continue
		} else if v, ok := t.constant(in.B); ok {
			return v == t.function
		} else {
			return in.B == self || in.B.Area() == bytecode.InSymbol && t.m.Heap.SymbolValues[in.B.Index()] == t.function
		}
	}
	return false
}

func (t *translator) needSelf(o bytecode.Operand) {
	t.push(o)
	t.push(self)
	t.op(ne64)
	t.uncommonIf()
}

// lookUp finds a function in Machine.Callees, and asks Go if it is not there. If native is set, it
// leaves in t.y the place of its code in the table.
func (t *translator) lookUp(callee bytecode.Operand, native bool) {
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
	if t.op(or); native {
		t.get(t.x)
		t.memory(load32, addressOf(&known.Native))
		t.tee(t.y)
		t.op(isZero, or)
	}
	t.when(func() {
		t.callBack(errand{resolves: true, wantsNative: native, count: int(n)}, callee)
		t.get(t.value)
		t.op(lowHalf)
		t.set(t.y)
	})
}

func (t *translator) callee() {
	if t.recurses() {
		t.needSelf(t.in.B)
	} else {
		t.lookUp(t.in.B, false)
	}
	t.assign(t.in.A, t.in.B)
}

// pushCall pushes the function and the arguments of the present call.
func (t *translator) pushCall() {
	for i := range 1 + int(t.in.C) {
		t.push(bytecode.Register(t.in.A.Index() + i))
	}
}

func (t *translator) callIndirect(op opcode) {
	t.get(t.y)
	t.with(op, t.module.typeIndex(functionSignature(int(t.in.C))), 0)
}

func (t *translator) callFunction() {
	recurses := t.recurses()
	if recurses {
		t.needSelf(t.in.A)
	} else {
		t.lookUp(t.in.A, true)
	}
	t.spend(t.in.Steps, t.stackCost())
	t.pushCall()
	if t.get(t.gauge); recurses {
		t.call(mainFunction)
	} else {
		t.callIndirect(opCallIndirect)
	}
	t.set(t.gauge)
	t.spend(-t.in.Steps, -t.stackCost())
	t.tee(t.value)
	t.op64(geU64, firstUnusual)
	t.when(func() {
		t.get(t.value)
		t.op64(ne64, int64(unfinished))
		t.when(func() { t.storeAt(addressOf(&t.compiler.exchange.pending), store64, func() { t.get(t.value) }) })
		// The function and the arguments are no longer this call's to store.
		t.const32(1)
		t.exitIf(int(t.in.PC), t.in.A.Index())
		t.op(unreachable)
	})
	t.forgetSymbols()
	t.get(t.value)
	t.pop(t.in.A, heap.NonError)
}

func (t *translator) tailCall() {
	switch {
	case t.recurses():
		t.needSelf(t.in.A)
		t.spend(t.in.Steps, 0)
		for i := range int(t.in.C) {
			t.assign(bytecode.Register(i), bytecode.Register(t.in.A.Index()+1+i))
		}
		t.br(t.restart)
	case t.callable && t.compiler.tailCalls:
		t.lookUp(t.in.A, true)
		t.spend(t.in.Steps, 0)
		t.pushCall()
		t.get(t.gauge)
		t.callIndirect(opReturnCallIndirect)
	default:
		t.giveUp()
	}
	t.facts = nil
}

func (t *translator) returnValue() {
	if !t.callable {
		t.giveUp()
		return
	}
	t.needUsable(t.in.B)
	t.push(t.in.B)
	for i := len(t.code.Binds) - 1; i >= 0; i-- {
		t.assign(bytecode.Symbol(t.code.Binds[i]), bytecode.Register(i))
	}
	t.spend(t.in.Steps, 0)
	t.get(t.gauge)
	t.op(ret)
	t.facts = nil
}

// tailCallProbe is a module that an engine accepts only if it has tail calls.
func tailCallProbe() []byte {
	main, m := &assembly{}, module{}
	main.const32(0)
	main.with(opReturnCallIndirect, m.typeIndex(signature{}), 0)
	m.functions = []*assembly{main, {}}
	return m.encode(callbackSignature(), "main", "enter")
}
