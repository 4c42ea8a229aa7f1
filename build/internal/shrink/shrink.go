// Package shrink makes a WebAssembly file from Go's linker smaller to download.
// It rewrites the data section only, and knows nothing of the program.
package shrink

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	headerSize  = 8
	dataSection = 11
	opI32Const  = 0x41
	opEnd       = 0x0b

	// The linker starts a segment after every few zeros, some 50,000 in all. Their
	// addresses compress far worse than the zeros, so only long gaps are worth skipping.
	shortestGap = 1024
)

var errFormat = errors.New("this is not WebAssembly as Go's linker writes it")

// Module returns a module that behaves the same, except that a crash report names only
// the functions that were not inlined, with no line numbers or arguments.
func Module(module []byte) ([]byte, error) {
	if !bytes.HasPrefix(module, []byte("\x00asm\x01\x00\x00\x00")) {
		return nil, errFormat
	}
	out := bytes.Clone(module[:headerSize])
	for in := (reader{rest: module[headerSize:]}); len(in.rest) > 0; {
		id, content := in.number(), in.bytes()
		if in.failed {
			return nil, errFormat
		}
		if id == dataSection {
			memory, err := readMemory(content)
			if err != nil {
				return nil, err
			}
			dropTracebackDetail(memory)
			content = writeMemory(memory)
		}
		out = appendBytes(append(out, byte(id)), content)
	}
	return out, nil
}

// readMemory lays a data section's segments out as they will be in memory.
func readMemory(section []byte) (memory []byte, err error) {
	in := reader{rest: section}
	for range in.number() {
		mode, op, address, end, data := in.number(), in.number(), in.number(), in.number(), in.bytes()
		if in.failed || mode != 0 || op != opI32Const || end != opEnd {
			return nil, errFormat
		}
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return memory, nil
}

func writeMemory(memory []byte) []byte {
	gap := make([]byte, shortestGap)
	var segments []byte
	count := 0
	for rest := memory; ; count++ {
		if rest = bytes.TrimLeft(rest, "\x00"); len(rest) == 0 {
			return append(binary.AppendUvarint(nil, uint64(count)), segments...)
		}
		segments = appendAddress(append(segments, 0, opI32Const), len(memory)-len(rest))
		var data []byte
		data, rest, _ = bytes.Cut(rest, gap)
		segments = appendBytes(append(segments, opEnd), data)
	}
}

// appendAddress writes a signed LEB128, whose last byte must leave bit 6 clear for a positive number.
func appendAddress(out []byte, n int) []byte {
	for ; n >= 0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n))
}

func appendBytes(out, data []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(data))), data...)
}

// A reader gives zeros once it has failed.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if r.failed = r.failed || size <= 0 || n >= 1<<31; r.failed {
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *reader) bytes() (data []byte) {
	n := r.number()
	if r.failed = r.failed || n > len(r.rest); !r.failed {
		data, r.rest = r.rest[:n], r.rest[n:]
	}
	return data
}
