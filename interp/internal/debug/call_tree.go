package debug

import (
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// CallQuery asks for a part of the tree of calls.
type CallQuery struct {
	// Root is the ID of the call whose children are wanted, or 0 for the calls that top-level forms have made.
	Root int64
	// From, unless 0, is the ID of the first of Root's children to consider. Skip leaves out so many more.
	From int64
	Skip int
	// Depth is the number of levels to give below Root, and Width the most children to give of each call.
	Depth, Width int
	// Limit is the most calls to give in all.
	Limit int
	// CountAll counts Root's children to the last, which takes time for each.
	CountAll bool
}

// CallTree is a part of the tree of calls.
type CallTree struct {
	// Calls has the root, and then each call before its children. For the whole run, the root has ID 0 and no name.
	// It is empty if there is no such call.
	Calls []Call
	// Cut says that the query's Limit has left calls out.
	Cut bool
}

// Outcome is how a call ended.
type Outcome string

// The outcomes.
const (
	Returned Outcome = "returned"
	// Errored is for a call that gave an error as its value, or that an error ended.
	Errored Outcome = "failed"
	// Abandoned is for a call that was left by a jump to an outer block, or by the end of the program.
	Abandoned Outcome = "abandoned"
	// Unfinished is for a call that was stopped, or is still in progress at the end of the timeline.
	Unfinished Outcome = "unfinished"
)

// CallStart is what is known of a call as it begins.
type CallStart struct {
	// ID is the number of the call's first step, and Start that of its first step that shows.
	ID, Start int64
	Name      string
	// Arguments has the first few of ArgumentCount values, as they were at the time.
	Arguments     []*inspect.Shown
	ArgumentCount int
}

// Call is one call of a user's function or macro.
type Call struct {
	CallStart
	// Level is 0 for the query's root, 1 for its children, and so on.
	Level int
	// Tail says that the call took the place of its parent, so that the two end together.
	Tail    bool
	Outcome Outcome
	// End is the first step after the call. For a call in progress, it lies beyond the timeline.
	End int64
	// Result is the value as it was at the time, if there was one.
	Result *inspect.Shown
	// Error is the message of the error that ended the call, or of the last that was reported inside it.
	Error string
	// Children counts the children that were given, skipped or counted. More says that there are others after them.
	Children int
	More     bool
}

// Calls gives a part of the tree of calls. It takes as long as replaying the root's call, since the calls that are
// left out run at full speed.
func (d *Debugger) Calls(query CallQuery, slice time.Duration) Answer[CallTree] {
	g, answer := inquire[CallTree](d, callsTopic, query, slice, func() *treeGatherer { return &treeGatherer{query: query} })
	if answer.Done {
		answer.Value = &g.tree
	}
	return answer
}

type treeGatherer struct {
	query CallQuery
	tree  CallTree
	r     *replay
	// passes counts the passes that have begun.
	passes int
	// awaited, unless 0, is the ID of the call that the current pass must meet first. Until then, events are ignored.
	awaited int64
	// open has the calls in progress, from the root inwards.
	open []openCall
	// lastError is the last error that the program has reported.
	lastError *vm.Error
}

type openCall struct {
	// index is the call's place in the tree, or leftOut.
	index int
	// frame is the index of its frame. The whole run has -1.
	frame int
	// skipping says that no more of its children are of interest.
	skipping bool
}

const leftOut = -1

// nextPass begins pass 1 at the root's call. If the query starts at a later child, pass 2 jumps there.
// The root of the whole run is no call, so it needs only pass 2.
func (g *treeGatherer) nextPass(r *replay) (pass, bool) {
	g.r = r
	g.passes++
	if g.passes == 1 && g.query.Root == 0 {
		g.tree.Calls = []Call{{Outcome: Returned, End: r.present.step() + 1}}
		g.open = []openCall{{frame: -1}}
		g.passes++
	}
	switch {
	case g.passes == 1:
		g.awaited = g.query.Root
	case g.passes == 2 && len(g.open) > 0 && (g.query.From != 0 || g.query.Root == 0):
		g.awaited = g.query.From
	default:
		return pass{}, false
	}
	return pass{from: g.awaited - 1, to: vm.Forever, begin: func() {
		r.core.Observation, r.onError = vm.Observation{Observer: g, ObservedFrames: vm.AllFrames}, g.noteError
	}}, true
}

// Called implements vm.Observer.
func (g *treeGatherer) Called(args []heap.Value) {
	core := g.r.core
	if g.awaited != 0 && g.awaited != core.Steps+1 {
		g.r.endPass() // The query names a call that there never was.
		return
	}
	g.awaited = 0
	call := openCall{index: leftOut, frame: len(core.Frames) - 1, skipping: true}
	if len(g.open) == 0 || g.admitChild() {
		call.index, call.skipping = len(g.tree.Calls), false
		g.tree.Calls = append(g.tree.Calls, Call{
			CallStart: describeCall(core, args), Level: len(g.open), Outcome: Unfinished, End: g.r.present.step() + 1,
			Tail: len(g.open) > 0 && g.innermost().frame == call.frame,
		})
	}
	if len(g.open) == 0 || !g.innermost().skipping {
		g.open = append(g.open, call)
	}
	if g.passes == 1 && g.query.From != 0 {
		g.r.endPass()
	} else {
		g.observe()
	}
}

func (g *treeGatherer) innermost() *openCall { return &g.open[len(g.open)-1] }

// admitChild counts a new child of the innermost call, and reports whether it belongs in the tree.
func (g *treeGatherer) admitChild() bool {
	parent, isRoot := &g.tree.Calls[g.innermost().index], len(g.open) == 1
	number := parent.Children // It becomes negative for a child that the query skips.
	if isRoot {
		number -= g.query.Skip
	}
	wanted := number >= 0 && number < g.query.Width && parent.Level < g.query.Depth
	if wanted && len(g.tree.Calls) > g.query.Limit {
		wanted, g.tree.Cut = false, true
	}
	if wanted || number < 0 || isRoot && g.query.CountAll {
		parent.Children++
	} else {
		parent.More, g.innermost().skipping = true, true
	}
	return wanted
}

// observe lets the machine run at full speed for as long as nothing of interest can happen.
func (g *treeGatherer) observe() {
	switch {
	case len(g.open) == 0 || g.innermost().skipping && g.innermost().frame < 0:
		g.r.endPass()
	case g.innermost().skipping:
		g.r.core.ObservedFrames = g.innermost().frame
	default:
		g.r.core.ObservedFrames = vm.AllFrames
	}
}

// Ended implements vm.Observer.
func (g *treeGatherer) Ended(result heap.Value) {
	if g.awaited != 0 {
		return
	}
	for len(g.open) > 0 && g.innermost().frame >= len(g.r.core.Frames) {
		if i := g.innermost().index; i != leftOut {
			g.finish(&g.tree.Calls[i], result)
		}
		g.open = g.open[:len(g.open)-1]
	}
	g.observe()
}

func (g *treeGatherer) finish(call *Call, result heap.Value) {
	core := g.r.core
	call.End = core.Steps + 1
	switch {
	case result.Is(heap.KindError):
		call.Outcome, call.Result = Errored, show(core, result)
		if err, ok := core.Heap.Object(result).(*vm.Error); ok {
			call.Error = err.Message
		}
	case result != heap.Unbound:
		call.Outcome, call.Result = Returned, show(core, result)
	case g.lastError != nil && g.lastError.Step == core.Steps:
		call.Outcome, call.Error = Errored, g.lastError.Message
	case !g.r.applying:
		call.Outcome = Abandoned
	}
}

// noteError ties an error to the calls that it ends. Some dialects report an error before they unwind the calls, and
// finish then finds it in lastError. Others report it afterwards, when the calls have been marked as Abandoned.
func (g *treeGatherer) noteError(err *vm.Error) {
	g.lastError = err
	for i := range g.tree.Calls {
		if call := &g.tree.Calls[i]; call.Outcome == Abandoned && call.End == err.Step+1 {
			call.Outcome, call.Error = Errored, err.Message
		}
	}
	for i := len(g.open) - 1; i >= 0 && g.awaited == 0; i-- {
		if call := g.open[i]; call.index != leftOut && call.frame >= 0 {
			g.tree.Calls[call.index].Error = err.Message
			return
		}
	}
}

// describeCall is for the call whose frame has just been pushed.
func describeCall(core *vm.Machine, args []heap.Value) CallStart {
	const mostArguments = 8
	code := core.Top().Code
	call := CallStart{ID: core.Steps + 1, Start: core.Steps + 1, Name: code.Name, ArgumentCount: len(args)}
	for _, arg := range args[:min(len(args), mostArguments)] {
		call.Arguments = append(call.Arguments, show(core, arg))
	}
	// A function that has to prepare its variables begins with one stop that does not show.
	if len(code.Stops) > 1 && !code.Stops[0].Span.Known() && code.Stops[1].Span.Known() {
		call.Start++
	}
	return call
}
