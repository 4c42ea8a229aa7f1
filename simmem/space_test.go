package simmem_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

func ram(name string, from, to uint32) simmem.Region {
	return simmem.Region{Name: name, From: from, To: to, Kind: simmem.RAM}
}

func newSpace(t *testing.T, regions ...simmem.Region) (*simmem.Space, *simmem.Clock) {
	t.Helper()
	clock := &simmem.Clock{Hz: 1000}
	space, err := simmem.NewSpace(clock, 3, regions...)
	if err != nil {
		t.Fatal(err)
	}
	return space, clock
}

func TestBadMapsAreRefused(t *testing.T) {
	for want, regions := range map[string][]simmem.Region{
		"overlaps a":         {ram("b", 8, 31), ram("a", 0, 15)},
		"ends before":        {ram("a", 9, 3)},
		"no known kind":      {{Name: "a"}},
		"has no device":      {{Name: "a", To: 3, Kind: simmem.Registers}},
		"whole words":        {{Name: "a", To: 5, Kind: simmem.Alias}},
		"multiple of its":    {{Name: "a", To: 9, Size: 4, Kind: simmem.RAM}},
		"takes the RAM past": {ram("a", 0, math.MaxUint32)},
	} {
		if _, err := simmem.NewSpace(&simmem.Clock{}, 0, regions...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAFailedAccessNamesTheNearestRegionAndChangesNothing(t *testing.T) {
	space, clock := newSpace(t, ram("low", 0, 15), ram("high", 25, 31))
	for address, want := range map[uint32]string{
		14: "#x00000010 is not mapped; nearest region is low (#x00000000-#x0000000F)",
		20: "#x00000014 is not mapped; nearest region is low (#x00000000-#x0000000F)",
		21: "#x00000015 is not mapped; nearest region is high (#x00000019-#x0000001F)",
	} {
		if err := space.Write(address, 4, math.MaxUint32); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if value, _ := space.Look(14, 2); value != 0 || clock.Cycles != 0 || space.Mark(14) != 0 || space.Last().Count != 0 {
		t.Error("a failed write left something behind")
	}
}

func TestTheWindowIsTheRAMThatAccessesReach(t *testing.T) {
	mirrored := simmem.Region{Name: "mirrored", From: 64, To: 127, Size: 16, Kind: simmem.RAM}
	space, clock := newSpace(t, ram("apart", 0, 19), mirrored, ram("next", 128, 135))
	w := space.Window()
	if w.Base != 112 || len(w.Bytes) != 24 || len(w.Marks) != 24 {
		t.Fatalf("the window has %d bytes at %d", len(w.Bytes), w.Base)
	}
	if err := space.Write(65, 2, 0x1234); err != nil {
		t.Fatal(err)
	}
	if w.Bytes[1] != 0x34 || w.Marks[2] != simmem.MarkWritten || clock.Cycles != w.Cycles {
		t.Errorf("bytes %v, marks %v, cycles %d", w.Bytes, w.Marks, clock.Cycles)
	}
	if want := (simmem.Access{Count: 1, Address: 65, Size: 2, Write: true}); *w.Last != want {
		t.Errorf("last access is %v", *w.Last)
	}
}

func TestEditingLeavesNoTraceAndRefusesROM(t *testing.T) {
	space, clock := newSpace(t, ram("ram", 0, 15), simmem.Region{Name: "rom", From: 16, To: 31, Kind: simmem.ROM})
	if err := space.Edit(3, 1, 7); err != nil {
		t.Fatal(err)
	}
	if value, _ := space.Look(3, 1); value != 7 || clock.Cycles != 0 || space.Mark(3) != 0 {
		t.Errorf("value %d, cycles %d, mark %d", value, clock.Cycles, space.Mark(3))
	}
	if space.Edit(16, 1, 7) == nil {
		t.Error("ROM was edited")
	}
}

func TestASnapshotCanBeRestoredAgainAndAgain(t *testing.T) {
	space, clock := newSpace(t, ram("ram", 0, 9999), simmem.Region{Name: "rom", From: 10000, To: 19999, Kind: simmem.ROM})
	board, window := simmem.NewBoard(space), space.Window()
	_ = space.Write(5000, 1, 1)
	saved := board.Snapshot()
	for range 3 {
		_ = space.Write(5000, 1, 2)
		_, _ = space.Read(12345, 1)
		board.Snapshot()
		board.Restore(saved)
		if window.Bytes[5000] != 1 || space.Mark(12345) != 0 || clock.Cycles != 3 || window.Last.Count != 1 {
			t.Fatal("the snapshot did not come back")
		}
	}
}

func TestTheClockConvertsLongTimesExactly(t *testing.T) {
	clock := simmem.Clock{Hz: 84_000_000}
	clock.Advance(2_000_000_000 * time.Millisecond)
	clock.Advance(-time.Second)
	clock.CatchUp(time.Hour)
	if clock.Cycles != 168_000_000_000_000 || clock.Now() != 2_000_000*time.Second {
		t.Errorf("%d cycles, %v", clock.Cycles, clock.Now())
	}
	clock.Cycles = math.MaxUint64
	if clock.Now() != math.MaxInt64 {
		t.Errorf("the longest time is %v", clock.Now())
	}
}

func TestATraceAddsUpItsHighTime(t *testing.T) {
	var trace simmem.Trace
	trace.Record(simmem.Span{Level: 1})
	trace.Record(simmem.Span{From: 5, Level: 1})
	trace.Record(simmem.Span{From: 10, Level: 0, Wave: &simmem.Wave{Period: 4, Split: 3, Phase: 1}})
	trace.Record(simmem.Span{From: 13, Level: 0, Wave: &simmem.Wave{Period: 4, Split: 3}})
	if level, duty, high := trace.Now(20); len(trace.Spans) != 2 || level != 1 || duty != 0.25 || high != 12 {
		t.Errorf("%d spans, level %d, duty %v, high for %d", len(trace.Spans), level, duty, high)
	}
}
