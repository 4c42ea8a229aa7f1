package due

import "math"

// The bits of a timer channel's CMR.
const (
	tcStopAtRC    = 1 << 6
	tcDisableAtRC = 1 << 7
	tcUpDown      = 1 << 13
	tcRCIsTop     = 1 << 14 // The count restarts at RC, or with tcUpDown turns round there.
	tcWaveform    = 1 << 15
)

// The bits of its SR.
const (
	tcOverflowed = 1 << 0
	tcReachedRA  = 1 << 2 // RB's bit follows.
	tcReachedRC  = 1 << 4
	tcEnabled    = 1 << 16
)

// The outputs of a channel.
const (
	outputA = iota
	outputB
)

// CMR has a byte for each output, with a two-bit action for each event. These are the actions' places in that byte.
const (
	onOwnCompare = 0 // RA for TIOA, and RB for TIOB.
	onRCCompare  = 2
	onTrigger    = 6
)

// A counter is the logic of one timer channel, measured in ticks. It is a plain value, so running a copy of it
// forecasts the future.
//
// An event is a tick on which the count reaches RA, RB, RC or an end of its range. Between events only the count changes.
type counter struct {
	mode    uint32    // CMR.
	compare [2]uint32 // RA and RB.
	rc      uint32
	status  uint32 // SR, without the outputs' bits.
	position
}

// position is the part of a counter that decides what it does next.
type position struct {
	count         uint32
	running, down bool
	outputs       [2]bool
}

func (c *counter) inWaveform(modeBits uint32) bool {
	return c.mode&tcWaveform != 0 && c.mode&modeBits != 0
}

// drives reports whether an output reaches its line. With EEVT at 0, TIOB is the input for external events.
func (c *counter) drives(output int) bool {
	return c.mode&tcWaveform != 0 && (output == outputA || field(c.mode, 10, 2) != 0)
}

// trigger is the software trigger. It restarts an enabled channel, or turns round one that counts up and down.
func (c *counter) trigger() {
	c.act(outputA, onTrigger)
	c.act(outputB, onTrigger)
	switch {
	case c.status&tcEnabled == 0:
	case c.running && c.inWaveform(tcUpDown):
		c.down = !c.down
		c.turnAtEnds()
	default:
		c.count, c.running, c.down = 0, true, false
	}
}

func (c *counter) action(output, event int) uint32 { return field(c.mode, 16+8*output+event, 2) }

func (c *counter) act(output, event int) {
	const set, reset, toggle = 1, 2, 3
	if !c.drives(output) {
		return
	}
	switch c.action(output, event) {
	case set:
		c.outputs[output] = true
	case reset:
		c.outputs[output] = false
	case toggle:
		c.outputs[output] = !c.outputs[output]
	}
}

func (c *counter) ticksToEvent() uint64 {
	ticks := uint64(math.MaxUint64)
	for _, target := range [...]uint32{c.compare[outputA], c.compare[outputB], c.rc, 0, math.MaxUint32} {
		if c.down {
			ticks = min(ticks, distance(target, c.count))
		} else {
			ticks = min(ticks, distance(c.count, target))
		}
	}
	return ticks
}

// advance counts up to limit ticks, but stops after the first event. It returns how many it counted.
func (c *counter) advance(limit uint64) uint64 {
	ticks := min(limit, c.ticksToEvent())
	if c.down {
		c.count -= uint32(ticks)
	} else {
		c.count += uint32(ticks)
		c.status |= maskIf(c.count == 0, tcOverflowed)
	}
	atRC := c.count == c.rc
	for output, value := range c.compare {
		reached := c.count == value && c.mode&tcWaveform != 0
		c.status |= maskIf(reached, tcReachedRA<<output)
		if atRC && c.action(output, onRCCompare) != 0 { // When both compares fall on one tick, RC's action wins.
			c.act(output, onRCCompare)
		} else if reached {
			c.act(output, onOwnCompare)
		}
	}
	if atRC {
		c.reachRC()
	}
	c.turnAtEnds()
	return ticks
}

func (c *counter) reachRC() {
	c.status |= tcReachedRC
	switch {
	case c.inWaveform(tcStopAtRC | tcDisableAtRC):
		c.running = false
		c.status &^= maskIf(c.mode&tcDisableAtRC != 0, tcEnabled)
	case c.mode&tcRCIsTop != 0 && !c.inWaveform(tcUpDown):
		c.count = 0
	}
}

func (c *counter) turnAtEnds() {
	switch {
	case c.count == 0 || !c.inWaveform(tcUpDown):
		c.down = false
	case c.count == math.MaxUint32 || c.count == c.rc && c.mode&tcRCIsTop != 0:
		c.down = true
	}
}

// A pattern is the repeating part of a counter's outputs. The first period after a start or a write may differ from it.
type pattern struct {
	// length is two periods of the count, in ticks, because an output that toggles needs two to repeat.
	length uint64
	// edges has, for each output, the ticks from now at which it changes.
	edges [2][]uint64
}

func (c *counter) patternLength() uint64 {
	top := uint64(1 << 32)
	if c.mode&tcRCIsTop != 0 {
		top = distance(0, c.rc)
	}
	if c.inWaveform(tcUpDown) {
		return 4 * min(top, math.MaxUint32)
	}
	return 2 * top
}

// pattern runs a copy of the counter for one pattern's length. It repeats if the copy ends in the counter's present position.
func (c *counter) pattern() (p pattern, repeats bool) {
	future := *c
	p.length = c.patternLength()
	for elapsed := uint64(0); elapsed < p.length && future.running; {
		before := future.outputs
		elapsed += future.advance(p.length - elapsed)
		for output, level := range future.outputs {
			if level != before[output] {
				p.edges[output] = append(p.edges[output], elapsed)
			}
		}
	}
	return p, future.position == c.position
}

// pulse returns an output's period and its first two edges, if it has one pulse in each period.
func (p *pattern) pulse(output int) (period, first, second uint64, ok bool) {
	switch edges, half := p.edges[output], p.length/2; {
	case len(edges) == 2:
		return p.length, edges[0], edges[1], true
	case len(edges) == 4 && edges[2] == edges[0]+half && edges[3] == edges[1]+half:
		return half, edges[0], edges[1], true
	}
	return 0, 0, 0, false
}
