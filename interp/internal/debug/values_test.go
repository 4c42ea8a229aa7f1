package debug_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// inProgress gives the lines with the current piece in brackets.
func (m *machine) inProgress() (lines []string) {
	for _, line := range answer(m.InProgress).Lines {
		var text string
		for _, piece := range line.Pieces {
			word := piece.Text
			switch {
			case piece.Hole:
				word = "□"
			case piece.Value != nil:
				word = piece.Value.Text
			}
			if piece.Current {
				word = "[" + word + "]"
			}
			text += word
		}
		lines = append(lines, text)
	}
	return lines
}

// evaluation steps as the page does, and gives what is in progress at each step of the last form.
func evaluation(dialect, definitions, form string) (steps []string) {
	m := start(dialect, definitions+form)
	for m.GoPastTrivial(debug.Step); m.Work() == vm.Paused; m.GoPastTrivial(debug.Step) {
		if steps != nil || int(m.Stop().Span.Start) >= len(definitions) {
			steps = append(steps, strings.Join(m.inProgress(), " / "))
		}
	}
	return steps
}

func TestFinishedPartsAreReplacedByTheirValues(t *testing.T) {
	expectLines(t, evaluation("tiny", "", "(+ (* 6 7) ; a comment\n   (- 50 8))"),
		"[(+ (* 6 7) (- 50 8))]", "(+ [(* 6 7)] (- 50 8))", "(+ [42] (- 50 8))", "(+ 42 [(- 50 8)])", "(+ 42 [42])", "[84]")
}

func TestValuesAreThoseThatTheRunHad(t *testing.T) {
	steps := evaluation("tiny", "(setq x 1) (setq l (list 1))", "(list x l (setq x 2) (rplaca l x) x)")
	expectLines(t, steps[len(steps)-2:], "(list 1 (1) 2 (2) [2])", "[(1 (2) 2 (2) 2)]")
}

func TestAPartDoesNotKeepTheValueOfAnEarlierRound(t *testing.T) {
	steps := evaluation("tiny", "", "(dotimes (i 2) (list (if (= i 0) i 'no)))")
	expectLines(t, steps[len(steps)-4:len(steps)-1],
		"(dotimes (i 2) (list (if [NIL] i 'no)))", "(dotimes (i 2) (list [NO]))", "(dotimes (i 2) [(NO)])")
	steps = evaluation("tiny", "(setq y 5)", "(dotimes (i 2) (if (= i 0) i y))")
	expectLines(t, steps[len(steps)-3:len(steps)-2], "(dotimes (i 2) (if NIL i [5]))")
}

func TestWaitingCallsPileUpAndCollapseInEveryDialect(t *testing.T) {
	for dialect, c := range map[string]struct{ definition, times string }{
		"tiny":  {"(defun f (n) (if (< n 2) 1 (* n (f (- n 1)))))", "*"},
		"tl":    {"(d f (q ((n) (i (l n 2) 1 (a n (f (s n 1)))))))", "a"},
		"prop":  {"(define f (lambda (n) (if (< n 2) 1 (* n (f (- n 1))))))", "*"},
		"tunix": {"(fn f (n) (? (< n 2) 1 (* n (f (- n 1)))))", "*"},
		"lispy": {"(define (f n) (if (< n 2) 1 (* n (f (- n 1)))))", "*"},
	} {
		rest := strings.Join(evaluation(dialect, c.definition, "(f 3)"), "\n")
		for _, want := range []string{"\n(* 3 [(f (", "\n(* 3 □) / (* 2 □) / [1]\n", "(* 3 □) / (* 2 [1])\n", "\n(* 3 ["} {
			var found bool
			before := rest
			_, rest, found = strings.Cut(rest, strings.ReplaceAll(want, "*", c.times))
			if !found {
				t.Fatalf("%s: %q is missing from\n%s", dialect, want, before)
			}
		}
	}
}

func TestCodeThatNeverRanIsFound(t *testing.T) {
	for _, c := range []struct {
		dialect, source string
		want            []string
	}{
		{"tiny", "(defun f (x) (if (> x 0) (+ x 1) (- x 1))) (f 1) '(a (b c))", []string{"(- x 1)"}},
		{"tiny", "(if (< 1 2) 3 (print 4)) (defun unused (a b) (print a) b) (lambda (x) (car x))", []string{"(print 4)", "(print a)", "b", "(car x)"}},
		{"tiny", "(defmacro twice (x) `(progn ,x ,x)) (twice (print 1))", nil},
		{"tl", "(d f (q ((x) (a x 1)))) (d g (q ((x) (i x 1 (s x 1))))) (g 1)", []string{"(a x 1)", "(s x 1)"}},
		{"prop", "(define make (lambda (n) (lambda () (+ n 1)))) (make 1)", []string{"(+ n 1)"}},
		{"tunix", "(fn f (x) (print x)) (and nil (f 1))", []string{"(print x)", "(f 1)"}},
		{"lispy", "(define (f x) (+ x 1)) (oops) (out 1) 2", []string{"(+ x 1)", "(out 1)", "2"}},
	} {
		m := run(c.dialect, c.source)
		var got []string
		for _, span := range answer(func(slice time.Duration) debug.Answer[[]syntax.Span] { return m.NeverRan(file, slice) }) {
			got = append(got, span.Text())
		}
		expectLines(t, got, c.want...)
	}
}

func TestEachTopLevelFormHasTheValueThatItHadThen(t *testing.T) {
	m := run("tiny", "(setq l (list 1)) (rplaca l 2) (+ 1 2)")
	var got []string
	for _, form := range answer(func(slice time.Duration) debug.Answer[[]debug.FormValue] { return m.FormValues(file, slice) }) {
		got = append(got, form.Place.Text()+" "+form.Value.Text)
	}
	expectLines(t, got, "(setq l (list 1)) (1)", "(rplaca l 2) (2)", "(+ 1 2) 3")
}

func TestTheValuesOfLongFormsAreFoundFromTheirCheckpoints(t *testing.T) {
	budget := debug.DefaultBudget()
	budget.Eager = true
	m := startWithin(budget, "tiny", "1 (dotimes (i 200000 2) i) 3 (dotimes (i 200000 4) i) (dotimes (i 200000 5) i)")
	m.hasShortSlices = true
	for m.Go(debug.Continue); m.Busy(); {
		m.Work()
	}
	var got []string
	for _, form := range answer(func(slice time.Duration) debug.Answer[[]debug.FormValue] { return m.FormValues(file, slice) }) {
		got = append(got, form.Value.Text)
	}
	expectLines(t, got, "1", "2", "3", "4", "5")
}
