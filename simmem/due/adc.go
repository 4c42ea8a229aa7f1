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
		name: "ADC", prefix: "ADC_", from: 0x400C0000, size: 0x4000, unsimulated: unsimulatedADC,
		beforeAccess: func(d device) {
			d.device(d.chip.tc[0]).catchUp() // Its channels may have started conversions.
			if d.clockOn(clockADC) && bit(d.words()[adcMR], 7) {
				d.sweep()
			}
		},
		registers: clocked(clockADC, slices.Concat(
			triple("CHER", "CHDR", "CHSR", register{index: adcCHSR, start: 0x3CFF, mask: 0xFFFF, fields: numberedBits("CH", adcChannels),
				about: "A 1 is an enabled channel."}),
			interruptMask(0x2C/4, ""),
			repeated(adcChannels, 1, register{name: "CDR", index: adcCDR, access: readOnly, fields: bitFields{{"DATA", 0, 11}},
				about: "The channel's last result. A0 to A7 are channels 7 to 0, and A8 to A11 are 10 to 13.",
				beforeRead: func(d device, channel int) error {
					d.words()[adcISR] &^= 1 << channel
					return nil
				}}),
			[]register{
				{name: "CR", index: 0, access: writeOnly, write: commandADC, fields: bitFields{{"SWRST", 0, 0}, {"START", 1, 1}},
					about: "Resets the converter, or converts each enabled channel once."},
				{name: "MR", index: adcMR, access: readWrite, start: 0x80, write: setADCMode, fields: bitFields{{"TRGEN", 0, 0}, {"TRGSEL", 1, 3}, {"LOWRES", 4, 4}, {"FREERUN", 7, 7}},
					inert: bitFields{
						{"SLEEP", 5, 5}, {"FWUP", 6, 6}, {"PRESCAL", 8, 15}, {"STARTUP", 16, 19}, {"SETTLING", 20, 21},
						{"ANACH", 23, 23}, {"TRACKTIM", 24, 27}, {"TRANSFER", 28, 29}, {"USEQ", 31, 31},
					},
					about: "With TRGEN, TRGSEL 1 to 3 convert at each rising edge of TIOA0 to TIOA2. LOWRES gives 10 bits in place of 12. FREERUN converts all the time."},
				{name: "LCDR", index: adcLCDR, access: readOnly, fields: bitFields{{"LDATA", 0, 11}, {"CHNB", 12, 15}}, value: latestResult,
					about: "The last result of any channel, with that channel's number if EMR has TAG.",
					beforeRead: func(d device, _ int) error {
						d.words()[adcISR] &^= adcReady | 1<<d.adcLatest
						return nil
					}},
				{name: "ISR", index: adcISR, access: readOnly, fields: slices.Concat(numberedBits("EOC", adcChannels), bitFields{{"DRDY", 24, 24}}),
					about: "A 1 is a result that has not been read."},
				{name: "EMR", index: adcEMR, access: readWrite, fields: bitFields{{"TAG", 24, 24}}, about: "TAG puts the channel's number into LCDR.",
					inert: bitFields{{"CMPMODE", 0, 1}, {"CMPSEL", 4, 7}, {"CMPALL", 9, 9}, {"CMPFILTER", 12, 13}}},
				{name: "ACR", index: adcACR, access: readWrite, start: adcACRReset, fields: bitFields{{"TSON", 4, 4}, {"IBCTL", 8, 9}}, inert: bitFields{{"IBCTL", 8, 9}},
					about: "TSON turns on the temperature sensor, which is channel 15."},
			},
		)),
	}
}

func commandADC(d device, _ int, v uint32) {
	if bit(v, 0) {
		clear(d.words()[:adcACR])
		d.words()[adcACR], d.adcLatest = adcACRReset, 0
	} else if bit(v, 1) {
		d.sweep()
	}
}

// triggeringTimer returns the timer channel that TRGSEL chooses. For a trigger that is no timer, the result is outside 0 to 2.
func triggeringTimer(mode uint32) int { return int(field(mode, 1, 3)) - 1 }

func setADCMode(d device, _ int, v uint32) {
	d.words()[adcMR] = v
	if n := triggeringTimer(v); bit(v, 0) && (n < 0 || n >= timersInBlock) {
		d.hint(d.byIndex[adcMR], "TRGSEL", "sets TRGSEL to a trigger that is not simulated. Only TIOA0 to TIOA2 start conversions here.")
	}
}

// timerRose is called at each rising edge of a timer channel's TIOA.
func (d device) timerRose(n int) {
	if mode := d.words()[adcMR]; bit(mode, 0) && n < timersInBlock && n == triggeringTimer(mode) && d.clockOn(clockADC) {
		d.sweep()
	}
}

func latestResult(d device, _ int) uint32 {
	return d.words()[adcCDR+d.adcLatest] | maskIf(bit(d.words()[adcEMR], 24), d.adcLatest<<12)
}

// sweep converts each enabled channel, lowest first.
func (d device) sweep() {
	const sensor, roomTemperature = 15, 993
	words := d.words()
	var inputs [adcChannels]uint32
	for input, channel := range analogChannels {
		inputs[channel] = d.rigWords()[rigAnalog+input]
	}
	inputs[sensor] = maskIf(bit(words[adcACR], 4), roomTemperature)
	for channel, input := range inputs {
		if bit(words[adcCHSR], channel) {
			words[adcCDR+channel] = input >> maskIf(bit(words[adcMR], 4), 2)
			words[adcISR] |= adcReady | 1<<channel
			d.adcLatest = uint32(channel)
		}
	}
}
