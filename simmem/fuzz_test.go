package simmem_test

import (
	"encoding/binary"
	"slices"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/due"
	"github.com/tinylisp-playground/tinylisp/simmem/mos6502"
	"github.com/tinylisp-playground/tinylisp/simmem/propeller"
)

// A move is an action, the choice of an address, a small offset from it and a value.
const moveSize = 8

// On every board, any accesses succeed or fail without a panic, and Look foretells each Read.
func FuzzBoards(f *testing.F) {
	for board := range byte(3) {
		f.Add(board, []byte("\x09\x00\x00\x00\x01\x02\x03\x04\x08\x00\x00\x00\x00\x00\x00\x00\x04\x00\x00\x00\xff\xff\x00\x00"))
		f.Add(board, []byte("\x11\x40\x00\x00\xff\xff\xff\xff\x03\x02\x00\x01\x01\x00\x00\x00\x10\x41\x00\xfe\x00\x00\x00\x00"))
	}
	f.Fuzz(func(t *testing.T, which byte, moves []byte) {
		switch which % 3 {
		case 0:
			play(t, due.New(), moves)
		case 1:
			play(t, propeller.New(), moves)
		default:
			play(t, mos6502.New(), moves)
		}
	})
}

// A host's map is refused, or else behaves as a board does.
func FuzzMap(f *testing.F) {
	f.Add([]byte("\x00\x00\x10\x04\x01\x10\x04\x00\x02\x20\x40\x01\x00\xf0\x10\x00"), []byte("\x11\x00\x00\x00\x01\x02\x03\x04\x10\x04\x00\x00\x00\x00\x00\x00"))
	kinds := []simmem.Kind{simmem.RAM, simmem.ROM, simmem.Alias, simmem.NotSimulated, simmem.Registers}
	f.Fuzz(func(t *testing.T, layout, moves []byte) {
		var regions []simmem.Region
		for b := range slices.Chunk(layout[:len(layout)&^3], 4) {
			from := uint32(int8(b[1])) // Near either end of the address space.
			regions = append(regions, simmem.Region{
				Kind: kinds[int(b[0])%len(kinds)], From: from, To: from + uint32(b[2]) - 1, Size: uint32(b[3]), Target: uint32(int8(b[3])),
			})
		}
		if space, err := simmem.NewSpace(&simmem.Clock{Hz: 1000}, 1, regions...); err == nil {
			play(t, simmem.NewBoard(space), moves)
		}
	})
}

func play(t *testing.T, board simmem.Board, moves []byte) {
	space, places := board.Space(), []uint32{0}
	for _, r := range space.Regions() {
		places = append(places, r.From, r.To)
	}
	for _, r := range space.Registers() {
		places = append(places, r.Address)
	}
	saved := board.Snapshot()
	for move := range slices.Chunk(moves[:len(moves)/moveSize*moveSize], moveSize) {
		address := places[int(binary.LittleEndian.Uint16(move[1:]))%len(places)] + uint32(int8(move[3]))
		size, value, last := 1<<(move[0]>>3%3), binary.LittleEndian.Uint32(move[4:]), space.Last()
		var err error
		switch move[0] % 8 {
		case 0:
			var got uint32
			want, ok := space.Look(address, size)
			got, err = space.Read(address, size)
			if err == nil && (!ok || got != want) {
				t.Fatalf("%d bytes at %#x: Read gives %#x, but Look gave %#x, %v", size, address, got, want, ok)
			}
		case 1, 2:
			err = space.Write(address, size, value)
		case 3:
			err = space.Edit(address, size, value)
		case 4:
			board.Clock().Advance(time.Duration(value) * time.Microsecond)
		case 5:
			err = board.SetPin(int(int8(move[1])), int(int8(move[3])))
			if err != nil {
				err = board.SetAnalog(int(int8(move[1])), int(int32(value)))
			}
		case 6:
			saved = board.Snapshot()
		default:
			board.Restore(saved)
		}
		if err != nil && space.Last() != last {
			t.Fatalf("%v, yet it counts as an access", err)
		}
	}
	if describer, ok := board.(simmem.Describer); ok {
		describer.Describe()
	}
}
