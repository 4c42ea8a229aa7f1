package jit

import (
	"encoding/binary"
	"slices"
)

// This file is the WebAssembly binary format, as far as the compiler needs it.

type valueType = byte

const (
	i32      valueType = 0x7F
	i64      valueType = 0x7E
	noResult valueType = 0x40
	funcRef  valueType = 0x70
)

type opcode byte

// Instructions with immediates; each has a method of assembly.
const (
	opBlock, opLoop, opIf                  opcode = 0x02, 0x03, 0x04
	opBr, opBrIf                           opcode = 0x0C, 0x0D
	opCall, opCallIndirect                 opcode = 0x10, 0x11
	opReturnCallIndirect                   opcode = 0x13
	opGet, opSet, opTee                    opcode = 0x20, 0x21, 0x22
	opConst32, opConst64                   opcode = 0x41, 0x42
	load32, load64, loadByte, loadHalf     opcode = 0x28, 0x29, 0x2D, 0x2F
	store32, store64, storeByte, storeHalf opcode = 0x36, 0x37, 0x3A, 0x3B
	opElse, opEnd, opPrefix                opcode = 0x05, 0x0B, 0xFC
)

// Instructions without. A name without a width works on i32, and a U marks the unsigned kind.
const (
	unreachable, ret, choose           opcode = 0x00, 0x0F, 0x1B
	isZero, eq, ne, lt, ltU, gt, gtU   opcode = 0x45, 0x46, 0x47, 0x48, 0x49, 0x4A, 0x4B
	le, leU, ge, geU                   opcode = 0x4C, 0x4D, 0x4E, 0x4F
	eq64, ne64, geU64                  opcode = 0x51, 0x52, 0x5A
	add, sub, mul, div, rem            opcode = 0x6A, 0x6B, 0x6C, 0x6D, 0x6F
	and, or, xor, shl, shr, shrU       opcode = 0x71, 0x72, 0x73, 0x74, 0x75, 0x76
	add64, sub64, mul64                opcode = 0x7C, 0x7D, 0x7E
	and64, or64, xor64, shl64, shrU64  opcode = 0x83, 0x84, 0x85, 0x86, 0x88
	lowHalf, widenSigned, widenWithout opcode = 0xA7, 0xAC, 0xAD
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

type signature struct{ params, results string }

func (a *assembly) newLocal(t valueType) local {
	a.locals = append(a.locals, t)
	return local(len(a.params) + len(a.locals) - 1)
}

func (a *assembly) op(ops ...opcode) {
	for _, op := range ops {
		a.bytes = append(a.bytes, byte(op))
	}
}

func (a *assembly) with(op opcode, immediates ...int) {
	a.op(op)
	for _, n := range immediates {
		a.bytes = appendUnsigned(a.bytes, n)
	}
}

func (a *assembly) get(locals ...local) {
	for _, l := range locals {
		a.with(opGet, int(l))
	}
}

func (a *assembly) set(l local) { a.with(opSet, int(l)) }
func (a *assembly) tee(l local) { a.with(opTee, int(l)) }
func (a *assembly) const32(n int32) {
	a.bytes = appendSigned(append(a.bytes, byte(opConst32)), int64(n))
}
func (a *assembly) const64(n int64) { a.bytes = appendSigned(append(a.bytes, byte(opConst64)), n) }
func (a *assembly) call(index int)  { a.with(opCall, index) }
func (a *assembly) br(l label)      { a.with(opBr, int(a.depth-l)) }
func (a *assembly) brIf(l label)    { a.with(opBrIf, int(a.depth-l)) }

// op32 applies an instruction to the top of the stack and a constant.
func (a *assembly) op32(op opcode, n int32) {
	a.const32(n)
	a.op(op)
}

func (a *assembly) op64(op opcode, n int64) {
	a.const64(n)
	a.op(op)
}

// memory loads or stores at an offset from the address on the stack.
func (a *assembly) memory(op opcode, offset address) { a.with(op, 0, int(offset)) }

// copyMemory takes the destination, the source and the length from the stack.
func (a *assembly) copyMemory() { a.with(opPrefix, 10, 0, 0) }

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

// module imports the memory, the table of compiled functions, and function 0, the callback.
type module struct {
	types     []signature
	functions []*assembly
}

func (m *module) typeIndex(s signature) int {
	if !slices.Contains(m.types, s) {
		m.types = append(m.types, s)
	}
	return slices.Index(m.types, s)
}

// encode exports the first functions under the given names.
func (m *module) encode(callback signature, names ...string) []byte {
	const function, table, memory = 0, 1, 2
	imports := [][]byte{
		slices.Concat(sized("lisp"), sized("callback"), appendUnsigned([]byte{function}, m.typeIndex(callback))),
		slices.Concat(sized("lisp"), sized("table"), []byte{table, funcRef, 0, 0}),
		slices.Concat(sized("lisp"), sized("memory"), []byte{memory, 0, 0}),
	}
	var types, declarations, exports, bodies [][]byte
	for _, f := range m.functions {
		var locals [][]byte
		for _, t := range f.locals {
			locals = append(locals, []byte{1, t})
		}
		declarations = append(declarations, appendUnsigned(nil, m.typeIndex(f.signature)))
		bodies = append(bodies, sized(string(slices.Concat(vector(locals), f.bytes, []byte{byte(opEnd)}))))
	}
	for i, name := range names {
		exports = append(exports, appendUnsigned(append(sized(name), function), 1+i))
	}
	for _, t := range m.types {
		types = append(types, slices.Concat([]byte{0x60}, sized(t.params), sized(t.results)))
	}
	out := []byte("\x00asm\x01\x00\x00\x00")
	for id, items := range [][][]byte{1: types, 2: imports, 3: declarations, 7: exports, 10: bodies} {
		if items != nil {
			out = append(append(out, byte(id)), sized(string(vector(items)))...)
		}
	}
	return out
}

func sized(bytes string) []byte { return append(appendUnsigned(nil, len(bytes)), bytes...) }

func vector(items [][]byte) []byte {
	return append(appendUnsigned(nil, len(items)), slices.Concat(items...)...)
}

func appendUnsigned(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSigned(out []byte, n int64) []byte {
	for n < -64 || n > 63 {
		out, n = append(out, byte(n)|0x80), n>>7
	}
	return append(out, byte(n)&0x7F)
}
