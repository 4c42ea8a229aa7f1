package interp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestTailCallsOfTlAndPropTakeNoMemory(t *testing.T) {
	for _, loop := range []struct{ name, dialect, text string }{
		{"self", "prop", "(define f (lambda (n) (if (= n 0) 'done (begin n (f (- n 1)))))) (f 10000000)"},
		{"mutual", "prop", `(define f (lambda (n) (if (> n 0) (g (- n 1) x) 'done)))
			(define g (lambda (n 'unused) (f (- n 1)))) (f 10000000)`},
		{"self", "tl", "(d f (q ((n) (i n (f (s n 1)) (q done))))) (f 10000000)"},
		{"mutual", "tl", "(d f (q ((n) (i n (g (s n 1)) (q done))))) (d g (q (all (f (s (h all) 1))))) (f 10000000)"},
		{"macro", "tl", "(d m (q (() (n) (i n (v (c (q m) (c (s n 1) ()))) (q done))))) (m 10000000)"},
		// Each round of this one compiles a new form, so it has fewer.
		{"built code", "tl", "(d f (q ((n) (i n (v (c (q f) (c (c s (c n (q (1)))) ()))) (q done))))) (f 50000)"},
	} {
		t.Run(loop.dialect+"/"+loop.name, func(t *testing.T) {
			t.Parallel()
			m, err := New(Options{Dialect: loop.dialect, Limits: Limits{Cons: 1000, Stack: 1}})
			if err != nil {
				t.Fatal(err)
			}
			if result, err := m.Eval(t.Context(), "loop", loop.text); err != nil || result.Value != "done" {
				t.Fatalf("got %q and the error %v", result.Value, err)
			}
			if words, frames := len(m.core.Stack), cap(m.core.Frames); words > 1000 || frames > 100 {
				t.Errorf("the stack grew to %d words and %d frames", words, frames)
			}
		})
	}
}

func TestCodeThatNeverEndsMeetsALimit(t *testing.T) {
	for _, c := range []struct{ dialect, text string }{
		{"tl", "(d x (q (a 1 (v x)))) (v x)"},
		{"prop", "(define x (cons + ())) (append x (cons x (cons x ()))) (eval x)"},
		{"tl", strings.Repeat("(", 1001)},
		{"prop", strings.Repeat("'", 1001)},
	} {
		m, _ := New(Options{Dialect: c.dialect})
		if _, err := m.Eval(t.Context(), "endless", c.text); err == nil || !strings.Contains(err.Error(), "limit reached") {
			t.Errorf("%s: %.40s gave the error %v", c.dialect, c.text, err)
		}
	}
}

func TestTlSearchForFactorsCanBeStopped(t *testing.T) {
	m, _ := New(Options{Dialect: "tl"})
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := m.Eval(ctx, "factors", "(load library) (prime-factors (pow (dec (pow 2 89)) 2))"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestTlAndPropAtTheirPrompts(t *testing.T) {
	for _, c := range []struct{ dialect, input, want string }{
		{"tl", "(d x 2) (a x\n(disp x\n(quit)\n1\n", "tl> x\n()\ntl> 2\n()\ntl> "},
		{"prop", "1 (+ 2\n3)\noops\n", ">   5\n> > "},
	} {
		var output strings.Builder
		m, _ := New(Options{Dialect: c.dialect, Input: strings.NewReader(c.input), Output: &output})
		if err := m.REPL(t.Context()); err != nil || strings.ReplaceAll(output.String(), "> \n", "> ") != c.want {
			t.Errorf("%s printed %q with the error %v, want %q", c.dialect, &output, err, c.want)
		}
	}
}

func randomForm(random *rand.Rand, words []string, depth int) string {
	if depth == 0 || random.IntN(4) == 0 {
		return words[random.IntN(len(words))]
	}
	form := "(" + randomForm(random, words, (depth-1)*random.IntN(8)/7)
	for range 1 + random.IntN(3) {
		form += " " + randomForm(random, words, depth-1)
	}
	return form + ")"
}

// Whatever stands wherever, the compiler's code must hold together and must keep its values alive.
func TestRandomTlAndPropFormsSurviveCollectionStress(t *testing.T) {
	for _, c := range []struct{ dialect, prelude, wrapper, words string }{
		{"tl", "(load library)", "((lambda (x f) %s) (1to 3) inc)", "x x f f 0 2 () (q(1(2))) 99999999999 i i q v v c"},
		{"prop", "(define f (lambda ('x y) (cons x y)))", "(((lambda (x) (lambda (y) %s)) '(1 2)) +)", `x y f 0 2 () 'x "s" (x) if if set! lambda eval begin`},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			m, _ := New(Options{Dialect: c.dialect})
			_, _ = m.Eval(t.Context(), "prelude", c.prelude)
			// These could take long, or would show how much has been collected.
			names := slices.DeleteFunc(m.Names(), func(name string) bool {
				return slices.Contains([]string{"while", "gcfree", "pow", "factorial", "define"}, name)
			})
			for range 150 {
				text := c.prelude
				for range 4 {
					words := strings.Fields(c.words)
					for range 8 {
						words = append(words, names[random.IntN(len(names))])
					}
					text += "\n" + fmt.Sprintf(c.wrapper, randomForm(random, words, 4))
				}
				var outputs [2]strings.Builder
				for i := range outputs {
					m, _ := New(Options{Dialect: c.dialect, Output: &outputs[i], Stderr: &outputs[i], VirtualClock: true, Limits: Limits{Stack: 50}, stress: i == 1})
					_, _ = m.Run(t.Context(), "random", text)
				}
				if plain := outputs[0].String(); plain != outputs[1].String() || strings.Contains(plain, "a fault in") {
					t.Fatalf("%s\ngave\n%s\nand under stress\n%s", text, plain, &outputs[1])
				}
			}
		})
	}
}
