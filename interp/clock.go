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
		// wait from being cut short.
		m.time.origin = now.Add(-ahead)
		return
	}
	m.change(func(core *vm.Machine) { core.Board.Clock().CatchUp(elapsed) })
}

func (m *Machine) sleep(d time.Duration) State {
	m.holdClock()
	if m.time.wake.IsZero() {
		m.sampleClock()
		m.time.wake = m.time.clock.Now().Add(d)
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
