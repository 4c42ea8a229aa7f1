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

	// Those of channel 0. An update register follows the one that it updates.
	pwmCMR  = 0x200 / 4
	pwmCDTY = 0x204 / 4
	pwmCPRD = 0x20C / 4
	pwmCCNT = 0x214 / 4
)

type pwmChannel struct {
	prescaler
	running      bool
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
	updating := func(name string, at int, pending func(*pwmChannel) *update) register {
		return register{name: name + "UPD", at: at + 1, access: writeOnly, mask: 0xFFFF,
			about: "Becomes " + name + " when the period ends, or at once if the channel is stopped.",
			write: func(u unit, n int, v uint32) {
				words, c := u.pwmChannel(n)
				if *pending(c) = (update{v, true}); !c.running {
					pending(c).apply(&words[at])
				}
			}}
	}
	return &block{
		name: "PWM", prefix: "PWM_", from: 0x40094000, size: 0x4000, before: unit.catchUpPWM, after: unit.configurePWM,
		registers: clocked(clockPWM, slices.Concat(
			[]register{
				{name: "CLK", at: pwmCLK, access: readWrite, fields: "DIVA:0-7 PREA:8-11 DIVB:16-23 PREB:24-27",
					about: "Clocks A and B each divide 84 MHz by DIV times 2 to the power of PRE."},
				{name: "ISR1", at: pwmISR1, access: readOnly, clears: 0xFF, fields: channels,
					about: "A 1 is a channel whose period has ended. Reading clears it."},
			},
			triple("ENA/DIS/SR", register{at: pwmSR, mask: 0xFF, fields: channels, about: "A 1 is a channel that runs."}),
			triple("IER1/IDR1/IMR1", register{at: 0x18 / 4, about: aboutInterruptMask}),
			repeated(pwmChannels, pwmStride,
				register{name: "CMR", at: pwmCMR, access: readWrite, fields: "CPRE:0-3 CPOL:9",
					about: "CPRE 0 to 10 divide 84 MHz by that power of 2; 11 and 12 are clocks A and B. CPOL inverts the signals."},
				register{name: "CDTY", at: pwmCDTY, access: readWrite, mask: 0xFFFF, about: "For how many ticks of each period the L signal is high."},
				updating("CDTY", pwmCDTY, func(c *pwmChannel) *update { return &c.duty }),
				register{name: "CPRD", at: pwmCPRD, access: readWrite, mask: 0xFFFF, about: "The period, in ticks."},
				updating("CPRD", pwmCPRD, func(c *pwmChannel) *update { return &c.period }),
				register{name: "CCNT", at: pwmCCNT, access: readOnly, about: "The ticks so far in this period."},
			),
		)),
	}
}

// pwmChannel returns a channel's state, and its registers at the positions that those of channel 0 have.
func (u unit) pwmChannel(n int) ([]uint32, *pwmChannel) {
	return u.words()[n*pwmStride:], &u.pwm[n]
}

// configurePWM lets the channels and the pins' traces follow what has been written.
func (u unit) configurePWM() {
	for n := range pwmChannels {
		words, c := u.pwmChannel(n)
		c.setRate(divided(pwmDivisor(field(words[pwmCMR], 0, 4), u.words()[pwmCLK])))
		if running := bit(u.words()[pwmSR], n); running != c.running {
			c.running, words[pwmCCNT] = running, 0
			c.restart()
		}
	}
	u.unit(u.chip.pio[pwmPort]).traceLines(u.clock.Cycles)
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

func (u unit) catchUpPWM() {
	on := u.clockOn(clockPWM)
	for n := range pwmChannels {
		words, c := u.pwmChannel(n)
		ticks := c.take(u.clock.Cycles, on && c.running)
		left := uint64(max(int64(words[pwmCPRD])-int64(words[pwmCCNT]), 1))
		if ticks < left {
			words[pwmCCNT] += uint32(ticks)
			continue
		}
		ticks -= left
		u.words()[pwmISR1] |= 1 << n
		c.duty.apply(&words[pwmCDTY])
		c.period.apply(&words[pwmCPRD])
		u.tracePeriodEnd(n, u.clock.Cycles-c.part-ticks*c.cycles)
		words[pwmCCNT] = uint32(ticks % uint64(max(words[pwmCPRD], 1)))
	}
}

// tracePeriodEnd records the signal with which a channel began a period at an earlier cycle.
func (u unit) tracePeriodEnd(n int, cycle uint64) {
	for _, w := range pwmPins {
		if w.channel == n && u.ports[pwmPort].waving&pinLines[w.pin].mask() != 0 {
			span, _ := u.signalFrom(n, w.inverted, cycle, 0, 0)
			u.traces[w.pin].Record(span)
		}
	}
}

// signal returns what a channel's H or, inverted, L signal does from the present cycle on, and whether it is high.
func (u unit) signal(n int, inverted bool, cycle uint64) (simmem.Span, bool) {
	words, c := u.pwmChannel(n)
	return u.signalFrom(n, inverted, cycle, words[pwmCCNT], c.part)
}

func (u unit) signalFrom(n int, inverted bool, cycle uint64, count uint32, part uint64) (simmem.Span, bool) {
	words, c := u.pwmChannel(n)
	duty, period := words[pwmCDTY], words[pwmCPRD]
	first := bit(words[pwmCMR], 9) != inverted
	high := first == (!c.running || count < duty)
	if !c.running || !u.clockOn(clockPWM) || c.ticks == 0 || duty == 0 || duty >= period || count >= period {
		return simmem.Span{From: cycle, Level: int(maskIf(high, 1))}, high
	}
	wave := &simmem.Wave{Period: uint64(period) * c.cycles, Split: uint64(duty) * c.cycles, Phase: uint64(count)*c.cycles + part}
	return simmem.Span{From: cycle, Level: int(maskIf(first, 1)), Wave: wave}, high
}
