package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
)

// flow turns jumps into WebAssembly's nested blocks. A jump back repeats a loop, and a jump forward leaves a block
// that ends at its target. Cold code that has turned out to be warm is written in place of each jump to it.
// Any other jump deoptimises: one into the middle of a loop, out of the unit, or to cold code.
type flow struct {
	// length is the number of instructions that may be translated. It takes in the cold code if any is warm.
	length int
	// loopEnd gives, for the first instruction of each loop, its last.
	loopEnd map[int]int
	// targets has the instructions that forward jumps go to.
	targets map[int]bool
	// loops and blocks have those that are open, by the instruction that a jump to them reaches.
	loops  map[int]openLoop
	blocks map[int]label
	// arriving has the facts that hold on all the jumps to an open block so far.
	arriving map[int]facts
	// restart is the loop around a function, which a tail call of the function itself repeats.
	restart label
}

type openLoop struct {
	label label
	// facts are what the head of the loop relies on.
	facts facts
}

func hasTarget(in *bytecode.Instr) bool {
	operands := in.Op.Info().Operands
	return in.Jumps || operands[len(operands)-1] == 't'
}

// loopHeads finds the instructions that are jumped back to, outside cold code, and for each the last such jump.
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
	code := t.code
	t.flow = flow{
		length: code.Cold, loopEnd: loopHeads(code), targets: map[int]bool{},
		loops: map[int]openLoop{}, blocks: map[int]label{}, arriving: map[int]facts{},
	}
	for pc := code.Cold; pc < len(code.Instrs); pc++ {
		if t.profile.isWarm(pc) {
			t.length = len(code.Instrs)
		}
	}
	for pc := t.length - 1; pc >= t.entry; pc-- {
		// Cold code is written inside the other code, so its jumps back to that go forward.
		if in := &code.Instrs[pc]; hasTarget(in) && (in.Target > in.PC || pc >= code.Cold) {
			t.targets[int(in.Target)] = true
		}
		// A loop that starts within another must end within it too.
		for inner := pc + 1; inner <= t.loopEnd[pc]; inner++ {
			t.loopEnd[pc] = max(t.loopEnd[pc], t.loopEnd[inner])
		}
	}
}

func (t *translator) body() {
	if !t.callable {
		t.translateRange(t.entry, t.code.Cold-1, false)
		return
	}
	t.restart = t.open(opLoop)
	if len(t.code.Binds) == 0 {
		clear(t.facts) // A tail call may come back here.
	}
	t.exitIfExhausted(0)
	t.translateRange(0, t.code.Cold-1, false)
	t.end()
}

// translateRange translates the instructions from first to last. InLoop says that they are the body of a loop.
func (t *translator) translateRange(first, last int, inLoop bool) {
	startsLoop := func(pc int) bool {
		_, isHead := t.loopEnd[pc]
		return isHead && (pc > first || !inLoop)
	}
	var parts []int // A part is an instruction or an inner loop.
	for pc := first; pc <= last; pc++ {
		parts = append(parts, pc)
		if startsLoop(pc) {
			pc = t.loopEnd[pc]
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
			t.facts = t.facts.merge(t.arriving[pc])
			delete(t.blocks, pc)
			delete(t.arriving, pc)
		}
		switch {
		case t.facts == nil: // Nothing leads here.
		case startsLoop(pc):
			t.loop(pc, t.loopEnd[pc])
		default:
			t.in, t.note = &t.code.Instrs[pc], &t.code.Notes[pc]
			t.instruction()
		}
	}
}

// loop translates a loop. It keeps the symbols that the loop reads in locals, unless every round would reload them.
func (t *translator) loop(first, last int) {
	body := t.code.Instrs[first : last+1]
	calls := slices.ContainsFunc(body, func(in bytecode.Instr) bool {
		return in.Op == bytecode.OpCall || in.Op == bytecode.OpBuiltin || in.Op == bytecode.OpExpand
	})
	for i := 0; i < len(body) && !calls; i++ {
		for _, o := range operandsOf(&body[i]) {
			t.refresh(o)
		}
	}
	for slot, known := range t.facts {
		t.facts[slot] = fact{cached: known.cached && !calls}
	}
	t.loops[first] = openLoop{t.open(opLoop), slices.Clone(t.facts)}
	t.translateRange(first, last, true)
	t.end()
	delete(t.loops, first)
}

// jump goes to the present instruction's target.
func (t *translator) jump() {
	in, note := t.in, t.note
	target := int(in.Target)
	t.spend(in.Steps, 0)
	loop, isLoop := t.loops[target]
	block, isBlock := t.blocks[target]
	switch {
	case isLoop:
		t.exitIfExhausted(target)
		t.refreshAsIn(loop.facts)
		t.br(loop.label)
	case isBlock:
		t.arriving[target] = slices.Clone(t.facts).merge(t.arriving[target])
		t.br(block)
	case int(in.PC) < t.code.Cold && target >= t.code.Cold && t.profile.isWarm(target):
		t.translateRange(target, t.length-1, false)
		t.op(unreachable)
		t.in, t.note = in, note
	default:
		t.exit(t.arrivingAt(target))
	}
	t.facts = nil
}

// jumpIf jumps if the top of the stack is not 0. If first is not nil, it writes what is done just before the jump.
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
