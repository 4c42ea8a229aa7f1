package jit

import (
	"strings"
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// This file has what Go and generated code must agree on.

// address is a place in the memory that Go and generated code share. Go's collector moves nothing on its heap.
type address uint32

func addressOf[T any](p *T) address { return address(uintptr(unsafe.Pointer(p))) }

// Generated code passes one word, the budget, to every call and gets it back. Its upper part is the fuel, which
// is the number of steps that are left. Its lower part counts the native stack in use. One test covers both.
const (
	fuelShift = 16
	tooDeep   = 1 << (fuelShift - 1)
	exhausted = -1<<63 | tooDeep
)

// The native stack is small, and overflowing it would kill Go. A call costs one unit, about 100 bytes,
// for every so many locals. Deeper recursion moves to the machine's own stack.
const (
	stackUnits    = 1000
	localsPerUnit = 10
	// maxRegisters bounds the code that is compiled.
	maxRegisters = 100
)

// These words are no values.
const (
	// unfinished is the result of a unit that has deoptimised, and of a callback that wants it to.
	unfinished = heap.Unbound | 3
	// callRequested is the result of a callback that wants a unit called. The function and its
	// arguments are in shared.words, and shared.target has the index of its "spread".
	callRequested = heap.Unbound | 4
)

// shared is where Go and generated code leave things for each other.
type shared struct {
	budget int64
	// result is what the unit that was entered has returned.
	result heap.Value
	// pending, unless it is unfinished, is the result of the instruction at which the code deoptimised.
	pending heap.Value
	target  int32
	// scope is the row of a call's vm.Scope, or 0, and scopeValues is the address of its variables.
	scope       uint32
	scopeValues address
	// arguments are those of a callback. A builtin's Call still needs them after the code has deoptimised.
	arguments [1 + maxRegisters]heap.Value
	// words has the function and the registers of a call on their way in or out.
	words   [1 + maxRegisters]heap.Value
	lookups [lookupSlots]lookup
	// records has a record for each unfinished call, innermost first, up to the address in top.
	top     uint64
	records [stackUnits*(localsPerUnit+recordHeader+1) + 2*(recordHeader+1+maxRegisters)]heap.Value
}

func (s *shared) setScope(row uint32, scope *vm.Scope) {
	s.scope = row
	if scope != nil {
		s.scopeValues = addressOf(unsafe.SliceData(scope.Values))
	}
}

// lookup is the remembered answer to a question about a value.
type lookup struct {
	value heap.Value
	// question is the address of a bytecode.Site, to ask for its unit. Or it is a count of arguments plus 1,
	// to ask whether the value cannot be called with so many.
	question address
	answer   int32
}

const lookupSlots = 256

// lookupOffset spreads the answers to different questions over the slots.
func lookupOffset(question address) uint32 { return uint32(question) * 2654435761 >> 24 }

func (s *shared) remember(v heap.Value, question address, answer int32) {
	s.lookups[(v.Index()+lookupOffset(question))%lookupSlots] = lookup{v, question, answer}
}

// A record has these words, and then the call's function and its live registers.
const (
	budgetWord = iota
	keyWord
	scopeWord
	recordHeader
)

// recordKey says where a call deoptimised.
type recordKey struct {
	unit  int
	pc    int32
	words int
	// jumped says that the code had jumped to the instruction, and had not tried it.
	jumped bool
}

const jumpedBit = 1 << 15

// lowHalf packs all but the unit, which goes in the upper half of the word.
func (k recordKey) lowHalf() int32 {
	if k.jumped {
		k.pc |= jumpedBit
	}
	return int32(k.words)<<16 | k.pc
}

func splitRecordKey(word heap.Value) recordKey {
	return recordKey{int(word >> 32), int32(word % jumpedBit), int(word >> 16 & 0xFFFF), word&jumpedBit != 0}
}

// unitSignature takes the function, some registers and the budget, and gives the result and the budget.
func unitSignature(registers int) signature {
	return signature{strings.Repeat(types(i64), registers+2), types(i64, i64)}
}

// spreadSignature is unitSignature for a call whose function and arguments are in shared.words.
func spreadSignature() signature { return signature{types(i64), types(i64, i64)} }

// callbackSignature takes the number of a callback, and gives its result.
func callbackSignature() signature { return signature{types(i32), types(i64)} }

// The functions of a module. Helpers come after these.
const (
	callbackFunction = iota
	mainFunction
	spreadFunction
	enterFunction
	firstHelper
)
