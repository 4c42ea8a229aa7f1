package due

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

const (
	pwmChannels = 8
	pwmStride   = 0x20 / 4
)

const (
	pwmCLK  = 0x00 / 4
	pwmSR   = 0x0C / 4
	pwmISR1 = 0x1C / 4

	// These are channel 0's. An update register follows the one that it updates.
	pwmCMR  = 0x200 / 4
	pwmCDTY = 0x204 / 4
	pwmCPRD = 0x20C / 4
	pwmCCNT = 0x214 / 4
)

// The bits of a channel's CMR.
const (
	pwmCentred     = 1 << 8
	pwmPolarity    = 1 << 9
	pwmFlagsMiddle = 1 << 10
)

type pwmChannel struct {
	prescaler
	running      bool
	down         bool // A centre-aligned channel is in the second half of its period.
	duty, period update
}

// An update is a value that waits for the end of a period.
type update struct {
	value   uint32
	waiting bool
}

func (p *update) apply(word *uint32) {
	if p.waiting {
		*word, p.waiting = p.value, false
	}
}

func pwmBlock() *block {
	channels := numberedBits("CHID", pwmChannels)
	updating := func(name string, index int, pending func(*pwmChannel) *update) register {
		return register{name: name + "UPD", index: index + 1, access: writeOnly, mask: 0xFFFF,
			about: "Becomes " + name + " when the period ends, or at once if the channel is stopped.",
			write: func(d device, n int, v uint32) {
				words, c := d.pwmChannel(n)
				*pending(c) = update{v, true}
				if !c.running {
					pending(c).apply(&words[index])
				}
			}}
	}
	return &block{
		name: "PWM", prefix: "PWM_", from: 0x40094000, size: 0x4000,
		unsimulated: unsimulatedPWM, beforeAccess: device.catchUpPWM, afterWrite: device.configurePWM,
		registers: clocked(clockPWM, slices.Concat(
			[]register{
				{name: "CLK", index: pwmCLK, access: readWrite, fields: bitFields{{"DIVA", 0, 7}, {"PREA", 8, 11}, {"DIVB", 16, 23}, {"PREB", 24, 27}},
					about: "Clocks A and B each divide 84 MHz by DIV times 2 to the power of PRE."},
				{name: "ISR1", index: pwmISR1, access: readOnly, clears: 0xFF, fields: channels,
					about: "A 1 is a channel whose period has ended. Reading clears it."},
			},
			triple("ENA", "DIS", "SR", register{index: pwmSR, mask: 0xFF, fields: channels, about: "A 1 is a channel that runs."}),
			interruptMask(0x18/4, "1"),
			repeated(pwmChannels, pwmStride,
				register{name: "CMR", index: pwmCMR, access: readWrite, fields: bitFields{{"CPRE", 0, 3}, {"CALG", 8, 8}, {"CPOL", 9, 9}, {"CES", 10, 10}}, inert: bitFields{{"DTE", 16, 16}, {"DTHI", 17, 17}, {"DTLI", 18, 18}},
					about: "CPRE 0 to 10 divide 84 MHz by that power of 2; 11 and 12 are clocks A and B. CPOL inverts the signals. " +
						"CALG counts up and then down, which doubles the period; CES then also sets ISR1 at the top."},
				register{name: "CDTY", index: pwmCDTY, access: readWrite, mask: 0xFFFF, about: "The L signal is high while the count is below this."},
				updating("CDTY", pwmCDTY, func(c *pwmChannel) *update { return &c.duty }),
				register{name: "CPRD", index: pwmCPRD, access: readWrite, mask: 0xFFFF, about: "The top of the count."},
				updating("CPRD", pwmCPRD, func(c *pwmChannel) *update { return &c.period }),
				register{name: "CCNT", index: pwmCCNT, access: readOnly, about: "The count."},
			),
		)),
	}
}

// pwmChannel returns channel n's registers and its state. The slice is shifted, so that words[pwmCMR] is that channel's CMR.
func (d device) pwmChannel(n int) ([]uint32, *pwmChannel) {
	return d.words()[n*pwmStride:], &d.pwm[n]
}

