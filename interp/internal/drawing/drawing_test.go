package drawing_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/drawing"
	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

func newScreen() *screen.Screen {
	space, err := simmem.NewSpace(&simmem.Clock{Hz: 1_000_000}, 1, screen.Regions(0x8000)...)
	if err != nil {
		panic(err)
	}
	return screen.Of(simmem.NewBoard(space))
}

func ExampleText() {
	s := newScreen()
	drawing.Text(s, 0, 0, "Hi!", 1)
	for y := range int32(5) {
		for x := range int32(11) {
			color := s.Pixel(x, y)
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
		s := newScreen()
		x, y, a, b := coordinate(random), coordinate(random), coordinate(random), coordinate(random)
		drawing.Rect(s, x, y, a, b, 1)
		drawing.Circle(s, x, y, b, 0x12)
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
		s := newScreen()
		x0, y0, x1, y1 := coordinate(random), coordinate(random), coordinate(random), coordinate(random)
		drawing.Line(s, x0, y0, x1, y1, 1)
		drawing.Line(s, x1, y1, x0, y0, 2)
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
		s := newScreen()
		drawing.Text(s, 0, 0, string(character), 1)
		pixels := string(s.Picture().Pix)
		if other, taken := seen[pixels]; taken {
			t.Errorf("%q looks like %q", character, other)
		}
		seen[pixels] = character
	}
}
