package interp

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

// paused starts a program and holds it at its first step.
func paused(t *testing.T, options Options, source string) *recorded {
	t.Helper()
	r := record(t, options, debug.DefaultBudget())
	r.Start("test", source, Program)
	r.after(Step)
	return r
}

// at gives the expression at which the machine comes to rest, with its value if it has one.
func (r *recorded) at() string {
	now := r.settle()
	if now.State == Idle {
		return "the end"
	}
	text := now.Place.source.Text[now.Place.Start:now.Place.End]
	if now.Value != nil {
		text += " => " + now.Value.Text
	}
	return text
}

func (r *recorded) after(moves ...Move) (text string) {
	for _, move := range moves {
		r.d.Go(move)
		text = r.at()
	}
	return text
}

func (r *recorded) evaluate(t *testing.T, frame int, text string) string {
	t.Helper()
	if err := r.d.Evaluate(frame, text); err != nil {
		t.Fatal(err)
	}
	r.settle()
	return r.Result().Value
}

func expect[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Line 2 of each is the body of down, which calls itself in tail position.
var countdowns = map[string]string{
	"tiny":  "(defun down (n)\n(if (< n 1) 7 (down (- n 1))))\n(list (down 3) 8)",
	"tl":    "(d down (q ((n)\n(i (l n 1) 7 (down (s n 1))))))\n(c (down 3) (q (8)))",
	"prop":  "(define down (lambda (n)\n(if (< n 1) 7 (down (- n 1)))))\n(cons (down 3) 8)",
	"tunix": "(fn down (n)\n(? (< n 1) 7 (down (-- n))))\n(list (down 3) 8)",
	"lispy": "(define (down n)\n(if (< n 1) 7 (down (- n 1))))\n(list (down 3) 8)",
}

func TestEveryDialectCanBeDebugged(t *testing.T) {
	for _, dialect := range Dialects() {
		t.Run(dialect.Name, func(t *testing.T) {
			source := countdowns[dialect.Name]
			r := paused(t, Options{Dialect: dialect.Name}, source)
			for i := 0; i < 20 && r.at() != "(down 3)"; i++ {
				r.after(Step)
			}
			call := r.d.Moment().Step
			expect(t, r.after(Over), "(down 3) => 7")

			r.d.GoTo(call)
			r.settle()
			r.d.SetBreakpoints(Breakpoint{Function: "down"})
			r.after(Continue)
			expect(t, r.evaluate(t, 0, "n"), "3")
			r.d.SetBreakpoints(Breakpoint{Line: 2, Condition: map[bool]string{true: "(l n 2)", false: "(< n 2)"}[dialect.Name == "tl"]})
			r.after(Continue)
			expect(t, r.evaluate(t, 0, "n"), "1")
			expect(t, r.d.Moment().FuturesDropped, 0)

			r.d.SetBreakpoints()
			depth := r.Stack(0, 0).Total
			if got := r.after(Out); r.Stack(0, 0).Total >= depth || !strings.HasSuffix(got, "=> 7") {
				t.Errorf("Out leads to %s, %d frames deep", got, r.Stack(0, 0).Total)
			}
		})
	}
}

func TestALineIsVisitedOnceForEachRoundAndCall(t *testing.T) {
	r := paused(t, Options{}, "(defun f (x) (+ x (* x x)))\n(dotimes (i 2) (f i) (f (f i)))\n(print\n 1)")
	visits := func(line int) (all []string) {
		r.d.GoTo(0)
		r.settle()
		for r.d.SetBreakpoints(Breakpoint{Line: line}); r.after(Continue) != "the end"; {
			all = append(all, r.at())
		}
		return all
	}
	expect(t, len(visits(1)), 6)
	expect(t, strings.Join(visits(2), " "), "(dotimes (i 2) (f i) (f (f i))) (f i) (f i)")
	expect(t, strings.Join(visits(3), " "), "(print\n 1)")
}

func TestAConditionThatFailsPausesAndSaysWhy(t *testing.T) {
	for condition, why := range map[string]string{"(+ 1 'a)": "want an integer", "(dowhile t 1)": "too long", "(exit)": "end the program"} {
		r := paused(t, Options{}, "1\n(print 2)")
		r.d.SetBreakpoints(Breakpoint{Line: 2, Condition: condition})
		r.after(Continue)
		if !strings.Contains(r.d.Moment().Detail, why) {
			t.Errorf("%s: %+v", condition, r.d.Moment())
		}
		expect(t, r.after(Continue), "the end")
		expect(t, r.console.String(), "2")
	}
}

func TestAFrameHasItsOwnBinding(t *testing.T) {
	r := paused(t, Options{}, "(setq x 0)\n(defun inner (x)\n x)\n(defun outer (x) (setq x (* x 2)) (inner 100) x)\n(outer 5)")
	r.d.SetBreakpoints(Breakpoint{Line: 3})
	r.after(Continue)
	for frame, want := range []string{"100", "10", "0"} {
		expect(t, r.evaluate(t, frame, "x"), want)
	}
	here := r.d.Moment().Step
	r.d.LastChange(Target{Variable: "x", InFrame: true, Frame: 1})
	expect(t, r.at(), "(* x 2) => 10") // The multiplication stores straight into the variable.
	expect(t, r.d.Moment().Detail, "x changed from 5 to 10")
	r.d.GoTo(here)
	r.settle()
	r.evaluate(t, 1, "(setq x 11)")
	r.after(Continue)
	expect(t, r.Result().Value, "11")
}

func TestInputOfADroppedFutureIsReadAgain(t *testing.T) {
	r := paused(t, Options{Input: strings.NewReader("one\ntwo\n")}, "(list (read-line) (read-line))")
	r.after(Continue)
	r.d.GoTo(0)
	r.settle()
	r.evaluate(t, 0, "(setq edited t)")
	r.after(Continue)
	expect(t, r.Result().Value, `("one" "two")`)
}

func TestAHostOperationIsNotCalledAgainByAReplay(t *testing.T) {
	r, calls := record(t, Options{}, debug.DefaultBudget()), int64(0)
	err := r.Define(Operation{Name: "counted", Params: []Param{AForm}, Func: func(call *Call) (Value, error) {
		calls++
		v, err := call.Eval(call.Args[0])
		return List(Int(calls), v), err
	}})
	expect(t, err, nil)
	r.Start("test", "(counted\n(+ 1 2))", Program)
	r.settle()
	r.d.SetBreakpoints(Breakpoint{Line: 2})
	r.d.GoTo(0)
	r.settle()
	expect(t, r.after(Continue), "(+ 1 2)")
	expect(t, r.after(Out, Continue), "the end")
	expect(t, r.Result().Value, "(1 3)")

	r.d.GoTo(0)
	r.settle()
	r.after(Continue)
	r.evaluate(t, 0, "(setq edited t)")
	r.after(Continue)
	if errors := r.Result().Errors; calls != 1 || len(errors) != 1 || !strings.Contains(errors[0].Message, "past was changed") {
		t.Errorf("%d calls, and errors %v", calls, errors)
	}
}

type handClock struct{ now time.Time }

func (c *handClock) Now() time.Time                           { return c.now }
func (c *handClock) Sleep(_ context.Context, d time.Duration) { c.now = c.now.Add(d) }

func TestTimeStandsStillWhilePaused(t *testing.T) {
	clock := &handClock{time.Unix(1, 0)}
	r := paused(t, Options{Clock: clock}, "(sleep 100) 2")
	clock.now = clock.now.Add(time.Hour)
	r.d.Go(Continue)
	expect(t, r.Resume(time.Second), Sleeping)
	clock.now = clock.now.Add(30 * time.Millisecond)
	r.d.Pause()
	r.settle()
	clock.now = clock.now.Add(time.Hour)
	r.d.Go(Continue)
	expect(t, r.Resume(time.Second), Sleeping)
	expect(t, r.Delay(), 70*time.Millisecond)
	_, err := r.d.Wait(t.Context())
	expect(t, err, nil)
	expect(t, r.Board().Clock().Now().Round(time.Millisecond), 100*time.Millisecond)
}

func TestThePromptPrintsTheTreeOfCalls(t *testing.T) {
	var stderr strings.Builder
	m, err := New(Options{Debug: true, Input: strings.NewReader("calls\nc\ncalls 2\ncalls x\n"), Stderr: &stderr})
	expect(t, err, nil)
	_, err = m.Run(t.Context(), "p", "(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 3)")
	expect(t, err, nil)
	tree := "(FIB 3) => 2  [step 5]\n  (FIB 2) => 1  [step 16]\n    ...\n  (FIB 1) => 1  [step 56]\n"
	for _, want := range []string{"No function has been called so far.", tree, "Want a depth"} {
		if !strings.Contains(stderr.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, &stderr)
		}
	}
}

