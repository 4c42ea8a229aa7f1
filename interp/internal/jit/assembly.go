package jit

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// This file writes WebAssembly's instructions, as far as the compiler needs them. The most used methods are not
// inlined, since that would double the size of the package and gain nothing.

type valueType = byte

const (
	i32      valueType = 0x7F
	i64      valueType = 0x7E
	noResult valueType = 0x40
	funcRef  valueType = 0x70
)

type opcode byte

// Instructions with immediate operands. Each has a method of assembly.
const (
	opBlock, opLoop, opIf                  opcode = 0x02, 0x03, 0x04
	opBr, opBrIf                           opcode = 0x0C, 0x0D
	opCall, opCallIndirect                 opcode = 0x10, 0x11
	opReturnCall, opReturnCallIndirect     opcode = 0x12, 0x13
	opGet, opSet, opTee                    opcode = 0x20, 0x21, 0x22
	opConst32, opConst64                   opcode = 0x41, 0x42
	load32, load64, loadByte, loadHalf     opcode = 0x28, 0x29, 0x2D, 0x2F
	store32, store64, storeByte, storeHalf opcode = 0x36, 0x37, 0x3A, 0x3B
	opElse, opEnd, opPrefix                opcode = 0x05, 0x0B, 0xFC
)

// Instructions without immediate operands. A plain name works on i32, and a U marks the unsigned kind.
const (
	unreachable, ret, choose         opcode = 0x00, 0x0F, 0x1B
	isZero, eq, ne, lt, ltU, gt, gtU opcode = 0x45, 0x46, 0x47, 0x48, 0x49, 0x4A, 0x4B
	le, leU, ge, geU                 opcode = 0x4C, 0x4D, 0x4E, 0x4F
	add, sub, mul, div, rem          opcode = 0x6A, 0x6B, 0x6C, 0x6D, 0x6F
	and, or, xor, shl, shr, shrU     opcode = 0x71, 0x72, 0x73, 0x74, 0x75, 0x76

	eq64, ne64, lt64, ltU64, gt64     opcode = 0x51, 0x52, 0x53, 0x54, 0x55
	le64, ge64, geU64, leadingZeros64 opcode = 0x57, 0x59, 0x5A, 0x79
	add64, sub64, mul64, div64, rem64 opcode = 0x7C, 0x7D, 0x7E, 0x7F, 0x81
	and64, or64, xor64, shr64, shrU64 opcode = 0x83, 0x84, 0x85, 0x87, 0x88
	rotateLeft64                      opcode = 0x89

	eqFloat, neFloat, ltFloat, gtFloat     opcode = 0x61, 0x62, 0x63, 0x64
	leFloat, geFloat, floorFloat           opcode = 0x65, 0x66, 0x9C
	addFloat, subFloat, mulFloat, divFloat opcode = 0xA0, 0xA1, 0xA2, 0xA3

	lowHalf, extend, extendU                          opcode = 0xA7, 0xAC, 0xAD
	intToFloat, longToFloat, floatToBits, bitsToFloat opcode = 0xB7, 0xB9, 0xBD, 0xBF
)

type local int

// label is a block, loop or if that is open: its depth, counted from the function's body.
type label int

// assembly is a function being written.
type assembly struct {
	signature
	locals []valueType // after the parameters
	bytes  []byte
	depth  label
}

// signature has a byte for each type. Strings make it comparable.
type signature struct{ params, results string }

func types(list ...valueType) string { return string(list) }

func (a *assembly) newLocal(t valueType) local {
	a.locals = append(a.locals, t)
	return local(len(a.params) + len(a.locals) - 1)
}

//go:noinline
func (a *assembly) op(ops ...opcode) {
	for _, op := range ops {
		a.bytes = append(a.bytes, byte(op))
	}
}

//go:noinline
func (a *assembly) with(op opcode, immediates ...int) {
	a.op(op)
	for _, n := range immediates {
		a.bytes = appendUnsigned(a.bytes, n)
	}
}

//go:noinline
func (a *assembly) get(locals ...local) {
	for _, l := range locals {
		a.with(opGet, int(l))
	}
}

func (a *assembly) set(l local) { a.with(opSet, int(l)) }
func (a *assembly) tee(l local) { a.with(opTee, int(l)) }

//go:noinline
func (a *assembly) const32(n int32) {
	a.bytes = appendSigned(append(a.bytes, byte(opConst32)), int64(n))
}

//go:noinline
func (a *assembly) const64(n int64) { a.bytes = appendSigned(append(a.bytes, byte(opConst64)), n) }
func (a *assembly) call(index int)  { a.with(opCall, index) }
func (a *assembly) br(l label)      { a.with(opBr, int(a.depth-l)) }
func (a *assembly) brIf(l label)    { a.with(opBrIf, int(a.depth-l)) }

// op32 applies an instruction to the top of the stack and a constant.
//
//go:noinline
func (a *assembly) op32(op opcode, n int32) {
	a.const32(n)
	a.op(op)
}

//go:noinline
func (a *assembly) op64(op opcode, n int64) {
	a.const64(n)
	a.op(op)
}

// memory loads or stores at an offset from the address on the stack.
//
//go:noinline
func (a *assembly) memory(op opcode, offset address) { a.with(op, 0, int(offset)) }

// copyMemory takes the destination, the source and the length from the stack.
func (a *assembly) copyMemory() { a.with(opPrefix, 10, 0, 0) }

//go:noinline
func (a *assembly) open(op opcode) label {
	a.op(op, opcode(noResult))
	a.depth++
	return a.depth
}

func (a *assembly) end() {
	a.op(opEnd)
	a.depth--
}

// when runs then if the top of the stack is not 0.
func (a *assembly) when(then func()) {
	a.open(opIf)
	then()
	a.end()
}

// ifElse runs then if the top of the stack is not 0, and otherwise the other.
func (a *assembly) ifElse(then, otherwise func()) {
	a.when(func() {
		then()
		a.op(opElse)
		otherwise()
	})
}

func (a *assembly) word(v heap.Value) { a.const64(int64(v)) }

// loadAt loads from a fixed address.
//
//go:noinline
func (a *assembly) loadAt(at address, load opcode) {
	a.const32(0)
	a.memory(load, at)
}

// storeAt stores what value pushes at a fixed address.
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
