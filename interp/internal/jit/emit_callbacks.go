package jit

import (
	"cmp"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// callBack has Go run a callback, and leaves its result in t.value.
func (t *translator) callBack(cb callback, arguments ...bytecode.Operand) {
	t.startCallback(cb, arguments...)
	t.exitIfUnfinished()
}

func (t *translator) startCallback(cb callback, arguments ...bytecode.Operand) {
	for i, o := range arguments {
		t.storeAt(addressOf(&t.shared.arguments[i]), store64, func() { t.push(o) })
	}
	t.const32(int32(t.number<<callbackBits | len(t.callbacks)))
	t.callbacks = append(t.callbacks, cb)
	t.call(callbackFunction)
	t.set(t.value)
}

func (t *translator) exitIfUnfinished() {
	t.get(t.value)
	t.op64(eq64, int64(unfinished))
	t.exitIf(t.here())
}

// runBuiltin checks the arguments of the present instruction's builtin, and calls back to run it.
// The checks are cheaper here than in Go, and often the facts make them needless.
func (t *translator) runBuiltin(builtin *vm.Builtin, why purpose) {
	arguments := t.arguments()
	for i, o := range arguments {
		// What a builtin does with an error may depend on the frames, which are out of date in a callback.
		kinds := builtin.Param(i).Kinds &^ heap.KindsOf(heap.KindError)
		if t.note.Variables != nil {
			kinds &= heap.AnyKind // An unbound variable is for the dialect to deal with.
		}
		t.need(kinds, o)
	}
	t.callBack(callback{purpose: why, fn: builtin.Fn, count: len(arguments)}, arguments...)
}

// shortcutByCallback is the last path of a generic shortcut.
func (t *translator) shortcutByCallback() heap.Kinds {
	// An OpFalsy that only jumps has no builtin. Its result is its operand, or any value of the same truth.
	builtin := vm.BuiltinOf(t.note)
	t.runBuiltin(cmp.Or(builtin, &vm.Builtin{Params: []vm.Type{{Kinds: heap.NonError}}, Fn: truthOf}), runBuiltin)
	if t.in.Jumps {
		t.isFalse(func() { t.get(t.value) })
		if builtin != nil {
			t.op(isZero)
		}
		t.set(t.x)
	}
	return heap.NonError
}

func truthOf(m *vm.Machine, args []heap.Value) heap.Value { return m.Rules.Truth(m.IsTrue(args[0])) }

// builtin translates OpBuiltin.
func (t *translator) builtin() {
	builtin := vm.BuiltinOf(t.note)
	if builtin.NeedsFrames || !builtin.Accepts(int(t.in.C)) {
		t.leaveToInterpreter()
		return
	}
	// A builtin is generic if it has asked for calls, as apply does.
	isTail := t.m.Rules.TailCalls && t.code.ReturnsResultOf(t.in.PC)
	if !t.isGeneric() || isTail && !t.canTailCall() {
		t.runBuiltin(builtin, runBuiltin)
	} else {
		t.runBuiltin(builtin, runCallingBuiltin)
		t.get(t.value)
		t.op64(eq64, int64(callRequested))
		t.when(func() { t.callTarget(isTail) })
	}
	t.forgetSymbols()
	t.get(t.value)
	t.pop(t.in.A, heap.NonError)
}
