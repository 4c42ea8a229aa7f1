package due

import "slices"

const (
	daccMR   = 0x04 / 4
	daccCHSR = 0x18 / 4
	daccISR  = 0x30 / 4
)

func daccBlock() *block {
	return &block{name: "DACC", prefix: "DACC_", from: 0x400C8000, size: 0x4000, unsimulated: unsimulatedDACC, registers: clocked(clockDACC, slices.Concat(
		triple("CHER", "CHDR", "CHSR", register{index: daccCHSR, start: 3, mask: 3, fields: numberedBits("CH", 2), about: "A 1 is an enabled channel."}),
		interruptMask(0x2C/4, ""),
		[]register{
			{name: "CR", index: 0, access: writeOnly, write: commandDACC, fields: bitFields{{"SWRST", 0, 0}}, about: "Resets the converter and puts both outputs at 0."},
			{name: "MR", index: daccMR, access: readWrite, start: 0x00100100, fields: bitFields{{"WORD", 4, 4}, {"REFRESH", 8, 15}, {"USER_SEL", 16, 17}, {"TAG", 20, 20}},
				inert: bitFields{
					{"TRGEN", 0, 0}, {"TRGSEL", 1, 3}, {"SLEEP", 5, 5}, {"FASTWKUP", 6, 6},
					{"REFRESH", 8, 15}, {"MAXS", 21, 21}, {"STARTUP", 24, 29},
				},
				about: "With WORD, CDR takes two samples. USER_SEL is their channel, unless TAG takes it from each sample."},
			{name: "CDR", index: 0x20 / 4, access: writeOnly, write: convertSamples, fields: bitFields{{"DATA", 0, 11}, {"CHANNEL", 12, 13}, {"DATA2", 16, 27}, {"CHANNEL2", 28, 29}},
				about: "Sets an analog output."},
			{name: "ISR", index: daccISR, access: readOnly, start: 1, clears: 2, fields: bitFields{{"TXRDY", 0, 0}, {"EOC", 1, 1}},
				about: "Always ready. EOC: an output has been written; reading clears it."},
		},
	))}
}

func commandDACC(d device, _ int, v uint32) {
	if bit(v, 0) {
		clear(d.words()[:daccISR])
		d.words()[daccISR] = 1
		clear(d.rigWords()[rigDAC : rigDAC+2])
	}
}

func convertSamples(d device, _ int, v uint32) {
	words := d.words()
	for half := range 1 + int(field(words[daccMR], 4, 1)) {
		sample, channel := field(v, 16*half, 16), field(words[daccMR], 16, 2)
		if bit(words[daccMR], 20) {
			channel = field(sample, 12, 2)
		}
		if bit(words[daccCHSR], int(channel)) {
			d.rigWords()[rigDAC+channel] = sample & max12Bits
			words[daccISR] |= 2
		}
	}
}
