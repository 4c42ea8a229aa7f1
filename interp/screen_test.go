package interp_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

func screenMachine(t *testing.T, options interp.Options) (*interp.Machine, *screen.Screen) {
	t.Helper()
	m, err := interp.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return m, screen.Of(m.Board())
}

// runUntilWait resumes a machine until it sleeps, pauses or ends.
func runUntilWait(m *interp.Machine) interp.State {
	for {
		if state := m.Resume(time.Second); state != interp.Running {
			return state
		}
	}
}

func TestAnyArgumentsToTheScreenGiveAResultOrALispError(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 0))
	argument := func() string {
		switch random.IntN(12) {
		case 0:
			return []string{`"text"`, "'name", "()", "'(1 (2))", `#\a`, "t", "(/ 1 0)"}[random.IntN(7)]
		case 1, 2:
			return fmt.Sprint([]int{math.MinInt32, math.MaxInt32, -1, 0, 127, 128}[random.IntN(6)])
		default:
			return fmt.Sprint(int32(random.Uint32()) >> random.IntN(32))
		}
	}
	counts := []struct {
		name string
		args int
	}{{"clear", 1}, {"plot", 3}, {"pixel", 2}, {"line", 5}, {"rect", 5}, {"circle", 4}, {"text", 4}, {"frame", 0}, {"key", 0}, {"tone", 2}, {"random", 1}}
	m, _ := screenMachine(t, interp.Options{VirtualClock: true})
	// Drawing that was not clipped first would take hours on these arguments.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for range 4000 {
		op := counts[random.IntN(len(counts))]
		call := "(screen-" + op.name
		for range op.args + []int{0, 0, 0, 0, -1, 1}[random.IntN(6)] {
			call += " " + argument()
		}
		result, _ := m.Eval(ctx, "test", call+")")
		for _, e := range result.Errors {
			if !strings.HasPrefix(e.Code, "ERR_") {
				t.Fatalf("%s) gave %v", call, e)
			}
		}
		if result.Stopped || result.Value == "" {
			t.Fatalf("%s) gave %+v", call, result)
		}
	}
}

func TestGoingBackReplaysKeysThePointerAndRandomNumbers(t *testing.T) {
	clock := &stoppedClock{time.Unix(1, 0)}
	m, s := screenMachine(t, interp.Options{Clock: clock, History: true})
	m.Start("game", `(dotimes (y 20)
  (screen-plot (screen-random 100) y 1)
  (screen-plot (+ 100 (screen-key)) y (+ 2 (peek32 #xA0014040)))
  (screen-plot (peek32 #xA0014048) (peek32 #xA001404C) (peek32 #xA0014050))
  (screen-frame))`, interp.Program)
	for frame := int32(0); runUntilWait(m) == interp.Sleeping; frame++ {
		_ = m.ChangeBoard(func(simmem.Board) error {
			s.SetKey(screen.Up, frame%3 == 0)
			s.SetPointer(frame, 50, true)
			return nil
		})
		clock.Sleep(t.Context(), m.Delay())
	}
	played := s.Picture()
	if played.ColorIndexAt(103, 1) != 6 || played.ColorIndexAt(100, 2) != 2 || played.ColorIndexAt(7, 50) != 1 {
		t.Fatal("the program did not get its input")
	}
	m.Debugger().GoTo(0)
	runUntilWait(m)
	if slices.Max(s.Picture().Pix) != 0 {
		t.Error("the screen is not blank at the first step")
	}
	m.Debugger().Go(interp.Continue)
	runUntilWait(m)
	if !bytes.Equal(s.Picture().Pix, played.Pix) {
		t.Error("the replay drew another picture")
	}
}

func TestRandomNumbersDifferFromRunToRunWithTheRealClock(t *testing.T) {
	draw := func() string {
		m, _ := screenMachine(t, interp.Options{})
		result, _ := m.Eval(t.Context(), "test", "(list (screen-random 2000000000) (screen-random 2000000000))")
		return result.Value
	}
	if first, second := draw(), draw(); first == second {
		t.Errorf("both runs gave %s", first)
	}
}

func TestThirtyFramesTakeASecondHoweverManyPokesTheyHave(t *testing.T) {
	for _, pokes := range []int{0, 16384} {
		clock := &stoppedClock{time.Unix(1, 0)}
		m, _ := screenMachine(t, interp.Options{Clock: clock})
		_, _ = m.Eval(t.Context(), "first", "(screen-frame)")
		start := clock.now
		_, err := m.Eval(t.Context(), "test", fmt.Sprintf("(dotimes (f 30) (dotimes (i %d) (poke8 (+ #xA0010000 i) f)) (screen-frame))", pokes))
		if took := clock.now.Sub(start).Round(time.Millisecond); err != nil || took != time.Second {
			t.Errorf("with %d pokes they took %v, %v", pokes, took, err)
		}
	}
}

func TestStopEndsATone(t *testing.T) {
	m, s := screenMachine(t, interp.Options{})
	m.Start("test", "(screen-tone 440 60000)", interp.Evaluate)
	runUntilWait(m)
	sounding := s.Status().Tone
	m.Stop()
	if sounding != 440 || s.Status().Tone != 0 {
		t.Errorf("the tone was %d before Stop and %d after", sounding, s.Status().Tone)
	}
}

func TestTheOperationsFindAHostsOwnScreen(t *testing.T) {
	space, _ := simmem.NewSpace(&simmem.Clock{Hz: 1000}, 0, screen.Regions(0x400)...)
	m, _ := screenMachine(t, interp.Options{Board: simmem.NewBoard(space)})
	if result, err := m.Eval(t.Context(), "test", "(screen-plot 1 0 9) (peek8 #x401)"); result.Value != "9" {
		t.Errorf("got %s, %v", result.Value, err)
	}
	space, _ = simmem.NewSpace(&simmem.Clock{Hz: 1000}, 0)
	m, _ = screenMachine(t, interp.Options{Board: simmem.NewBoard(space)})
	if _, err := m.Eval(t.Context(), "test", "(screen-clear)"); err == nil || !strings.Contains(err.Error(), "has no screen") {
		t.Errorf("got %v", err)
	}
}
