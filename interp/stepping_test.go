package interp

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// shortProgram generates a few short forms and nothing else. How near to a step the machine dares to run at full
// speed depends on the longest code that it has compiled, so any long form would hide a margin that is too small.
func shortProgram(t *rapid.T) string {
	var form func(depth int) string
	form = func(depth int) string {
		if depth == 0 {
			return rapid.SampledFrom([]string{"1", "l", "()", "(+ 1 2)", "(cons 1 l)"}).Draw(t, "leaf")
		}
		text := rapid.SampledFrom([]string{
			"(dotimes (i 3) _)", "(dolist (x '(1 2 3)) _)", "(setq l _)", "(cons _ _)", "(f _)", "(if _ _ _)", "(progn _ _)", "(eval '_)",
		}).Draw(t, "form")
		for strings.Contains(text, "_") {
			text = strings.Replace(text, "_", form(rapid.IntRange(0, depth-1).Draw(t, "depth")), 1)
		}
		return text
	}
	return "(setq l ()) (defun f (x) " + rapid.SampledFrom([]string{"x", "(cons 1 (cons 2 l))"}).Draw(t, "body") + ") " + form(3)
}

func mustRetraceItsSteps(t rapid.TB, source string) {
	r := record(t, Options{}, debug.DefaultBudget())
	r.Start("test", source, Program)
	var forwards, backwards []int64
	for r.d.Go(Step); r.settle().State == Paused; r.d.Go(Step) {
		forwards = append(forwards, r.d.Moment().Step)
	}
	// Each move logs a reading of the clock, so a run that was stepped through never replays at full speed.
	r = record(t, Options{}, debug.DefaultBudget())
	r.Start("test", source, Program)
	r.settle()
	for range forwards {
		r.d.Go(Back)
		backwards = append(backwards, r.settle().Step)
	}
	slices.Reverse(backwards)
	if !slices.Equal(backwards, forwards) {
		t.Fatalf("%s\nsteps through %v\nbut goes back through %v", source, forwards, backwards)
	}
}

func TestBackVisitsTheStepsOfStepInReverse(t *testing.T) {
	mustRetraceItsSteps(t, "(setq l ()) (dotimes (i 3) (setq l (cons 1 l)))")
	checkSeeded(t, func(t *rapid.T) { mustRetraceItsSteps(t, shortProgram(t)) })
}

// Line 2 of each program is visited again and again. Each condition changes something and holds at the visit where i is 7,
// but only if what it changed at the earlier visits has been undone.
func TestAConditionsChangesCannotHideALaterHit(t *testing.T) {
	const (
		tiny  = "(setq n 0) (setq l (list 0)) (dotimes (i 10)\n(+ i 1))"
		prop  = "(define make (lambda (n) (lambda () (begin (set! n (+ n 1)) n)))) (define bump (make 0)) (define f (lambda (i k)\n(if (< i 10) (f (+ i 1) k))))\n(f 0 0)"
		lispy = "(let (l '(0))) (define (f k) (for i in (range 0 10)\n(+ i k)))\n(f 0)"
	)
	for _, c := range []struct{ changes, dialect, source, condition string }{
		{"a variable", "tiny", tiny, "(progn (setq n (+ n 1)) (and (= n 1) (= i 7)))"},
		{"a new variable", "tiny", tiny, "(let ((fresh (errorp seen))) (setq seen t) (and fresh (= i 7)))"},
		{"a cell", "tiny", tiny, "(progn (rplaca l (+ (car l) 1)) (and (= (car l) 1) (= i 7)))"},
		{"memory", "tiny", tiny, "(and (= (poke8 #x20070000 (+ 1 (peek8 #x20070000))) 1) (= i 7))"},
		{"a parameter", "prop", prop, "(begin (set! k (+ k 1)) (if (= k 1) (= i 7)))"},
		{"a closure's variable", "prop", prop, "(if (= (bump) 1) (= i 7))"},
		{"a list", "lispy", lispy, "(do (concat! l '(1)) (&& (= (size l) 2) (= i 7)))"},
		{"a local variable", "lispy", lispy, "(do (mutate (k (+ k 1))) (&& (= k 1) (= i 7)))"},
	} {
		t.Run(c.changes, func(t *testing.T) {
			r := paused(t, Options{Dialect: c.dialect}, c.source)
			r.d.SetBreakpoints(Breakpoint{Line: 2, Condition: c.condition})
			if r.after(Continue) == "the end" || r.d.Moment().Detail != "" {
				t.Fatalf("the hit was missed: %+v", r.d.Moment())
			}
			expect(t, r.evaluate(t, 0, "i"), "7")
			expect(t, r.after(Continue), "the end")
		})
	}
}

func TestAnErrorClimbsADeepStackWithoutMakingObjects(t *testing.T) {
	for _, body := range []string{"(* 2 (f (- n 1)))", "(let ((r (f (- n 1)))) (+ r n))", "(cons n (+ 1 (f n)))", "(+ (f n) (f n))", "(+ (f n) (* n 2))"} {
		r := record(t, Options{Limits: Limits{Stack: 5000}}, debug.DefaultBudget())
		result, _ := r.Eval(t.Context(), "test", "(defun f (n) "+body+") (f 5)")
		err, end := result.Errors[0], r.d.Moment().Last
		expect(t, [2]any{err.Code, err.Depth}, [2]any{"ERR_WRONGTYPE", 1})
		expect(t, [2]any{err.Cause.Code, err.Cause.Depth}, [2]any{"ERR_STACK", 5000})
		if objects := r.core.Heap.Rows(heap.Objects); objects > 500 {
			t.Errorf("%s: %d objects for 5,000 calls", body, objects)
		}
		r.d.GoTo(err.Cause.Step)
		r.settle()
		expect(t, r.Stack(0, 0).Total, 5001)

		// A watchpoint makes the machine take one instruction at a time.
		r.d.SetWatchpoints(Target{Variable: "unused"})
		expect(t, r.after(Continue), "the end")
		expect(t, [2]int64{r.d.Moment().Step, int64(r.d.Moment().FuturesDropped)}, [2]int64{end, 0})
	}
}
