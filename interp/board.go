package interp

import "github.com/tinylisp-playground/tinylisp/simmem"

// describeBoard gives what there is to draw of the board, and the cycle that this describes. If the dialect has
// no such board, ok is false.
//
// The board's clock moves only while the program runs. But on the real clock a pin should go on blinking while the
// program sleeps, and a timer even after the program has ended. So the clock is moved to the present for the
// description, and then put back.
func (m *Machine) describeBoard() (d simmem.Description, cycle uint64, ok bool) {
	board, ok := m.core.Board.(simmem.Describer)
	if !ok {
		return d, 0, false
	}
	d = board.Describe()
	d.Active = d.Active && !m.options.VirtualClock
	clock := m.core.Board.Clock()
	if waits := !m.time.wake.IsZero(); m.time.held.IsZero() && (waits || d.Active && (len(m.core.Jobs()) == 0 || m.core.Request() != nil)) {
		defer func(cycles uint64) { clock.Cycles = cycles }(clock.Cycles)
		clock.CatchUp(m.time.clock.Now().Sub(m.time.origin))
		d = board.Describe()
	}
	return d, clock.Cycles, true
}
