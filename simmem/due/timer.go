package due

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

const (
	timerCount    = 9
	timersInBlock = 3
	timerStride   = 0x40 / 4
)

// The indexes of the registers of a block's first channel.
const (
	tcCMR = 0x04 / 4
	tcRA  = 0x14 / 4 // RB follows.
	tcIMR = 0x2C / 4
)

// The fields of CMR that need an external input, in each of the two modes.
var (
	inertInWaveform = bitFields{
		{"CLKI", 3, 3}, {"BURST", 4, 5}, {"EEVTEDG", 8, 9},
		{"ENETRG", 12, 12}, {"AEEVT", 20, 21}, {"BEEVT", 28, 29},
	}
	inertInCapture = bitFields{
		{"CLKI", 3, 3}, {"BURST", 4, 5}, {"LDBSTOP", 6, 6}, {"LDBDIS", 7, 7},
		{"ETRGEDG", 8, 9}, {"ABETRG", 10, 10}, {"LDRA", 16, 17}, {"LDRB", 18, 19},
	}
)

// A timer is one of the nine timer channels. Its registers' values are in its counter.
type timer struct {
	prescaler
	counter
}

func timerBlock(n int) *block {
	const compared = "A value to compare the count with."
	compareRegister := func(name string, output int) register {
		return register{name: name, index: tcRA + output, access: readWrite, about: compared + " A write needs WAVE.",
			value: func(d device, channel int) uint32 { return d.timer(channel).compare[output] },
			write: func(d device, channel int, v uint32) {
				if t := d.timer(channel); t.mode&tcWaveform != 0 {
					t.compare[output] = v
				} else {
					d.hint(d.timerRegister(channel, tcRA+output), "capture", "ignores writes until WAVE is set in the channel's CMR.")
				}
			}}
	}
	registers := repeated(timersInBlock, timerStride,
		register{name: "CCR", access: writeOnly, write: commandTimer, fields: bitFields{{"CLKEN", 0, 0}, {"CLKDIS", 1, 1}, {"SWTRG", 2, 2}},
			about: "Enables or disables the channel. SWTRG starts an enabled channel from 0, or turns round one that counts up and down."},
		register{name: "CMR", index: tcCMR, access: readWrite, write: setTimerMode,
			value: func(d device, channel int) uint32 { return d.timer(channel).mode },
			fields: bitFields{
				{"TCCLKS", 0, 2}, {"CPCSTOP", 6, 6}, {"CPCDIS", 7, 7}, {"EEVT", 10, 11}, {"WAVSEL", 13, 14},
				{"WAVE", 15, 15}, {"ACPA", 16, 17}, {"ACPC", 18, 19}, {"ASWTRG", 22, 23}, {"BCPB", 24, 25},
				{"BCPC", 26, 27}, {"BSWTRG", 30, 31},
			},
			about: "TCCLKS 0 to 3 divide 84 MHz by 2, 8, 32 and 128, and 4 is 32,768 Hz. Bit 14 makes RC the top of the count. " +
				"With WAVE: bit 13 counts up and down; at RC, CPCSTOP stops and CPCDIS disables; " +
				"the fields from ACPA on set (1), clear (2) or toggle (3) TIOA and TIOB. TIOB needs an EEVT other than 0."},
		register{name: "CV", index: 0x10 / 4, access: readOnly, about: "The count.",
			value: func(d device, channel int) uint32 { return d.timer(channel).count }},
		compareRegister("RA", outputA),
		compareRegister("RB", outputB),
		register{name: "RC", index: 0x1C / 4, access: readWrite, about: compared,
			value: func(d device, channel int) uint32 { return d.timer(channel).rc },
			write: func(d device, channel int, v uint32) { d.timer(channel).rc = v }},
		register{name: "SR", index: 0x20 / 4, access: readOnly, value: takeTimerStatus, fields: bitFields{
			{"COVFS", 0, 0}, {"CPAS", 2, 2}, {"CPBS", 3, 3}, {"CPCS", 4, 4},
			{"CLKSTA", 16, 16}, {"MTIOA", 17, 17}, {"MTIOB", 18, 18},
		},
			about: "The count has overflowed, or reached RA, RB or RC; reading clears these. CLKSTA: the channel is enabled. MTIOA and MTIOB are its outputs."},
	)
	for channel := range timersInBlock {
		for _, r := range interruptMask(tcIMR+channel*timerStride, strconv.Itoa(channel)) {
			r.number = channel
			registers = append(registers, r)
		}
	}
	for i := range registers {
		registers[i].clock = clockTimers + timersInBlock*n + registers[i].number
	}
	name := "TC" + strconv.Itoa(n)
	return &block{
		name: name, prefix: name + "_", from: 0x40080000 + 0x4000*uint32(n), size: 0x4000, number: n,
		unsimulated: unsimulatedTimer, beforeAccess: device.catchUpTimers, afterWrite: device.routeSignals,
		registers: append(registers,
			register{name: "BCR", index: 0xC0 / 4, access: writeOnly, write: triggerTimers, fields: bitFields{{"SYNC", 0, 0}}, about: "Triggers all three channels."}),
	}
}

// timerNumber turns one of the block's three channels into one of the chip's nine.
func (d device) timerNumber(channel int) int { return timersInBlock*d.number + channel }

func (d device) timer(channel int) *timer { return &d.timers[d.timerNumber(channel)] }

