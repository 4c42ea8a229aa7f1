package due

const (
	trngISR   = 0x1C / 4
	trngODATA = 0x50 / 4
)

func trngBlock() *block {
	return &block{name: "TRNG", prefix: "TRNG_", from: 0x400BC000, size: 0x4000, registers: clocked(clockTRNG, append(
		interruptMask(0x18/4, ""),
		register{name: "CR", index: 0, access: writeOnly, write: commandTRNG, fields: bitFields{{"ENABLE", 0, 0}, {"KEY", 8, 31}},
			about: "Enables or disables the generator, if KEY is #x524E47."},
		register{name: "ISR", index: trngISR, access: readOnly, fields: bitFields{{"DATRDY", 0, 0}}, about: "A number is ready whenever the generator is enabled."},
		register{name: "ODATA", index: trngODATA, access: readOnly, beforeRead: drawRandom,
			about: "Draws a number. They are the same on every run, unless RIG_RANDOM is changed."},
	))}
}

func commandTRNG(d device, _ int, v uint32) {
	if v>>8 == 0x524E47 {
		d.words()[trngISR] = v & 1
	}
}

// drawRandom makes the next number, with Marsaglia's xorshift32.
func drawRandom(d device, _ int) error {
	if d.words()[trngISR] != 0 {
		x := &d.rigWords()[rigRandom]
		*x ^= *x << 13
		*x ^= *x >> 17
		*x ^= *x << 5
		d.words()[trngODATA] = *x
	}
	return nil
}
