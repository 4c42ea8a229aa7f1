// Package screen is a device with 128 by 128 pixels in 16 colours, keys, a pointer and a tone. No real board has it.
// Package due maps one at #xA0010000, and a host can map one anywhere with [Regions].
//
// # Terms
//
//   - A pixel is one byte of plain RAM. They lie row by row from the top left, and the low four bits choose the colour.
//   - The registers follow the pixels. They hold the palette, the keys, the pointer and the tone.
//   - A [Screen] is a handle on both. It has no state of its own, so a snapshot of the board covers the screen too.
//   - A frame is a finished picture. A program that animates calls [Screen.ShowFrame] after drawing each one. A viewer
//     shows the last frame while the program draws the next, so that the picture does not flicker.
//
// # Example
//
// A program writes 7 to byte 130 of the pixels. [Screen.Picture] then has the colour in SCREEN_COLOR7 at column 2 of
// row 1. The host calls SetKey(Up, true), and the program's next read of SCREEN_KEY gives 3.
package screen

import (
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Size is the width and the height of the screen, in pixels.
const Size = 128

const (
	pixelCount      = Size * Size
	colorCount      = 16
	framesPerSecond = 30
)

// Regions returns two regions: a new screen's pixels, which begin at base, and its registers.
// base must be a multiple of 4.
func Regions(base uint32) []simmem.Region {
	from := base + pixelCount
	return []simmem.Region{
		{Name: "Screen", From: base, To: from - 1, Kind: simmem.RAM},
		{Name: "Screen control", From: from, To: from + registersSize - 1, Kind: simmem.Registers, Device: newDevice(), Registers: describeRegisters(from)},
	}
}

// A Screen is a handle on the screen of one board. Its methods do not move the board's clock.
// Like the board, it is not safe for concurrent use.
type Screen struct {
	device        *device
	clock         *simmem.Clock
	base          uint32
	pixels, marks []byte
	lastAccess    *simmem.Access
}

// Of returns the screen that is mapped in a board, or nil if the board is nil or has none.
func Of(board simmem.Board) *Screen {
	if board == nil {
		return nil
	}
	for _, region := range board.Space().Regions() {
		d, ok := region.Device.(*device)
		if !ok {
			continue
		}
		base := region.From - pixelCount
		for _, w := range board.Space().Windows() {
			if offset := base - w.Base; uint64(offset)+pixelCount <= uint64(len(w.Bytes)) {
				return &Screen{d, board.Clock(), base, w.Bytes[offset:][:pixelCount], w.Marks[offset:][:pixelCount], w.Last}
			}
		}
	}
	return nil
}

// ShowFrame keeps the present picture as the last frame. It returns the time until the next thirtieth of a second
// on the board's clock, for which the program should wait.
func (s *Screen) ShowFrame() time.Duration {
	s.device.frame = s.Picture()
	s.device.frames++
	s.device.used = true
	now, hz := s.clock.Cycles, s.clock.Hz
	period := max(hz/framesPerSecond, 1)
	wait := period - now%period
	// Rounding up makes sure that the wait ends inside the next period.
	return time.Duration((wait*uint64(time.Second) + hz - 1) / hz)
}

// Picture returns a copy of the pixels as they are now, with the present palette.
func (s *Screen) Picture() *image.Paletted {
	palette := make(color.Palette, colorCount)
	for n, rgb := range s.device.palette {
		palette[n] = color.RGBA{R: byte(rgb >> 16), G: byte(rgb >> 8), B: byte(rgb), A: 0xFF}
	}
	picture := image.NewPaletted(image.Rect(0, 0, Size, Size), palette)
	for i, pixel := range s.pixels {
		picture.Pix[i] = pixel % colorCount
	}
	return picture
}

// A Status is what a viewer needs to know besides the picture.
type Status struct {
	// Frame is the picture at the last ShowFrame, or nil before the first. It must not be changed.
	Frame *image.Paletted
	// Frames counts the calls of ShowFrame.
	Frames int
	// Tone is the frequency that sounds, in hertz, or 0.
	Tone uint32
	// Notes counts the tones that have begun, so that a viewer can tell two equal notes from one long one.
	Notes int
}

// Status describes the screen, and changes nothing.
func (s *Screen) Status() Status {
	d := s.device
	return Status{Frame: d.frame, Frames: d.frames, Tone: d.tone, Notes: d.notes}
}

// Used reports whether the program has drawn, or has reached one of the registers.
func (s *Screen) Used() bool {
	return s.device.used || slices.ContainsFunc(s.marks, func(mark byte) bool { return mark&simmem.MarkWritten != 0 })
}

// SetTone writes SCREEN_TONE.
func (s *Screen) SetTone(hertz uint32) {
	s.device.Write(toneRegister, hertz)
	s.recordWrite(pixelCount+toneRegister, 4)
}

// Seed chooses the numbers that Random gives. Without it they are the same on every new screen.
func (s *Screen) Seed(seed uint64) { s.device.random.Seed(seed, 0) }

// Random returns a number from 0 to n - 1. n must not be 0.
func (s *Screen) Random(n uint32) uint32 { return uint32(s.device.random.Uint64() % uint64(n)) }

// recordWrite makes a change the board's last access, which is how viewers and the debugger notice it.
func (s *Screen) recordWrite(offset int, size uint8) {
	*s.lastAccess = simmem.Access{Count: s.lastAccess.Count + 1, Address: s.base + uint32(offset), Size: size, Write: true}
}
