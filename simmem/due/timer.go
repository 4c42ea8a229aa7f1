package due

import (
	"slices"
	"strconv"
)

const (
	timerCount    = 9
	timersInBlock = 3
	timerStride   = 0x40 / 4
)

const (
	tcCMR = 0x04 / 4
	tcCV  = 0x10 / 4
	tcRA  = 0x14 / 4
	tcRB  = 0x18 / 4
	tcRC  = 0x1C / 4
	tcSR  = 0x20 / 4
	tcIMR = 0x2C / 4
)

// Bits of CMR and of SR.
const (
	tcStopAtRC    = 1 << 6
	tcDisableAtRC = 1 << 7
	tcRestartAtRC = 1 << 14
	tcWaveform    = 1 << 15

	tcEnabled = 1 << 16
)

type timer struct {
	prescaler
	started bool
}

func timerBlock(n int) *block {
	inWaveform := func(at int) func(unit, int, uint32) {
		return func(u unit, channel int, v uint32) {
			if words, _ := u.timer(channel); words[tcCMR]&tcWaveform != 0 {
				words[at] = v
			}
		}
	}
	const compared = "A value to compare the count with."
	registers := repeated(timersInBlock, timerStride,
		register{name: "CCR", access: writeOnly, write: commandTimer, fields: "CLKEN:0 CLKDIS:1 SWTRG:2",
			about: "Enables or disables the channel. SWTRG starts an enabled channel from 0."},
		register{name: "CMR", at: tcCMR, access: readWrite, write: setTimerMode, fields: "TCCLKS:0-2 CPCSTOP:6 CPCDIS:7 CPCTRG:14 WAVE:15",
			about: "TCCLKS 0 to 3 divide 84 MHz by 2, 8, 32 and 128, and 4 is 32,768 Hz. At RC, CPCTRG restarts; with WAVE, CPCSTOP stops and CPCDIS disables."},
		register{name: "CV", at: tcCV, access: readOnly, about: "The count."},
		register{name: "RA", at: tcRA, access: readWrite, write: inWaveform(tcRA), about: compared + " A write needs WAVE."},
		register{name: "RB", at: tcRB, access: readWrite, write: inWaveform(tcRB), about: compared + " A write needs WAVE."},
		register{name: "RC", at: tcRC, access: readWrite, about: compared},
		register{name: "SR", at: tcSR, access: readOnly, clears: 0x1D, fields: "COVFS:0 CPAS:2 CPBS:3 CPCS:4 CLKSTA:16",
			about: "The count has overflowed, or reached RA, RB or RC; reading clears these. CLKSTA: the channel is enabled."},
	)
	for channel := range timersInBlock {
		k := strconv.Itoa(channel)
		mask := register{at: tcIMR + channel*timerStride, number: channel, about: aboutInterruptMask}
		registers = append(registers, triple("IER"+k+"/IDR"+k+"/IMR"+k, mask)...)
	}
	for i := range registers {
		registers[i].clock = clockTimers + timersInBlock*n + registers[i].number
	}
	name := "TC" + strconv.Itoa(n)
	return &block{
		name: name, prefix: name + "_", from: 0x40080000 + 0x4000*uint32(n), size: 0x4000, number: n,
		before: unit.catchUpTimers,
		registers: slices.Concat(registers, []register{
			{name: "BCR", at: 0xC0 / 4, access: writeOnly, write: triggerTimers, fields: "SYNC:0", about: "Triggers all three channels."},
		}),
	}
}

// timer returns the registers and the state of one of the block's channels.
func (u unit) timer(channel int) ([]uint32, *timer) {
	return u.words()[channel*timerStride:], &u.timers[timersInBlock*u.number+channel]
}

func (u unit) timerClockOn(channel int) bool {
	return u.clockOn(clockTimers + timersInBlock*u.number + channel)
}

func commandTimer(u unit, channel int, v uint32) {
	words, t := u.timer(channel)
	if bit(v, 1) {
		words[tcSR] &^= tcEnabled
		t.started = false
	} else if bit(v, 0) {
		words[tcSR] |= tcEnabled
	}
	if bit(v, 2) && words[tcSR]&tcEnabled != 0 {
		words[tcCV], t.started = 0, true
		t.setRate(timerRate(words[tcCMR]))
		t.restart()
	}
}

func triggerTimers(u unit, _ int, v uint32) {
	for channel := range timersInBlock {
		if bit(v, 0) && u.timerClockOn(channel) {
			commandTimer(u, channel, 1<<2)
		}
	}
}

func setTimerMode(u unit, channel int, v uint32) {
	words, t := u.timer(channel)
	words[tcCMR] = v
	t.setRate(timerRate(v))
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

func (u unit) catchUpTimers() {
	for channel := range timersInBlock {
		words, t := u.timer(channel)
		t.count(words, t.take(u.clock.Cycles, t.started && u.timerClockOn(channel)))
	}
}

func (t *timer) count(words []uint32, ticks uint64) {
	mode := words[tcCMR]
	stops := mode&tcWaveform != 0 && mode&(tcStopAtRC|tcDisableAtRC) != 0
	if toRC := distance(words[tcCV], words[tcRC]); ticks >= toRC && (stops || mode&tcRestartAtRC != 0) {
		countUp(words, toRC)
		if stops {
			t.started = false
			words[tcSR] &^= maskIf(mode&tcDisableAtRC != 0, tcEnabled)
			return
		}
		ticks -= toRC
		words[tcCV] = 0
		if period := distance(0, words[tcRC]); ticks >= period {
			countUp(words, period) // One whole period sets all the flags that many would.
			words[tcCV] = 0
			ticks %= period
		}
	}
	countUp(words, ticks)
}

// countUp adds ticks to the count and sets the flags of the values that it reaches.
func countUp(words []uint32, ticks uint64) {
	passes := func(value uint32) bool { return ticks >= distance(words[tcCV], value) }
	words[tcSR] |= maskIf(passes(0), 1) | maskIf(passes(words[tcRC]), 1<<4)
	if words[tcCMR]&tcWaveform != 0 {
		words[tcSR] |= maskIf(passes(words[tcRA]), 1<<2) | maskIf(passes(words[tcRB]), 1<<3)
	}
	words[tcCV] += uint32(ticks)
}
