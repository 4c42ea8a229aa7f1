package bignum

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Add gives a + b.
func Add(m *vm.Machine, a, b heap.Value) heap.Value {
	h := m.Heap
	if x, y, ok := bothInt64(h, a, b); ok && (x+y > x) == (y > 0) {
		return h.Integer(x + y)
	}
	return FromBig(m, new(big.Int).Add(Big(h, a), Big(h, b)))
}

// Subtract gives a - b.
func Subtract(m *vm.Machine, a, b heap.Value) heap.Value {
	h := m.Heap
	if x, y, ok := bothInt64(h, a, b); ok && (x-y < x) == (y > 0) {
		return h.Integer(x - y)
	}
	x := Big(h, a)
	h.Work += len(x.Bits()) / wordsPerWork // Long operands take time even if their difference is short.
	return FromBig(m, new(big.Int).Sub(x, Big(h, b)))
}

// Negate gives -a.
func Negate(m *vm.Machine, a heap.Value) heap.Value { return Subtract(m, heap.Int(0), a) }

// Multiply gives a × b.
func Multiply(m *vm.Machine, a, b heap.Value) heap.Value {
	h := m.Heap
	if x, y, ok := bothInt64(h, a, b); ok && magnitudeBits(x)+magnitudeBits(y) < 64 {
		return h.Integer(x * y)
	}
	x, y := Big(h, a), Big(h, b)
	if x.BitLen()+y.BitLen()-1 > maxBits {
		return TooLarge(m)
	}
	chargeProduct(h, x.BitLen(), y.BitLen())
	return FromBig(m, new(big.Int).Mul(x, y))
}

func magnitudeBits(n int64) int {
	if n < 0 {
		n = -n
	}
	return bits.Len64(uint64(n))
}

// FloorDivide gives a / b, rounded down. It never gives vm.Signal. B must not be zero.
func FloorDivide(m *vm.Machine, a, b heap.Value) heap.Value {
	if x, y, ok := bothInt64(m.Heap, a, b); ok && x != math.MinInt64 {
		quotient := x / y
		if x%y != 0 && (x < 0) != (y < 0) {
			quotient--
		}
		return m.Heap.Integer(quotient)
	}
	quotient, _ := divideLarge(m.Heap, a, b)
	return FromBig(m, quotient)
}

// Modulo gives what FloorDivide leaves over, which has the sign of b. It never gives vm.Signal. B must not be zero.
func Modulo(m *vm.Machine, a, b heap.Value) heap.Value {
	if x, y, ok := bothInt64(m.Heap, a, b); ok {
		remainder := x % y
		if remainder != 0 && (remainder < 0) != (y < 0) {
			remainder += y
		}
		return m.Heap.Integer(remainder)
	}
	_, remainder := divideLarge(m.Heap, a, b)
	return FromBig(m, remainder)
}

// Divides reports whether a goes into b with nothing left over. A must not be zero.
func Divides(h *heap.Heap, a, b heap.Value) bool {
	if x, y, ok := bothInt64(h, a, b); ok {
		return y%x == 0
	}
	_, remainder := divideLarge(h, b, a)
	return remainder.Sign() == 0
}

func divideLarge(h *heap.Heap, a, b heap.Value) (quotient, remainder *big.Int) {
	x, y := Big(h, a), Big(h, b)
	chargeProduct(h, x.BitLen(), y.BitLen())
	quotient, remainder = new(big.Int).QuoRem(x, y, new(big.Int))
	if remainder.Sign() != 0 && remainder.Sign() != y.Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, y)
	}
	return quotient, remainder
}

// Power gives base to the power of exponent, which must not be negative.
func Power(m *vm.Machine, base, exponent heap.Value) heap.Value {
	h := m.Heap
	if x, e, ok := bothInt64(h, base, exponent); ok && e < 64 && int64(magnitudeBits(x))*e < 64 {
		result := int64(1)
		for range e {
			result *= x
		}
		return h.Integer(result)
	}
	x, e := Big(h, base), Big(h, exponent)
	switch {
	case e.Sign() == 0 || base == heap.Int(-1) && e.Bit(0) == 0:
		return heap.Int(1)
	case x.BitLen() <= 1:
		return base
	case !exponent.Is(heap.KindInt) || float64(exponent.Int())*log2(x) > maxBits+1:
		return TooLarge(m)
	}
	result := new(big.Int).Exp(x, e, nil)
	chargeProduct(h, result.BitLen(), result.BitLen())
	return FromBig(m, result)
}

// log2 gives the logarithm of the magnitude, or slightly less.
func log2(x *big.Int) float64 {
	dropped := max(0, x.BitLen()-53)
	top := new(big.Int).Abs(x)
	return float64(dropped) + math.Log2(float64(top.Rsh(top, uint(dropped)).Int64()))
}
