package vm

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Observer follows the calls of a run. Only the lowest Machine.ObservedFrames frames are observed. Whatever runs above
// them runs at full speed, so an observer skips a call by lowering that number to the index of the call's frame.
type Observer interface {
	// Called is told that an observed frame has called a user's function, whose frame is now on top.
	// The next step is the call's first.
	Called(args []heap.Value)
	// Ended is told that a frame has been removed which was observed, or was the first above those.
	// The result is heap.Unbound if the frame did not return, but was unwound.
	Ended(result heap.Value)
}

// Observation is what looks at a machine as it runs. It is no part of the machine's state.
type Observation struct {
	Observer Observer
	// ObservedFrames is how many of the outermost frames are observed. Unless it is 0, Watch too is called only for
	// the stops of those frames.
	ObservedFrames int
}

// AllFrames is the ObservedFrames that leaves no frame out.
const AllFrames = 1 << 30

// isWatched reports whether Watch must see the stops of the top frame.
func (m *Machine) isWatched() bool {
	return m.Watch != nil && (m.ObservedFrames == 0 || len(m.Frames) <= m.ObservedFrames)
}

// noteCall comes when the new frame is on top, and before its parameters are bound.
func (m *Machine) noteCall(tail bool, arguments int) {
	f, callers := m.Top(), len(m.Frames)
	if !tail {
		callers--
	}
	if m.Observer != nil && f.Code.Calls > 0 && callers <= m.ObservedFrames {
		m.Observer.Called(m.Stack[f.Base:][:arguments])
	}
}

func (m *Machine) noteEnd(result heap.Value) {
	if m.Observer != nil && len(m.Frames) <= m.ObservedFrames {
		m.Observer.Ended(result)
	}
}

// LastStopIndex gives the place of LastStop among the stops of the top frame's code.
func (m *Machine) LastStopIndex() int { return int(m.nextStop) - 1 }
