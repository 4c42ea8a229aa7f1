package due

import (
	"math/bits"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// A port holds what the simulation knows about a port besides its registers. Each word has a bit for each line.
type port struct {
	held, heldHigh uint32 // The lines that are held from outside, and those of them that are held high.
	routed         uint32 // The lines that carry a signal.
	traced         uint32 // The level that was last recorded for each line without a signal.
	untraced       uint32 // The lines whose traces need a new span, whatever their level.
	clocked        bool   // The port's clock is on. It mirrors the bit in PMC, so that the fast path need not look there.
	inputsHinted   bool   // hintInputs has given its hint for this port.
}

// A portDevice is the simmem.Device of a port. Programs spend most of their accesses on setting, clearing and
// reading lines, and calls are slow in WebAssembly. So those registers have a fast path here, and all others go
// through the general code of device.
type portDevice struct {
	device
	port   *port
	values *[pioWPSR + 1]uint32
}

func newPortDevice(d device) portDevice {
	return portDevice{d, &d.ports[d.number], (*[pioWPSR + 1]uint32)(d.words())}
}

func (d *portDevice) Read(offset uint32) (uint32, error) {
	if !d.flasher.on() {
		if offset == 4*pioODSR {
			return d.values[pioODSR], nil
		}
		if offset == 4*pioPDSR && d.port.clocked && d.port.routed == 0 {
			return d.values[pioPDSR], nil
		}
	}
	return d.readRegister(int(offset / 4))
}

func (d *portDevice) Write(offset, value uint32) {
	words := d.values
	needsHint := value&words[pioOSR] == 0 && !d.port.inputsHinted
	if offset != 4*pioSODR && offset != 4*pioCODR || needsHint || d.flasher.on() {
		d.writeRegister(int(offset/4), value)
		return
	}
	before := words[pioODSR]
	if offset == 4*pioSODR {
		words[pioODSR] |= value
	} else {
		words[pioODSR] &^= value
	}
	if (before^words[pioODSR])&words[pioOSR] != 0 {
		d.sample(d.clock.Cycles)
	}
}

// sample works out the levels of the lines that carry no signal, and passes them to the traces and to latch.
// Signals pass their own levels on, through publish.
func (d *portDevice) sample(cycle uint64) {
	p, words := d.port, d.values
	driven := words[pioPSR] & words[pioOSR] &^ (words[pioODSR] & words[pioMDSR])
	undriven := p.heldHigh | ^words[pioPUSR]&^p.held
	levels := words[pioODSR]&driven | undriven&^driven
	for changed := (levels ^ p.traced | p.untraced) &^ p.routed; changed != 0; changed &= changed - 1 {
		n := bits.TrailingZeros32(changed)
		if pin := linePins[32*d.number+n]; pin >= 0 {
			d.traces[pin].Record(simmem.Span{From: cycle, Level: int(levels >> n & 1)})
		}
	}
	p.traced, p.untraced = levels, 0
	d.latch(levels&^p.routed | words[pioPDSR]&p.routed)
}

// latch copies the levels of the lines to PDSR and flags them in ISR, if the port's clock is on.
func (d *portDevice) latch(levels uint32) {
	if !d.port.clocked {
		return
	}
	words := d.values
	changed, atChosenLevel := words[pioPDSR]^levels, ^(levels ^ words[pioFRLHSR])
	words[pioISR] |= changed&^words[pioAIMMR] | (changed|words[pioELSR])&atChosenLevel&words[pioAIMMR]
	words[pioPDSR] = levels
}

// applyClocks updates the ports and the signals after a write to PMC. A port whose clock has just started reads its
// lines afresh, which does not count as a change.
func (b *Board) applyClocks() {
	var started []*portDevice
	var flags [portCount]uint32
	for n := range b.portDevices {
		d, on := &b.portDevices[n], b.clockOn(clockPorts+n)
		if on && !d.port.clocked {
			started, flags[n] = append(started, d), d.values[pioISR]
		}
		d.port.clocked = on
	}
	b.routeSignals()
	for _, d := range started {
		d.values[pioISR] = flags[d.number]
		d.latch(d.values[pioPDSR]) // A line that is set to detect a level still sets ISR.
	}
}

// catchUpAll brings the flasher, the timers and the PWM channels up to the clock's time.
func (b *Board) catchUpAll() {
	b.catchUpFlasher()
	b.catchUpSignals()
}

func (b *Board) samplePorts() {
	for n := range b.portDevices {
		b.portDevices[n].sample(b.clock.Cycles)
	}
}

// hold connects a line to a level outside, or to nothing.
func (b *Board) hold(l line, level uint32) {
	p := &b.ports[l.port()]
	p.held = p.held&^l.mask() | maskIf(level <= 1, l.mask())
	p.heldHigh = p.heldHigh&^l.mask() | maskIf(level == 1, l.mask())
}
