package debug

import (
	"cmp"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// FunctionTable says where a run has spent its steps.
type FunctionTable struct {
	// Functions has the function with the most steps first. Top-level forms share one row, which has no name.
	Functions []FunctionRow
	// Steps is the sum of their steps.
	Steps int64
}

// FunctionRow stands for all functions of one name.
type FunctionRow struct {
	Name  string
	Calls int64
	// Steps counts those of the function itself and of the library code that it calls, but not those of its children.
	Steps int64
	// FirstCall is the ID of its first call.
	FirstCall int64
}

// Functions counts each function's calls and steps. Until the answer is done, its Value covers the run's beginning.
func (d *Debugger) Functions(slice time.Duration) Answer[FunctionTable] {
	g, answer := inquire[FunctionTable](d, functionsTopic, nil, slice, func() *functionGatherer {
		return &functionGatherer{rows: map[string]*FunctionRow{}}
	})
	if g == nil {
		return answer
	}
	table := &FunctionTable{}
	for _, row := range g.rows {
		table.Functions, table.Steps = append(table.Functions, *row), table.Steps+row.Steps
	}
	slices.SortFunc(table.Functions, func(a, b FunctionRow) int {
		return cmp.Or(cmp.Compare(b.Steps, a.Steps), cmp.Compare(a.Name, b.Name))
	})
	answer.Value = table
	return answer
}

type functionGatherer struct {
	core *vm.Machine
	rows map[string]*FunctionRow
	// open has the calls in progress. The first stands for the top level, and never ends.
	open []runningFunction
	// counted is the step up to which every step has been given to a row.
	counted int64
}

type runningFunction struct {
	frame int
	row   *FunctionRow
}

func (g *functionGatherer) nextPass(r *replay) (pass, bool) {
	if g.core != nil {
		g.countSteps()
		return pass{}, false
	}
	g.core = r.core
	return pass{to: vm.Forever, begin: func() {
		g.counted, g.open = g.core.Steps, []runningFunction{{-1, g.row("")}}
		// History may begin in the middle of the program.
		for i, f := range g.core.Frames {
			if f.Code.Calls > 0 && !f.Code.Fragment {
				g.open = append(g.open, runningFunction{i, g.row(f.Code.Name)})
			}
		}
		g.core.Observation = vm.Observation{Observer: g, ObservedFrames: vm.AllFrames}
	}}, true
}

func (g *functionGatherer) row(name string) *FunctionRow {
	if g.rows[name] == nil {
		g.rows[name] = &FunctionRow{Name: name}
	}
	return g.rows[name]
}

func (g *functionGatherer) countSteps() {
	g.open[len(g.open)-1].row.Steps += g.core.Steps - g.counted
	g.counted = g.core.Steps
}

// closeFrom ends the calls whose frames have an index from the given one up.
func (g *functionGatherer) closeFrom(frame int) {
	g.countSteps()
	for g.open[len(g.open)-1].frame >= frame {
		g.open = g.open[:len(g.open)-1]
	}
}

// Called implements vm.Observer.
func (g *functionGatherer) Called([]heap.Value) {
	frame := len(g.core.Frames) - 1
	g.closeFrom(frame) // A tail call replaces its caller.
	row := g.open[len(g.open)-1].row
	if name := g.core.Top().Code.Name; name != row.Name {
		row = g.row(name)
	}
	row.Calls++
	row.FirstCall = cmp.Or(row.FirstCall, g.core.Steps+1)
	g.open = append(g.open, runningFunction{frame, row})
}

// Ended implements vm.Observer.
func (g *functionGatherer) Ended(heap.Value) { g.closeFrom(len(g.core.Frames)) }
