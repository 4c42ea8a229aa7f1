package shrink

import (
	"bytes"
)

// longGap is the run of zeros that is worth a new segment. The linker starts one after eight, and their
// addresses take more room in a compressed file than the zeros would.
const longGap = 4096

func shrinkData(section []byte) []byte {
	var memory []byte
	r := reader{section}
	for range r.unsigned() {
		if r.unsigned() != 0 || r.byte() != opConst32 {
			return section
		}
		address := int(r.signed())
		r.byte()
		content := r.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	blankTracebacks(memory)

	var segments []byte
	var count int64
	for rest := memory; ; count++ {
		if rest = bytes.TrimLeft(rest, "\x00"); len(rest) == 0 {
			return append(appendUnsigned(nil, count), segments...)
		}
		segments = append(appendSigned(append(segments, 0, opConst32), int64(len(memory)-len(rest))), opEnd)
		var content []byte
		content, rest, _ = bytes.Cut(rest, make([]byte, longGap))
		segments = appendSized(segments, content)
	}
}
