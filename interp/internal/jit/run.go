package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// maxRunSteps bounds one stay in generated code. An engine swaps in its optimised version of a function
// only when that is entered anew.
const maxRunSteps = 2_000_000

// Entering and leaving costs about as much as interpreting entryCost steps. An entry whose credit falls
// below -maxCredit backs off for backOffSamples.
const (
	entryCost      = 30
	maxCredit      = 200 * entryCost
	backOffSamples = 2000
)

// After a stay in generated code, so many entries in a row are sampled. The interpreter is then most likely in
// the outer loop that called it, and one short function on the way must not keep that loop from being found.
const samplesAfterRun = 8

// Run implements vm.Accelerator.
func (c *Compiler) Run(horizon int64) (ran bool, delay int64) {
	m := c.m
	// Generated code reads objects and writes cells without telling anybody who watches for changes.
	if c.refused || m.Heap.OnLookUp != nil {
		return false, maxRunSteps
	}
	if wait := c.nextSample - m.Steps; wait > 0 && wait <= 2*sampleSteps {
		return false, wait
	}
	f := m.Top()
	e := entryAt(f.Code, int(f.PC))
	if e == nil {
		return false, 0
	}
	if u := c.sample(f, e); u != nil && c.enter(u, e, horizon) {
		c.promptSamples = samplesAfterRun
		return true, 0
	}
	if c.eager || c.promptSamples > 0 {
		c.promptSamples = max(0, c.promptSamples-1)
		return false, 0
	}
	// At a fixed interval, the samples could fall on the same place of a loop for ever.
	c.jitter = c.jitter*1664525 + 1013904223
	delay = sampleSteps/2 + int64(c.jitter>>16)%sampleSteps
	c.nextSample = m.Steps + delay
	return false, delay
}

// sample notes that the interpreter is at an entry. It gives the unit to enter, if there is one by now.
func (c *Compiler) sample(f *vm.Frame, e *entry) *unit {
	if c.mustClear() {
		c.clear()
	}
	if e.backOff > 0 {
		e.backOff--
		return nil
	}
	e.heat = min(e.heat+1, hotSamples)
	function := *c.m.Register(f, -1)
	if f.PC == 0 && f.Code.Site == nil && function != topLevel {
		// A function's unit calls itself directly, so this code must still be what the function stands for.
		known := &c.m.Callees[vm.CalleeSlot(function, f.Code.Arguments)]
		if known.Value != function || known.Code != f.Code {
			return nil
		}
	}
	if e.unit == nil && (e.heat == hotSamples || c.eager) {
		c.compile(f.Code, int(f.PC), e, function)
	}
	if e.unit == nil {
		return nil
	}
	// A unit has its registers in locals, where a scope cannot see them unless the unit keeps it up to date.
	if scope := c.m.TopScope(); scope != nil && (e.unit.callable || !e.unit.captures || len(scope.Names) != len(e.unit.variables)) {
		return nil
	}
	return e.unit
}

// enter runs a unit in the top frame, and reports whether it could.
func (c *Compiler) enter(u *unit, e *entry, horizon int64) bool {
	m, s, f := c.m, c.shared, c.m.Top()
	// A call's frame exists before its depth is checked, and a tail call may turn a frame into a call.
	room := min(stackUnits, m.CallRoom(maxRegisters)-2)
	// Returns do not look at the budget, so a whole native stack of them may come after the last check.
	horizon = min(horizon-stackUnits*c.mostStops, m.Steps+maxRunSteps)
	if room < 1 || horizon <= m.Steps {
		return false
	}
	if u.isFunction() {
		m.SwapParameters(false)
	}
	copy(s.words[:], m.Stack[f.Base-1:f.Base+f.Note().Live])
	if u.captures {
		scope := m.TopScope()
		s.setScope(m.CloseScope(f), scope)
	}
	s.budget = (horizon-m.Origin())<<fuelShift | int64(tooDeep-room)
	s.pending, s.top = unfinished, uint64(addressOf(&s.records))
	c.stale, c.learnt = false, false

	before := m.Steps
	c.engine.Enter(u.index, c)
	if s.result != unfinished {
		m.Returned(s.result, horizon-s.budget>>fuelShift)
	} else {
		c.deoptimise(horizon)
	}
	if c.learnt {
		return true
	}
	e.credit = min(maxCredit, e.credit+m.Steps-before-entryCost)
	if e.credit < -maxCredit && !c.eager {
		e.credit, e.backOff = -maxCredit*3/4, backOffSamples
	}
	return true
}
