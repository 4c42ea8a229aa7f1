package due

import (
	"slices"
	"strconv"
)

const (
	pioPER    = 0x00 / 4
	pioPSR    = 0x08 / 4
	pioOER    = 0x10 / 4
	pioODR    = 0x14 / 4
	pioOSR    = 0x18 / 4
	pioSODR   = 0x30 / 4
	pioCODR   = 0x34 / 4
	pioODSR   = 0x38 / 4
	pioPDSR   = 0x3C / 4
	pioISR    = 0x4C / 4
	pioMDSR   = 0x58 / 4
	pioPUDR   = 0x60 / 4
	pioPUER   = 0x64 / 4
	pioPUSR   = 0x68 / 4
	pioABSR   = 0x70 / 4
	pioOWSR   = 0xA8 / 4
	pioAIMMR  = 0xB8 / 4
	pioELSR   = 0xC8 / 4
	pioFRLHSR = 0xD8 / 4
	pioWPMR   = 0xE4 / 4
	pioWPSR   = 0xE8 / 4
)

func portBlock(n int) *block {
	name := "PIO" + string(rune('A'+n))
	needsClock := func(index int) func(device, int) error {
		return func(d device, _ int) error {
			if !d.clockOn(clockPorts + n) {
				d.hintClock(d.byIndex[index], clockPorts+n, "does not follow the pins")
			}
			return nil
		}
	}
	registers := slices.Concat(
		triple("PER", "PDR", "PSR", register{index: pioPSR, start: 0xFFFFFFFF, protected: true,
			about: "A 1 is a line that the port controls, a 0 one that a peripheral does."}),
		triple("OER", "ODR", "OSR", register{index: pioOSR, protected: true, about: "A 1 is an output."}),
		triple("IFER", "IFDR", "IFSR", register{index: 0x28 / 4, protected: true, inert: wholeWord("an input filter"),
			about: "The glitch filter, which has no effect."}),
		interruptMask(0x48/4, ""),
		triple("MDER", "MDDR", "MDSR", register{index: pioMDSR, protected: true, about: "A 1 is an open drain, which drives low but never high."}),
		triple("PUDR", "PUER", "PUSR", register{index: pioPUSR, protected: true, about: "A 1 is a line whose pull-up is off."}),
		triple("OWER", "OWDR", "OWSR", register{index: pioOWSR, protected: true, about: "A 1 is a line that a write to ODSR reaches."}),
		triple("AIMER", "AIMDR", "AIMMR", register{index: pioAIMMR, about: "A 1 is a line for which ELSR and FRLHSR choose what sets ISR. With a 0, any change does."}),
		clearFirst(triple("LSR", "ESR", "ELSR", register{index: pioELSR, about: "A 1 is a line whose level sets ISR, a 0 one whose edge does."})),
		clearFirst(triple("REHLSR", "FELLSR", "FRLHSR", register{index: pioFRLHSR, about: "A 1 chooses the rising edge or the high level, a 0 the falling edge or the low level."})),
		[]register{
			{name: "SODR", index: pioSODR, access: writeOnly, about: "Each 1 drives its line high, if that is an output.",
				write: func(d device, _ int, v uint32) { d.setOutputs(v, v) }},
			{name: "CODR", index: pioCODR, access: writeOnly, about: "Each 1 drives its line low, if that is an output.",
				write: func(d device, _ int, v uint32) { d.setOutputs(v, 0) }},
			{name: "ODSR", index: pioODSR, access: readWrite, about: "The levels of outputs. A write changes only the lines in OWSR.",
				write: func(d device, _ int, v uint32) { d.setOutputs(d.words()[pioOWSR], v) }},
			{name: "PDSR", index: pioPDSR, access: readOnly, beforeRead: needsClock(pioPDSR),
				about: "The levels of the lines. It needs the port's clock."},
			{name: "ISR", index: pioISR, access: readOnly, beforeRead: needsClock(pioISR), value: takeChanges,
				about: "A 1 is a line that has changed, or has done what AIMMR asks for. Reading clears it. It needs the port's clock."},
			{name: "ABSR", index: pioABSR, access: readWrite, protected: true, about: "A 1 gives a line to peripheral B, such as PWM, and a 0 to peripheral A."},
		},
	)
	fields := lineFields(n)
	for i := range registers {
		registers[i].fields = fields
	}
	registers = append(registers,
		register{name: "WPMR", index: pioWPMR, access: readWrite, write: setWriteProtection, fields: bitFields{{"WPEN", 0, 0}, {"WPKEY", 8, 31}},
			about: "WPEN locks the registers that configure the lines. A write needs #x50494F as its WPKEY."},
		register{name: "WPSR", index: pioWPSR, access: readOnly, clears: 0xFFFFFFFF, fields: bitFields{{"WPVS", 0, 0}, {"WPVSRC", 8, 23}},
			about: "A write to a locked register was refused; WPVSRC is that register's offset. Reading clears both."},
	)
	return &block{
		name: name, prefix: name + "_", from: 0x400E0E00 + 0x200*uint32(n), size: 0x200, number: n,
		registers: registers, unsimulated: unsimulatedPort, beforeAccess: device.catchUpPort, afterWrite: device.updateLines,
	}
}

// clearFirst swaps the first two registers of a triple, for those that have the clearing register at the lower address.
func clearFirst(three []register) []register {
	three[0].index, three[1].index = three[1].index, three[0].index
	return three
}

// lineFields names each bit of a port after its line and, if it has one, its pin: "P27/pin13".
func lineFields(port int) (fields bitFields) {
	for n := range 32 {
		name := "P" + strconv.Itoa(n)
		if pin := linePins[32*port+n]; pin >= 0 {
			name += "/pin" + strconv.Itoa(int(pin))
		}
		fields = append(fields, singleBit(name, n))
	}
	return fields
}

// takeChanges reads ISR. A level that still holds sets its bit again at once. Without its clock the port keeps ISR.
func takeChanges(d device, _ int) uint32 {
	words := d.words()
	changes := words[pioISR]
	if d.clockOn(clockPorts + d.number) {
		words[pioISR] = words[pioAIMMR] & words[pioELSR] &^ (words[pioPDSR] ^ words[pioFRLHSR])
	}
	return changes
}

func (d device) setOutputs(lines, levels uint32) {
	d.hintInputs(lines)
	d.words()[pioODSR] = d.words()[pioODSR]&^lines | levels&lines
}

func setWriteProtection(d device, _ int, v uint32) {
	if v>>8 == 0x50494F {
		d.words()[pioWPMR] = v & 1
	}
}

func (d device) writeProtected() bool { return d.words()[pioWPMR] != 0 }

func (d device) refuseProtectedWrite(r *register) {
	d.words()[pioWPSR] = uint32(4*r.index)<<8 | 1
	d.hint(r, "protected", "ignores writes while WPEN is set in "+d.prefix+"WPMR.")
}

func (d device) catchUpPort() {
	if d.number == pinLines[ledPin].port() {
		d.catchUpFlasher()
	}
	if d.ports[d.number].routed != 0 {
		d.catchUpSignals()
	}
}

// updateLines works out the levels of a port's lines again, after a write to one of its registers.
func (d device) updateLines() {
	if anyHandedOver := d.words()[pioPSR] != 0xFFFFFFFF; anyHandedOver || d.ports[d.number].routed != 0 {
		d.routeSignals()
	} else {
		d.portDevices[d.number].sample(d.clock.Cycles)
	}
}
