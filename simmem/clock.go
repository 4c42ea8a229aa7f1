package simmem

import (
	"math"
	"math/bits"
	"time"
)

// A Clock counts a board's cycles. It never reads the real time: accesses and the host move it.
type Clock struct {
	Cycles uint64
	Hz     uint64
}

// Advance moves the clock on by d, if that is positive.
func (c *Clock) Advance(d time.Duration) { c.Cycles += c.cyclesIn(d) }

// CatchUp moves the clock up to elapsed if it is behind.
func (c *Clock) CatchUp(elapsed time.Duration) { c.Cycles = max(c.Cycles, c.cyclesIn(elapsed)) }

// Now is the time since the board started, or the longest Duration once it no longer fits.
func (c *Clock) Now() time.Duration {
	return time.Duration(min(scale(c.Cycles, uint64(time.Second), c.Hz), math.MaxInt64))
}

func (c *Clock) cyclesIn(d time.Duration) uint64 {
	return scale(uint64(max(d, 0)), c.Hz, uint64(time.Second))
}

// scale returns n × times ÷ over, computed in 128 bits. A result that does not fit becomes the largest uint64.
func scale(n, times, over uint64) uint64 {
	high, low := bits.Mul64(n, times)
	if high >= over {
		return math.MaxUint64
	}
	quotient, _ := bits.Div64(high, low, over)
	return quotient
}
