package heap

import "math/bits"

type bitset []uint64

func newBitset(n int) bitset { return make(bitset, n/64+1) }

func (b bitset) has(i uint32) bool { return int(i>>6) < len(b) && b[i>>6]&(1<<(i&63)) != 0 }
func (b bitset) add(i uint32)      { b[i>>6] |= 1 << (i & 63) }

// grownAdd is add for a set that may be too short.
func (b *bitset) grownAdd(i uint32) {
	for int(i>>6) >= len(*b) {
		*b = append(*b, 0)
	}
	b.add(i)
}

// keep removes the members that are not in another set, which must cover all of them.
func (b bitset) keep(other bitset) {
	for i := range min(len(b), len(other)) {
		b[i] &= other[i]
	}
}

// all yields the members in ascending order.
func (b bitset) all(yield func(int) bool) {
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			if !yield(i*64 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
