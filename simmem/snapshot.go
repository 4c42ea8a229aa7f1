package simmem

import (
	"bytes"
	"slices"
)

const historyPage = 4096

// A history copies pages of bytes that began as zeros. A copy shares each page that has not changed with the copy before.
type history struct {
	pages  [][]byte // Only ever grows.
	latest [][]byte
}

func (h *history) watch(memory []byte) {
	for page := range slices.Chunk(memory, historyPage) {
		h.pages = append(h.pages, page)
	}
}

func (h *history) save() [][]byte {
	saved := make([][]byte, len(h.pages))
	for i, page := range h.pages {
		if i < len(h.latest) && bytes.Equal(h.latest[i], page) {
			saved[i] = h.latest[i]
		} else {
			saved[i] = bytes.Clone(page)
		}
	}
	h.latest = saved
	return saved
}

func (h *history) restore(saved [][]byte) {
	for i, page := range h.pages {
		if i < len(saved) {
			copy(page, saved[i])
		} else {
			clear(page)
		}
	}
	h.latest = saved
}

type spaceState struct {
	cycles uint64
	last   Access
	pages  [][]byte
}

// Snapshot returns the state of the RAM, the marks and the clock, but not that of devices.
func (s *Space) Snapshot() any { return &spaceState{s.clock.Cycles, s.last, s.history.save()} }

// Restore goes back to a snapshot of this space.
func (s *Space) Restore(snapshot any) {
	state := snapshot.(*spaceState)
	s.clock.Cycles, s.last = state.cycles, state.last
	s.history.restore(state.pages)
}
