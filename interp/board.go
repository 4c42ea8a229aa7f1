package interp

import "github.com/tinylisp-playground/tinylisp/simmem"

// describeBoard gives what there is to draw of the board, and the cycle at which that holds; ok is false if there is
// nothing. On the real clock a board goes on while its program waits, and an Active one also once that has ended.
// The cycle is then ahead of the board's Clock, which only running moves.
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
