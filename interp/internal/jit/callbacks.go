package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// callback is something that generated code has Go do. Its arguments are in shared.arguments.
type callback struct {
	purpose purpose
	// count is the number of arguments: of the builtin, or of the call that is to be looked up.
	count int
	fn    func(m *vm.Machine, args []heap.Value) heap.Value
	site  *bytecode.Site
}

type purpose int

const (
	// runBuiltin gives the result of fn. The generated code has checked the arguments' types.
	runBuiltin purpose = iota
	// runCallingBuiltin is runBuiltin, but may give callRequested.
	runCallingBuiltin
	// askCallable gives 1 if a value can be called, and otherwise 0.
	askCallable
	// findFunction and findFragment give the index of the unit for a function, or for a value at a site.
	// The latter gives callRequested for a template.
	findFunction
	findFragment
	// makeScope gives a new scope of a function and its variables, and leaves it in shared too.
	makeScope
)

// Generated code names a callback by its unit's number and, in the low bits, its own.
const callbackBits = 16

// Callback runs a callback. If it gives unfinished, the generated code deoptimises.
func (c *Compiler) Callback(number int32) (result heap.Value) {
	// A panic cannot unwind through generated code, so it is kept for later.
	returned := false
	defer func() {
		if !returned {
			c.panicked, result = recover(), unfinished
		}
	}()
	u := c.units[number>>callbackBits]
	cb := &u.callbacks[number&(1<<callbackBits-1)]
	if cb.purpose <= runCallingBuiltin {
		result = cb.fn(c.m, c.shared.arguments[:cb.count:cb.count])
		if result.IsUnusual() || !c.canContinue() {
			result = c.finishBuiltin(cb, result)
		}
	} else {
		result = c.answer(u, cb)
	}
	returned = true
	return result
}

func (c *Compiler) canContinue() bool {
	return !c.stale && c.symbols == c.symbolsAddress() && c.m.CanContinue()
}

func (c *Compiler) canContinueAfterPoll() bool {
	return c.canContinue() || c.m.CanContinueAfterPoll() && c.canContinue()
}

// finishBuiltin deals with a builtin that has done more than give a value.
func (c *Compiler) finishBuiltin(cb *callback, result heap.Value) heap.Value {
	switch {
	case !c.canContinueAfterPoll():
	case !result.IsUnusual():
		return result
	case result == vm.Signal && cb.purpose == runCallingBuiltin && c.prepareRequestedCall():
		return callRequested
	}
	c.shared.pending = result
	return unfinished
}

func (c *Compiler) prepareRequestedCall() bool {
	callee, args, ok := c.m.RequestedCall()
	if !ok || len(args) > maxRegisters {
		return false
	}
	index := c.functionIndex(callee, len(args))
	if index == 0 {
		return false
	}
	s := c.shared
	s.words[0], s.target = callee, index+1
	copy(s.words[1:], args)
	c.m.ForgetRequestedCall()
	return true
}

// answer runs the callbacks that are not builtins.
func (c *Compiler) answer(u *unit, cb *callback) heap.Value {
	switch v := c.shared.arguments[0]; {
	case v.IsUnusual():
	case cb.purpose == makeScope:
		return c.makeScope(u, cb)
	case cb.purpose == askCallable:
		return c.isCallable(v, cb.count)
	case cb.purpose == findFragment:
		return c.findFragment(cb.site, v)
	default:
		if index := c.functionIndex(v, cb.count); index != 0 {
			return heap.Int(index)
		}
	}
	return unfinished
}

// findFragment leaves the literals for a template in shared.words, above where the registers will go.
func (c *Compiler) findFragment(site *bytecode.Site, v heap.Value) heap.Value {
	code, literals := c.m.CachedSiteCode(site, v)
	index := c.unitIndex(code, heap.Unbound)
	switch {
	case index == 0:
		return unfinished
	case code.Template == nil:
		c.shared.remember(v, addressOf(site), index)
		return heap.Int(index)
	}
	c.m.NoteEvaluated(v)
	c.shared.target = index + 1
	copy(c.shared.words[1+code.Template.FirstLiteral:], literals)
	return callRequested
}

func (c *Compiler) makeScope(u *unit, cb *callback) heap.Value {
	args := c.shared.arguments[:1+len(u.variables)]
	scope := c.m.NewClosedScope(args[0], u.variables, args[1:])
	v := c.m.Heap.NewObject(heap.KindObject, scope)
	c.shared.setScope(v.Index(), scope)
	if c.canContinue() {
		return v
	}
	return c.finishBuiltin(cb, v)
}

func (c *Compiler) isCallable(v heap.Value, n int) heap.Value {
	code := c.m.Resolve(v, n)
	switch {
	case !c.canContinueAfterPoll():
		return unfinished
	case code != nil:
		return 1
	}
	// A list or a function may be mended later, and nothing would tell the compiler.
	if v.Is(heap.KindBuiltin) || v.Is(heap.KindMacro) || v.Is(heap.KindSymbol) {
		c.shared.remember(v, address(n+1), 0)
	}
	return 0
}

// functionIndex gives the index of the unit for calling a value with n arguments, or 0.
func (c *Compiler) functionIndex(function heap.Value, n int) int32 {
	if function.IsUnusual() {
		return 0
	}
	index := c.unitIndex(c.m.Resolve(function, n), function)
	if index != 0 {
		c.m.Callees[vm.CalleeSlot(function, int32(n))].Native = index
	}
	return index
}

// unitIndex counts a call of some code, which may be nil. It gives the index of a callable unit for it, or 0.
func (c *Compiler) unitIndex(code *bytecode.Code, function heap.Value) int32 {
	if code == nil || !c.canContinueAfterPoll() {
		return 0
	}
	start := entryAt(code, 0)
	if start == nil {
		return 0
	}
	if start.unit == nil {
		heat := hotSamples / hotCalls
		if code.Site != nil {
			heat = 1 // A program may well evaluate each of many forms a few times.
		}
		start.heat = min(start.heat+heat, hotSamples)
		if start.heat == hotSamples || c.eager {
			c.compile(code, 0, start, function)
		}
	}
	if start.unit == nil || !start.unit.callable || c.stale {
		return 0
	}
	return start.unit.index
}
