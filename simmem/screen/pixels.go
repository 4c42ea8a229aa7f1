package screen

import "github.com/tinylisp-playground/tinylisp/simmem"

func onScreen(x, y int32) bool { return uint32(x) < Size && uint32(y) < Size }

// Pixel returns the colour of a pixel, or 0 outside the screen.
func (s *Screen) Pixel(x, y int32) byte {
	if !onScreen(x, y) {
		return 0
	}
	s.marks[y*Size+x] |= simmem.MarkRead
	return s.pixels[y*Size+x] % colorCount
}

// Fill colours a rectangle with the low four bits of color. The right and bottom edges are not part of it, and what
// lies outside the screen is left out.
func (s *Screen) Fill(left, top, right, bottom int64, color byte) {
	left, right = max(left, 0), min(right, Size)
	if left >= right {
		return
	}
	for y := max(top, 0); y < min(bottom, Size); y++ {
		for i := y*Size + left; i < y*Size+right; i++ {
			s.pixels[i] = color % colorCount
			s.marks[i] |= simmem.MarkWritten
		}
		s.recordWrite(int(y*Size+right-1), 1)
	}
}
