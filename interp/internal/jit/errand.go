package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// errand is something that generated code has Go do, without leaving.
type errand struct {
	// An errand calls a builtin on count arguments. Without one, it stands for an OpFalsy.
	builtin *vm.Builtin
	count   int
	// wantsTruth asks for 1 or 0 instead of the result.
	wantsTruth     bool
	readsVariables bool
	// Or it resolves a function of count arguments, and if asked gives the place of its code in the table.
	resolves, wantsNative bool
}

// A callback names an errand by its variant's number and, in the low bits, its own.
const errandBits = 14

// Callback runs an errand. If it gives unfinished, the code leaves to the interpreter.
func (c *Compiler) Callback(number int32) (result heap.Value) {
	// A panic cannot cross generated code, so takeOver repeats it.
	defer func() {
		if cause := recover(); cause != nil {
			c.failure, result = cause, unfinished
		}
	}()
	m, e := c.m, &c.variants[number>>errandBits].errands[number&(1<<errandBits-1)]
	if e.resolves {
		return c.resolve(c.exchange.arguments[0], e)
	}
	args := c.exchange.arguments[:e.count:e.count]
	if e.readsVariables && (args[0] == heap.Unbound || args[e.count-1] == heap.Unbound) {
		return unfinished
	}
	if result = c.exchange.arguments[0]; e.builtin != nil {
		result = m.Invoke(e.builtin, args)
	}
	if result.Kind() >= heap.KindError || !c.mayGoOn() {
		c.exchange.pending = result
		return unfinished
	}
	if e.wantsTruth {
		return heap.Bool(m.IsTrue(result) == (e.builtin != nil))
	}
	return result
}

func (c *Compiler) mayGoOn() bool {
	return !c.stale && c.symbols == addressOf(&c.m.Heap.SymbolValues[0]) && c.m.CanContinue()
}

func (c *Compiler) resolve(function heap.Value, e *errand) heap.Value {
	m := c.m
	if function.Kind() >= heap.KindError {
		return unfinished
	}
	code := m.Resolve(function, e.count)
	if code == nil || !c.mayGoOn() {
		return unfinished
	}
	if !e.wantsNative {
		return 0
	}
	start := c.entryAt(code, 0)
	if start == nil || start.heat < 0 {
		return unfinished
	}
	if start.variant == nil {
		if start.heat += hotSamples / hotCalls; start.heat < hotSamples && !c.eager {
			return unfinished
		}
		c.compile(code, 0, start, function)
	}
	if start.variant == nil || !start.variant.callable || c.stale {
		return unfinished
	}
	m.Callees[vm.CalleeSlot(function, int32(e.count))].Native = start.variant.index
	return heap.Int(start.variant.index)
}