// configurePWM updates the channels and the pins' traces after a write to any PWM register.
func (d device) configurePWM() {
	for n := range pwmChannels {
		words, c := d.pwmChannel(n)
		c.setRate(divided(pwmDivisor(field(words[pwmCMR], 0, 4), d.words()[pwmCLK])))
		if running := bit(d.words()[pwmSR], n); running != c.running {
			c.running, c.down, words[pwmCCNT] = running, false, 0
			c.restart()
		}
		c.down = c.down && words[pwmCMR]&pwmCentred != 0
	}
	d.routeSignals()
}

func pwmDivisor(source, clocks uint32) uint64 {
	switch {
	case source <= 10:
		return 1 << source
	case source <= 12:
		low := 16 * int(source-11)
		return uint64(field(clocks, low, 8)) << field(clocks, low+8, 4)
	default:
		return 0
	}
}

func (d device) catchUpPWM() {
	on := d.clockOn(clockPWM)
	for n := range pwmChannels {
		words, c := d.pwmChannel(n)
		for ticks := c.take(d.clock.Cycles, on && c.running); ticks > 0; {
			toEvent := c.ticksToEvent(words)
			counted := min(ticks, toEvent)
			ticks -= counted
			ended := d.countPWM(n, uint32(counted))
			if counted == toEvent {
				now := moment{cycle: c.cycleOfTick(ticks)}
				d.publish(pwmH+signal(n), now)
				d.publish(pwmL+signal(n), now)
			}
			// All periods from here on are alike. One of them sets every flag that many would.
			if period := max(pwmPeriod(words), 1); ended && ticks > period {
				ticks = ticks%period + period
			}
		}
	}
}

// pwmPeriod is a channel's period in ticks.
func pwmPeriod(words []uint32) uint64 {
	if words[pwmCMR]&pwmCentred != 0 {
		return 2 * uint64(words[pwmCPRD])
	}
	return uint64(words[pwmCPRD])
}

// ticksToEvent is the number of ticks until the count next reaches the duty, the top or 0.
func (c *pwmChannel) ticksToEvent(words []uint32) uint64 {
	count, duty, top := words[pwmCCNT], words[pwmCDTY], words[pwmCPRD]
	switch {
	case c.down && duty < count:
		return uint64(count - duty)
	case c.down:
		return uint64(count)
	case count >= top:
		return 1
	case count < duty:
		return uint64(min(duty, top) - count)
	default:
		return uint64(top - count)
	}
}

// countPWM moves a channel's count, no further than its next event, and reports whether its period has ended.
func (d device) countPWM(n int, ticks uint32) (ended bool) {
	words, c := d.pwmChannel(n)
	count, top := &words[pwmCCNT], words[pwmCPRD]
	switch {
	case c.down:
		*count -= ticks
		ended = *count == 0
	case *count+ticks < top:
		*count += ticks
	case words[pwmCMR]&pwmCentred != 0 && top > 0:
		*count, c.down = top, true
		d.words()[pwmISR1] |= maskIf(words[pwmCMR]&pwmFlagsMiddle != 0, 1<<n)
	default:
		ended = true
	}
	if ended {
		*count, c.down = 0, false
		d.words()[pwmISR1] |= 1 << n
		c.duty.apply(&words[pwmCDTY])
		c.period.apply(&words[pwmCPRD])
	}
	return ended
}

// forecastPWM returns what a channel's H signal does from now on, and whether it is high. With inverted, it is the L signal.
func (d device) forecastPWM(n int, inverted bool, now moment) (simmem.Span, bool) {
	words, c := d.pwmChannel(n)
	count, duty, top := uint64(words[pwmCCNT]), uint64(words[pwmCDTY]), uint64(words[pwmCPRD])
	highInDuty := (words[pwmCMR]&pwmPolarity != 0) != inverted
	inDuty := !c.running || count < duty || c.down && count == duty
	high := highInDuty == inDuty
	pastTop := count > top || count == top && !c.down // CPRD has just been lowered.
	if !c.running || !d.clockOn(clockPWM) || c.ticks == 0 || duty == 0 || duty >= top || pastTop {
		return steady(now.cycle, high), high
	}
	period, width, phase := pwmPeriod(words), duty, count
	if words[pwmCMR]&pwmCentred != 0 { // The pulse is centred on count 0, so it begins on the way down.
		width, phase = 2*duty, duty+count
		if c.down {
			phase = (period + duty - count) % period
		}
	}
	span := steady(now.cycle, highInDuty)
	span.Wave = &simmem.Wave{Period: period * c.cycles, Split: width * c.cycles, Phase: phase*c.cycles + now.part}
	return span, high
}
