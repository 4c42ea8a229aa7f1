package shrink

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// The opcodes that the passes look for.
const (
	opBlock, opLoop, opIf, opEnd                = 0x02, 0x03, 0x04, 0x0B
	opBr, opBrIf, opBrTable, opReturn           = 0x0C, 0x0D, 0x0E, 0x0F
	opCall, opCallIndirect                      = 0x10, 0x11
	opGet, opSet, opTee                         = 0x20, 0x21, 0x22
	opGlobalGet, opGlobalSet                    = 0x23, 0x24
	opLoad64, opStore32, opStore64, opStoreLast = 0x29, 0x36, 0x37, 0x3E
	opConst32, opConst64, opIsZero64            = 0x41, 0x42, 0x50
	opAdd32, opSub32, opAdd64, opShiftLeft64    = 0x6A, 0x6B, 0x7C, 0x86
	opShiftRight64                              = 0x88
	opWrap, opExtend                            = 0xA7, 0xAD

	noResult, i32, functionType = 0x40, 0x7F, 0x60
)

// instruction has its immediates in n if they are one number, in table for br_table, and else in raw.
type instruction struct {
	op    byte
	n     int64
	table []int64
	raw   []byte
}

// nesting gives 1 for an instruction that opens a block, and -1 for the end of one.
func (in instruction) nesting() int64 {
	switch in.op {
	case opBlock, opLoop, opIf:
		return 1
	case opEnd:
		return -1
	}
	return 0
}

func hasNumber(op byte) bool {
	return op >= opBlock && op <= opIf || op == opBr || op == opBrIf || op == opCall || op >= opGet && op <= opGlobalSet
}

// reader consumes WebAssembly's binary format. It panics at the end of its bytes.
type reader struct{ rest []byte }

func (r *reader) take(n int) []byte {
	taken := r.rest[:n:len(r.rest)]
	r.rest = r.rest[n:]
	return slices.Clip(taken)
}

func (r *reader) byte() byte    { return r.take(1)[0] }
func (r *reader) sized() []byte { return r.take(int(r.unsigned())) }

func (r *reader) unsigned() int64 {
	n, size := binary.Uvarint(r.rest)
	r.take(max(size, 1))
	return int64(n)
}

func (r *reader) signed() (n int64) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		n |= int64(b&0x7F) << shift
		if b < 0x80 {
			unused := max(0, 64-shift-7)
			return n << unused >> unused
		}
	}
}

// since gives what has been read since the reader was at start.
func (r *reader) since(start []byte) []byte { return slices.Clip(start[:len(start)-len(r.rest)]) }

func (r *reader) locals() []byte {
	start := r.rest
	for range r.unsigned() {
		r.unsigned()
		r.byte()
	}
	return r.since(start)
}

func (r *reader) instructions() (code []instruction) {
	for len(r.rest) > 0 {
		in := instruction{op: r.byte()}
		switch start := r.rest; {
		case hasNumber(in.op):
			in.n = r.unsigned()
		case in.op == opConst32 || in.op == opConst64:
			in.n = r.signed()
		case in.op == opBrTable:
			for range r.unsigned() + 1 {
				in.table = append(in.table, r.unsigned())
			}
		default:
			r.skipImmediates(in.op)
			in.raw = r.since(start)
		}
		code = append(code, in)
	}
	return code
}

func (r *reader) skipImmediates(op byte) {
	switch {
	case op == opCallIndirect || op >= 0x28 && op <= 0x3E: // and the loads and stores
		r.unsigned()
		r.unsigned()
	case op == 0x3F || op == 0x40: // memory.size, memory.grow
		r.byte()
	case op == 0x43: // f32.const
		r.take(4)
	case op == 0x44: // f64.const
		r.take(8)
	case op == 0xFC: // saturating conversions, memory.copy, memory.fill
		r.take([]int{10: 2, 11: 1}[r.unsigned()])
	case op > 0xC4 || op > 0x05 && op < opEnd || op > opCallIndirect && op < 0x1A || op > 0x1B && op < 0x28:
		panic(fmt.Sprintf("opcode %#x", op))
	}
}

func appendInstructions(out []byte, code []instruction) []byte {
	for _, in := range code {
		out = append(out, in.op)
		switch {
		case hasNumber(in.op):
			out = appendUnsigned(out, in.n)
		case in.op == opConst32 || in.op == opConst64:
			out = appendSigned(out, in.n)
		case in.op == opBrTable:
			out = appendUnsigned(out, int64(len(in.table)-1))
			for _, depth := range in.table {
				out = appendUnsigned(out, depth)
			}
		default:
			out = append(out, in.raw...)
		}
	}
	return out
}

func appendUnsigned(out []byte, n int64) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, content []byte) []byte {
	return append(appendUnsigned(out, int64(len(content))), content...)
}

func appendSigned(out []byte, n int64) []byte {
	for ; n < -64 || n > 63; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n)&0x7F)
}

// startsWith reports whether code begins with instructions that have these opcodes.
func startsWith(code []instruction, ops ...byte) bool {
	return len(code) >= len(ops) && slices.EqualFunc(code[:len(ops)], ops, func(in instruction, op byte) bool { return in.op == op })
}
