package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
)

// flow turns jumps into WebAssembly's nested blocks. A jump back closes a loop, and a jump forward
// leaves a block that ends at its target. A jump that fits neither, into the middle of a loop or out of
// the variant, leaves to the interpreter.
type flow struct {
	// loopEnd gives, for the first instruction of each loop, its last.
	loopEnd map[int]int
	targets map[int]bool
	// loops and blocks have the labels that are open, by target.
	loops, blocks map[int]label
	// arriving has what is known at a target, from the jumps to it so far.
	arriving map[int]facts
	restart  label
}

func hasTarget(in *bytecode.Instr) bool {
	return in.Jumps || in.Op == bytecode.OpJump || in.Op == bytecode.OpGuard || in.Op == bytecode.OpCount || in.Op == bytecode.OpCallee
}

// loopHeads finds the instructions that the usual code jumps back to, and the last that does.
func loopHeads(code *bytecode.Code) map[int]int {
	ends := map[int]int{}
	for pc := range code.Cold {
		if in := &code.Instrs[pc]; hasTarget(in) && in.Target <= in.PC {
			ends[int(in.Target)] = pc
		}
	}
	return ends
}

func (t *translator) findFlow() {
	t.flow = flow{loopEnd: loopHeads(t.code), targets: map[int]bool{}, loops: map[int]label{}, blocks: map[int]label{}, arriving: map[int]facts{}}
	for pc := t.code.Cold - 1; pc >= t.entry; pc-- {
		if in := &t.code.Instrs[pc]; hasTarget(in) && in.Target > in.PC {
			t.targets[int(in.Target)] = true
		}
		// A loop that starts within another must end within it too.
		for inner := pc + 1; inner <= t.loopEnd[pc]; inner++ {
			t.loopEnd[pc] = max(t.loopEnd[pc], t.loopEnd[inner])
		}
	}
}

func (t *translator) body() {
	t.findFlow()
	if t.callable {
		t.restart = t.open(opLoop)
		if len(t.code.Binds) == 0 {
			clear(t.facts) // A tail call may come back here.
		}
		t.exitIfExhausted(0)
	}
	t.stretch(t.entry, t.code.Cold-1, false)
	if t.callable {
		t.end()
	}
}

// stretch translates the instructions from first to last, which are the variant or one loop.
func (t *translator) stretch(first, last int, isLoop bool) {
	var parts []int // the instructions and inner loops, by their first pc
	for pc := first; pc <= last; pc++ {
		if parts = append(parts, pc); pc > first || !isLoop {
			pc = max(pc, t.loopEnd[pc])
		}
	}
	for _, pc := range slices.Backward(parts[1:]) {
		if t.targets[pc] {
			t.blocks[pc] = t.open(opBlock)
		}
	}
	for _, pc := range parts {
		if _, ends := t.blocks[pc]; ends {
			t.end()
			delete(t.blocks, pc)
			t.facts = t.facts.merge(t.arriving[pc])
		}
		end, startsLoop := t.loopEnd[pc]
		switch {
		case t.facts == nil: // Nothing leads here.
		case startsLoop && (pc > first || !isLoop):
			t.loop(pc, end)
		default:
			t.in, t.note = &t.code.Instrs[pc], &t.code.Notes[pc]
			t.instruction()
		}
	}
}

// loop keeps the symbols that a loop reads in locals, unless it calls something that could change them.
func (t *translator) loop(first, last int) {
	body := t.code.Instrs[first : last+1]
	calls := slices.ContainsFunc(body, func(in bytecode.Instr) bool { return in.Op == bytecode.OpCall || in.Op == bytecode.OpBuiltin })
	for i := 0; i < len(body) && !calls; i++ {
		for _, o := range operandsOf(&body[i]) {
			t.refresh(o)
		}
	}
	for slot, known := range t.facts {
		t.facts[slot] = fact{copied: known.copied && !calls}
	}
	t.loops[first] = t.open(opLoop)
	t.stretch(first, last, true)
	t.end()
	delete(t.loops, first)
}

// spend adds steps to the count.
func (t *translator) spend(steps int32, stack int64) {
	t.get(t.gauge)
	t.op64(add64, stack-int64(steps)<<fuelShift)
	t.set(t.gauge)
}

func (t *translator) exitIfExhausted(pc int) {
	t.get(t.gauge)
	t.op64(and64, exhausted)
	t.op64(ne64, 0)
	t.exitIf(pc, t.liveAt(pc))
}

// jump goes to the present instruction's target.
func (t *translator) jump() {
	target := int(t.in.Target)
	t.spend(t.in.Steps, 0)
	if loop, ok := t.loops[target]; ok {
		t.exitIfExhausted(target)
		t.br(loop)
	} else if block, ok := t.blocks[target]; ok {
		t.arriving[target] = slices.Clone(t.facts).merge(t.arriving[target])
		t.br(block)
	} else {
		t.exit(target, t.liveAt(target))
	}
	t.facts = nil
}

// jumpIf jumps if the top of the stack is not 0, after doing first, if that is not nil.
func (t *translator) jumpIf(first func()) {
	staying := slices.Clone(t.facts)
	t.when(func() {
		if first != nil {
			first()
		}
		t.jump()
	})
	t.facts = staying
}
