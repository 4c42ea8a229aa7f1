package debug

import (
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// CallPath is the innermost of the calls that are in progress at a step.
// A call that has made a tail call is no longer in progress.
type CallPath struct {
	// Calls has the outermost first. It lacks those that began before the oldest step of history.
	Calls []CallStart
	// Depth is the number of all calls in progress.
	Depth int
}

// CallPath gives the innermost count calls that are in progress at the step where the machine is.
func (d *Debugger) CallPath(count int, slice time.Duration) Answer[CallPath] {
	core := d.core
	question := [2]int64{d.position().step(), int64(count)}
	g, answer := inquire[CallPath](d, callPathTopic, question, slice, func() *pathGatherer {
		g := &pathGatherer{windows: windowsBefore(core.Steps), depth: core.Depth(), starts: map[int]CallStart{}}
		for i := len(core.Frames) - 1; i >= 0 && len(g.frames) < count; i-- {
			if code := core.Frames[i].Code; code.Calls > 0 && !code.Fragment {
				g.frames = append(g.frames, i)
			}
		}
		slices.Reverse(g.frames)
		g.missing = g.frames
		return g
	})
	if answer.Done {
		answer.Value = &CallPath{Depth: g.depth}
		for _, frame := range g.frames[len(g.missing):] {
			answer.Value.Calls = append(answer.Value.Calls, g.starts[frame])
		}
	}
	return answer
}

// pathGatherer searches backwards for the start of each call in progress. That is the last call to get its frame's index.
type pathGatherer struct {
	windows
	core  *vm.Machine
	depth int
	// frames has the frames' indexes in rising order. Inner calls are found first, so missing is always a prefix.
	frames, missing []int
	starts          map[int]CallStart
}

func (g *pathGatherer) nextPass(r *replay) (pass, bool) {
	for len(g.missing) > 0 && g.starts[g.missing[len(g.missing)-1]].ID != 0 {
		g.missing = g.missing[:len(g.missing)-1]
	}
	from, to, ok := g.next(r)
	g.core = r.core
	return pass{from, to, func() {
		r.core.Observation = vm.Observation{Observer: g, ObservedFrames: g.missing[len(g.missing)-1] + 1}
	}}, ok && len(g.missing) > 0
}

// Called implements vm.Observer.
func (g *pathGatherer) Called(args []heap.Value) {
	frame := len(g.core.Frames) - 1
	if _, wanted := slices.BinarySearch(g.missing, frame); wanted {
		g.starts[frame] = describeCall(g.core, args)
	}
}

// Ended implements vm.Observer.
func (*pathGatherer) Ended(heap.Value) {}
