package debug_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// A grammar makes programs of three functions, each of which calls only those before it, and one that recurses.
// In a shape, _ is any number, and @ the name of an earlier function.
type grammar struct {
	prelude, definition string
	shapes              []string
}

var grammars = map[string]grammar{
	"tiny": {"(setq g 1) (defun r (n) (if (< n 1) g (+ n (r (- n 1)))))", "(defun %s (n) %s)", []string{
		"(+ _ _ _)", "(if (< _ 3) _ _)", "(setq g _)", "(let ((n _)) _)", "(dotimes (i 2 _) _)", "(eval '_)", "(funcall @ _)", "(/ _ _)",
	}},
	"tl": {"(load library) (d g 1) (d r (q ((n) (i (l n 1) g (r (s n 1))))))", "(d %s (q ((n) %s)))", []string{
		"(a _ _)", "(i (l _ 3) _ _)", "(v (q _))", "(h (map @ (c _ (c _ ()))))", "(h (c _ ()))",
	}},
	"prop": {"(define g 1) (define r (lambda (n) (if (< n 1) g (r (- n 1)))))", "(define %s (lambda (n) %s))", []string{
		"(+ _ _)", "(if (< _ 3) _ _)", "(begin (set! g _) _)", "(eval '_)", "(if (< _ 0) oops _)",
	}},
	"tunix": {"(var g 1) (fn r (n) (? (< n 1) g (+ n (r (- n 1)))))", "(fn %s (n) %s)", []string{
		"(+ _ _)", "(? (< _ 3) _ _)", "(= g _)", "(block nil (and (< _ 2) (return _)) _)", "(eval '_)", "(car (mapcar @ (list _ _)))",
	}},
	"lispy": {"(let (g 1)) (define (r n) (if (< n 1) g (+ n (r (- n 1)))))", "(define (%s n) %s)", []string{
		"(+ _ _ _)", "(if (< _ 3) _ _)", "(do (mutate (k _)) _)", "(sum (map @ (list _ _)))", "(do (if (< _ 2) (yield _)) _)",
	}},
}

func (g grammar) generate(random *rand.Rand) string {
	names := []string{"r"}
	var form func(depth int, leaves ...string) string
	form = func(depth int, leaves ...string) string {
		if depth == 0 {
			return leaves[random.IntN(len(leaves))]
		}
		text := "(@ _)"
		if random.IntN(3) > 0 {
			text = g.shapes[random.IntN(len(g.shapes))]
		}
		// Only the functions that do not recurse can take any number.
		name := names[random.IntN(len(names))]
		if name == "r" && strings.Contains(text, "@") {
			return "(r 2)"
		}
		text = strings.Replace(text, "@", name, 1)
		for strings.Contains(text, "_") {
			text = strings.Replace(text, "_", form(random.IntN(depth), leaves...), 1)
		}
		return text
	}
	lines := []string{g.prelude}
	for _, name := range []string{"f1", "f2", "f3"} {
		lines = append(lines, fmt.Sprintf(g.definition, name, form(3, "n", "n", "g", "0", "2")))
		names = append(names, name)
	}
	return strings.Join(append(lines, "(f3 1)", "(f2 (f1 2))"), "\n")
}

// steppedRun is what a user would note down while pressing Step.
type steppedRun struct {
	steps   []steppedStep
	entries map[syntax.Span]int64
	values  map[syntax.Span][]debug.Pass
	texts   map[int64]string
}

type steppedStep struct {
	number int64
	span   syntax.Span
	// stack has the names of the calls in progress, outermost first.
	stack []string
}

func stepThrough(m *machine) steppedRun {
	s := steppedRun{entries: map[syntax.Span]int64{}, values: map[syntax.Span][]debug.Pass{}, texts: map[int64]string{}}
	for m.move(debug.Step) && m.Stop() != nil {
		step := steppedStep{number: m.core.Steps, span: m.Stop().Span}
		for _, f := range m.core.Frames {
			if f.Code.Calls > 0 && !f.Code.Fragment {
				step.stack = append(step.stack, f.Code.Name)
			}
		}
		s.steps = append(s.steps, step)
		if !m.Stop().HasValue {
			s.entries[step.span]++
			continue
		}
		s.values[step.span] = append(s.values[step.span], debug.Pass{Step: step.number})
		_, s.texts[step.number], _ = strings.Cut(m.here(), " => ")
	}
	return s
}

func TestWhatIsGatheredAgreesWithStepping(t *testing.T) {
	const seeds = 20
	for dialect, grammar := range grammars {
		t.Run(dialect, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(seeds) {
				source := grammar.generate(rand.New(rand.NewPCG(seed, 0)))
				stepped, m := stepThrough(start(dialect, source)), run(dialect, source)
				output := m.output.String()
				calls := m.calls(wholeTree)
				checkTree(t, stepped, calls)
				checkParts(t, m, calls)
				checkFunctions(t, m, calls)
				checkExpressions(t, m, stepped)
				checkPaths(t, m, stepped, calls)
				if m.output.String() != output || m.Timeline().FuturesDropped > 0 {
					t.Error("asking has changed the run")
				}
				if t.Failed() {
					t.Fatalf("seed %d:\n%s\n%s", seed, source, strings.Join(outline(calls), "\n"))
				}
			}
		})
	}
}

