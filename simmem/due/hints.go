package due

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// A hint is only a message. It changes nothing about what an access does.

// A hintKey identifies a hint, so that each is given once.
type hintKey struct {
	subject uint32 // An address, or the number of a clock.
	topic   string
}

// firstTime reports whether a hint is still to be given, and records that it now is.
func (b *Board) firstTime(subject uint32, topic string) bool {
	key := hintKey{subject, topic}
	if slices.Contains(b.hinted, key) {
		return false
	}
	b.hinted = append(slices.Clip(b.hinted), key)
	return true
}

func (d device) address(index int) uint32 { return d.from + 4*uint32(index) }

// hint says something about a register, once for each topic. The text follows the register's name.
func (d device) hint(r *register, topic, text string) {
	if d.firstTime(d.address(r.index), topic) {
		d.console.Hint(d.prefix + r.name + " " + text)
	}
}

func (d device) hintClock(r *register, clock int, effect string) {
	if d.firstTime(uint32(clock), "clock") {
		d.console.Hint(fmt.Sprintf("%s%s %s while the clock of %s is off. To turn it on, write #x%X to PMC_PCER%d (#x%08X).",
			d.prefix, r.name, effect, clockNames[clock], uint32(1)<<(clock%32), clock/32, pmcBase+4*(pmcStatusOf(clock)-2)))
	}
}

// hintUnsimulated explains an access to an index that has no simulated register.
func (d device) hintUnsimulated(index int) {
	const effect = "It reads 0 and ignores writes."
	address := d.address(index)
	if name, onChip := d.unsimulated[4*index]; onChip {
		if d.firstTime(address, "unsimulated") {
			d.console.Hint(fmt.Sprintf("%s%s (#x%08X) is not simulated. %s", d.prefix, name, address, effect))
		}
	} else if d.firstTime(d.from, "reserved") { // Once for the block, because a stray loop may pass thousands of these.
		d.console.Hint(fmt.Sprintf("#x%08X is in %s, but no register is there. %s", address, d.name, effect))
	}
}

// hintInertFields names the fields that a write sets although they have no effect here.
// A field that keeps its start value does not count, so that changing other bits of its register is quiet.
func (d device) hintInertFields(r *register, inert bitFields, value uint32) {
	var names []string
	for _, f := range inert {
		set := f.valueIn(value)
		if set != 0 && set != f.valueIn(r.start) && d.firstTime(d.address(r.index), f.name) {
			names = append(names, f.name)
		}
	}
	switch last := len(names) - 1; {
	case last == 0:
		d.console.Hint(fmt.Sprintf("%s%s sets %s, which is not simulated and has no effect here.", d.prefix, r.name, names[0]))
	case last > 0:
		d.console.Hint(fmt.Sprintf("%s%s sets %s and %s, which are not simulated and have no effect here.",
			d.prefix, r.name, strings.Join(names[:last], ", "), names[last]))
	}
}

// hintInputs explains, once for each port, a write that sets the levels of lines of which none is an output.
func (d device) hintInputs(lines uint32) {
	p := &d.ports[d.number]
	if lines == 0 || lines&d.words()[pioOSR] != 0 || p.inputsHinted {
		return
	}
	p.inputsHinted = true
	l := line(32*d.number + bits.TrailingZeros32(lines))
	name := l.String()
	if pin := linePins[l]; pin >= 0 {
		name = fmt.Sprintf("Pin %d (%s)", pin, name)
	}
	d.console.Hint(fmt.Sprintf("%s is an input, so it does not follow the level that was set. To make it an output, write #x%X to %sOER (#x%08X).",
		name, l.mask(), d.prefix, d.address(pioOER)))
}
