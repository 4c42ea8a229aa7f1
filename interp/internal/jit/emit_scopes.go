package jit

import (
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// In the interpreter, a vm.Scope refers to its call's registers until the call ends. A unit has its registers in locals,
// which no scope can refer to. So a unit's scope has the variables itself from the start. The unit stores each
// assignment there too, and loads the variables again after each call, in which a closure may have changed them.

// capture translates OpCapture.
func (t *translator) capture() {
	if !t.captures {
		t.leaveToInterpreter() // The scope belongs to the code around this fragment.
		return
	}
	t.get(t.scope)
	t.op(isZero)
	t.when(func() {
		t.storeAt(addressOf(&t.shared.scope), store32, func() { t.const32(0) }) // It stays so if the callback panics.
		t.startCallback(callback{purpose: makeScope}, registers(-1, 1+len(t.variables))...)
		t.loadScope()
		t.exitIfUnfinished()
	})
	t.get(t.scope)
	t.tagged(heap.KindObject)
	t.pop(t.in.A, objects)
}

func (t *translator) loadScope() {
	t.loadAt(addressOf(&t.shared.scope), load32)
	t.set(t.scope)
	t.loadAt(addressOf(&t.shared.scopeValues), load32)
	t.set(t.scopeValues)
}

// exitIfCaptured deoptimises if the call has a scope. Only a unit that captures can run in such a call.
func (t *translator) exitIfCaptured() {
	if t.captures {
		t.get(t.scope)
		t.exitIf(t.here())
	}
}

func (t *translator) storeInScope(variable bytecode.Operand) {
	t.get(t.scope)
	t.when(func() {
		t.get(t.scopeValues)
		t.push(variable)
		t.memory(store64, address(8*variable.Index()))
	})
}

func (t *translator) loadFromScope() {
	if len(t.variables) == 0 {
		return
	}
	t.get(t.scope)
	t.when(func() {
		for _, variable := range registers(0, len(t.variables)) {
			t.get(t.scopeValues)
			t.memory(load64, address(8*variable.Index()))
			t.set(t.slots[t.slot(variable)])
			t.facts[t.slot(variable)] = fact{}
		}
	})
}

// outerVariable is OpOuter and OpSetOuter. The compiler has made sure that the closure has scopes to that level.
func (t *translator) outerVariable() heap.Kinds {
	var (
		function heap.Function
		scope    vm.Scope
	)
	arguments := t.arguments()
	t.payload(arguments[len(arguments)-1])
	for level := range vm.BuiltinOf(t.note).Shortcut.Level {
		if level > 0 {
			t.memory(load32, address(unsafe.Offsetof(scope.Function)))
		}
		t.objectInRow()
		t.memory(load32, address(unsafe.Offsetof(function.Scope)))
		t.objectInRow()
	}
	// The variables are in the scope, unless its call is still running in the interpreter.
	t.tee(t.x)
	t.memory(load32, address(unsafe.Offsetof(scope.Values)))
	t.tee(t.y)
	t.get(t.x)
	t.memory(load32, address(unsafe.Offsetof(scope.Base)))
	t.row(addressOf(&t.m.Stack), wordShift)
	t.get(t.y)
	t.op(choose)
	t.set(t.x)

	offset := 8 * address(t.in.Mask)
	if t.in.Op == bytecode.OpOuter {
		t.get(t.x)
		t.memory(load64, offset)
		return t.loaded()
	}
	t.need(heap.NonError, t.in.B)
	t.get(t.x)
	t.push(t.in.B)
	t.tee(t.value)
	t.memory(store64, offset)
	return t.kinds(t.in.B)
}
