// Package bignum gives dialects unbounded integers. It knows no dialect's syntax.
//
// An integer always has the smallest of three forms that holds it, so two integers of different forms are never equal:
//
//   - up to 32 bits, a heap.KindInt, which takes no room;
//   - up to 64 bits, a heap.KindBig that is a long, in heap.Heap.Longs;
//   - beyond that, a heap.KindBig whose object is a large, with a big.Int.
//
// For example, adding 1 to 2147483647 makes a long, and subtracting 1 from that gives a heap.KindInt again.
//
// One operation on large integers can take long, so each adds its cost to heap.Heap.Work, by which the machine
// knows when to pause. A function that takes a machine may give vm.Signal, which means that it has raised the error
// for an integer that is too large. A builtin must then return that at once.
package bignum

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// maxBits is the size of the largest integer: 1 MiB.
const maxBits = 8 << 20

// Kinds are the kinds of an integer.
const Kinds heap.Kinds = 1<<heap.KindInt | 1<<heap.KindBig

// large is an integer that does not fit in 64 bits.
type large struct{ value *big.Int }

func (large) Parts() []heap.Value { return nil }
func (n large) Size() int         { return 48 + len(n.value.Bits())*bits.UintSize/8 }
func (n large) Describe() string  { return "integer of " + strconv.Itoa(n.value.BitLen()) + " bits" }

// FromBig makes an integer, which keeps n: the caller must not change n afterwards.
func FromBig(m *vm.Machine, n *big.Int) heap.Value {
	switch {
	case n.IsInt64():
		return m.Heap.Integer(n.Int64())
	case n.BitLen() > maxBits:
		return TooLarge(m)
	}
	if words := n.Bits(); cap(words) > 2*len(words)+8 {
		n = new(big.Int).Set(n) // Size counts only the words in use, so a short result must not keep a long array.
	}
	return m.Heap.NewObject(heap.KindBig, large{n})
}

// LimitMessage is the message of the error that TooLarge raises.
const LimitMessage = "integer limit reached: one integer may take 1 MiB"

// TooLarge raises the error for an integer of more than maxBits.
func TooLarge(m *vm.Machine) heap.Value { return m.Fail(vm.ObjectLimit, LimitMessage) }

// Big gives an integer's value. It may be the heap's own, so it must not be changed.
func Big(h *heap.Heap, v heap.Value) *big.Int {
	if n, ok := h.Int64(v); ok {
		return big.NewInt(n)
	}
	return h.Object(v).(large).value
}

// Sign gives -1, 0 or 1.
func Sign(h *heap.Heap, v heap.Value) int {
	if n, ok := h.Int64(v); ok {
		return cmp.Compare(n, 0)
	}
	return Big(h, v).Sign()
}

// Compare gives -1, 0 or 1 as a is less than, equal to or greater than b.
func Compare(h *heap.Heap, a, b heap.Value) int {
	if x, y, ok := bothInt64(h, a, b); ok {
		return cmp.Compare(x, y)
	}
	x, y := Big(h, a), Big(h, b)
	h.Work += min(len(x.Bits()), len(y.Bits())) / wordsPerWork
	return x.Cmp(y)
}

func bothInt64(h *heap.Heap, a, b heap.Value) (x, y int64, ok bool) {
	x, xFits := h.Int64(a)
	y, yFits := h.Int64(b)
	return x, y, xFits && yFits
}

// wordsPerWork is how many operations on words take as long as one unit of heap.Heap.Work.
const wordsPerWork = 4

// chargeProduct counts the work of multiplying or dividing numbers of those many bits.
func chargeProduct(h *heap.Heap, xBits, yBits int) {
	h.Work += min(xBits/64+1, 1<<15) * min(yBits/64+1, 1<<15) / wordsPerWork
}
