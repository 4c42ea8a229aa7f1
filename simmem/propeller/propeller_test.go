package propeller_test

import (
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/propeller"
)

var _ interface {
	simmem.Board
	simmem.Describer
} = propeller.New()

func level(b *propeller.Board, pin int) int {
	level, _, _ := b.Describe().Pins[pin].Trace.Now(b.Clock().Cycles)
	return level
}

func TestAnInputShowsTheOutsideAndKeepsItsLatch(t *testing.T) {
	b := propeller.New()
	_ = b.Drive(3, true)
	if got, _ := b.Input(3); got != 0 || b.Describe().Pins[3].Output {
		t.Errorf("an open input reads %d", got)
	}
	_ = b.SetPin(3, 1)
	if got, _ := b.Input(3); got != 1 {
		t.Errorf("an input held high reads %d", got)
	}
	_ = b.Toggle(3)
	if level(b, 3) != 0 || !b.Describe().Pins[3].Output {
		t.Error("toggling did not invert the kept latch")
	}
}

func TestOnlyOperationsThatSucceedTakeTime(t *testing.T) {
	b := propeller.New()
	first := b.Counter()
	if err := b.Toggle(32); err == nil || !strings.Contains(err.Error(), "no such pin") {
		t.Errorf("pin 32 gave %v", err)
	}
	_ = b.SetPin(0, 1)
	_ = b.Toggle(0)
	if second := b.Counter(); first != 0 || second != 160 {
		t.Errorf("the counter read %d and %d", first, second)
	}
}

func TestGoingBackLeavesLaterSnapshotsWhole(t *testing.T) {
	b := propeller.New()
	for range 4 {
		_ = b.Toggle(1)
	}
	early := b.Snapshot()
	_ = b.Toggle(1)
	late := b.Snapshot()
	b.Restore(early)
	b.Counter()
	_ = b.Toggle(1)
	b.Restore(late)
	if spans := b.Describe().Pins[1].Trace.Spans; len(spans) != 6 || spans[5].From != 320 || b.Clock().Cycles != 400 {
		t.Errorf("spans %v at cycle %d", spans, b.Clock().Cycles)
	}
}
