package bignum

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Parse reads digits of a base from 2 to 36, which the caller has checked; there is no sign. It fails,
// without raising an error, if the integer is too large: see LimitMessage.
func Parse(m *vm.Machine, digits string, base int) (heap.Value, bool) {
	digits = strings.TrimLeft(digits, "0")
	if float64(len(digits)-1)*math.Log2(float64(base)) > maxBits {
		return 0, false
	}
	n := parse(digits, base)
	if n.BitLen() > maxBits {
		return 0, false
	}
	chargeProduct(m.Heap, n.BitLen(), n.BitLen())
	return FromBig(m, n), true
}

// parse splits the digits in halves, because big.Int.SetString takes quadratic time.
func parse(digits string, base int) *big.Int {
	const alwaysFit = 12
	if len(digits) <= alwaysFit {
		n, _ := strconv.ParseInt(digits, base, 64) // Only the empty text fails. That is what remains of "0", and it gives 0.
		return big.NewInt(n)
	}
	low := len(digits) / 2
	n := parse(digits[:len(digits)-low], base)
	n.Mul(n, new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(low)), nil))
	return n.Add(n, parse(digits[len(digits)-low:], base))
}

// Append adds an integer's decimal text to a buffer.
func Append(h *heap.Heap, buffer []byte, v heap.Value) []byte {
	if n, ok := h.Int64(v); ok {
		return strconv.AppendInt(buffer, n, 10)
	}
	n := Big(h, v)
	chargeProduct(h, n.BitLen(), n.BitLen())
	return n.Append(buffer, 10)
}

// Text gives an integer's decimal text.
func Text(h *heap.Heap, v heap.Value) string { return string(Append(h, nil, v)) }

// Brief is Text for the tables and for messages. If an integer has far more digits than limit, it gives only its
// size, since finding even the first digits can take seconds.
func Brief(h *heap.Heap, v heap.Value, limit int) string {
	if n, ok := h.Object(v).(large); ok && n.value.BitLen()/4 > max(limit, 1000) {
		return "<" + n.Describe() + ">"
	}
	return Text(h, v)
}
