package due

import "slices"

const max12Bits = 0xFFF

const (
	adcChannels = 16

	adcMR   = 0x04 / 4
	adcCHSR = 0x18 / 4
	adcLCDR = 0x20 / 4
	adcISR  = 0x30 / 4
	adcEMR  = 0x40 / 4
	adcCDR  = 0x50 / 4
	adcACR  = 0x94 / 4

	adcReady    = 1 << 24
	adcACRReset = 0x100
)

func adcBlock() *block {
	return &block{
		name: "ADC", prefix: "ADC_", from: 0x400C0000, size: 0x4000,
		before: func(u unit) {
			if u.clockOn(clockADC) && bit(u.words()[adcMR], 7) {
				u.sweep()
			}
		},
		registers: clocked(clockADC, slices.Concat(
			triple("CHER/CHDR/CHSR", register{at: adcCHSR, start: 0x3CFF, mask: 0xFFFF, fields: numberedBits("CH", adcChannels),
				about: "A 1 is an enabled channel."}),
			interruptMask(0x2C/4),
			repeated(adcChannels, 1, register{name: "CDR", at: adcCDR, access: readOnly, fields: "DATA:0-11",
				about: "The channel's last result. A0 to A7 are channels 7 to 0, and A8 to A11 are 10 to 13.",
				fetch: func(u unit, channel int) error {
					u.words()[adcISR] &^= 1 << channel
					return nil
				}}),
			[]register{
				{name: "CR", at: 0, access: writeOnly, write: commandADC, fields: "SWRST:0 START:1",
					about: "Resets the converter, or converts each enabled channel once."},
				{name: "MR", at: adcMR, access: readWrite, start: 0x80, fields: "LOWRES:4 FREERUN:7",
					about: "LOWRES gives 10 bits in place of 12. FREERUN converts all the time."},
				{name: "LCDR", at: adcLCDR, access: readOnly, fields: "LDATA:0-11 CHNB:12-15", value: latestResult,
					about: "The last result of any channel, with that channel's number if EMR has TAG.",
					fetch: func(u unit, _ int) error {
						u.words()[adcISR] &^= adcReady | 1<<u.adcLatest
						return nil
					}},
				{name: "ISR", at: adcISR, access: readOnly, fields: numberedBits("EOC", adcChannels) + "DRDY:24",
					about: "A 1 is a result that has not been read."},
				{name: "EMR", at: adcEMR, access: readWrite, fields: "TAG:24", about: "TAG puts the channel's number into LCDR."},
				{name: "ACR", at: adcACR, access: readWrite, start: adcACRReset, fields: "TSON:4 IBCTL:8-9",
					about: "TSON turns on the temperature sensor, which is channel 15."},
			},
		)),
	}
}

func commandADC(u unit, _ int, v uint32) {
	if bit(v, 0) {
		clear(u.words()[:adcACR])
		u.words()[adcACR], u.adcLatest = adcACRReset, 0
	} else if bit(v, 1) {
		u.sweep()
	}
}

func latestResult(u unit, _ int) uint32 {
	return u.words()[adcCDR+u.adcLatest] | maskIf(bit(u.words()[adcEMR], 24), u.adcLatest<<12)
}

// sweep converts each enabled channel, lowest first.
func (u unit) sweep() {
	const sensor, roomTemperature = 15, 993
	words := u.words()
	var inputs [adcChannels]uint32
	for input, channel := range analogChannels {
		inputs[channel] = u.rigWords()[rigAnalog+input]
	}
	inputs[sensor] = maskIf(bit(words[adcACR], 4), roomTemperature)
	for channel, input := range inputs {
		if bit(words[adcCHSR], channel) {
			words[adcCDR+channel] = input >> maskIf(bit(words[adcMR], 4), 2)
			words[adcISR] |= adcReady | 1<<channel
			u.adcLatest = uint32(channel)
		}
	}
}

const (
	daccMR   = 0x04 / 4
	daccCHSR = 0x18 / 4
	daccISR  = 0x30 / 4
)

func daccBlock() *block {
	return &block{name: "DACC", prefix: "DACC_", from: 0x400C8000, size: 0x4000, registers: clocked(clockDACC, slices.Concat(
		triple("CHER/CHDR/CHSR", register{at: daccCHSR, start: 3, mask: 3, fields: numberedBits("CH", 2), about: "A 1 is an enabled channel."}),
		interruptMask(0x2C/4),
		[]register{
			{name: "CR", at: 0, access: writeOnly, write: commandDACC, fields: "SWRST:0", about: "Resets the converter and puts both outputs at 0."},
			{name: "MR", at: daccMR, access: readWrite, start: 0x00100100, fields: "WORD:4 REFRESH:8-15 USER_SEL:16-17 TAG:20",
				about: "With WORD, CDR takes two samples. USER_SEL is their channel, unless TAG takes it from each sample."},
			{name: "CDR", at: 0x20 / 4, access: writeOnly, write: convertSamples, fields: "DATA:0-11 CHANNEL:12-13 DATA2:16-27 CHANNEL2:28-29",
				about: "Sets an analog output."},
			{name: "ISR", at: daccISR, access: readOnly, start: 1, clears: 2, fields: "TXRDY:0 EOC:1",
				about: "Always ready. EOC: an output has been written; reading clears it."},
		},
	))}
}

func commandDACC(u unit, _ int, v uint32) {
	if bit(v, 0) {
		clear(u.words()[:daccISR])
		u.words()[daccISR] = 1
		clear(u.rigWords()[rigDAC : rigDAC+2])
	}
}

func convertSamples(u unit, _ int, v uint32) {
	words := u.words()
	for half := range 1 + int(field(words[daccMR], 4, 1)) {
		sample, channel := field(v, 16*half, 16), field(words[daccMR], 16, 2)
		if bit(words[daccMR], 20) {
			channel = field(sample, 12, 2)
		}
		if bit(words[daccCHSR], int(channel)) {
			u.rigWords()[rigDAC+channel] = sample & max12Bits
			words[daccISR] |= 2
		}
	}
}
