package interp

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
)

// checkLimit runs a text that stays just under a limit, and then one that passes it, on one machine.
func checkLimit(t *testing.T, options Options, under, over, limit string) {
	t.Helper()
	var remarks strings.Builder
	options.Stderr = &remarks
	m, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := m.Eval(t.Context(), "under", under); err != nil {
		t.Errorf("%s, under the %s: %s", m.Dialect().Name, limit, &remarks)
	}
	if _, err := m.Eval(t.Context(), "over", over); err == nil || !strings.Contains(remarks.String(), limit+" reached") {
		t.Errorf("%s, over the %s: %s", m.Dialect().Name, limit, &remarks)
	}
	checkUsable(t, m)
}

func TestSourceLimit(t *testing.T) {
	largest := strings.Repeat(" ", 4<<20-1) + "1"
	for _, d := range Dialects() {
		checkLimit(t, Options{Dialect: d.Name}, largest, largest+" ", "source limit")
	}
	files := cases.Folder{"under.tl": largest, "over.tl": largest + " "}
	for dialect, load := range map[string]string{"tl": "(load %s.tl)", "tunix": `(load "%s.tl")`, "lispy": `(require "%s.tl")`} {
		checkLimit(t, Options{Dialect: dialect, Files: files}, fmt.Sprintf(load, "under"), fmt.Sprintf(load, "over"), "source limit")
	}
}

func TestNestingLimit(t *testing.T) {
	for dialect, add := range map[string]string{"tiny": "+", "tl": "a", "prop": "+", "tunix": "+", "lispy": "+"} {
		nested := func(n int) string { return strings.Repeat("("+add+" 1 ", n) + "0" + strings.Repeat(")", n) }
		checkLimit(t, Options{Dialect: dialect}, nested(1000), nested(1001), "nesting limit")
	}
}

// Each f calls itself until n is 0, which makes one call more than n.
func TestRecursionLimit(t *testing.T) {
	for dialect, text := range map[string]string{
		"tiny":  "(defun f (n) (if (= n 0) 0 (+ 1 (f (- n 1)))))",
		"tl":    "(d f (q ((n) (i n (a 1 (f (s n 1))) 0))))",
		"prop":  "(define f (lambda (n) (if (= n 0) 0 (+ 1 (f (- n 1))))))",
		"lispy": "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))",
	} {
		checkLimit(t, Options{Dialect: dialect}, text+"(f 999999)", "(f 1000000)", "stack limit")
	}
	const thousands = "(fn f (k n) (? (> n 0) (f k (-- n)) (> k 0) (f (-- k) 999)))" // Its numbers have 16 bits.
	checkLimit(t, Options{Dialect: "tunix"}, thousands+"(f 999 999)", "(f 1000 0)", "stack limit")
}

func TestTableLimits(t *testing.T) {
	// The running form takes a few rows too.
	checkLimit(t, Options{}, "(setq a ()) (dotimes (i (- (ash 8 20) 50)) (setq a (cons 1 a)))",
		"(dotimes (i 51) (setq a (cons 1 a)))", "cons limit")

	const symbols = `
		(defun letter (i shift) (coerce (code-char (+ 128 (and 127 (ash i shift)))) 'string))
		(defun add (i) (setq a (cons (read (concatenate 'string (letter i 0) "-" (letter i -7) "-" (letter i -14))) a)))
		(setq a ()) (dotimes (i (- (ash 1 20) 50)) (add i))`
	checkLimit(t, Options{}, symbols, "(dotimes (i 51) (add (+ i (ash 1 20))))", "symbol limit")

	const fragments = `
		(setq a "sixteen bytes...") (dotimes (i 20) (setq a (concatenate 'string a a)))
		(setq b (concatenate 'string a a)) (setq c (subseq a 32))`
	checkLimit(t, Options{}, fragments, "(setq d (subseq a 0 33))", "string limit")
}

