package bytecode

import "github.com/tinylisp-playground/tinylisp/interp/internal/heap"

// Rules are the choices of a dialect that the instructions depend on.
type Rules struct {
	// True and False are what tests answer. AlsoFalse is a second false value, or False again.
	True, False, AlsoFalse heap.Value
	// SometimesFalse has the kinds of which only the dialect can tell whether a value is true.
	SometimesFalse heap.Kinds
	// IntBits is the width of an integer, up to 32.
	IntBits uint
	// Wraps makes arithmetic drop the bits that do not fit. Without it, an overflow is left to the builtin.
	Wraps bool
	// Longs says that arithmetic goes on exactly past 32 bits, by way of Heap.Integer.
	Longs bool
	// Floats says that there are floats, and that arithmetic on one and an integer converts the integer.
	Floats bool
	// TailCalls makes a call in tail position take no stack.
	TailCalls bool
}

// Truth gives the dialect's true or false.
func (r *Rules) Truth(b bool) heap.Value {
	if b {
		return r.True
	}
	return r.False
}

// Wrap brings a number into the dialect's range by dropping its high bits.
func (r *Rules) Wrap(n int64) heap.Value {
	unused := (64 - r.IntBits) & 63
	return heap.Int(int32(n << unused >> unused))
}

// Arithmetic does the shortcuts from OpAdd to OpXor on two integers. It fails on other values, on a zero
// divisor, and on a result that neither fits nor may wrap.
func (r *Rules) Arithmetic(op Op, b, c heap.Value) (heap.Value, bool) {
	x, y := int64(b.Int()), int64(c.Int())
	if (b|c)>>32 != 0 || y == 0 && op >= OpDivide && op <= OpModulo {
		return 0, false
	}
	switch op {
	case OpAdd:
		x += y
	case OpSubtract:
		x -= y
	case OpMultiply:
		x *= y
	case OpDivide:
		x /= y
	case OpRemainder:
		x %= y
	case OpModulo:
		x %= y
		if x != 0 && (x < 0) != (y < 0) {
			x += y
		}
	case OpShift:
		x = x << min(max(y, 0), 32) >> max(-y, 0)
	case OpAnd:
		x &= y
	case OpOr:
		x |= y
	case OpXor:
		x ^= y
	default:
		return 0, false
	}
	result := r.Wrap(x)
	return result, r.Wraps || int64(result.Int()) == x
}
