package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// stintSteps bounds one stay in generated code. Engines swap in their optimised version of a function
// only when it is entered anew.
const stintSteps = 2_000_000

// Entering and leaving costs about as much as interpreting entryCost steps. An entry that keeps falling
// short is left alone for a while.
const (
	entryCost    = 60
	maxCredit    = 200 * entryCost
	restingVisit = 2000
)

// Run implements vm.Accelerator.
func (c *Compiler) Run(horizon int64) (ran bool, patience int64) {
	m := c.m
	if c.refused {
		return false, stintSteps
	}
	if wait := c.quietUntil - m.Steps; wait > 0 && wait <= 2*sampleSteps {
		return false, wait
	}
	f := m.Top()
	e := c.entryAt(f.Code, int(f.PC))
	if e == nil {
		return false, 0
	}
	if v := c.variantFor(f, e); v != nil && c.stint(v, e, horizon) {
		return true, 0
	}
	if c.eager {
		return false, 0
	}
	// At a fixed interval, the samples could fall on the same place of a loop for ever.
	c.jitter = c.jitter*1664525 + 1013904223
	patience = sampleSteps/2 + int64(c.jitter>>16)%sampleSteps
	c.quietUntil = m.Steps + patience
	return false, patience
}

// variantFor gives the variant to enter, compiling it if the entry has just become hot.
func (c *Compiler) variantFor(f *vm.Frame, e *entry) *variant {
	m := c.m
	if c.mustStartOver() {
		c.startOver()
	}
	if e.heat++; e.heat < hotSamples && !c.eager || f.Captured() {
		return nil
	}
	function := *m.Register(f, -1)
	known := &m.Callees[vm.CalleeSlot(function, f.Code.Arguments)]
	if f.PC != 0 || known.Code != f.Code || known.Value != function {
		function = heap.Unbound
	}
	if e.variant == nil && (function != heap.Unbound || f.PC != 0 || f.Code.Calls == 0 || f.Code.Fragment) {
		c.compile(f.Code, int(f.PC), e, function)
	}
	if e.variant == nil || e.variant.callable && function == heap.Unbound {
		return nil
	}
	return e.variant
}

// stint runs a variant in the top frame, and reports whether it could.
func (c *Compiler) stint(v *variant, e *entry, horizon int64) bool {
	m, x, f := c.m, c.exchange, c.m.Top()
	// A call's frame exists before its depth is checked, and a tail call may turn a frame into a call.
	room := min(stackUnits, m.CallRoom(maxRegisters)-2)
	// Returns do not look at the fuel, so a whole native stack of them may come after the last check.
	horizon = min(horizon-stackUnits*c.longest, m.Steps+stintSteps)
	if room < 1 || horizon <= m.Steps {
		return false
	}
	if v.callable {
		m.SwapParameters(false)
	}
	copy(x.words[:], m.Stack[f.Base-1:f.Base+f.Note().Live])
	before := m.Steps
	x.gauge, x.pending, x.top = (horizon-m.Origin())<<fuelShift|int64(tooDeep-room), unfinished, uint64(addressOf(&x.records))
	c.stale = false
	c.engine.Enter(v.index, c)
	if x.result != unfinished {
		m.Returned(x.result, horizon-x.gauge>>fuelShift)
	} else {
		c.takeOver(horizon)
	}
	if e.credit = min(maxCredit, e.credit+m.Steps-before-entryCost); e.credit < -maxCredit && !c.eager {
		e.credit, e.heat = -maxCredit*3/4, -restingVisit
	}
	return true
}

// takeOver turns the records of the unfinished calls into frames, and does the instruction that stopped them.
func (c *Compiler) takeOver(horizon int64) {
	m, x := c.m, c.exchange
	records := x.records[:(address(x.top)-addressOf(&x.records))/8]
	starts := c.starts[:0]
	for at := 0; at < len(records); {
		_, _, words := splitRecordKey(records[at+1])
		starts, at = append(starts, at), at+recordHeader+words
	}
	c.starts = starts
	var innermost *variant
	for i := len(starts) - 1; i >= 0; i-- {
		record := records[starts[i]:]
		number, pc, words := splitRecordKey(record[1])
		innermost = c.variants[number]
		m.Rebuild(innermost.code, pc, record[recordHeader:][:words], i == len(starts)-1)
	}
	gauge := int64(records[0])
	m.SetOrigin(horizon - gauge>>fuelShift)
	switch {
	case c.failure != nil:
		failure := c.failure
		c.failure = nil
		panic(failure)
	case x.pending != unfinished:
		m.Finish(x.pending)
	default:
		if gauge&exhausted == 0 && !c.stale {
			c.missed(innermost, m.Top().Instr())
		}
		m.Execute()
	}
}

// missed notes that an instruction has met an uncommon case, and has its code compiled anew if that keeps happening.
func (c *Compiler) missed(v *variant, in *bytecode.Instr) {
	calls := in.Op == bytecode.OpCallee || in.Op == bytecode.OpCall || in.Op == bytecode.OpTailCall
	misses := &v.profile.misses[in.PC]
	if int(in.PC) >= v.code.Cold || int(in.PC) < v.entry || *misses >= missesToAdapt || in.Op == bytecode.OpCons || !in.Op.IsShortcut() && !calls {
		return
	}
	if *misses++; *misses == missesToAdapt {
		c.release(func(other *variant) bool { return other.code == v.code })
	}
}