func TestIntegerAndObjectLimits(t *testing.T) {
	const largest = `
		(define (square n times) (if (= times 0) n (square (* n n) (- times 1))))
		(let (root (square 2 22)) (most (* (- root 1) (+ root 1))) (kept (list)))
		(define (keep n) (iterate (if (< (size kept) n) (push (- most 1) kept) break)))`
	checkLimit(t, Options{Dialect: "lispy"}, largest, "(+ most 1)", "integer limit")
	checkLimit(t, Options{Dialect: "lispy"}, largest+"(keep 254) 0", "(keep 255) 0", "object limit")
}

// flood stops a run once it has printed enough.
type flood struct {
	left int
	stop func()
}

func (f *flood) Write(text []byte) (int, error) {
	f.left -= len(text)
	if f.left < 0 {
		f.stop()
	}
	return len(text), nil
}

func TestEndlessPrintingCanBeStopped(t *testing.T) {
	for dialect, text := range map[string]string{
		"tiny": "(dowhile T (print 1))", "tl": "(d f (q ((x) (f (disp 1))))) (f 1)", "prop": "(while 1 (print 1))",
		"tunix": "(while t nil (print 1))", "lispy": "(iterate (out 1))",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		m, _ := New(Options{Dialect: dialect, Output: &flood{100_000, cancel}})
		if result, _ := m.Run(ctx, "flood", text); !result.Stopped || len(result.Errors) > 0 {
			t.Errorf("%s: %+v", dialect, result)
		}
		cancel()
		checkUsable(t, m)
	}
}

func TestTheCodeOfFunctionsThatAreKeptButNotRunningIsBounded(t *testing.T) {
	body := "(i n n " + strings.Repeat("(a (s n 1) ", 100) + "0" + strings.Repeat(")", 101)
	m, _ := New(Options{Dialect: "tl"})
	_, err := m.Eval(t.Context(), "keep", `(d tail (q (`+body+`))) (d first (c (q (n)) tail)) (first 1)
		(d keep (q ((f count kept) (i count (keep (c (q (n)) tail) (s count (f 1)) (c f kept)) kept))))
		(d all (keep (c (q (n)) tail) 12000 ()))`)
	expect(t, err, nil)
	rebuilt := false
	m.core.Cached(m.core.Heap.Get(m.core.Heap.Intern("first")), 1, func() *bytecode.Code { rebuilt = true; return nil })
	expect(t, rebuilt, true)
}

func TestExtremesEndAndLeaveTheMachineUsable(t *testing.T) {
	for _, dialect := range Dialects() {
		all, err := cases.Load("testdata/extremes/"+dialect.Name, dialect.Extension)
		if err != nil || len(all) == 0 {
			t.Fatalf("no extremes for %s: %v", dialect.Name, err)
		}
		for _, c := range all {
			t.Run(c.File, func(t *testing.T) {
				t.Parallel()
				var output, remarks strings.Builder
				m, _ := New(Options{Dialect: dialect.Name, Output: &output, Stderr: &remarks})
				result, _ := m.Run(t.Context(), c.File, c.Source)
				if got := strings.TrimSpace(output.String()); !strings.HasSuffix(got, strings.TrimSpace(c.Output)) || (result.Status == 1) != c.Fails {
					t.Errorf("status %d, and the output ends in %q\n%s", result.Status, got[max(0, len(got)-40):], &remarks)
				}
				for _, phrase := range c.Phrases {
					if !strings.Contains(remarks.String(), phrase) {
						t.Errorf("standard error lacks %q:\n%s", phrase, &remarks)
					}
				}
				m.core.Collect()
				checkUsable(t, m)
			})
		}
	}
}

func TestTheDuesLimits(t *testing.T) {
	for text, want := range map[string]Limits{
		"due":         {Cons: 500, Symbols: 250, Strings: 450, Stack: 100},
		"stack=7,due": {Cons: 500, Symbols: 250, Strings: 450, Stack: 7},
	} {
		if got, err := ParseLimits(text); got != want || err != nil {
			t.Errorf("%s gives %+v and the error %v, want %+v", text, got, err, want)
		}
	}
}
