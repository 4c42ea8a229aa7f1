package interp_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

func stepperMachine(t *testing.T, options interp.Options) *interp.Machine {
	t.Helper()
	m, err := interp.New(options)
	if err != nil {
		t.Fatal(err)
	}
	_, _ = m.Eval(t.Context(), "setup", "(stepper-init 1 25 26 27 28) (defun position () (peek32 #xA00001E0))")
	return m
}

func TestStepperStepWorksHoweverItIsCalled(t *testing.T) {
	for source, want := range map[string]string{
		"(funcall 'stepper-step 1 3) (position)":             "3",
		"(apply 'stepper-step '(1 -2 9)) (position)":         "-2",
		"(setq n 4) (list (stepper-step 1 n) n (position))":  "(NIL 4 4)",
		"(stepper-step 1 0) (peek32 #xA00001C8)":             "2",
		"(list (= (stepper-step 1) ERR_FEWPARAM))":           "(T)",
		"(list (= (stepper-step 5 'x) ERR_WRONGTYPE))":       "(T)",
		"(list (= (stepper-step 5 0) ERR_RANGE))":            "(T)",
		"(list (= (stepper-step 2 0) ERR_HARDWARE))":         "(T)",
		"(defun stepper-step (a b) 7) (stepper-step 1 1000)": "7",
	} {
		result, err := stepperMachine(t, interp.Options{VirtualClock: true}).Eval(t.Context(), "test", source)
		if err != nil || result.Value != want {
			t.Errorf("%s gave %s, %v; want %s", source, result.Value, err, want)
		}
	}
}

func TestALongTurnOfAStepperCanBeStopped(t *testing.T) {
	for _, virtual := range []bool{false, true} {
		m := stepperMachine(t, interp.Options{VirtualClock: virtual})
		m.Start("turn", "(stepper-step 1 2000000000)", interp.Evaluate)
		if state := m.Resume(5 * time.Millisecond); state == interp.Idle {
			t.Fatal("the turn has ended already")
		}
		m.Stop()
		if result, _ := m.Eval(t.Context(), "after", "(and (> (position) 0) (< (position) 2000000000))"); result.Value != "T" {
			t.Errorf("virtual clock %v: got %s", virtual, result.Value)
		}
	}
}

func TestBoardOperationsNeedADue(t *testing.T) {
	space, _ := simmem.NewSpace(&simmem.Clock{Hz: 1}, 0)
	_, err := stepperMachine(t, interp.Options{Board: simmem.NewBoard(space)}).Eval(t.Context(), "test", "(pin-read 2)")
	if err == nil || !strings.Contains(err.Error(), "not an Arduino Due") {
		t.Errorf("got %v", err)
	}
}

// A stoppedClock moves only when a test moves it.
type stoppedClock struct{ now time.Time }

func (c *stoppedClock) Now() time.Time                           { return c.now }
func (c *stoppedClock) Sleep(_ context.Context, d time.Duration) { c.now = c.now.Add(d) }

func TestTheLEDFlashesOnAfterItsProgramHasEnded(t *testing.T) {
	clock := &stoppedClock{time.Unix(1, 0)}
	m := stepperMachine(t, interp.Options{Clock: clock})
	_, _ = m.Eval(t.Context(), "flash", "(due-flash 2)")
	before := m.Board().Clock().Cycles
	clock.Sleep(t.Context(), 50*time.Millisecond)
	for _, want := range []int{1, 0, 1, 0, 0} {
		d, cycle, _ := interp.DescribeBoard(m)
		if level, _, _ := d.Pins[13].Trace.Now(cycle); level != want || m.Board().Clock().Cycles != before {
			t.Errorf("level %d at cycle %d, with the board's clock at %d", level, cycle, m.Board().Clock().Cycles)
		}
		clock.Sleep(t.Context(), 100*time.Millisecond)
	}
}
