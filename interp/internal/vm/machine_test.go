package vm_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/dialect/toy"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vmtest"
)

const sumTo = "(define sum (lambda (n) (if (< n 1) 0 (+ n (sum (- n 1))))))"

func newMachine(limits vm.Limits) *vmtest.Machine {
	return vmtest.New(toy.Dialect(), vm.Config{Limits: limits})
}

func TestEachExpressionStopsBeforeItsPartsAndWithItsValue(t *testing.T) {
	m := newMachine(vm.Limits{})
	var seen []string
	m.Watch = func(stop *bytecode.Stop) bool {
		step := stop.Span.Text()
		if v, ok := m.StopValue(); ok {
			step += " = " + m.Language.Show(v, 40)
		}
		seen = append(seen, step)
		return false
	}
	m.Eval("(if (< 1 2) (* 2 3) 0)")
	want := []string{
		"(if (< 1 2) (* 2 3) 0)", "(< 1 2)", "1 = 1", "2 = 2", "(< 1 2) = 1",
		"(* 2 3)", "2 = 2", "3 = 3", "(* 2 3) = 6", "(if (< 1 2) (* 2 3) 0) = 6",
	}
	if !slices.Equal(seen, want) || m.Steps != int64(len(want)) {
		t.Errorf("%d steps: %q", m.Steps, seen)
	}
}

func TestRunPausesAtExactlyTheStepAskedFor(t *testing.T) {
	whole := newMachine(vm.Limits{})
	whole.Eval(sumTo + "(sum 20)")
	for until := int64(1); until <= whole.Steps; until++ {
		m := newMachine(vm.Limits{})
		m.Begin(sumTo + "(sum 20)")
		if status := m.Run(until); status != vm.Paused || m.Steps != until {
			t.Fatalf("asked for step %d, got status %v at step %d", until, status, m.Steps)
		}
		m.Run(vm.Forever)
		if m.Result() != "210" || m.Steps != whole.Steps {
			t.Fatalf("after a pause at %d: %s in %d steps, want 210 in %d", until, m.Result(), m.Steps, whole.Steps)
		}
	}
}

func TestASnapshotCanBeRestoredAgainAndAgain(t *testing.T) {
	m := newMachine(vm.Limits{})
	m.Begin(sumTo + "(define total 0) (define total (+ (sum 20) total))")
	m.Run(100)
	snapshot := m.Snapshot()
	for range 3 {
		m.Run(vm.Forever)
		if got := m.Result(); got != "210" {
			t.Fatalf("got %s, want 210", got)
		}
		m.Restore(snapshot)
	}
}

func TestTheLimitOnCallsIsExactAndAnErrorUndoesBindings(t *testing.T) {
	m := newMachine(vm.Limits{Calls: 50})
	m.Eval(sumTo + "(define n 'outer)")
	if got := m.Eval("(sum 49)"); got != "1225" {
		t.Errorf("50 calls gave %s", got)
	}
	if got := m.Eval("(sum 50)"); !strings.HasPrefix(got, vm.StackLimit) {
		t.Errorf("51 calls gave %s", got)
	}
	if got := m.Eval("n"); got != "outer" {
		t.Errorf("afterwards n is %s", got)
	}
}

func TestOnlyLiveCellsCountAgainstTheLimit(t *testing.T) {
	m := newMachine(vm.Limits{Tables: heap.Sizes{heap.Cells: 100}})
	m.Eval("(define waste (lambda (n) (cons n n) (if (< n 1) 'done (waste (- n 1)))))")
	m.Eval("(define hoard (lambda (n) (if (< n 1) () (cons n (hoard (- n 1))))))")
	if got := m.Eval("(waste 1000)"); got != "done" {
		t.Errorf("garbage gave %s", got)
	}
	if got := m.Eval("(hoard 1000)"); !strings.HasPrefix(got, vm.ConsLimit) {
		t.Errorf("live cells gave %s", got)
	}
}

func TestChangingACellDropsTheCodeThatWasCompiledFromIt(t *testing.T) {
	m := newMachine(vm.Limits{})
	m.Eval("(define f (lambda () 1)) (f)")
	h := m.Heap
	body := h.Cdr(h.Cdr(h.Get(h.Intern("f"))))
	m.SetCar(body, heap.Int(2))
	if got := m.Eval("(f)"); got != "2" {
		t.Errorf("got %s, want 2", got)
	}
}
