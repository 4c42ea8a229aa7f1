package due

import (
	"math/bits"
	"slices"

	"github.com/tinylisp-playground/tinylisp/simmem/format"
)

// hints records which of the usual mistakes have been explained. The mistakes themselves act as on the chip.
type hints struct {
	clocks   uint64      // By clock number.
	readOnly []*register // Never changed in place, since copies of the state share it.
	ports    [portCount]bool
}

func (u unit) hintClock(r *register, clock int, effect string) {
	if u.hinted.clocks&(1<<clock) != 0 {
		return
	}
	u.hinted.clocks |= 1 << clock
	enable := pmcBase + 4*(pmcStatusOf(clock)-2)
	u.console.Hint(format.Sprintf("%s%s %s while the clock of %s is off. To turn it on, write #x%X to PMC_PCER%d (#x%X).",
		u.prefix, r.name, effect, clockNames[clock], uint32(1)<<(clock%32), clock/32, enable))
}

func (u unit) hintReadOnly(r *register) {
	if !slices.Contains(u.hinted.readOnly, r) {
		u.hinted.readOnly = append(slices.Clip(u.hinted.readOnly), r)
		u.console.Hint(u.prefix + r.name + " is read-only, so writing to it does nothing.")
	}
}

// hintInputs speaks up when a program sets the level of a port's lines and none of them is an output.
func (u unit) hintInputs(lines uint32) {
	if lines == 0 || lines&u.words()[pioOSR] != 0 || u.hinted.ports[u.number] {
		return
	}
	u.hinted.ports[u.number] = true
	l := line(32*u.number + bits.TrailingZeros32(lines))
	name := l.String()
	if pin := linePins[l]; pin >= 0 {
		name = format.Sprintf("Pin %d (%s)", pin, name)
	}
	u.console.Hint(format.Sprintf("%s is an input, so it does not follow the level that was set. To make it an output, write #x%X to %sOER (#x%X).",
		name, l.mask(), u.prefix, u.from+4*pioOER))
}
