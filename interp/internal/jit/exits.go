package jit

// This file writes the code that deoptimises. The whole unit lies inside a nest of blocks, one for each number of
// live registers. After each block comes a store of one register, so leaving a block stores all that are live.

func (t *translator) openExits() {
	t.exits = make([]label, t.code.Registers+1)
	for live := range t.exits {
		t.exits[live] = t.open(opBlock)
	}
}

// writeExits closes the blocks, and then adds the call's record to the others.
func (t *translator) writeExits() {
	s := t.shared
	t.op(unreachable)
	for slot := len(t.exits) - 1; slot >= 0; slot-- {
		t.end()
		t.storeAt(addressOf(&s.words[slot]), store64, func() { t.get(t.slots[slot]) })
	}
	t.loadAt(addressOf(&s.top), load32)
	t.tee(t.x)
	t.get(t.budget)
	t.memory(store64, 8*budgetWord)
	t.get(t.x, t.key)
	t.op(extendU)
	t.op64(or64, int64(t.number)<<32)
	t.memory(store64, 8*keyWord)
	t.get(t.x, t.scope)
	t.memory(store32, 8*scopeWord)

	t.get(t.x)
	t.op32(add, 8*recordHeader)
	t.tee(t.x)
	t.const32(int32(addressOf(&s.words)))
	t.get(t.key)
	t.op32(shrU, 16)
	t.op32(shl, 3)
	t.tee(t.y)
	t.copyMemory()
	t.storeAt(addressOf(&s.top), store32, func() {
		t.get(t.x, t.y)
		t.op(add)
	})
	t.word(unfinished)
	t.get(t.budget)
}

// exitIf deoptimises if the top of the stack is not 0.
func (t *translator) exitIf(key recordKey) {
	t.const32(key.lowHalf())
	t.set(t.key)
	t.brIf(t.exits[key.words-1])
}

// exit deoptimises.
func (t *translator) exit(key recordKey) {
	t.const32(1)
	t.exitIf(key)
	t.op(unreachable)
}

// here is the key for leaving the present instruction to the interpreter.
func (t *translator) here() recordKey { return recordKey{pc: t.in.PC, words: 1 + int(t.note.Live)} }

// arrivingAt is the key for going on in the interpreter at some instruction.
func (t *translator) arrivingAt(pc int) recordKey {
	return recordKey{pc: int32(pc), words: 1 + t.liveAt(pc), jumped: true}
}

// leaveToInterpreter translates an instruction that generated code never does.
func (t *translator) leaveToInterpreter() {
	t.exit(t.here())
	t.facts = nil
}

// slowIf abandons the present fast path if the top of the stack is not 0.
func (t *translator) slowIf() {
	if t.slow != 0 {
		t.brIf(t.slow)
	} else {
		t.exitIf(t.here())
	}
}

// exitIfExhausted deoptimises before an instruction if the budget is used up.
func (t *translator) exitIfExhausted(pc int) {
	t.get(t.budget)
	t.op64(and64, exhausted)
	t.op64(ne64, 0)
	t.exitIf(t.arrivingAt(pc))
}

// spend takes steps and native stack from the budget.
func (t *translator) spend(steps int32, stack int64) {
	t.get(t.budget)
	t.op64(add64, stack-int64(steps)<<fuelShift)
	t.set(t.budget)
}
