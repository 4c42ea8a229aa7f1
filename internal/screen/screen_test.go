package screen_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/internal/screen"
	"github.com/tinylisp-playground/tinylisp/simmem"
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

func ExampleScreen_Text() {
	space, _ := simmem.NewSpace(&simmem.Clock{Hz: 1_000_000}, 1, screen.Regions(0x8000)...)
	s := screen.Of(simmem.NewBoard(space))
	s.Text(0, 0, "Hi!", 1)
	for y := range uint32(5) {
		for x := range uint32(11) {
			color, _ := space.Read(0x8000+y*screen.Size+x, 1)
			fmt.Print(".#"[color : color+1])
		}
		fmt.Println()
	}
	// Output:
	// #.#..#...#.
	// #.#......#.
	// ###..#...#.
	// #.#..#.....
	// #.#..#...#.
}

// coordinate is near the screen half of the time, and otherwise anywhere, the extremes included.
func coordinate(random *rand.Rand) int32 {
	switch random.IntN(8) {
	case 0:
		return []int32{math.MinInt32, math.MaxInt32}[random.IntN(2)]
	case 1, 2, 3:
		return random.Int32() >> random.IntN(31) * int32(1-2*random.IntN(2))
	default:
		return random.Int32N(160) - 16
	}
}

func TestRectanglesAndCirclesCoverExactlyTheirPixels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	square := func(n int64) uint64 { return uint64(n) * uint64(n) }
	for range 300 {
		_, s := newBoard()
		x, y, a, b := coordinate(random), coordinate(random), coordinate(random), coordinate(random)
		s.Rect(x, y, a, b, 1)
		s.Circle(x, y, b, 0x12)
		for i, got := range s.Picture().Pix {
			dx, dy, want := int64(i%screen.Size)-int64(x), int64(i/screen.Size)-int64(y), byte(0)
			if b >= 0 && square(dx)+square(dy) <= square(int64(b)) {
				want = 2
			} else if dx >= 0 && dx < int64(a) && dy >= 0 && dy < int64(b) {
				want = 1
			}
			if got != want {
				t.Fatalf("with %d %d %d %d, pixel %d is %d, want %d", x, y, a, b, i, got, want)
			}
		}
	}
}

func TestALineIsWithinHalfAPixelOfTheTrueOneWhicheverWayItIsDrawn(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	for range 500 {
		_, s := newBoard()
		x0, y0, x1, y1 := coordinate(random), coordinate(random), coordinate(random), coordinate(random)
		s.Line(x0, y0, x1, y1, 1)
		s.Line(x1, y1, x0, y0, 2)
		dx, dy := int64(x1)-int64(x0), int64(y1)-int64(y0)
		steps, drawn := max(dx, -dx, dy, -dy), int64(0)
		for i, color := range s.Picture().Pix {
			if color == 0 {
				continue
			}
			drawn++
			off := product(int64(i%screen.Size)-int64(x0), dy)
			off.Sub(off, product(int64(i/screen.Size)-int64(y0), dx))
			if color != 2 || off.CmpAbs(big.NewInt(steps/2)) > 0 {
				t.Fatalf("the line %d %d %d %d has colour %d at pixel %d", x0, y0, x1, y1, color, i)
			}
		}
		if inside := uint32(x0|y0|x1|y1) < screen.Size; inside && (drawn != steps+1 || s.Pixel(x0, y0) != 2 || s.Pixel(x1, y1) != 2) {
			t.Fatalf("the line %d %d %d %d has %d pixels, or lacks an end", x0, y0, x1, y1, drawn)
		}
	}
}

func TestEveryCharacterHasItsOwnGlyph(t *testing.T) {
	seen := map[string]rune{}
	for character := ' '; character <= '~'+1; character++ {
		_, s := newBoard()
		s.Text(0, 0, string(character), 1)
		pixels := string(s.Picture().Pix)
		if other, taken := seen[pixels]; taken {
			t.Errorf("%q looks like %q", character, other)
		}
		seen[pixels] = character
	}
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
	s.Rect(0, 0, 1, 1, 1)
	if red, _, _, _ := s.Status().Frame.At(0, 0).RGBA(); red>>8 != 0xE8 || board.Clock().Cycles != 200 {
		t.Errorf("the frame's first pixel has red %X, at cycle %d", red, board.Clock().Cycles)
	}
}
