package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// translator writes the module of one unit. Registers become locals, and so do copies of the symbols' values.
type translator struct {
	assembly
	*unit
	flow
	compiler *Compiler
	shared   *shared
	m        *vm.Machine
	module   module
	// helpers has the index of each helper function that the module needs, by its name.
	helpers map[string]int

	// in is the instruction that is being translated.
	in   *bytecode.Instr
	note *bytecode.Note

	// A slot is a register or a symbol. The registers come first, from register -1 on, and then the
	// symbols in the order of their rows. Both slots and facts are indexed by slot.
	symbols []int
	slots   []local
	facts   facts

	budget local
	// scope is the row of the call's vm.Scope, or 0 while it has none. scopeValues is the address of its variables.
	scope, scopeValues local
	// key tells an exit where the code deoptimised.
	key local
	// These hold what an instruction is working on. The first three have 64 bits, and the others 32.
	value, longB, longC local
	x, y, sum           local

	// exits has, for each number of live registers, the label of the code that records them and returns unfinished.
	exits []label
	// slow is where the instruction goes if the present fast path does not apply. If it is 0, the code deoptimises.
	slow label
}

// translate gives the module for a unit.
func (c *Compiler) translate(u *unit) []byte {
	t := &translator{unit: u, compiler: c, shared: c.shared, m: c.m, helpers: map[string]int{}}
	t.findFlow()
	t.declareLocals()
	t.module.functions = []*assembly{&t.assembly, t.spread(), t.enter()}
	t.openExits()
	if u.isFunction() {
		for i, name := range t.code.Binds {
			t.swap(bytecode.Symbol(name), bytecode.Register(i))
		}
	}
	if u.captures && !u.callable {
		t.loadScope()
	}
	t.body()
	t.writeExits()
	return t.module.encode()
}

func (t *translator) declareLocals() {
	live := t.liveAt(t.entry)
	t.signature, t.budget = unitSignature(live), local(live+1)
	for _, name := range t.code.Binds {
		t.symbols = append(t.symbols, int(name))
	}
	for pc := t.entry; pc < t.length; pc++ {
		for _, o := range operandsOf(&t.code.Instrs[pc]) {
			if o.Area() == bytecode.InSymbol {
				t.symbols = append(t.symbols, o.Index())
			}
		}
	}
	slices.Sort(t.symbols)
	t.symbols = slices.Compact(t.symbols)

	t.slots = make([]local, 1+int(t.code.Registers)+len(t.symbols))
	for slot := range t.slots {
		t.slots[slot] = local(slot) // The live registers are the parameters.
		if slot > live {
			t.slots[slot] = t.newLocal(i64)
		}
	}
	t.facts = make(facts, len(t.slots))
	t.value, t.longB, t.longC = t.newLocal(i64), t.newLocal(i64), t.newLocal(i64)
	for _, l := range []*local{&t.scope, &t.scopeValues, &t.key, &t.x, &t.y, &t.sum} {
		*l = t.newLocal(i32)
	}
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

// spread writes the function that calls the unit on the function and registers in shared.words.
func (t *translator) spread() *assembly {
	a := &assembly{signature: spreadSignature()}
	for i := range 1 + t.liveAt(t.entry) {
		a.loadAt(addressOf(&t.shared.words[i]), load64)
	}
	a.get(0)
	if t.compiler.tailCalls {
		a.with(opReturnCall, mainFunction)
	} else {
		a.call(mainFunction)
	}
	return a
}

// enter writes the function through which Go runs the unit.
func (t *translator) enter() *assembly {
	s, a := t.shared, &assembly{}
	result, budget := a.newLocal(i64), a.newLocal(i64)
	a.loadAt(addressOf(&s.budget), load64)
	a.call(spreadFunction)
	a.set(budget)
	a.set(result)
	a.storeAt(addressOf(&s.budget), store64, func() { a.get(budget) })
	a.storeAt(addressOf(&s.result), store64, func() { a.get(result) })
	return a
}

// callHelper calls a function of the module, which write makes when it is first needed.
func (t *translator) callHelper(name string, write func() *assembly) {
	index, ok := t.helpers[name]
	if !ok {
		index = firstHelper + len(t.helpers)
		t.helpers[name] = index
		t.module.functions = append(t.module.functions, write())
	}
	t.call(index)
}
