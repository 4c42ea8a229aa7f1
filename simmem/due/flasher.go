package due

import "math"

// A flasher blinks the LED in bursts. Its edges are numbered from 0, and the even ones rise.
type flasher struct {
	edges uint64 // In a burst; 0 when it is off.
	start uint64 // The cycle of edge 0.
	next  uint64 // The first edge that has not reached the port.
}

func (f *flasher) on() bool { return f.edges != 0 }

const (
	flashEdge  = hz / 10 // Cycles from one edge of a burst to the next.
	flashPause = 5       // The extra wait after a burst, as a multiple of flashEdge.
)

// Flash blinks the LED in the background, count times in each burst. A count below 1 ends that, with the LED off.
func (b *Board) Flash(count int) {
	b.catchUpFlasher()
	b.flasher = flasher{}
	if count > 0 {
		_ = b.PinMode(ledPin, true)
		b.flasher = flasher{edges: 2 * uint64(min(count, math.MaxInt32)), start: b.clock.Cycles}
	} else {
		b.setLED(false, b.clock.Cycles)
	}
}

func (b *Board) setLED(high bool, cycle uint64) {
	port, mask := b.portOf(ledPin), pinLines[ledPin].mask()
	port.values[pioODSR] = port.values[pioODSR]&^mask | maskIf(high, mask)
	port.sample(cycle)
}

func (b *Board) catchUpFlasher() {
	const replayed = 256 // After a long wait only this many edges are replayed. The earlier ones would change only the trace.
	f := &b.flasher
	if !f.on() {
		return
	}
	slots, burst := (b.clock.Cycles-f.start)/flashEdge, f.edges+flashPause
	reached := slots/burst*f.edges + min(slots%burst+1, f.edges)
	if reached > f.next+replayed {
		f.next = reached - replayed
		if p, mask := b.portOf(ledPin).port, pinLines[ledPin].mask(); p.routed&mask == 0 {
			b.traces[ledPin].Spans = nil
			p.untraced |= mask
		}
	}
	for ; f.next < reached; f.next++ {
		b.setLED(f.next%2 == 0, f.start+(f.next/f.edges*burst+f.next%f.edges)*flashEdge)
	}
}
