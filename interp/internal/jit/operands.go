package jit

import (
	"math/bits"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// fact is what is known about a register or a symbol at some point. The zero fact is nothing.
type fact struct {
	// not has the kinds that it cannot have.
	not heap.Kinds
	// copied says that a symbol's local has its value. Memory always has.
	copied bool
}

// facts has a fact for each slot. It is nil where no code can arrive.
type facts []fact

// merge gives what holds on both of two ways. It may change f.
func (f facts) merge(other facts) facts {
	if f == nil {
		return other
	}
	for i := range other {
		f[i] = fact{f[i].not & other[i].not, f[i].copied && other[i].copied}
	}
	return f
}

const (
	ints   heap.Kinds = 1 << heap.KindInt
	chars  heap.Kinds = 1 << heap.KindChar
	conses heap.Kinds = 1 << heap.KindCons
	texts  heap.Kinds = 1 << heap.KindString

	firstUnusual = int64(heap.KindError) << 32
)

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

// kinds gives the kinds that an operand may have.
func (t *translator) kinds(o bytecode.Operand) heap.Kinds {
	if v, ok := t.constant(o); ok {
		return heap.KindsOf(v.Kind())
	}
	return ^t.facts[t.slot(o)].not
}

func (t *translator) symbolAddress(index int) address {
	return addressOf(&t.m.Heap.SymbolValues[index])
}

// refresh makes sure that a symbol's local has its value.
func (t *translator) refresh(o bytecode.Operand) {
	if o.Area() == bytecode.InSymbol && !t.facts[t.slot(o)].copied {
		t.loadAt(t.symbolAddress(o.Index()), load64)
		t.set(t.slots[t.slot(o)])
		t.facts[t.slot(o)].copied = true
	}
}

// forgetSymbols follows anything that may have changed them.
func (t *translator) forgetSymbols() { clear(t.facts[1+t.code.Registers:]) }

// push pushes an operand's word.
func (t *translator) push(o bytecode.Operand) {
	if v, ok := t.constant(o); ok {
		t.word(v)
		return
	}
	t.refresh(o)
	t.get(t.slots[t.slot(o)])
}

// payload pushes the lower half of each operand.
func (t *translator) payload(operands ...bytecode.Operand) {
	for _, o := range operands {
		t.push(o)
		t.op(lowHalf)
	}
}

func (t *translator) tag(o bytecode.Operand) {
	t.push(o)
	t.op64(shrU64, 32)
	t.op(lowHalf)
}

// tagged turns the payload on the stack into a word.
func (t *translator) tagged(kind heap.Kind) {
	if t.op(widenWithout); kind != heap.KindInt {
		t.op64(or64, int64(kind)<<32)
	}
}

// pop stores the word on the stack, which has one of some kinds.
func (t *translator) pop(o bytecode.Operand, kinds heap.Kinds) {
	slot := t.slot(o)
	t.set(t.slots[slot])
	t.facts[slot] = fact{not: ^kinds, copied: true}
	if o.Area() == bytecode.InSymbol {
		t.storeAt(t.symbolAddress(o.Index()), store64, func() { t.get(t.slots[slot]) })
	}
}

func (t *translator) swap(a, b bytecode.Operand) {
	aKinds, bKinds := t.kinds(a), t.kinds(b)
	t.push(a)
	t.push(b)
	t.pop(a, bKinds)
	t.pop(b, aKinds)
}

// isNot pushes whether an operand has none of some kinds.
func (t *translator) isNot(o bytecode.Operand, kinds heap.Kinds) {
	may := t.kinds(o)
	switch kinds &= may; {
	case kinds == may:
		t.const32(0)
	case kinds == 0:
		t.const32(1)
	case kinds == heap.NonError&may:
		t.push(o)
		t.op64(geU64, firstUnusual)
	case bits.OnesCount16(uint16(kinds)) == 1:
		t.tag(o)
		t.op32(ne, int32(bits.TrailingZeros16(uint16(kinds))))
	default:
		t.const32(int32(^kinds))
		t.tag(o)
		t.op(shrU)
		t.op32(and, 1)
	}
}

// need takes the slow way unless each operand has one of some kinds.
func (t *translator) need(kinds heap.Kinds, operands ...bytecode.Operand) {
	for _, o := range operands {
		if t.kinds(o)&^kinds == 0 {
			continue
		}
		t.isNot(o, kinds)
		if t.uncommonIf(); o.Area() != bytecode.InConstant {
			t.facts[t.slot(o)].not |= ^kinds
		}
	}
}
