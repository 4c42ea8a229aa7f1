package heap

// FragmentSize is the number of bytes in a row of the string table.
const FragmentSize = 16

// Run is a stretch of free fragments. A string takes adjacent fragments, so that indexing it is one load.
type Run struct{ Next, End int }

// Fragments gives the number of rows that a string of n bytes takes.
func Fragments(n int) int { return (n + FragmentSize - 1) / FragmentSize }

// NewString makes a string of n bytes, for the caller to fill.
func (h *Heap) NewString(n int) (Value, []byte) {
	if n == 0 {
		return EmptyString, nil
	}
	fragments := Fragments(n)
	h.spend(Strings, fragments)
	for h.Run.End-h.Run.Next < fragments {
		h.nextRun(fragments)
	}
	first := h.Run.Next
	h.Run.Next += fragments
	h.Lengths[first] = int32(n)
	h.Work += fragments
	return Make(KindString, uint32(first)), h.Text[first*FragmentSize:][:n]
}

func (h *Heap) nextRun(fragments int) {
	if len(h.freeRuns) > 0 {
		h.Run, h.freeRuns = h.freeRuns[0], h.freeRuns[1:]
		return
	}
	if h.Run.End != len(h.Lengths) {
		h.Run.Next = len(h.Lengths)
	}
	more := max(fragments, min(len(h.Lengths), 1024))
	h.Lengths = append(h.Lengths, make([]int32, more)...)
	h.Text = append(h.Text, make([]byte, more*FragmentSize)...)
	h.Run.End = len(h.Lengths)
}

// String makes a string.
func (h *Heap) String(text string) Value {
	s, bytes := h.NewString(len(text))
	copy(bytes, text)
	return s
}

// JoinStrings makes a string of the bytes of others.
func (h *Heap) JoinStrings(parts []Value) Value {
	n := 0
	for _, part := range parts {
		n += len(h.Bytes(part))
	}
	s, bytes := h.NewString(n)
	for _, part := range parts {
		bytes = bytes[copy(bytes, h.Bytes(part)):]
	}
	return s
}

// Bytes gives a string's bytes in place. They are good until the next collection.
func (h *Heap) Bytes(s Value) []byte {
	start := int(s.Index()) * FragmentSize
	end := start + int(h.Lengths[s.Index()])
	return h.Text[start:end:end]
}
