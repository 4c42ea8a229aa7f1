package interp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

// pausedAtMark steps a program until the number 777 has been evaluated.
func pausedAtMark(t *testing.T, dialect, source string) *recorded {
	t.Helper()
	r := paused(t, Options{Dialect: dialect}, source)
	for at := r.at(); at != "777 => 777"; at = r.after(Step) {
		if at == "the end" {
			t.Fatal("the program never came to 777")
		}
	}
	return r
}

// describeFrames gives the globals and then each frame. A hidden binding has a tilde, and an arrow leads outwards.
func describeFrames(graph inspect.Graph) string {
	names := map[int]string{}
	for _, frame := range graph.Frames {
		names[frame.Row] = frame.Name
	}
	variable := func(name string, value inspect.Shown, hidden bool) string {
		if hidden {
			name = "~" + name
		}
		if value.Kind == heap.KindCons {
			return " " + name + "=list"
		}
		if _, isFrame := names[value.Row]; isFrame && value.HasRow {
			return " " + name + "=closure"
		}
		return " " + name + "=" + value.Text
	}
	text := "globals"
	for _, root := range graph.Roots {
		text += variable(root.Name, root.Value, root.Hidden)
	}
	for _, frame := range graph.Frames {
		text += "; " + strings.TrimSpace(frame.Kind+" "+frame.Name)
		for _, v := range frame.Variables {
			text += variable(v.Name, v.Value, v.Hidden)
		}
		if frame.Outer != 0 {
			text += " -> " + names[frame.Outer]
		}
	}
	return text
}

func TestTheGraphHasFramesAndClosuresInEveryDialect(t *testing.T) {
	for _, c := range []struct{ dialect, source, want string }{
		{"tiny", "(setq n 9) (defun f (n) (if (= n 1) 777 (f (- n 1)))) (let ((k 5)) (f 2))",
			"globals ~N=9; call K=5; call F ~N=2; call F N=1"},
		{"tunix", "(fn f (n) (? (== n 1) 777 (+ 0 (f (- n 1))))) (f 2)",
			"globals f=list; call f ~n=2; call f n=1"},
		{"tl", "(d f (q ((n) (i n (s (f (s n 1)) 0) 777)))) (f 1)",
			"globals f=list; call f n=1; call f n=0"},
		{"prop", "(define make (lambda (n) (lambda (x) 777))) (define a (make 1)) (define b a) (a 2)",
			"globals a=closure b=closure; call lambda x=2 -> make; scope make n=1; closure lambda -> make"},
		{"prop", "(define f (lambda (n) (+ 0 ((lambda () ((lambda (x) 777) 2)))))) (f 1)",
			"globals; call f n=1; call lambda x=2 -> f"},
		{"lispy", "(define (make n) (λ (x) 777)) (let (a (make 1))) (a 2)",
			"globals _=closure a=closure; call _lambda x=2 -> _lambda; closure _lambda n=1"},
		{"lispy", "(define (f x) 777) (map f (list 4))",
			"globals; call f x=4"},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			expect(t, describeFrames(pausedAtMark(t, c.dialect, c.source).graph(Target{}, 200, nil)), c.want)
		})
	}
}

func TestTheGraphOfADeepRecursionHasItsInnermostCalls(t *testing.T) {
	r := pausedAtMark(t, "tiny", "(defun f (n) (if (= n 1) 777 (f (- n 1)))) (f 100)")
	graph := r.graph(Target{}, 200, nil)
	innermost := graph.Frames[len(graph.Frames)-1]
	expect(t, [3]int{len(graph.Frames), graph.OuterCalls, innermost.Depth}, [3]int{12, 88, 101})
}

func TestTheStackLeavesOutTheVariablesOfALibraryFunction(t *testing.T) {
	r := pausedAtMark(t, "tl", "(load library) (d f (q ((x) 777))) (d g (q ((y) (h (map f y))))) (g (q (4)))")
	frames, _ := inspect.Stack(r.core, 1, 1)
	expect(t, frames[0].Name, "g")
	expect(t, len(frames[0].Variables), 1)
}

func TestMeaningsSayWhichCallMadeEachBinding(t *testing.T) {
	for _, c := range []struct{ dialect, source, name, want string }{
		{"tiny", "(setq x 1) (defun show () 777) (defun f (x) (let ((x 3)) (show))) (f 2)", "x",
			"dynamic 3 of F in 2, dynamic 2 of F in 2, global 1"},
		{"prop", "(define x 1) (define show (lambda () 777)) (define f (lambda (x) (+ 0 (show)))) (f 2)", "x",
			"lexical 2 of f in 2, global 1"},
		{"prop", "(define make (lambda (x) (lambda () 777))) ((make 4))", "x", "lexical 4 of make in 0"},
		{"prop", "(define f (lambda (x) (+ 0 ((lambda () 777))))) (f 4)", "x", "lexical 4 of f in 2, lexical 4 of f in 2"},
		{"lispy", "(define (make x) (λ () 777)) ((make 4))", "x", "lexical 4 of make in 0"},
		{"tiny", "777", "CAR", ""},
		{"tiny", "777", "NEVER-READ", ""},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			meanings := pausedAtMark(t, c.dialect, c.source).meanings(c.name)
			var found []string
			for _, m := range meanings.Dynamic {
				found = append(found, fmt.Sprintf("dynamic %s of %s in %d", m.Value.Text, m.Owner, m.Depth))
			}
			for _, m := range meanings.Lexical {
				found = append(found, fmt.Sprintf("lexical %s of %s in %d", m.Value.Text, m.Owner, m.Depth))
			}
			if meanings.Global != nil {
				found = append(found, "global "+meanings.Global.Text)
			}
			expect(t, strings.Join(found, ", "), c.want)
		})
	}
}