// inProgressAt gives the calls that have a frame at a step, outermost first.
func inProgressAt(calls []debug.Call, step int64) (open []debug.Call) {
	for _, call := range calls[1:] {
		if call.ID <= step && step < call.End {
			if call.Tail {
				open = open[:len(open)-1]
			}
			open = append(open, call)
		}
	}
	return open
}

func checkTree(t *testing.T, stepped steppedRun, calls []debug.Call) {
	for _, step := range stepped.steps {
		var names []string
		for _, call := range inProgressAt(calls, step.number) {
			names = append(names, call.Name)
		}
		if !reflect.DeepEqual(names, step.stack) {
			t.Errorf("at step %d the tree has %v in progress, but the stack has %v", step.number, names, step.stack)
		}
		for _, call := range calls[1:] {
			text := stepped.texts[step.number]
			isItsCall := strings.HasPrefix(step.span.Text(), "("+strings.ToLower(call.Name)+" ")
			if call.End == step.number && isItsCall && text != "" && call.Result != nil && call.Result.Text != text {
				t.Errorf("%s gave %s, but the tree has %s", step.span.Text(), text, call.Result.Text)
			}
			// A call's argument is what n means, until something binds or assigns it.
			if step.number == call.Start+2 && step.span.Text() == "n" && call.Name == "r" && call.Arguments[0].Text != text {
				t.Errorf("n was %s, but the tree has %s", text, heading(call.CallStart))
			}
		}
	}
}

// checkParts opens each call by itself, so that everything below its children runs at full speed.
func checkParts(t *testing.T, m *machine, calls []debug.Call) {
	for i, call := range calls {
		var want []debug.Call
		for _, other := range calls[i+1:] {
			if other.Level <= call.Level {
				break
			}
			if other.Level == call.Level+1 {
				other.Level, other.More, other.Children = 1, other.Children > 0, 0
				want = append(want, other)
			}
		}
		got := m.calls(debug.CallQuery{Root: call.ID, Depth: 1, Width: 1000, Limit: 1000})
		expectLines(t, outline(got[1:]), outline(want)...)
		if got[0].End != call.End {
			t.Errorf("%s ends at %d and at %d", heading(call.CallStart), call.End, got[0].End)
		}
	}
}

func checkFunctions(t *testing.T, m *machine, calls []debug.Call) {
	want := map[string][2]int64{}
	for _, call := range calls[1:] {
		want[call.Name] = [2]int64{want[call.Name][0] + 1, 0}
	}
	for step := range m.core.Steps {
		name := ""
		if open := inProgressAt(calls, step+1); open != nil {
			name = open[len(open)-1].Name
		}
		want[name] = [2]int64{want[name][0], want[name][1] + 1}
	}
	got := map[string][2]int64{}
	for _, row := range answer(m.Functions).Functions {
		got[row.Name] = [2]int64{row.Calls, row.Steps}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the calls and steps are %v, but by the tree %v", got, want)
	}
}

func checkExpressions(t *testing.T, m *machine, stepped steppedRun) {
	for span, want := range stepped.values {
		e := m.expression(int(span.Start))
		if e.Values != int64(len(want)) || e.Runs != max(e.Values, stepped.entries[span]) {
			t.Errorf("%s ran %d times with %d values, not %d and %d", span.Text(), stepped.entries[span], len(want), e.Runs, e.Values)
			continue
		}
		passes := slices.Clone(e.Passes)
		if len(passes) < len(want) {
			passes = append(passes, answer(func(slice time.Duration) debug.Answer[[]debug.Pass] {
				return m.Passes(file, int(span.Start), passes[len(passes)-1].Step, 1000, slice)
			})...)
		}
		if len(passes) != len(want) {
			t.Fatalf("%s has %d passes, not %d", span.Text(), len(passes), len(want))
		}
		for i, pass := range passes {
			if pass.Step != want[i].Step || pass.Value != nil && pass.Value.Text != stepped.texts[pass.Step] {
				t.Errorf("pass %d of %s is %+v at step %d", i, span.Text(), pass.Value, pass.Step)
			}
		}
	}
	for _, unrun := range answer(func(slice time.Duration) debug.Answer[[]syntax.Span] { return m.NeverRan(file, slice) }) {
		for _, step := range stepped.steps {
			if unrun.Start <= step.span.Start && step.span.End <= unrun.End {
				t.Errorf("%s has run, in %s", step.span.Text(), unrun.Text())
			}
		}
	}
}

// checkPaths asks in the past, and so also shows that a question leaves the machine where it was.
func checkPaths(t *testing.T, m *machine, stepped steppedRun, calls []debug.Call) {
	const stride = 13
	for i := 0; i < len(stepped.steps); i += stride {
		step := stepped.steps[i]
		m.goTo(step.number)
		var want []debug.CallStart
		for _, call := range inProgressAt(calls, step.number) {
			want = append(want, call.CallStart)
		}
		got := answer(func(slice time.Duration) debug.Answer[debug.CallPath] { return m.CallPath(100, slice) })
		if !reflect.DeepEqual(got.Calls, want) {
			t.Errorf("at step %d the path is %v, but by the tree %v", step.number, got.Calls, want)
		}
		lines := m.inProgress()
		if value := stepped.texts[step.number]; !strings.Contains(lines[len(lines)-1], "["+value) {
			t.Errorf("at step %d the value is %s, but in progress is %v", step.number, value, lines)
		}
		if m.core.Steps != step.number || m.Stop().Span.Text() != step.span.Text() {
			t.Errorf("asking at step %d has moved the machine to %s", step.number, m.here())
		}
	}
}
