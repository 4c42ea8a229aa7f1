package lispy

import (
	"cmp"
	"math"
	"math/big"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// parseNumber reads a number token. It fails on an integer that is over the limit.
func parseNumber(m *vm.Machine, word string) (heap.Value, bool) {
	if digits, base, ok := integerDigits(word); ok {
		return bignum.Parse(m, digits, base)
	}
	x, _ := strconv.ParseFloat(word, 64) // One that is too large is inf.
	return heap.Float(x), true
}

func floatText(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case size != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', 1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// toFloat gives the nearest float to a number. It fails on an integer that is beyond them all.
func toFloat(h *heap.Heap, v heap.Value) (float64, bool) {
	if v.Is(heap.KindFloat) {
		return v.Float(), true
	}
	if n, ok := h.Int64(v); ok {
		return float64(n), true
	}
	x := nearestQuotient(h, v, heap.Int(1))
	return x, !math.IsInf(x, 0)
}

// exactFloat gives a number as a float. It fails on an integer of so many bits that this might round it.
func exactFloat(h *heap.Heap, v heap.Value) (float64, bool) {
	if v.Is(heap.KindFloat) {
		return v.Float(), true
	}
	n, ok := h.Int64(v)
	return float64(n), ok && -1<<mantissaBits <= n && n <= 1<<mantissaBits
}

const mantissaBits = 53

// floatMod is math.Mod, which takes off one bit at a time. This takes off as many as fit in a word.
func floatMod(x, y float64) float64 {
	if !(math.Abs(x) >= math.Abs(y)) || math.IsInf(x, 0) || y == 0 {
		return math.Mod(x, y)
	}
	xFraction, xExponent := math.Frexp(math.Abs(x))
	yFraction, yExponent := math.Frexp(math.Abs(y))
	divisor := uint64(yFraction * (1 << mantissaBits))
	left := uint64(xFraction*(1<<mantissaBits)) % divisor
	for shift := xExponent - yExponent; shift > 0; shift -= 64 - mantissaBits {
		left = left << min(shift, 64-mantissaBits) % divisor
	}
	return math.Copysign(math.Ldexp(float64(left), yExponent-mantissaBits), x)
}

// nearestQuotient divides two integers and rounds once, which converting them first would not.
func nearestQuotient(h *heap.Heap, a, b heap.Value) float64 {
	dividend, dividendFits := exactFloat(h, a)
	divisor, divisorFits := exactFloat(h, b)
	if dividendFits && divisorFits {
		return dividend / divisor
	}
	x, y := bignum.Big(h, a), bignum.Big(h, b)
	sign := float64(x.Sign() * y.Sign())
	h.Work += len(x.Bits()) + len(y.Bits())
	// The scaled quotient has 62 or 63 bits. Its lowest stands for the remainder, to break a tie.
	scale := 62 - x.BitLen() + y.BitLen()
	x, y = new(big.Int).Lsh(x, uint(max(scale, 0))), new(big.Int).Lsh(y, uint(max(-scale, 0)))
	quotient, remainder := x.QuoRem(x.Abs(x), y.Abs(y), new(big.Int))
	return sign * math.Ldexp(float64(quotient.Int64()|int64(remainder.Sign())), -scale)
}

// relation compares two numbers exactly. It gives none of the three outcomes if one is nan.
func relation(h *heap.Heap, a, b heap.Value) heap.Kinds {
	aIsFloat, bIsFloat := a.Is(heap.KindFloat), b.Is(heap.KindFloat)
	switch {
	case !aIsFloat && !bIsFloat:
		return bytecode.Relation(bignum.Compare(h, a, b))
	case aIsFloat && math.IsNaN(a.Float()) || bIsFloat && math.IsNaN(b.Float()):
		return 0
	}
	x, xFits := exactFloat(h, a)
	y, yFits := exactFloat(h, b)
	switch {
	case !xFits:
		return bytecode.Relation(compareToFloat(bignum.Big(h, a), y))
	case !yFits:
		return bytecode.Relation(-compareToFloat(bignum.Big(h, b), x))
	}
	return bytecode.Relation(cmp.Compare(x, y))
}

func compareToFloat(n *big.Int, x float64) int {
	if math.IsInf(x, 0) {
		return cmp.Compare(0, x)
	}
	whole, fraction := math.Modf(x)
	return cmp.Or(n.Cmp(wholeToBig(whole)), cmp.Compare(0, fraction))
}

// wholeToBig converts a finite float that has no fraction.
func wholeToBig(x float64) *big.Int {
	_, exponent := math.Frexp(x)
	shift := max(0, exponent-mantissaBits)
	n := big.NewInt(int64(math.Ldexp(x, -shift)))
	return n.Lsh(n, uint(shift))
}
