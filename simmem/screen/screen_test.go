package screen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

const (
	base      = 0x1000
	registers = base + screen.Size*screen.Size
)

// newBoard maps the screen right after other RAM, so that the two share a window.
func newBoard() (simmem.Board, *screen.Screen) {
	ram := simmem.Region{Name: "RAM", To: base - 1, Kind: simmem.RAM}
	space, err := simmem.NewSpace(&simmem.Clock{Hz: 3000}, 0, append(screen.Regions(base), ram)...)
	if err != nil {
		panic(err)
	}
	board := simmem.NewBoard(space)
	return board, screen.Of(board)
}

func TestKeysWaitInOrderUpToSixteen(t *testing.T) {
	board, s := newBoard()
	for _, key := range "abcdefghijklmnopq" {
		s.SetKey(key, true)
	}
	saved := board.Snapshot()
	for range 2 {
		var typed strings.Builder
		for key := s.TakeKey(); key != 0; key = s.TakeKey() {
			typed.WriteRune(key)
		}
		if typed.String() != "abcdefghijklmnop" {
			t.Errorf("read %q", typed.String())
		}
		board.Restore(saved)
	}
}

func TestTheRegistersFollowTheKeysAndThePointer(t *testing.T) {
	board, s := newBoard()
	expect := func(want string) {
		t.Helper()
		var got []int32
		for address := uint32(registers + 0x40); address <= registers+0x50; address += 4 {
			value, _ := board.Space().Read(address, 4)
			got = append(got, int32(value))
		}
		if fmt.Sprint(got) != want {
			t.Errorf("BUTTONS, KEY, X, Y and PRESSED are %v, want %s", got, want)
		}
	}
	s.SetKey(screen.Up, true)
	s.SetKey(screen.Enter, true)
	s.SetPointer(3, 127, true)
	expect("[36 3 3 127 1]")
	s.SetKey(screen.Up, false)
	s.SetPointer(3, 128, true)
	expect("[32 13 -1 -1 0]")
}

func TestAFrameStaysAsItWasWhileTheNextIsDrawn(t *testing.T) {
	board, s := newBoard()
	if s.Used() {
		t.Error("a new screen counts as used")
	}
	_ = board.Space().Write(base, 1, 0xF5)
	if !s.Used() {
		t.Error("a write to a pixel does not count as use")
	}
	board.Clock().Cycles = 130
	board.Clock().Advance(s.ShowFrame())
	_ = board.Space().Write(registers+4*5, 4, 0)
	s.Fill(0, 0, 1, 1, 1)
	if red, _, _, _ := s.Status().Frame.At(0, 0).RGBA(); red>>8 != 0xE8 || board.Clock().Cycles != 200 {
		t.Errorf("the frame's first pixel has red %X, at cycle %d", red, board.Clock().Cycles)
	}
}
