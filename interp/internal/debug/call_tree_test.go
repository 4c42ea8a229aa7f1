package debug_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func heading(call debug.CallStart) string {
	text := "(" + call.Name
	for _, argument := range call.Arguments {
		text += " " + argument.Text
	}
	return text + ")"
}

// outline gives a line for each call. The whole run has none.
func outline(calls []debug.Call) (lines []string) {
	for _, call := range calls {
		line := strings.Repeat("-", call.Level) + heading(call.CallStart)
		if call.Outcome == debug.Returned && call.Result != nil {
			line += " " + call.Result.Text
		} else {
			line += " " + string(call.Outcome)
		}
		if call.Tail {
			line += " tail"
		}
		if call.More {
			line += " ..."
		}
		if call.ID != 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

const fib = "(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"

func TestALargeTreeOpensOneCallAtATime(t *testing.T) {
	m := run("tiny", fib+"(fib 22)")
	top := m.calls(debug.CallQuery{Depth: 2, Width: 10, Limit: 100})
	expectLines(t, outline(top), "-(FIB 22) 17711", "--(FIB 21) 10946 ...", "--(FIB 20) 6765 ...")
	opened := m.calls(debug.CallQuery{Root: top[3].ID, Depth: 1, Width: 10, Limit: 100})
	expectLines(t, outline(opened), "(FIB 20) 6765", "-(FIB 19) 4181 ...", "-(FIB 18) 2584 ...")
	m.goTo(opened[2].Start)
	atStart := m.here()
	m.goTo(opened[2].End)
	expectLines(t, []string{atStart[:11], m.here()}, "(if (< n 2)", "(fib (- n 2)) => 2584")

	limited := m.calls(debug.CallQuery{Depth: 100, Width: 10, Limit: 2})
	expectLines(t, outline(limited), "-(FIB 22) 17711 ...", "--(FIB 21) 10946 ...")
	expectLines(t, outline(m.calls(debug.CallQuery{Root: top[3].ID + 1, Depth: 1})))
}

func TestHowCallsEnd(t *testing.T) {
	for _, c := range []struct {
		name, dialect, source string
		want                  []string
	}{
		{"an error value", "tiny", "(defun f (x) (/ 1 x)) (defun g () (f 1) (f 0)) (g)", []string{"-(G) failed", "--(F 1) 1", "--(F 0) failed"}},
		{"an error that unwinds", "prop", "(define f (lambda (x) (+ 1 (g x)))) (define g (lambda (x) oops)) (f 1)", []string{"-(f 1) failed", "--(g 1) failed"}},
		{"an error that ends the run", "lispy", "(define (f x) (+ 1 oops)) (f 1)", []string{"-(f 1) failed"}},
		{"tail calls", "tl", "(d f (q ((n) (i n (f (s n 1)) 7)))) (f 2)", []string{"-(f 2) 7", "--(f 1) 7 tail", "---(f 0) 7 tail"}},
		{"a jump", "tunix", "(fn f () (return 3 'out)) (fn g () (block out (f))) (g)", []string{"-(g) 3", "--(f) abandoned"}},
		{"waiting for input", "tiny", "(defun f () (read-line)) (f)", []string{"-(F) unfinished"}},
		{"through a library", "lispy", "(define (f x) (* x 2)) (define (g) (size (map f '(1 2)))) (g)", []string{"-(g) 2", "--(f 1) 2", "--(f 2) 4"}},
	} {
		t.Run(c.name, func(t *testing.T) { expectLines(t, outline(run(c.dialect, c.source).calls(wholeTree)), c.want...) })
	}
}

func TestAStoppedCallIsUnfinished(t *testing.T) {
	m := start("tiny", "(defun f () (dowhile t 1)) (f)")
	for range 9 {
		m.move(debug.Step)
	}
	m.Return()
	m.Record(debug.Event{Do: (*vm.Machine).Stop, Halts: true})
	expectLines(t, outline(m.calls(wholeTree)), "-(F) unfinished")
}

func TestAnArgumentIsShownAsItWasAtTheTime(t *testing.T) {
	m := run("tiny", "(defun f (l) 0) (setq l (list 1 2)) (f l) (rplaca l 9) (f l) (rplacd (cdr l) l) (f l) ()")
	circular := "-(F (" + strings.Repeat("9 2 ", 14) + "9 ...) 0"
	expectLines(t, outline(m.calls(wholeTree)), "-(F (1 2)) 0", "-(F (9 2)) 0", circular)
}

func TestManyChildrenComeInPages(t *testing.T) {
	m := run("tiny", "(defun f (i) i) (defun g () (dotimes (i 1000000 0) (f i))) (g)")
	page := debug.CallQuery{Root: m.calls(debug.CallQuery{Depth: 1, Width: 1, Limit: 1})[1].ID, Depth: 1, Width: 2, Limit: 10}
	expectLines(t, outline(m.calls(page)), "(G) 0 ...", "-(F 0) 0", "-(F 1) 1")
	page.Skip, page.CountAll = 999_990, true
	late := m.calls(page)
	expectLines(t, append(outline(late), fmt.Sprint(late[0].Children)), "(G) 0", "-(F 999990) 999990", "-(F 999991) 999991", "1000000")
	page.From, page.Skip, page.CountAll = late[2].ID, 7, false
	expectLines(t, outline(m.calls(page)), "(G) 0", "-(F 999998) 999998", "-(F 999999) 999999")
}

func TestADeepRecursionIsFollowedFromItsInnermostCalls(t *testing.T) {
	m := run("tiny", "(defun down (n) (if (= n 0) 0 (+ n (down (- n 1))))) (down 100000)")
	m.goTo(m.Timeline().Last - 2*50_000 - 4) // This is on the way back up.
	path := answer(func(slice time.Duration) debug.Answer[debug.CallPath] { return m.CallPath(2, slice) })
	expectLines(t, []string{heading(path.Calls[0]), heading(path.Calls[1]), fmt.Sprint(path.Depth)}, "(DOWN 66667)", "(DOWN 66666)", "33335")
	inner := m.calls(debug.CallQuery{Root: path.Calls[1].ID, Depth: 1, Width: 1, Limit: 1})
	expectLines(t, outline(inner), "(DOWN 66666) -2072756185", "-(DOWN 66665) -2072822851 ...")
	lines := m.inProgress()
	expectLines(t, lines[len(lines)-2:], "(+ 66667 □)", "[-2072756185]")
}
