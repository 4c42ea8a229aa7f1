package interp

import (
	"context"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type realClock struct{}

func (realClock) Now() time.Time { return time.Now() }

func (realClock) Sleep(ctx context.Context, d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-ctx.Done():
	}
}

// timekeeper ties the board's clock to the host's.
type timekeeper struct {
	clock Clock
	// origin is the host's time at which the board's was 0.
	origin time.Time
	// wake is the end of the sleep in progress, if there is one.
	wake time.Time
	// held is the host's time at which the debugger stopped the clock, or zero while the clock runs.
	held time.Time
	// lastFrame is when the latest wait for a frame of the screen ended, or will end.
	lastFrame time.Time
}

func newTimekeeper(clock Clock) timekeeper {
	if clock == nil {
		clock = realClock{}
	}
	return timekeeper{clock: clock, origin: clock.Now()}
}

// holdClock stops the clock if the program is paused or at an earlier step, and otherwise starts it again, so that
// a pause takes none of the program's time. It reports whether the clock was running and still is.
func (m *Machine) holdClock() (runs bool) {
	t := &m.time
	switch live := m.debugger == nil || m.debugger.engine.Live(); {
	case live && t.held.IsZero():
		return true
	case live:
		now := t.clock.Now()
		t.origin = t.origin.Add(now.Sub(t.held))
		if !t.wake.IsZero() {
			t.wake = t.wake.Add(now.Sub(t.held))
		}
		t.held = time.Time{}
	case t.held.IsZero():
		t.held = t.clock.Now()
	}
	return false
}

// sampleClock moves the board's time up to the host's.
func (m *Machine) sampleClock() {
	if !m.holdClock() || m.core.Board == nil || m.options.VirtualClock {
		return
	}
	now := m.time.clock.Now()
	elapsed := now.Sub(m.time.origin)
	if ahead := m.core.Board.Clock().Now(); ahead > elapsed {
		// Each access moves the board's clock, so it can get ahead of the host's. Moving the origin keeps a later
		// wait from being cut short. During a wait for a frame, the origin stays where scheduleFrame put it.
		if request := m.core.Request(); m.time.wake.IsZero() || request == nil || !request.UntilFrame {
			m.time.origin = now.Add(-ahead)
		}
		return
	}
	m.change(func(core *vm.Machine) { core.Board.Clock().CatchUp(elapsed) })
}

// scheduleFrame sets the end of a wait for the screen's next frame, which is d ahead on the board's clock.
// A frame's many accesses can outrun real time. The wait gives that lead back, so that no animation runs too fast.
func (m *Machine) scheduleFrame(d time.Duration) {
	const frame = time.Second / 30
	t := &m.time
	due := m.core.Board.Clock().Now() + d
	m.sampleClock()
	t.wake = t.origin.Add(due)
	if earliest := t.lastFrame.Add(frame); t.wake.Before(earliest) {
		t.wake, t.origin = earliest, earliest.Add(-due)
	}
	t.lastFrame = t.wake
}

func (m *Machine) sleep(request *vm.Request) State {
	m.holdClock()
	switch {
	case !m.time.wake.IsZero():
	case request.UntilFrame:
		m.scheduleFrame(request.Delay)
	default:
		m.sampleClock()
		m.time.wake = m.time.clock.Now().Add(request.Delay)
	}
	if m.Delay() > 0 {
		return Sleeping
	}
	m.time.wake = time.Time{}
	m.sampleClock()
	m.answer(vm.Answer{}, 0)
	return Running
}

// Delay tells how long a machine that is Sleeping has nothing to do.
func (m *Machine) Delay() time.Duration {
	if m.time.wake.IsZero() {
		return time.Millisecond // A host operation is waiting for something of its own.
	}
	return max(0, m.time.wake.Sub(m.time.clock.Now()))
}
