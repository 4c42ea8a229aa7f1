package due

import "math/bits"

// A rate is a fraction: a counter makes so many ticks in so many cycles. The zero rate never ticks.
type rate struct{ ticks, cycles uint64 }

func divided(divisor uint64) rate {
	if divisor == 0 {
		return rate{}
	}
	return rate{1, divisor}
}

// slow is the rate of the 32,768 Hz clock behind a divisor.
func slow(divisor uint64) rate { return rate{32768, hz * divisor} }

// A prescaler turns the cycles that pass into a counter's ticks, any number at once.
type prescaler struct {
	rate
	since uint64 // The cycle up to which ticks have been taken.
	part  uint64 // Progress towards the next tick, out of rate.cycles.
}

// setRate changes the rate. A change drops the progress towards the next tick.
func (p *prescaler) setRate(r rate) {
	if r != p.rate {
		p.rate, p.part = r, 0
	}
}

func (p *prescaler) restart() { p.part = 0 }

// take returns the ticks since it was last called. Time in which the counter was not running is lost.
func (p *prescaler) take(now uint64, running bool) (ticks uint64) {
	elapsed := now - p.since
	p.since = now
	if !running || p.ticks == 0 {
		return 0
	}
	high, low := bits.Mul64(elapsed, p.ticks)
	low, carry := bits.Add64(low, p.part, 0)
	ticks, p.part = bits.Div64(high+carry, low, p.cycles)
	return ticks
}

// wholeCycles reports whether a tick takes a whole number of cycles, as a simmem.Wave needs.
func (r rate) wholeCycles() bool { return r.ticks == 1 }

// cycleOfTick returns the cycle of a tick that has been taken. later counts back from the newest tick, which is 0.
func (p *prescaler) cycleOfTick(later uint64) uint64 {
	high, low := bits.Mul64(later, p.cycles)
	low, carry := bits.Add64(low, p.part, 0)
	ago, _ := bits.Div64(high+carry, low, p.ticks)
	return p.since - ago
}

// distance is the number of ticks until a 32-bit counter next reaches the target. It is never 0.
func distance(count, target uint32) uint64 { return uint64(target-count-1) + 1 }
