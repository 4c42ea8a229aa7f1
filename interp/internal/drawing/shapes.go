// Package drawing draws shapes and text on the board's screen. It knows nothing of Lisp.
//
// For example, Circle(s, 5, 5, 1, 7) fills three rows: one pixel, then three, then one.
//
// Every shape is clipped before it is drawn, so its cost does not depend on the size of its arguments.
// Sums and products of the 32-bit arguments are computed in 64 bits, where they cannot overflow.
package drawing

import (
	"math"

	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// Rect fills a rectangle whose top left pixel is at x, y.
func Rect(s *screen.Screen, x, y, width, height int32, color byte) {
	s.Fill(int64(x), int64(y), int64(x)+int64(width), int64(y)+int64(height), color)
}

func plot(s *screen.Screen, x, y int64, color byte) { s.Fill(x, y, x+1, y+1, color) }

// Circle fills the pixels that are no further than radius from x, y.
func Circle(s *screen.Screen, x, y, radius int32, color byte) {
	r := int64(radius)
	for row := max(int64(y)-r, 0); row <= min(int64(y)+r, screen.Size-1); row++ {
		dy := row - int64(y)
		half := squareRoot(r*r - dy*dy)
		s.Fill(int64(x)-half, row, int64(x)+half+1, row+1, color)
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
func Line(s *screen.Screen, x0, y0, x1, y1 int32, color byte) {
	if distance(x0, x1) >= distance(y0, y1) {
		walkLine(x0, y0, x1, y1, func(x, y int64) { plot(s, x, y, color) })
	} else {
		walkLine(y0, x0, y1, x1, func(y, x int64) { plot(s, x, y, color) })
	}
}

// walkLine visits one point for each step along the line's longer axis, a, that lies on the screen.
func walkLine(a0, b0, a1, b1 int32, visit func(a, b int64)) {
	if a0 > a1 {
		a0, b0, a1, b1 = a1, b1, a0, b0
	}
	run, rise := max(distance(a0, a1), 1), distance(b0, b1)
	for a := max(a0, 0); a <= min(a1, screen.Size-1); a++ {
		offset := int64((distance(a0, a)*rise + run/2) / run)
		if b1 < b0 {
			offset = -offset
		}
		visit(int64(a), int64(b0)+offset)
	}
}

func distance(a, b int32) uint64 { return uint64(int64(max(a, b)) - int64(min(a, b))) }
