package due

import "github.com/tinylisp-playground/tinylisp/simmem"

// Describe gives the pins, the devices whose clock is off, and as readings the rest of the rig.
func (b *Board) Describe() simmem.Description {
	d := simmem.Description{Model: "due", Pins: make([]simmem.Pin, pinCount), Active: b.flasher.edges > 0}
	b.pretend(func() {
		for n := range b.traces {
			b.traces[n].Fork() // The caller keeps them while the board goes on.
		}
		b.catchUpPorts()
		for n, l := range pinLines {
			words := b.portOf(n).words()
			driven := words[pioPSR]&words[pioOSR] | b.ports[l.port()].waving
			outside := int(int32(b.rigWords()[rigPin+n]))
			d.Pins[n] = simmem.Pin{Name: l.String(), Output: driven&l.mask() != 0, Outside: outside, Trace: b.traces[n]}
		}
	})
	rig := b.unit(b.chip.rig)
	for _, r := range rig.at[rigAnalog:] {
		if r == nil {
			continue
		}
		reading := simmem.Reading{Name: r.name, Value: int(int32(rig.valueOf(r)))}
		if r.access == readWrite {
			reading.Address = rig.from + uint32(4*r.at)
		}
		d.Readings = append(d.Readings, reading)
	}
	for clock, name := range clockNames {
		if name != "" && !b.clockOn(clock) {
			d.Unclocked = append(d.Unclocked, name)
		}
	}
	return d
}
