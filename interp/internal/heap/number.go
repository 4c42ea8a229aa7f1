package heap

import "math"

// A float is its IEEE 754 bits plus FloatOffset, so it needs no table. The words below FloatOffset
// are all the other kinds. Only NaNs have bits so high that the sum would wrap, and Float replaces
// those by an ordinary one. This is known as NaN-boxing.
const FloatOffset Value = (Value(KindUnbound) + 1) << 32

// Float makes a float.
func Float(x float64) Value {
	if math.IsNaN(x) {
		return quietNaN + FloatOffset
	}
	return Value(math.Float64bits(x)) + FloatOffset
}

const quietNaN = 0x7FF8 << 48

// Float gives the value of a KindFloat.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v - FloatOffset)) }

// A long is a KindBig whose payload has its top bit set. The other 31 bits are an index in Heap.Longs.
const (
	// FirstLong is the word for index 0, which is never used.
	FirstLong = Value(KindBig)<<32 | 1<<31
	// LongSize is what a long counts against the object table's bytes.
	LongSize = 24
)

// IsLong reports whether the value is an integer that fits in 64 bits but not in 32.
func (v Value) IsLong() bool { return v>>31 == FirstLong>>31 }

func (v Value) longIndex() uint32 { return uint32(v - FirstLong) }

// Integer makes a KindInt if n fits in 32 bits, and otherwise a long.
func (h *Heap) Integer(n int64) Value {
	if n == int64(int32(n)) {
		return Int(int32(n))
	}
	h.spend(Objects, LongSize)
	if h.FreeLong == 0 {
		h.growLongs()
	}
	i := h.FreeLong
	h.FreeLong, h.Longs[i] = uint32(h.Longs[i]), n
	return FirstLong + Value(i)
}

// growLongs adds many free longs at once, since generated code can only take one that is there.
func (h *Heap) growLongs() {
	const added = 256
	h.FreeLong = uint32(len(h.Longs))
	for range added - 1 {
		h.Longs = append(h.Longs, int64(len(h.Longs)+1))
	}
	h.Longs = append(h.Longs, 0)
}

// Int64 gives the value of a KindInt or a long. It fails on anything else.
func (h *Heap) Int64(v Value) (n int64, ok bool) {
	if v.IsLong() {
		return h.Longs[v.longIndex()], true
	}
	return int64(v.Int()), v.Is(KindInt)
}

// sweepLongs links the unmarked longs in ascending order, after dropping those at the end that
// the new allowance cannot use.
func (h *Heap) sweepLongs(marked bitset) {
	size, usable := len(h.Longs), 2+(h.Live[Objects]+h.Room[Objects])/LongSize
	if h.FreeLong != 0 && h.FreeLong == h.firstFreeLong {
		usable = 1 // The program has made none since the last sweep.
	}
	for size > usable && !marked.has(uint32(size-1)) {
		size--
	}
	longs, next := h.Longs[:size], uint32(0)
	for i := uint32(size - 1); i > 0; i-- {
		if marked[i/64]&(1<<(i%64)) == 0 {
			longs[i], next = int64(next), i
		}
	}
	h.Longs, h.FreeLong, h.firstFreeLong = longs, next, next
}
