package simmem

import "slices"

// When a trace reaches twice traceLength spans, it drops the older half.
const traceLength = 2048

// A Trace is the recent history of one pin. Spans are only ever added, so a copy of a Trace stays as it was.
type Trace struct {
	Spans []Span
	// Changes counts all spans after the first, dropped ones too, so that a viewer misses no short pulse.
	Changes uint64
	high    uint64 // Cycles spent high before the last span.
}

// A Span says what a pin did from a cycle until the next span.
type Span struct {
	From  uint64
	Level int // 0 or 1.
	Wave  *Wave
}

// A Wave makes a span periodic, so that a fast signal costs no more than a steady one. The pin is at the span's
// Level for the first Split cycles of each Period and at the other level for the rest. Phase cycles of a period
// have already passed when the span begins.
type Wave struct{ Period, Split, Phase uint64 }

// Record adds a span, unless it merely continues the last one.
func (t *Trace) Record(next Span) {
	if n := len(t.Spans); n > 0 {
		last := &t.Spans[n-1]
		if last.Wave == nil && next.Wave == nil { // The usual case is handled without calls, which are slow in WebAssembly.
			if last.Level == next.Level {
				return
			}
			t.high += (next.From - last.From) * uint64(last.Level)
		} else {
			if last.sameWave(next) {
				return
			}
			t.high += last.highUntil(next.From)
		}
		t.Changes++
		if n >= 2*traceLength {
			t.Spans = append(make([]Span, 0, 2*traceLength), t.Spans[n-traceLength:]...)
		}
	}
	t.Spans = append(t.Spans, next)
}

// Fork makes a copy of a trace safe to record on. Without it, two copies would append to the same array.
func (t *Trace) Fork() { t.Spans = slices.Clip(t.Spans) }

// Now returns the pin's level at a cycle in the last span, the share of each period for which it is high
// (0 or 1 if it is steady), and how many cycles it has spent high in all.
func (t *Trace) Now(cycle uint64) (level int, duty float64, high uint64) {
	if len(t.Spans) == 0 {
		return 0, 0, 0
	}
	last := t.Spans[len(t.Spans)-1]
	level, duty = last.Level, float64(last.Level)
	if w := last.Wave; w != nil {
		duty = float64(last.highIn(w.Period)) / float64(w.Period)
		if last.phaseAt(cycle) >= w.Split {
			level ^= 1
		}
	}
	return level, duty, t.high + last.highUntil(cycle)
}

func (s Span) phaseAt(cycle uint64) uint64 { return (cycle - s.From + s.Wave.Phase) % s.Wave.Period }

// sameWave reports whether both spans are waves, and next only continues s.
func (s Span) sameWave(next Span) bool {
	if s.Wave == nil || next.Wave == nil {
		return false
	}
	return s.Level == next.Level && *next.Wave == Wave{s.Wave.Period, s.Wave.Split, s.phaseAt(next.From)}
}

func (s Span) highUntil(cycle uint64) uint64 {
	if s.Wave == nil {
		return (cycle - s.From) * uint64(s.Level)
	}
	return s.highIn(cycle-s.From+s.Wave.Phase) - s.highIn(s.Wave.Phase)
}

// highIn counts the high cycles among the first n of a wave, from the start of a period.
func (s Span) highIn(n uint64) uint64 {
	atLevel := n/s.Wave.Period*s.Wave.Split + min(n%s.Wave.Period, s.Wave.Split)
	if s.Level == 0 {
		return n - atLevel
	}
	return atLevel
}
