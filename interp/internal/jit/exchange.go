package jit

import (
	"strings"
	"unsafe"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// address is a place in the memory that Go and generated code share. Go's collector moves nothing.
type address uint32

func addressOf[T any](p *T) address { return address(uintptr(unsafe.Pointer(p))) }

// Generated code passes one word, the gauge, to every call and gets it back. Its upper part is the
// fuel, and its lower part counts the native stack in use, so that one test covers both.
const (
	fuelShift = 16
	tooDeep   = 1 << (fuelShift - 1)
	exhausted = -1<<63 | tooDeep
)

// The native stack is small, and overflowing it would kill Go. A call costs one unit, about 100 bytes,
// for every so many locals; deeper recursion moves to the machine's own stack.
const (
	stackUnits    = 1000
	localsPerUnit = 10
	// maxRegisters bounds the code that is compiled.
	maxRegisters = 100
)

// unfinished is what generated code returns when it has left its work to the interpreter.
const unfinished = heap.Unbound | 3

// exchange is where Go and generated code leave things for each other.
type exchange struct {
	gauge int64
	// result is what the entered function returned.
	result heap.Value
	// pending, unless it is unfinished, is the result of the instruction at which the code stopped.
	pending heap.Value
	// arguments is an errand's. A builtin's Call still needs them after the code has left.
	arguments [maxRegisters]heap.Value
	// words has the function and registers of a call on their way in or out.
	words [1 + maxRegisters]heap.Value
	// records has a record for each unfinished call, innermost first, up to the address in top.
	top     uint64
	records [stackUnits*(localsPerUnit+recordHeader+1) + 2*(recordHeader+1+maxRegisters)]heap.Value
}

// A record is the gauge; the variant's number, the count of words and the pc, as recordKey packs them; and the words.
const recordHeader = 2

func recordKey(pc, words int) int32 { return int32(words<<16 | pc) }

func splitRecordKey(key heap.Value) (variant int, pc int32, words int) {
	return int(key >> 32), int32(key & 0xFFFF), int(key >> 16 & 0xFFFF)
}

// functionSignature takes the function, its arguments and the gauge, and gives the result and the gauge.
func functionSignature(arguments int) signature {
	return signature{strings.Repeat(string(rune(i64)), arguments+2), string([]byte{i64, i64})}
}

// callbackSignature takes the number of an errand, and gives a value or unfinished.
func callbackSignature() signature { return signature{string(rune(i32)), string(rune(i64))} }

// The functions of a module.
const (
	callbackFunction = iota
	mainFunction
	enterFunction
	copyFunction
)
