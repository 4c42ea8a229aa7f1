// Package screen is a device with 128 by 128 pixels in 16 colours, keys, a pointer and a tone. No real board has it.
// Package due maps one at #xA0010000, and a host can map one anywhere with [Regions].
//
// # Terms
//
//   - A pixel is one byte of plain RAM. They lie row by row from the top left, and the low four bits choose the colour.
//   - The registers follow the pixels. They hold the palette, the keys, the pointer and the tone.
//   - A [Screen] is the host's side of the device: it gives the picture and the tone, and takes the user's input.
//
// All of the device's state is in the board, so restoring a snapshot of the board restores the screen.
//
// # Example
//
// A program writes 7 to byte 130 of the pixels. [Screen.Picture] then has the colour in SCREEN_COLOR7 at column 2 of
// row 1. The host calls SetKey(Up, true), and the program's next read of SCREEN_KEY gives 3.
package screen

import (
	"image"

	device "github.com/tinylisp-playground/tinylisp/internal/screen"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Size is the width and the height of the screen, in pixels.
const Size = device.Size

// The codes of the arrow keys and of Enter. Any other key has the code of its character.
const (
	Left  = device.Left
	Right = device.Right
	Up    = device.Up
	Down  = device.Down
	Enter = device.Enter
)

// Regions returns two regions: a new screen's pixels, which begin at base, and its registers.
// base must be a multiple of 4.
func Regions(base uint32) []simmem.Region { return device.Regions(base) }

// A Screen is a handle on the screen of one board. Like the board, it is not safe for concurrent use.
type Screen struct{ device *device.Screen }

// Of returns the screen that is mapped in a board, or nil if the board is nil or has none.
func Of(board simmem.Board) *Screen {
	found := device.Of(board)
	if found == nil {
		return nil
	}
	return &Screen{found}
}

// Picture returns a copy of the pixels as they are now, with the present palette.
func (s *Screen) Picture() *image.Paletted { return s.device.Picture() }

// Tone returns the frequency that sounds, in hertz, or 0 for silence.
func (s *Screen) Tone() uint32 { return s.device.Status().Tone }

// SetKey says that a key has gone down or come up. A press is dropped if sixteen others wait to be read.
func (s *Screen) SetKey(key rune, down bool) { s.device.SetKey(key, down) }

// SetPointer says which pixel the pointer is over. Any place outside the screen means that it has left.
func (s *Screen) SetPointer(x, y int32, pressed bool) { s.device.SetPointer(x, y, pressed) }
