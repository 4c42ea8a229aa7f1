package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// translator writes one variant. Registers become locals, and so do copies of the symbols' values.
type translator struct {
	assembly
	*variant
	compiler *Compiler
	m        *vm.Machine
	module   module
	// in is the instruction being translated.
	in   *bytecode.Instr
	note *bytecode.Note

	// slots numbers the registers, from -1, and then the symbols; locals and facts go by that number.
	symbols []int
	slots   []local
	facts   facts
	gauge   local
	// Scratch locals. The exits read key.
	value          local
	key, x, y, sum local

	// exits has, for each number of live registers, the label that stores them and returns unfinished.
	exits []label
	// slow, unless 0, is where the instruction's uncommon case goes instead of to an exit.
	slow label
	flow
	copies bool // the module needs copyFunction
}

// translate gives the module for a variant.
func (c *Compiler) translate(v *variant) []byte {
	t := &translator{variant: v, compiler: c, m: c.m}
	t.declare()
	t.exits = make([]label, v.code.Registers+1)
	for live := range t.exits {
		t.exits[live] = t.open(opBlock)
	}
	if v.callable {
		t.bindParameters()
	}
	t.body()
	t.writeExits()
	t.module.functions = []*assembly{&t.assembly, t.enter()}
	if t.copies {
		t.module.functions = append(t.module.functions, copyBytes())
	}
	return t.module.encode(callbackSignature(), "main", "enter")
}

func (t *translator) declare() {
	live := t.liveAt(t.entry)
	t.signature = functionSignature(live)
	t.gauge = local(live + 1)
	for _, name := range t.code.Binds {
		t.symbols = append(t.symbols, int(name))
	}
	for _, in := range t.code.Instrs[t.entry:t.code.Cold] {
		for _, o := range operandsOf(&in) {
			if o.Area() == bytecode.InSymbol {
				t.symbols = append(t.symbols, o.Index())
			}
		}
	}
	slices.Sort(t.symbols)
	t.symbols = slices.Compact(t.symbols)
	for slot := range 1 + int(t.code.Registers) + len(t.symbols) {
		if t.slots = append(t.slots, local(slot)); slot > live {
			t.slots[slot] = t.newLocal(i64)
		}
	}
	t.facts = make(facts, len(t.slots))
	t.value, t.key, t.x, t.y, t.sum = t.newLocal(i64), t.newLocal(i32), t.newLocal(i32), t.newLocal(i32), t.newLocal(i32)
}

// operandsOf lists the fields of an instruction that are operands.
func operandsOf(in *bytecode.Instr) (operands []bytecode.Operand) {
	for _, letter := range in.Op.Info().Operands {
		if letter <= 'c' && (letter != 'a' || !in.Jumps) {
			operands = append(operands, [...]bytecode.Operand{in.A, in.B, in.C}[letter-'a'])
		}
	}
	return operands
}

func (t *translator) liveAt(pc int) int { return int(t.code.Notes[pc].Live) }

// stackCost is what a call from this function takes of the native stack.
func (t *translator) stackCost() int64 { return int64(1 + len(t.slots)/localsPerUnit) }

func (t *translator) bindParameters() {
	for i, name := range t.code.Binds {
		t.swap(bytecode.Symbol(name), bytecode.Register(i))
	}
}

// exitIf leaves to the interpreter at an instruction, if the top of the stack is not 0.
func (t *translator) exitIf(pc, live int) {
	t.const32(recordKey(pc, 1+live))
	t.set(t.key)
	t.brIf(t.exits[live])
}

func (t *translator) exit(pc, live int) {
	t.const32(1)
	t.exitIf(pc, live)
	t.op(unreachable)
	t.facts = nil
}

// giveUp leaves the present instruction to the interpreter.
func (t *translator) giveUp() { t.exit(int(t.in.PC), int(t.note.Live)) }

// uncommonIf takes the present instruction's slow way if the top of the stack is not 0.
func (t *translator) uncommonIf() {
	if t.slow != 0 {
		t.brIf(t.slow)
	} else {
		t.exitIf(int(t.in.PC), int(t.note.Live))
	}
}

// writeExits closes the exits, each of which stores one register and falls into the next.
func (t *translator) writeExits() {
	x := t.compiler.exchange
	t.op(unreachable)
	for slot := len(t.exits) - 1; slot >= 0; slot-- {
		t.end()
		t.storeAt(addressOf(&x.words[slot]), store64, func() { t.get(t.slots[slot]) })
	}
	t.loadAt(addressOf(&x.top), load32)
	t.tee(t.x)
	t.get(t.gauge)
	t.memory(store64, 0)
	t.get(t.x, t.key)
	t.op(widenWithout)
	t.op64(or64, int64(t.number)<<32)
	t.memory(store64, 8)

	t.get(t.x)
	t.op32(add, 8*recordHeader)
	t.tee(t.x)
	t.const32(int32(addressOf(&x.words)))
	t.get(t.key)
	t.op32(shrU, 16)
	t.op32(shl, 3)
	t.tee(t.y)
	t.copyMemory()
	t.storeAt(addressOf(&x.top), store32, func() {
		t.get(t.x, t.y)
		t.op(add)
	})
	t.word(unfinished)
	t.get(t.gauge)
}

// enter writes the function through which Go calls the variant.
func (t *translator) enter() *assembly {
	x, a := t.compiler.exchange, &assembly{}
	result, gauge := a.newLocal(i64), a.newLocal(i64)
	for i := range 1 + t.liveAt(t.entry) {
		a.loadAt(addressOf(&x.words[i]), load64)
	}
	a.loadAt(addressOf(&x.gauge), load64)
	a.call(mainFunction)
	a.set(gauge)
	a.set(result)
	a.storeAt(addressOf(&x.gauge), store64, func() { a.get(gauge) })
	a.storeAt(addressOf(&x.result), store64, func() { a.get(result) })
	return a
}

func (a *assembly) word(v heap.Value) { a.const64(int64(v)) }

func (a *assembly) loadAt(at address, load opcode) {
	a.const32(0)
	a.memory(load, at)
}

func (a *assembly) storeAt(at address, store opcode, value func()) {
	a.const32(0)
	value()
	a.memory(store, at)
}

// addAt adds to a 64-bit counter in memory.
func (a *assembly) addAt(at address, amount func()) {
	a.storeAt(at, store64, func() {
		a.loadAt(at, load64)
		amount()
		a.op(add64)
	})
}
