package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Wrap brings a number into the dialect's range by dropping its high bits.
func (r *Rules) Wrap(n int64) heap.Value {
	unused := (64 - r.IntBits) & 63
	return heap.Int(int32(n << unused >> unused))
}

// Arithmetic is the shortcuts from OpAdd to OpXor, on integers. It fails on a zero divisor, and on a
// result that neither fits nor may wrap.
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
		if x %= y; x != 0 && (x < 0) != (y < 0) {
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

// Relation gives Less, Equal or Greater for the result of a three-way comparison.
func Relation(order int) heap.Kinds {
	switch {
	case order < 0:
		return Less
	case order > 0:
		return Greater
	}
	return Equal
}

// Truth gives the dialect's true or false.
func (r *Rules) Truth(b bool) heap.Value {
	if b {
		return r.True
	}
	return r.False
}

// IsTrue reports whether a value counts as true.
func (m *Machine) IsTrue(v heap.Value) bool {
	if m.Rules.SometimesFalse.Has(v) {
		return m.Language.IsTrue(v)
	}
	return v != m.Rules.False && v != m.Rules.AlsoFalse
}
