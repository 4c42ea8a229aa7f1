package due

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/tinylisp-playground/tinylisp/simmem/internal/hex"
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
	u.console.Hint(u.prefix + r.name + " " + effect + " while the clock of " + clockNames[clock] + " is off. " +
		"To turn it on, write #x" + hex.Digits(uint32(1)<<(clock%32), 1) + " to PMC_PCER" + strconv.Itoa(clock/32) + " (" + hex.Address(uint32(enable)) + ").")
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
		name = "Pin " + strconv.Itoa(int(pin)) + " (" + name + ")"
	}
	u.console.Hint(name + " is an input, so it does not follow the level that was set. " +
		"To make it an output, write #x" + hex.Digits(l.mask(), 1) + " to " + u.prefix + "OER (" + hex.Address(u.from+4*pioOER) + ").")
}
