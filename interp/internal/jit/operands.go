package jit

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// fact is what is known about a slot at some instruction. The zero fact says nothing.
type fact struct {
	// not has the kinds that the value cannot have.
	not heap.Kinds
	// cached says that a symbol's local has the symbol's value. The symbol table always has it.
	cached bool
}

// facts has a fact for each slot. It is nil where no code can arrive.
type facts []fact

// merge gives what holds on both of two paths. It may change f.
func (f facts) merge(other facts) facts {
	if f == nil {
		return other
	}
	for i := range other {
		f[i] = fact{f[i].not & other[i].not, f[i].cached && other[i].cached}
	}
	return f
}

// self is the operand for the function that is running.
var self = bytecode.Register(-1)

func (t *translator) slot(o bytecode.Operand) int {
	if o.Area() == bytecode.InRegister {
		return 1 + o.Index()
	}
	i, _ := slices.BinarySearch(t.symbols, o.Index())
	return 1 + int(t.code.Registers) + i
}

func (t *translator) constant(o bytecode.Operand) (heap.Value, bool) {
	if o.Area() != bytecode.InConstant {
		return 0, false
	}
	return t.code.Constants[o.Index()], true
}

func (t *translator) symbolAddress(index int) address {
	return addressOf(&t.m.Heap.SymbolValues[index])
}

// refresh makes sure that a symbol's local has its value.
func (t *translator) refresh(o bytecode.Operand) {
	if o.Area() == bytecode.InSymbol && !t.facts[t.slot(o)].cached {
		t.loadAt(t.symbolAddress(o.Index()), load64)
		t.set(t.slots[t.slot(o)])
		t.facts[t.slot(o)].cached = true
	}
}

// refreshAsIn refreshes the symbols that are cached according to other facts.
func (t *translator) refreshAsIn(other facts) {
	for _, row := range t.symbols {
		if o := bytecode.Symbol(uint32(row)); other[t.slot(o)].cached {
			t.refresh(o)
		}
	}
}

// forgetSymbols must follow anything that may have changed them.
func (t *translator) forgetSymbols() { clear(t.facts[1+t.code.Registers:]) }

// push pushes the word of each operand.
func (t *translator) push(operands ...bytecode.Operand) {
	for _, o := range operands {
		if v, ok := t.constant(o); ok {
			t.word(v)
		} else {
			t.refresh(o)
			t.get(t.slots[t.slot(o)])
		}
	}
}

// payload pushes the lower half of each operand.
func (t *translator) payload(operands ...bytecode.Operand) {
	for _, o := range operands {
		t.push(o)
		t.op(lowHalf)
	}
}

// tagged turns the payload on the stack into a word.
func (t *translator) tagged(kind heap.Kind) {
	t.op(extendU)
	if kind != heap.KindInt {
		t.op64(or64, int64(kind)<<32)
	}
}

// pop stores the word on the stack, which has one of some kinds.
func (t *translator) pop(o bytecode.Operand, kinds heap.Kinds) {
	slot := t.slot(o)
	t.set(t.slots[slot])
	t.facts[slot] = fact{not: ^kinds, cached: true}
	if o.Area() == bytecode.InSymbol {
		t.storeAt(t.symbolAddress(o.Index()), store64, func() { t.get(t.slots[slot]) })
	} else if o.Index() < len(t.variables) {
		t.storeInScope(o)
	}
}

func (t *translator) assign(to, from bytecode.Operand) {
	t.push(from)
	t.pop(to, t.kinds(from))
}

func (t *translator) swap(a, b bytecode.Operand) {
	aKinds, bKinds := t.kinds(a), t.kinds(b)
	t.push(a, b)
	t.pop(a, bKinds)
	t.pop(b, aKinds)
}

// arguments lists the operands that the present instruction's builtin takes.
func (t *translator) arguments() []bytecode.Operand {
	if !t.in.Op.TakesRegisters() {
		return []bytecode.Operand{t.in.B, t.in.C}[:t.in.Op.Arity()]
	}
	return registers(t.in.A.Index(), int(t.in.C))
}

func registers(first, count int) []bytecode.Operand {
	operands := make([]bytecode.Operand, count)
	for i := range operands {
		operands[i] = bytecode.Register(first + i)
	}
	return operands
}