func TestThePromptSharesItsInputWithTheProgram(t *testing.T) {
	lines := []string{
		"b 3", "c", "typed", "(list s", " s) ignored", "watch n", "c", "c", "error", "changed n", "", "nonsense", "goto x",
		"(setq n 1)", "c", "c",
	}
	var stderr strings.Builder
	m, err := New(Options{Debug: true, Input: strings.NewReader(strings.Join(lines, "\n")), Stderr: &stderr})
	expect(t, err, nil)
	result, _ := m.Run(t.Context(), "p", "(setq s (read-line))\n\n(setq n s)\n(+ n 1)")
	expect(t, result.Value, "2")
	rest := stderr.String()
	for _, want := range []string{
		"p:1:1: (setq s (read-line))  [step 1]", "1: break at line 3", "p:3:1: (setq n s)", `("typed" "typed")`,
		`n changed from unbound to "typed"`, "ERR_WRONGTYPE", "has ended", "p:4:6: 1 => 1", "p:3:1: (setq n s) =>", "p:4:1: (+ n 1)",
		`no command "nonsense"`, "Want a step's number", "the steps after this one are gone", "has ended",
	} {
		var found bool
		_, rest, found = strings.Cut(rest, want)
		if !found {
			t.Fatalf("%q is missing or out of order in:\n%s", want, &stderr)
		}
	}
}

