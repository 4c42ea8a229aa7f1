package due

import "slices"

const pmcBase = 0x400E0600

const (
	pmcPCSR0 = 0x018 / 4
	pmcMOR   = 0x020 / 4
	pmcPLLAR = 0x028 / 4
	pmcMCKR  = 0x030 / 4
	pmcPCR   = 0x10C / 4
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
	var clockFields [2]bitFields
	for clock, name := range clockNames {
		if name != "" {
			clockFields[clock/32] = append(clockFields[clock/32], singleBit(name, clock%32))
		}
	}
	const clocks, fixed = "A 1 is a device whose clock is on.", " The board stays at 84 MHz."
	systemClocks := bitFields{{"UOTGCLK", 5, 5}, {"PCK0", 8, 8}, {"PCK1", 9, 9}, {"PCK2", 10, 10}}
	return &block{
		name: "PMC", prefix: "PMC_", from: pmcBase, size: 0x200, unsimulated: unsimulatedPMC,
		// A clock may be about to stop or start, so every device must first account for the time until now.
		beforeAccess: func(d device) {
			d.catchUpAll()
			d.device(d.chip.adc).catchUp()
		},
		afterWrite: device.applyClocks,
		registers: slices.Concat(
			triple("SCER", "SCDR", "SCSR", register{index: 0x08 / 4, start: 1, mask: 0x720,
				fields: systemClocks, inert: systemClocks, about: "System clocks, which have no effect."}),
			triple("PCER0", "PCDR0", "PCSR0", register{index: pmcPCSR0, start: 0x100, mask: 0xFFFFFFFC, fields: clockFields[0], about: clocks}),
			triple("PCER1", "PCDR1", "PCSR1", register{index: pmcPCSR1, start: 0x60, mask: 0x1FFF, fields: clockFields[1], about: clocks}),
			[]register{
				{name: "MOR", index: pmcMOR, access: readWrite, start: 0x01000809, write: writeOscillator,
					fields: bitFields{
						{"MOSCXTEN", 0, 0}, {"MOSCXTBY", 1, 1}, {"MOSCRCEN", 3, 3}, {"MOSCRCF", 4, 6},
						{"MOSCXTST", 8, 15}, {"KEY", 16, 23}, {"MOSCSEL", 24, 24},
					},
					about: "The main oscillator. A write needs #x37 as its KEY." + fixed},
				{name: "MCFR", index: 0x24 / 4, access: readOnly, start: 0x000116E3, fields: bitFields{{"MAINF", 0, 15}, {"MAINFRDY", 16, 16}},
					about: "The crystal's frequency, 12 MHz, counted over 16 slow ticks."},
				{name: "PLLAR", index: pmcPLLAR, access: readWrite, start: 0x200D3F01,
					write:  func(d device, _ int, v uint32) { d.setClockSource(pmcPLLAR, v) },
					fields: bitFields{{"DIVA", 0, 7}, {"PLLACOUNT", 8, 13}, {"MULA", 16, 26}, {"ONE", 29, 29}}, about: "The multiplier of the main clock." + fixed},
				{name: "MCKR", index: pmcMCKR, access: readWrite, start: 0x12, fields: bitFields{{"CSS", 0, 1}, {"PRES", 4, 6}},
					write: func(d device, _ int, v uint32) { d.setClockSource(pmcMCKR, v) },
					about: "The source of the master clock." + fixed},
				{name: "IER", index: 0x60 / 4, access: writeOnly, about: "Sets bits of IMR.", inert: wholeWord("an interrupt"),
					write: func(d device, _ int, v uint32) { d.words()[pmcIMR] |= v }},
				{name: "IDR", index: 0x64 / 4, access: writeOnly, about: "Clears bits of IMR.",
					write: func(d device, _ int, v uint32) { d.words()[pmcIMR] &^= v }},
				{name: "SR", index: 0x68 / 4, access: readOnly, start: 0x0003000B,
					fields: bitFields{{"MOSCXTS", 0, 0}, {"LOCKA", 1, 1}, {"MCKRDY", 3, 3}, {"MOSCSELS", 16, 16}, {"MOSCRCS", 17, 17}}, about: "The oscillators and the PLL are always ready."},
				{name: "IMR", index: pmcIMR, access: readOnly, about: aboutInterruptMask},
				{name: "PCR", index: pmcPCR, access: readWrite, write: controlOneClock, value: describeOneClock,
					fields: bitFields{{"PID", 0, 5}, {"CMD", 12, 12}, {"DIV", 16, 17}, {"EN", 28, 28}}, inert: bitFields{{"DIV", 16, 17}},
					about: "Chooses the device numbered PID. With CMD, EN turns its clock on or off. A read gives that clock in EN."},
			},
		),
	}
}

func writeOscillator(d device, _ int, v uint32) {
	if field(v, 16, 8) == 0x37 {
		d.setClockSource(pmcMOR, v&^0xFF0000)
	}
}

// setClockSource stores one of the registers that decide the chip's clock rate.
func (d device) setClockSource(index int, v uint32) {
	d.words()[index] = v
	if r := d.byIndex[index]; v != r.start {
		d.hint(r, "rate", "changes the clock, which is not simulated. The board stays at 84 MHz.")
	}
}

// The devices from firstClock to lastClock have a clock that can be switched.
const firstClock, lastClock = 2, 44

func controlOneClock(d device, _ int, v uint32) {
	clock := int(field(v, 0, 6))
	d.words()[pmcPCR] = uint32(clock)
	if bit(v, 12) && clock >= firstClock && clock <= lastClock {
		status, mask := &d.words()[pmcStatusOf(clock)], uint32(1)<<(clock%32)
		*status = *status&^mask | maskIf(bit(v, 28), mask)
	}
}

func describeOneClock(d device, _ int) uint32 {
	clock := d.words()[pmcPCR]
	return clock | maskIf(clock >= firstClock && d.clockOn(int(clock)), 1<<28)
}

// pmcStatusOf gives the index of the register that holds a clock's bit.
func pmcStatusOf(clock int) int {
	if clock < 32 {
		return pmcPCSR0
	}
	return pmcPCSR1
}

// clockOn reports whether a clock runs. Number 0 is for registers that need no clock, so it always runs.
func (b *Board) clockOn(clock int) bool {
	return clock == 0 || bit(b.words[b.chip.pmc.first+pmcStatusOf(clock)], clock%32)
}
