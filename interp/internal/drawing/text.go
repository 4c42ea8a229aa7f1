package drawing

import (
	_ "embed" // For the font.
	"strings"
	"sync"

	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// A character is three pixels wide and five high. The sixth row is for descenders. Its cell adds a gap to both.
const (
	glyphWidth  = 3
	glyphHeight = 6
	cellWidth   = 4
	cellHeight  = 7
)

// fontArt draws the printable ASCII characters in order, in bands of sixteen with a blank line between. The last
// glyph is the box that stands for any other character.
//
//go:embed font.txt
var fontArt string

// A glyph has a string for each row, with # for a pixel that is set.
type glyph [glyphHeight]string

var font = sync.OnceValue(func() (glyphs []glyph) {
	const perBand = 16
	rows := strings.Fields(fontArt)
	for n := range len(rows) / glyphHeight {
		var g glyph
		for y := range g {
			g[y] = rows[(n/perBand*glyphHeight+y)*perBand+n%perBand]
		}
		glyphs = append(glyphs, g)
	}
	return glyphs
})

// Text writes text with the top left of its first character at x, y. A character takes 4 pixels across, and a newline
// moves 7 down. The pixels between the strokes keep their colour.
func Text(s *screen.Screen, x, y int32, text string, color byte) {
	left, top := int64(x), int64(y)
	for _, character := range text {
		if character == '\n' {
			left, top = int64(x), top+cellHeight
			continue
		}
		if left > -glyphWidth && left < screen.Size && top > -glyphHeight && top < screen.Size {
			drawGlyph(s, left, top, glyphOf(character), color)
		}
		left += cellWidth
	}
}

func glyphOf(character rune) *glyph {
	glyphs := font()
	if character < ' ' || character > '~' {
		return &glyphs[len(glyphs)-1]
	}
	return &glyphs[character-' ']
}

func drawGlyph(s *screen.Screen, left, top int64, g *glyph, color byte) {
	for y, row := range g {
		for x := range int64(glyphWidth) {
			if row[x] == '#' {
				plot(s, left+x, top+int64(y), color)
			}
		}
	}
}
