package due

import (
	"slices"
	"strconv"
)

const pmcBase = 0x400E0600

const (
	pmcPCSR0 = 0x018 / 4
	pmcMOR   = 0x020 / 4
	pmcIMR   = 0x06C / 4
	pmcPCSR1 = 0x108 / 4
)

// The numbers of the devices' clocks.
const (
	clockUART   = 8
	clockPorts  = 11 // PIOA; the other ports follow.
	clockTimers = 27 // Timer channel 0; the others follow.
	clockPWM    = 36
	clockADC    = 37
	clockDACC   = 38
	clockTRNG   = 41
)

var clockNames = [...]string{
	clockUART: "UART", clockPorts: "PIOA", "PIOB", "PIOC", "PIOD",
	clockTimers: "TC0.0", "TC0.1", "TC0.2", "TC1.0", "TC1.1", "TC1.2", "TC2.0", "TC2.1", "TC2.2",
	clockPWM: "PWM", clockADC: "ADC", clockDACC: "DACC", clockTRNG: "TRNG",
}

func pmcBlock() *block {
	var clockFields [2]string
	for clock, name := range clockNames {
		if name != "" {
			clockFields[clock/32] += name + ":" + strconv.Itoa(clock%32) + " "
		}
	}
	const clocks, fixed = "A 1 is a device whose clock is on.", " The board stays at 84 MHz."
	return &block{
		name: "PMC", prefix: "PMC_", from: pmcBase, size: 0x200,
		// A clock may be about to stop or start, so every device must first account for the time until now.
		before: func(u unit) {
			for _, k := range u.chip.tc {
				u.unit(k).catchUp()
			}
			u.unit(u.chip.adc).catchUp()
			u.catchUpPorts()
		},
		after: unit.samplePorts,
		registers: slices.Concat(
			triple("SCER/SCDR/SCSR", register{at: 0x08 / 4, start: 1, mask: 0x720,
				fields: "UOTGCLK:5 PCK0:8 PCK1:9 PCK2:10", about: "System clocks, which have no effect."}),
			triple("PCER0/PCDR0/PCSR0", register{at: pmcPCSR0, start: 0x100, mask: 0xFFFFFFFC, fields: clockFields[0], about: clocks}),
			triple("PCER1/PCDR1/PCSR1", register{at: pmcPCSR1, start: 0x60, mask: 0x1FFF, fields: clockFields[1], about: clocks}),
			[]register{
				{name: "MOR", at: pmcMOR, access: readWrite, start: 0x01000809, write: writeOscillator,
					fields: "MOSCXTEN:0 MOSCXTBY:1 MOSCRCEN:3 MOSCRCF:4-6 MOSCXTST:8-15 KEY:16-23 MOSCSEL:24",
					about:  "The main oscillator. A write needs #x37 as its KEY." + fixed},
				{name: "MCFR", at: 0x24 / 4, access: readOnly, start: 0x000116E3, fields: "MAINF:0-15 MAINFRDY:16",
					about: "The crystal's frequency, 12 MHz, counted over 16 slow ticks."},
				{name: "PLLAR", at: 0x28 / 4, access: readWrite, start: 0x200D3F01,
					fields: "DIVA:0-7 PLLACOUNT:8-13 MULA:16-26 ONE:29", about: "The multiplier of the main clock." + fixed},
				{name: "MCKR", at: 0x30 / 4, access: readWrite, start: 0x12, fields: "CSS:0-1 PRES:4-6",
					about: "The source of the master clock." + fixed},
				{name: "IER", at: 0x60 / 4, access: writeOnly, about: "Sets bits of IMR.",
					write: func(u unit, _ int, v uint32) { u.words()[pmcIMR] |= v }},
				{name: "IDR", at: 0x64 / 4, access: writeOnly, about: "Clears bits of IMR.",
					write: func(u unit, _ int, v uint32) { u.words()[pmcIMR] &^= v }},
				{name: "SR", at: 0x68 / 4, access: readOnly, start: 0x0003000B,
					fields: "MOSCXTS:0 LOCKA:1 MCKRDY:3 MOSCSELS:16 MOSCRCS:17", about: "The oscillators and the PLL are always ready."},
				{name: "IMR", at: pmcIMR, access: readOnly, about: aboutInterruptMask},
			},
		),
	}
}

func writeOscillator(u unit, _ int, v uint32) {
	if field(v, 16, 8) == 0x37 {
		u.words()[pmcMOR] = v &^ 0xFF0000
	}
}

// pmcStatusOf gives the position of the register that holds a clock's bit.
func pmcStatusOf(clock int) int {
	if clock < 32 {
		return pmcPCSR0
	}
	return pmcPCSR1
}

// clockOn reports whether a clock runs. Clock 0 stands for none needed.
func (b *Board) clockOn(clock int) bool {
	return clock == 0 || bit(b.words[b.chip.pmc.first+pmcStatusOf(clock)], clock%32)
}

func bit(word uint32, n int) bool { return word>>n&1 != 0 }

func field(word uint32, low, width int) uint32 { return word >> low & (1<<width - 1) }

// maskIf is mask if the condition holds, otherwise 0.
func maskIf(condition bool, mask uint32) uint32 {
	if condition {
		return mask
	}
	return 0
}
