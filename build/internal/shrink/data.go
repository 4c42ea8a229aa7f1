package shrink

import "bytes"

// longGap is the run of zeros that is worth a new segment. The linker starts one after eight, and their
// addresses take more room in a compressed file than the zeros would.
const longGap = 4096

// readMemory lays the data section's segments out as they will be in memory.
func readMemory(segments vector) (memory []byte) {
	r := reader{segments.items}
	for range segments.count {
		if r.unsigned() != 0 || r.byte() != opConst32 {
			panic("a segment without a fixed address")
		}
		address := int(r.signed())
		r.byte()
		content := r.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory
}

func writeMemory(memory []byte) (segments vector) {
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; rest = bytes.TrimLeft(rest, "\x00") {
		address := append(appendSigned([]byte{0, opConst32}, int64(len(memory)-len(rest))), opEnd)
		var content []byte
		content, rest, _ = bytes.Cut(rest, make([]byte, longGap))
		segments.add(appendSized(address, content))
	}
	return segments
}
