package interp

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
)

// Recording gives what answers questions about the recorded run. The machine must have a Debugger.
func (b Bridge) Recording() *debug.Debugger { return b.debugger.engine }

// Calls is debug.Debugger.Calls, for a caller that cannot name the type of its query.
func (b Bridge) Calls(root, from int64, skip, depth, width, limit int, countAll bool, slice time.Duration) any {
	query := debug.CallQuery{Root: root, From: from, Skip: skip, Depth: depth, Width: width, Limit: limit, CountAll: countAll}
	return b.Recording().Calls(query, slice)
}

// GoPastTrivial is Debugger.Go, but does not end at a literal or at the name of a function that is being called.
func (b Bridge) GoPastTrivial(move Move) {
	d := b.debugger
	if move == Back {
		d.command(d.engine.BackPastTrivial)
	} else {
		d.command(func() { d.engine.GoPastTrivial(debug.Move(move)) })
	}
}
