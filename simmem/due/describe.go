package due

import "github.com/tinylisp-playground/tinylisp/simmem"

// Describe gives the pins, the devices whose clock is off, and as readings the rest of the rig.
func (b *Board) Describe() simmem.Description {
	description := simmem.Description{Model: "due", Pins: make([]simmem.Pin, pinCount), Active: b.flasher.on()}
	b.withoutEffects(func() {
		for n := range b.traces {
			b.traces[n].Fork() // The caller keeps these copies while the board records more.
		}
		b.catchUpAll()
		for n, l := range pinLines {
			words := b.portOf(n).values
			driven := words[pioPSR]&words[pioOSR] | b.ports[l.port()].routed
			outside := int(int32(b.rigWords()[rigPin+n]))
			description.Pins[n] = simmem.Pin{Name: l.String(), Output: driven&l.mask() != 0, Outside: outside, Trace: b.traces[n]}
		}
	})
	rig := b.device(b.chip.rig)
	for _, r := range rig.byIndex[rigAnalog:] {
		if r == nil {
			continue
		}
		reading := simmem.Reading{Name: r.name, Value: int(int32(rig.valueOf(r)))}
		if r.access == readWrite {
			reading.Address = rig.from + uint32(4*r.index)
		}
		description.Readings = append(description.Readings, reading)
	}
	for clock, name := range clockNames {
		if name != "" && !b.clockOn(clock) {
			description.Unclocked = append(description.Unclocked, name)
		}
	}
	return description
}