func (d device) timerRegister(channel, index int) *register {
	return d.byIndex[channel*timerStride+index]
}

func takeTimerStatus(d device, channel int) uint32 {
	t := d.timer(channel)
	status := t.status
	for output, high := range t.outputs {
		status |= maskIf(high && t.drives(output), 1<<(17+output))
	}
	if d.clockOn(clockTimers + d.timerNumber(channel)) {
		t.status &= tcEnabled
	}
	return status
}

func commandTimer(d device, channel int, v uint32) {
	t := d.timer(channel)
	if bit(v, 1) {
		t.status &^= tcEnabled
		t.running = false
	} else if bit(v, 0) {
		t.status |= tcEnabled
	}
	if bit(v, 2) {
		before := t.outputs
		t.trigger()
		t.setRate(timerRate(t.mode))
		t.restart()
		d.publishTimer(d.timerNumber(channel), before, d.clock.Cycles)
	}
}

func triggerTimers(d device, _ int, v uint32) {
	for channel := range timersInBlock {
		if bit(v, 0) && d.clockOn(clockTimers+d.timerNumber(channel)) {
			commandTimer(d, channel, 1<<2)
		}
	}
}

func setTimerMode(d device, channel int, v uint32) {
	t, r := d.timer(channel), d.timerRegister(channel, tcCMR)
	t.mode = v
	t.setRate(timerRate(v))
	t.turnAtEnds()
	if t.rate == (rate{}) {
		d.hint(r, "TCCLKS", "sets TCCLKS to an external clock, which is not simulated, so the channel does not count.")
	}
	if v&tcWaveform == 0 {
		d.hintInertFields(r, inertInCapture, v)
		return
	}
	d.hintInertFields(r, inertInWaveform, v)
	if v>>24 != 0 && !t.drives(outputB) {
		d.hint(r, "EEVT", "has actions for TIOB, but TIOB is an input while EEVT is 0. To make it an output, also set #x400.")
	}
}

func timerRate(mode uint32) rate {
	switch source := field(mode, 0, 3); {
	case source < 4:
		return divided(2 << (2 * source))
	case source == 4:
		return slow(1)
	default:
		return rate{}
	}
}

func (d device) catchUpTimers() {
	for channel := range timersInBlock {
		n := d.timerNumber(channel)
		t := &d.timers[n]
		ticks := t.take(d.clock.Cycles, t.running && d.clockOn(clockTimers+n))
		for ticks > 0 && t.running {
			before := t.outputs
			ticks -= t.advance(ticks)
			// An event without an edge is published too, because the output may be periodic from there on.
			if ticks > 0 || t.outputs != before {
				d.publishTimer(n, before, t.cycleOfTick(ticks))
				ticks = d.skipPatterns(n, ticks)
			}
		}
	}
}

// skipPatterns drops whole repetitions from the ticks that a timer has to count, and returns the rest. One repetition
// is left, which sets every flag that many would.
func (b *Board) skipPatterns(n int, ticks uint64) uint64 {
	// Some outputs cannot be stored as a simmem.Wave. Their traces keep only the edges of this many last repetitions.
	const tracedRepetitions = 256
	t := &b.timers[n]
	length := t.patternLength()
	if !t.running || ticks < 2*length {
		return ticks
	}
	p, repeats := t.pattern()
	if !repeats {
		return ticks
	}
	var edgeByEdge []int
	for output, s := range [...]signal{tioA + signal(n), tioB + signal(n)} {
		if _, _, _, isPulse := p.pulse(output); len(p.edges[output]) > 0 && (!isPulse || !t.wholeCycles()) {
			edgeByEdge = append(edgeByEdge, b.tracedPins(s)...)
		}
	}
	if len(edgeByEdge) == 0 {
		return ticks%length + length
	}
	if ticks < (tracedRepetitions+1)*length {
		return ticks
	}
	for _, pin := range edgeByEdge {
		b.traces[pin].Spans = nil
	}
	return ticks%length + tracedRepetitions*length
}

// publishTimer passes a timer's outputs to their lines, and a rising edge of TIOA to the ADC.
func (b *Board) publishTimer(n int, before [2]bool, cycle uint64) {
	b.publish(tioA+signal(n), moment{cycle: cycle})
	b.publish(tioB+signal(n), moment{cycle: cycle})
	if b.timers[n].outputs[outputA] && !before[outputA] {
		b.device(b.chip.adc).timerRose(n)
	}
}

// forecastTimer returns what an output does from now on, and whether it is high. The span is a wave if the output is
// periodic, and otherwise a steady level, which the next edge replaces.
func (b *Board) forecastTimer(n, output int, now moment) (simmem.Span, bool) {
	t := &b.timers[n]
	high := t.outputs[output]
	if !t.running || !b.clockOn(clockTimers+n) || !t.wholeCycles() {
		return steady(now.cycle, high), high
	}
	p, repeats := t.pattern()
	period, first, second, isPulse := p.pulse(output)
	if !repeats || !isPulse {
		return steady(now.cycle, high), high
	}
	// The wave's period begins at a rising edge.
	width, phase := second-first, period-first
	if high {
		width, phase = period-width, period-second
	}
	wave := &simmem.Wave{Period: period * t.cycles, Split: width * t.cycles, Phase: phase*t.cycles + now.part}
	return simmem.Span{From: now.cycle, Level: 1, Wave: wave}, high
}
