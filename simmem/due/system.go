package due

func chipIDBlock() *block {
	return &block{name: "CHIPID", prefix: "CHIPID_", from: 0x400E0940, size: 0xC0, registers: []register{
		{name: "CIDR", at: 0, access: readOnly, start: 0x285E0A60, about: "Identifies the chip as a SAM3X8E.",
			fields: "VERSION:0-4 EPROC:5-7 NVPSIZ:8-11 NVPSIZ2:12-15 SRAMSIZ:16-19 ARCH:20-27 NVPTYP:28-30 EXT:31"},
		{name: "EXID", at: 1, access: readOnly, about: "The identifier's extension, which this chip does not use."},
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
	return &block{name: "System control", from: 0xE000E000, size: 0x1000, before: unit.catchUpSysTick, registers: []register{
		{name: "SYST_CTRL", at: systCTRL, access: readWrite, start: 4, mask: 7, clears: sysTickCounted, write: controlSysTick,
			fields: "ENABLE:0 TICKINT:1 CLKSOURCE:2 COUNTFLAG:16",
			about:  "Runs SysTick, at 84 MHz with CLKSOURCE and at an eighth of that without. Reading clears COUNTFLAG."},
		{name: "SYST_LOAD", at: systLOAD, access: readWrite, mask: 0xFFFFFF, fields: "RELOAD:0-23",
			about: "What SysTick starts from again after 0."},
		{name: "SYST_VAL", at: systVAL, access: readWrite, fields: "CURRENT:0-23",
			about: "SysTick's count, which goes down. Any write clears it and COUNTFLAG.",
			write: func(u unit, _ int, _ uint32) {
				u.words()[systVAL] = 0
				u.words()[systCTRL] &^= sysTickCounted
			}},
		{name: "SYST_CALIB", at: 0x1C / 4, access: readOnly, start: hz / 8 / 1000, fields: "TENMS:0-23",
			about: "SysTick's ticks in a millisecond without CLKSOURCE."},
		{name: "CPUID", at: 0xD00 / 4, access: readOnly, start: cpuID, value: func(unit, int) uint32 { return cpuID },
			fields: "REVISION:0-3 PARTNO:4-15 ARCHITECTURE:16-19 VARIANT:20-23 IMPLEMENTER:24-31",
			about:  "Identifies the processor as a Cortex-M3 r2p0."},
	}}
}

func controlSysTick(u unit, _ int, v uint32) {
	control := &u.words()[systCTRL]
	if !bit(*control, 0) {
		u.sysTick.restart()
	}
	*control = *control&sysTickCounted | v
	u.sysTick.setRate(divided(uint64(8 - maskIf(bit(v, 2), 7))))
}

func (u unit) catchUpSysTick() {
	words := u.words()
	ticks, count := u.sysTick.take(u.clock.Cycles, bit(words[systCTRL], 0)), uint64(words[systVAL])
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
	return &block{name: "RTT", prefix: "RTT_", from: 0x400E1A30, size: 0x20, before: unit.catchUpRTT, registers: []register{
		{name: "MR", at: rttMR, access: readWrite, start: 0x8000, write: setRTTMode, fields: "RTPRES:0-15 RTTRST:18",
			about: "RTPRES divides the 32,768 Hz clock, with 0 for 65536. Writing RTTRST starts the count again."},
		{name: "AR", at: rttAR, access: readWrite, start: 0xFFFFFFFF, about: "The alarm comes when the count passes this."},
		{name: "VR", at: rttVR, access: readOnly, about: "The count, at first of seconds."},
		{name: "SR", at: rttSR, access: readOnly, clears: 3, fields: "ALMS:0 RTTINC:1",
			about: "The alarm has come; the count has gone up. Reading clears both."},
	}}
}

func setRTTMode(u unit, _ int, v uint32) {
	const restart = 1 << 18
	u.words()[rttMR] = v &^ restart
	u.rtt.setRate(u.rttRate())
	if v&restart != 0 {
		u.words()[rttVR] = 0
		u.rtt.restart()
	}
}

func (u unit) rttRate() rate { return slow(uint64(uint16(u.words()[rttMR]-1)) + 1) }

func (u unit) catchUpRTT() {
	words, ticks := u.words(), u.rtt.take(u.clock.Cycles, true)
	words[rttSR] |= maskIf(ticks >= distance(words[rttVR], words[rttAR]+1), 1) | maskIf(ticks > 0, 2)
	words[rttVR] += uint32(ticks)
}
