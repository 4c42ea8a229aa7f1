package due

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

const (
	pioPER  = 0x00 / 4
	pioPSR  = 0x08 / 4
	pioOER  = 0x10 / 4
	pioODR  = 0x14 / 4
	pioOSR  = 0x18 / 4
	pioSODR = 0x30 / 4
	pioCODR = 0x34 / 4
	pioODSR = 0x38 / 4
	pioPDSR = 0x3C / 4
	pioISR  = 0x4C / 4
	pioMDSR = 0x58 / 4
	pioPUDR = 0x60 / 4
	pioPUER = 0x64 / 4
	pioPUSR = 0x68 / 4
	pioABSR = 0x70 / 4
	pioOWSR = 0xA8 / 4
)

// A port holds one bit for each line in each of its words.
type port struct {
	held, heldHigh uint32 // From outside.
	traced         uint32 // The steady levels that the traces have.
	waving         uint32 // The lines whose traces follow a PWM signal.
	sampling       bool   // The clock was on at the last sample.
}

func portBlock(n int) *block {
	name := "PIO" + string(rune('A'+n))
	stale := func(at int) func(unit, int) error {
		return func(u unit, _ int) error {
			if !u.clockOn(clockPorts + n) {
				u.hintClock(u.at[at], clockPorts+n, "does not follow the pins")
			}
			return nil
		}
	}
	registers := slices.Concat(
		triple("PER/PDR/PSR", register{at: pioPSR, start: 0xFFFFFFFF, about: "A 1 is a line that the port controls, a 0 one that a peripheral does."}),
		triple("OER/ODR/OSR", register{at: pioOSR, about: "A 1 is an output."}),
		triple("IFER/IFDR/IFSR", register{at: 0x28 / 4, about: "The glitch filter, which has no effect."}),
		interruptMask(0x48/4),
		triple("MDER/MDDR/MDSR", register{at: pioMDSR, about: "A 1 is an open drain, which drives low but never high."}),
		triple("PUDR/PUER/PUSR", register{at: pioPUSR, about: "A 1 is a line whose pull-up is off."}),
		triple("OWER/OWDR/OWSR", register{at: pioOWSR, about: "A 1 is a line that a write to ODSR reaches."}),
		[]register{
			{name: "SODR", at: pioSODR, access: writeOnly, about: "Each 1 drives its line high, if that is an output.",
				write: func(u unit, _ int, v uint32) { u.drive(v, v) }},
			{name: "CODR", at: pioCODR, access: writeOnly, about: "Each 1 drives its line low, if that is an output.",
				write: func(u unit, _ int, v uint32) { u.drive(v, 0) }},
			{name: "ODSR", at: pioODSR, access: readWrite, about: "The levels of outputs. A write changes only the lines in OWSR.",
				write: func(u unit, _ int, v uint32) { u.drive(u.words()[pioOWSR], v) }},
			{name: "PDSR", at: pioPDSR, access: readOnly, fetch: stale(pioPDSR),
				about: "The levels of the lines. It needs the port's clock."},
			{name: "ISR", at: pioISR, access: readOnly, fetch: stale(pioISR), value: takeChanges,
				about: "A 1 is a line that has changed. Reading clears it. It needs the port's clock."},
			{name: "ABSR", at: pioABSR, access: readWrite, about: "A 1 gives a line to peripheral B, such as PWM, and a 0 to peripheral A."},
		},
	)
	fields := lineFields(n)
	for i := range registers {
		registers[i].fields = fields
	}
	return &block{
		name: name, prefix: name + "_", from: 0x400E0E00 + 0x200*uint32(n), size: 0x200, number: n,
		registers: registers, before: unit.catchUpPort, after: unit.sample,
	}
}

// lineFields names each bit of a port after its line and, if it has one, its pin: "P27/pin13".
func lineFields(port int) (fields string) {
	for n := range 32 {
		fields += "P" + strconv.Itoa(n)
		if pin := linePins[32*port+n]; pin >= 0 {
			fields += "/pin" + strconv.Itoa(int(pin))
		}
		fields += ":" + strconv.Itoa(n) + " "
	}
	return fields
}

// takeChanges reads ISR, which a port without its clock keeps.
func takeChanges(u unit, _ int) uint32 {
	changes := u.words()[pioISR]
	if u.clockOn(clockPorts + u.number) {
		u.words()[pioISR] = 0
	}
	return changes
}

func (u unit) drive(lines, levels uint32) {
	u.hintInputs(lines)
	u.words()[pioODSR] = u.words()[pioODSR]&^lines | levels&lines
}

func (u unit) catchUpPort() {
	switch u.number {
	case pinLines[ledPin].port():
		u.catchUpFlasher()
	case pwmPort:
		u.unit(u.chip.pwm).catchUp()
		u.sample() // Only here can levels have changed by themselves since the last sample.
	}
}

func (b *Board) catchUpPorts() {
	for _, k := range b.chip.pio {
		b.unit(k).catchUp()
	}
}

func (u unit) samplePorts() {
	for _, k := range u.chip.pio {
		u.unit(k).sample()
	}
}

func (u unit) sample() { u.sampleAt(u.clock.Cycles) }

// sampleAt brings the traces and, if the port's clock is on, PDSR and ISR up to date with the lines.
func (u unit) sampleAt(cycle uint64) {
	levels, p, words := u.traceLines(cycle), &u.ports[u.number], u.words()
	on := u.clockOn(clockPorts + u.number)
	if on {
		words[pioISR] |= maskIf(p.sampling, words[pioPDSR]^levels)
		words[pioPDSR] = levels
	}
	p.sampling = on
}

// traceLines works out the levels of a port's lines, records what has changed, and returns them.
func (u unit) traceLines(cycle uint64) uint32 {
	p, words := &u.ports[u.number], u.words()
	driven := words[pioPSR] & words[pioOSR] &^ (words[pioODSR] & words[pioMDSR])
	levels := words[pioODSR]&driven | (p.heldHigh|^words[pioPUSR]&^p.held)&^driven
	changed := levels ^ p.traced | p.waving
	p.traced, p.waving = levels, 0
	if given := ^words[pioPSR] & words[pioABSR]; given != 0 && u.number == pwmPort {
		for _, w := range pwmPins {
			if mask := pinLines[w.pin].mask(); given&mask != 0 {
				span, high := u.unit(u.chip.pwm).signal(w.channel, w.inverted, cycle)
				u.traces[w.pin].Record(span)
				levels = levels&^mask | maskIf(high, mask)
				p.waving |= mask
			}
		}
	}
	for changed &^= p.waving; changed != 0; changed &= changed - 1 {
		n := bits.TrailingZeros32(changed)
		if pin := linePins[32*u.number+n]; pin >= 0 {
			u.traces[pin].Record(simmem.Span{From: cycle, Level: int(levels >> n & 1)})
		}
	}
	return levels
}

// hold connects a line to a level outside, or to nothing.
func (b *Board) hold(l line, level uint32) {
	p := &b.ports[l.port()]
	p.held = p.held&^l.mask() | maskIf(level <= 1, l.mask())
	p.heldHigh = p.heldHigh&^l.mask() | maskIf(level == 1, l.mask())
}
