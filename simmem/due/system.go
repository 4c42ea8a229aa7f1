package due

func chipIDBlock() *block {
	return &block{name: "CHIPID", prefix: "CHIPID_", from: 0x400E0940, size: 0xC0, registers: []register{
		{name: "CIDR", index: 0, access: readOnly, start: 0x285E0A60, about: "Identifies the chip as a SAM3X8E.",
			fields: bitFields{
				{"VERSION", 0, 4}, {"EPROC", 5, 7}, {"NVPSIZ", 8, 11}, {"NVPSIZ2", 12, 15},
				{"SRAMSIZ", 16, 19}, {"ARCH", 20, 27}, {"NVPTYP", 28, 30}, {"EXT", 31, 31},
			}},
		{name: "EXID", index: 1, access: readOnly, about: "The identifier's extension, which this chip does not use."},
	}}
}

func backupBlock() *block {
	return &block{name: "GPBR", from: 0x400E1A90, size: 0x20,
		registers: repeated(8, 1, register{name: "GPBR", access: readWrite, about: "A word of backup storage."})}
}

const (
	systCTRL = 0x10 / 4
	systLOAD = 0x14 / 4
	systVAL  = 0x18 / 4

	sysTickCounted = 1 << 16
)

func systemBlock() *block {
	const cpuID = 0x412FC230
	return &block{name: "System control", from: 0xE000E000, size: 0x1000, unsimulated: unsimulatedSystem, beforeAccess: device.catchUpSysTick, registers: []register{
		{name: "SYST_CTRL", index: systCTRL, access: readWrite, start: 4, mask: 7, clears: sysTickCounted, write: controlSysTick,
			fields: bitFields{{"ENABLE", 0, 0}, {"TICKINT", 1, 1}, {"CLKSOURCE", 2, 2}, {"COUNTFLAG", 16, 16}}, inert: bitFields{{"TICKINT", 1, 1}},
			about: "Runs SysTick, at 84 MHz with CLKSOURCE and at an eighth of that without. Reading clears COUNTFLAG."},
		{name: "SYST_LOAD", index: systLOAD, access: readWrite, mask: 0xFFFFFF, fields: bitFields{{"RELOAD", 0, 23}},
			about: "What SysTick starts from again after 0."},
		{name: "SYST_VAL", index: systVAL, access: readWrite, fields: bitFields{{"CURRENT", 0, 23}},
			about: "SysTick's count, which goes down. Any write clears it and COUNTFLAG.",
			write: func(d device, _ int, _ uint32) {
				d.words()[systVAL] = 0
				d.words()[systCTRL] &^= sysTickCounted
			}},
		{name: "SYST_CALIB", index: 0x1C / 4, access: readOnly, start: hz / 8 / 1000, fields: bitFields{{"TENMS", 0, 23}},
			about: "SysTick's ticks in a millisecond without CLKSOURCE."},
		{name: "CPUID", index: 0xD00 / 4, access: readOnly, start: cpuID, value: func(device, int) uint32 { return cpuID },
			fields: bitFields{{"REVISION", 0, 3}, {"PARTNO", 4, 15}, {"ARCHITECTURE", 16, 19}, {"VARIANT", 20, 23}, {"IMPLEMENTER", 24, 31}},
			about:  "Identifies the processor as a Cortex-M3 r2p0."},
	}}
}

func controlSysTick(d device, _ int, v uint32) {
	control := &d.words()[systCTRL]
	if !bit(*control, 0) {
		d.sysTick.restart()
	}
	*control = *control&sysTickCounted | v
	d.sysTick.setRate(divided(uint64(8 - maskIf(bit(v, 2), 7))))
}

func (d device) catchUpSysTick() {
	words := d.words()
	ticks, count := d.sysTick.take(d.clock.Cycles, bit(words[systCTRL], 0)), uint64(words[systVAL])
	if ticks < count {
		words[systVAL] -= uint32(ticks)
		return
	}
	ticks -= count
	period := uint64(words[systLOAD]) + 1
	words[systCTRL] |= maskIf(count > 0 || period > 1 && ticks >= period, sysTickCounted)
	words[systVAL] = uint32((period - ticks%period) % period)
}

const (
	rttMR = iota
	rttAR
	rttVR
	rttSR
)

func rttBlock() *block {
	return &block{name: "RTT", prefix: "RTT_", from: 0x400E1A30, size: 0x20, beforeAccess: device.catchUpRTT, registers: []register{
		{name: "MR", index: rttMR, access: readWrite, start: 0x8000, write: setRTTMode, fields: bitFields{{"RTPRES", 0, 15}, {"RTTRST", 18, 18}}, inert: bitFields{{"ALMIEN", 16, 16}, {"RTTINCIEN", 17, 17}},
			about: "RTPRES divides the 32,768 Hz clock, with 0 for 65536. Writing RTTRST starts the count again."},
		{name: "AR", index: rttAR, access: readWrite, start: 0xFFFFFFFF, about: "The alarm comes when the count passes this."},
		{name: "VR", index: rttVR, access: readOnly, about: "The count, at first of seconds."},
		{name: "SR", index: rttSR, access: readOnly, clears: 3, fields: bitFields{{"ALMS", 0, 0}, {"RTTINC", 1, 1}},
			about: "The alarm has come; the count has gone up. Reading clears both."},
	}}
}

func setRTTMode(d device, _ int, v uint32) {
	const restart = 1 << 18
	d.words()[rttMR] = v &^ restart
	d.rtt.setRate(d.rttRate())
	if v&restart != 0 {
		d.words()[rttVR] = 0
		d.rtt.restart()
	}
}

func (d device) rttRate() rate { return slow(uint64(uint16(d.words()[rttMR]-1)) + 1) }

func (d device) catchUpRTT() {
	words, ticks := d.words(), d.rtt.take(d.clock.Cycles, true)
	words[rttSR] |= maskIf(ticks >= distance(words[rttVR], words[rttAR]+1), 1) | maskIf(ticks > 0, 2)
	words[rttVR] += uint32(ticks)
}
