package debug_test

import (
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func (m *machine) feed(text string) {
	m.Record(debug.Event{Input: text, Do: func(core *vm.Machine) { core.Feed(text) }})
}

func TestAReplayTakesInputFromTheLogAndWritesNothing(t *testing.T) {
	m := run("tiny", "(print (read-line))")
	m.feed("typed\n")
	m.Work()
	m.Back()
	m.Work()
	expectLines(t, []string{m.here(), m.output.String()}, "(print (read-line)) => NIL", "typed")
	m.goTo(3)
	if now := m.Timeline(); now.Written != 0 || now.WrittenAtEnd != 5 || now.Last != 5 {
		t.Errorf("before the print, the timeline is %+v", now)
	}
	m.move(debug.Continue)
	expectLines(t, []string{m.output.String()}, "typed")
}

func TestAnEventInThePastDropsTheFutureAndHandsItsInputBack(t *testing.T) {
	m := run("tiny", "(read-line)")
	m.feed("first\n")
	m.Work()
	m.goTo(1)
	var returned []string
	m.OnDrop = func(input string) { returned = append(returned, input) }
	m.feed("second\n")
	m.move(debug.Step)
	expectLines(t, append(returned, m.here()), "first\n", `(read-line) => "second"`)
	if now := m.Timeline(); now.FuturesDropped != 1 || now.Step != now.Last {
		t.Errorf("the timeline is %+v", now)
	}
}

func TestOutputIsMeasuredInUTF16EvenIfACharacterIsSplit(t *testing.T) {
	m := start("tiny", "")
	for _, piece := range []string{"eight by", "tes é", "\xf0\x9d", "\x84\x9e"} {
		m.core.Write(vm.Stdout, []byte(piece))
	}
	if written := m.Timeline().Written; written != 15 {
		t.Errorf("%q counts as %d units", m.output.String(), written)
	}
}

func TestMovesPastTrivialStepsLeaveOutLiteralsAndNamesOfFunctions(t *testing.T) {
	m := start("lispy", `(define (f x) 5) (list (f "a") '(1) 2)`)
	var forwards, backwards []string
	for m.GoPastTrivial(debug.Step); m.Work() == vm.Paused; m.GoPastTrivial(debug.Step) {
		forwards = append(forwards, m.here())
	}
	for range forwards {
		m.BackPastTrivial()
		m.Work()
		backwards = append([]string{m.here()}, backwards...)
	}
	expectLines(t, forwards[2:], `(list (f "a") '(1) 2)`, `(f "a")`, "5 => 5", `(f "a") => 5`, `(list (f "a") '(1) 2) => '(5 '(1) 2)`)
	expectLines(t, backwards, forwards...)
}

func TestAQuotationIsTrivialInEveryDialect(t *testing.T) {
	for dialect, source := range map[string]string{
		"tiny": "(car '(7 8))", "tl": "(h (q (7 8)))", "prop": "(head '(7 8))", "tunix": "(car '(7 8))", "lispy": "(first '(7 8))",
	} {
		expectLines(t, evaluation(dialect, "", source), "["+source+"]", "[7]")
	}
}
