package simmem

import (
	"bytes"
	"slices"
)

const snapshotPage = 4096

// A pageCopier saves and restores memory that started as zeros. Snapshots share the pages that did not change
// between them, so a long history stays small.
type pageCopier struct {
	pages  [][]byte // The live memory. Pages are added, and never removed.
	latest [][]byte // The copy that was last saved or restored.
}

func (c *pageCopier) track(memory []byte) {
	for page := range slices.Chunk(memory, snapshotPage) {
		c.pages = append(c.pages, page)
	}
}

func (c *pageCopier) save() [][]byte {
	saved := make([][]byte, len(c.pages))
	for i, page := range c.pages {
		if i < len(c.latest) && bytes.Equal(c.latest[i], page) {
			saved[i] = c.latest[i]
		} else {
			saved[i] = bytes.Clone(page)
		}
	}
	c.latest = saved
	return saved
}

func (c *pageCopier) restore(saved [][]byte) {
	for i, page := range c.pages {
		if i < len(saved) {
			copy(page, saved[i])
		} else {
			clear(page) // The page was allocated after the snapshot.
		}
	}
	c.latest = saved
}

type spaceState struct {
	cycles uint64
	last   Access
	pages  [][]byte
}

// Snapshot returns the state of the RAM, the marks and the clock, but not that of devices.
func (s *Space) Snapshot() any { return &spaceState{s.clock.Cycles, s.last, s.pages.save()} }

// Restore goes back to a snapshot of this space.
func (s *Space) Restore(snapshot any) {
	state := snapshot.(*spaceState)
	s.clock.Cycles, s.last = state.cycles, state.last
	s.pages.restore(state.pages)
}
