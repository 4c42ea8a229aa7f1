package jit

import (
	"encoding/binary"
	"slices"
)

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

// encode gives the module in the binary format.
func (m *module) encode() []byte {
	const function, table, memory = 0, 1, 2
	imports := [][]byte{
		slices.Concat(sized("lisp"), sized("callback"), appendUnsigned([]byte{function}, m.typeIndex(callbackSignature()))),
		slices.Concat(sized("lisp"), sized("table"), []byte{table, funcRef, 0, 0}),
		slices.Concat(sized("lisp"), sized("memory"), []byte{memory, 0, 0}),
	}
	var signatures, declarations, exports, bodies [][]byte
	for _, f := range m.functions {
		var locals [][]byte
		for _, t := range f.locals {
			locals = append(locals, []byte{1, t})
		}
		declarations = append(declarations, appendUnsigned(nil, m.typeIndex(f.signature)))
		bodies = append(bodies, sized(string(slices.Concat(vector(locals), f.bytes, []byte{byte(opEnd)}))))
	}
	for i, name := range []string{"main", "spread", "enter"} {
		exports = append(exports, appendUnsigned(append(sized(name), function), mainFunction+i))
	}
	for _, t := range m.types {
		signatures = append(signatures, slices.Concat([]byte{0x60}, sized(t.params), sized(t.results)))
	}
	out := []byte("\x00asm\x01\x00\x00\x00")
	for id, items := range [][][]byte{1: signatures, 2: imports, 3: declarations, 7: exports, 10: bodies} {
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