func TestAGraphFoldsOnlyWhatIsNotShared(t *testing.T) {
	r := record(t, Options{}, debug.DefaultBudget())
	_, err := r.Eval(t.Context(), "test", `(setq a ()) (dotimes (i 100) (setq a (cons i a)) (if (= i 49) (setq half a)))
		(setq s "") (dotimes (i 10) (setq s (concatenate 'string s "sixteen bytes.. ")))`)
	expect(t, err, nil)
	rows := func(unfold ...inspect.Fold) (drawn int, folds []inspect.Fold) {
		for _, node := range r.graph(Target{}, 200, unfold).Nodes {
			drawn += max(node.Folded, 1)
			if node.Folded > 0 {
				folds = append(folds, inspect.Fold{Table: node.Table, ID: node.ID})
			}
		}
		return drawn, folds
	}
	drawn, folds := rows()
	expect(t, [2]int{drawn, len(folds)}, [2]int{110, 3})
	drawn, opened := rows(folds[0])
	expect(t, drawn, 110)
	expect(t, slices.Contains(opened, folds[0]), false)
	// The string's fold stays shut when a cell's fold with the same number is opened.
	stringFold := folds[slices.IndexFunc(folds, func(f inspect.Fold) bool { return f.Table == heap.Strings })]
	_, opened = rows(inspect.Fold{Table: heap.Cells, ID: stringFold.ID})
	expect(t, slices.Contains(opened, stringFold), true)
	small := r.graph(Target{}, 5, nil)
	expect(t, small.Cut && len(small.Nodes) == 5, true)

	nodes := r.graph(Target{Variable: "half"}, 200, nil).Nodes
	chain, length := inspect.PathTo(r.core, nodes[len(nodes)-1].ID), 0
	for _, link := range chain.Links {
		length += 1 + link.Skipped
	}
	expect(t, chain.Root, inspect.PathRoot{Kind: "variable", Name: "HALF"})
	expect(t, length, 50)
}

func TestTheCellMapCountsEachCellInOneBlock(t *testing.T) {
	r := record(t, Options{}, debug.DefaultBudget())
	_, err := r.Eval(t.Context(), "test", "(setq a ()) (dotimes (i 100) (setq a (cons i a)) (cons i i))")
	expect(t, err, nil)
	var counted Usage
	blocks := r.inspector.CellMap(7)
	for i := range blocks.Live {
		counted.Live, counted.Garbage = counted.Live+blocks.Live[i], counted.Garbage+blocks.Garbage[i]
	}
	usage := r.Tables().Usage[ConsTable]
	expect(t, [3]int{len(blocks.Live), counted.Live, counted.Garbage}, [3]int{7, usage.Live, usage.Garbage})
}

func TestAWatchpointOfNoPossibleSizeNeverPauses(t *testing.T) {
	m, _ := New(Options{History: true})
	m.Debugger().SetWatchpoints(Target{Address: 0x20070000, Size: 8})
	if result, err := m.Run(t.Context(), "test", "(poke8 #x20070000 1) 7"); err != nil || result.Value != "7" {
		t.Errorf("got %q and %v", result.Value, err)
	}
}
