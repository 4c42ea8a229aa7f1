package screen

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Every shape is clipped before it is drawn, so its cost does not depend on the size of its arguments.
// Sums and products of the 32-bit arguments are computed in 64 bits, where they cannot overflow.

func onScreen(x, y int32) bool { return uint32(x) < Size && uint32(y) < Size }

// Pixel returns the colour of a pixel, or 0 outside the screen.
func (s *Screen) Pixel(x, y int32) byte {
	if !onScreen(x, y) {
		return 0
	}
	s.marks[y*Size+x] |= simmem.MarkRead
	return s.pixels[y*Size+x] % colorCount
}

// Rect fills a rectangle whose top left pixel is at x, y. Like all shapes, it uses the low four bits of color.
func (s *Screen) Rect(x, y, width, height int32, color byte) {
	for row := max(int64(y), 0); row < min(int64(y)+int64(height), Size); row++ {
		s.fillRow(row, int64(x), int64(x)+int64(width)-1, color)
	}
}

// Circle fills the pixels that are no further than radius from x, y.
func (s *Screen) Circle(x, y, radius int32, color byte) {
	r := int64(radius)
	for row := max(int64(y)-r, 0); row <= min(int64(y)+r, Size-1); row++ {
		dy := row - int64(y)
		half := squareRoot(r*r - dy*dy)
		s.fillRow(row, int64(x)-half, int64(x)+half, color)
	}
}

// squareRoot rounds down. A float has too few digits for the largest squares, so its root is corrected.
func squareRoot(n int64) int64 {
	root := int64(math.Sqrt(float64(n)))
	for root*root > n {
		root--
	}
	for (root+1)*(root+1) <= n {
		root++
	}
	return root
}

// Line draws a line with both of its ends. Which end comes first makes no difference.
func (s *Screen) Line(x0, y0, x1, y1 int32, color byte) {
	if distance(x0, x1) >= distance(y0, y1) {
		walkLine(x0, y0, x1, y1, func(x, y int64) { s.fillRow(y, x, x, color) })
	} else {
		walkLine(y0, x0, y1, x1, func(y, x int64) { s.fillRow(y, x, x, color) })
	}
}

// walkLine visits one point for each step along the line's longer axis, a, that lies on the screen.
func walkLine(a0, b0, a1, b1 int32, visit func(a, b int64)) {
	if a0 > a1 {
		a0, b0, a1, b1 = a1, b1, a0, b0
	}
	run, rise := max(distance(a0, a1), 1), distance(b0, b1)
	for a := max(a0, 0); a <= min(a1, Size-1); a++ {
		offset := int64((distance(a0, a)*rise + run/2) / run)
		if b1 < b0 {
			offset = -offset
		}
		visit(int64(a), int64(b0)+offset)
	}
}

func distance(a, b int32) uint64 { return uint64(int64(max(a, b)) - int64(min(a, b))) }

// fillRow colours the pixels of row y from left to right inclusive, as far as they are on the screen.
func (s *Screen) fillRow(y, left, right int64, color byte) {
	left, right = max(left, 0), min(right, Size-1)
	if y < 0 || y >= Size || left > right {
		return
	}
	last := int(y*Size + right)
	for i := int(y*Size + left); i <= last; i++ {
		s.pixels[i] = color % colorCount
		s.marks[i] |= simmem.MarkWritten
	}
	s.recordWrite(last, 1)
}
