package screen

import (
	"fmt"
	"image"
	"math/rand/v2"

	"github.com/tinylisp-playground/tinylisp/simmem"
)

// The offsets of the registers. The sixteen colours come first.
const (
	buttonsRegister = 0x40
	keyRegister     = 0x44
	xRegister       = 0x48
	yRegister       = 0x4C
	pressedRegister = 0x50
	toneRegister    = 0x54
	framesRegister  = 0x58
	registersSize   = 0x5C
)

// After black, white and two greys the colours go round the rainbow, so that counting through them makes a gradient.
var startPalette = [colorCount]uint32{
	0x000000, 0xFFFFFF, 0xA9B1C2, 0x4A5165, // Black, white, light grey, dark grey.
	0x8A5634, 0xE8384A, 0xF88A2B, 0xFCDB45, // Brown, red, orange, yellow.
	0xA2E048, 0x2EA84F, 0x1FBFA9, 0x62CDF7, // Lime, green, teal, sky blue.
	0x2F6DE6, 0x202B74, 0x8F4BDB, 0xF776BE, // Blue, navy, purple, pink.
}

// device holds all of the screen's state but the pixels. Assignment copies it, which is how snapshots work.
type device struct {
	palette [colorCount]uint32
	input
	tone   uint32
	notes  int
	frame  *image.Paletted
	frames int
	random rand.PCG
	used   bool
}

func newDevice() *device { return &device{palette: startPalette, input: input{x: -1, y: -1}} }

func (d *device) Look(offset uint32) uint32 {
	switch offset {
	case buttonsRegister:
		return d.buttons
	case keyRegister:
		return uint32(d.presses[0])
	case xRegister:
		return uint32(d.x)
	case yRegister:
		return uint32(d.y)
	case pressedRegister:
		return d.pressed
	case toneRegister:
		return d.tone
	case framesRegister:
		return uint32(d.frames)
	default:
		return d.palette[offset/4]
	}
}

func (d *device) Read(offset uint32) (uint32, error) {
	d.used = true
	if offset == keyRegister {
		return uint32(d.takePress()), nil
	}
	return d.Look(offset), nil
}

func (d *device) Write(offset, value uint32) {
	d.used = true
	switch {
	case offset < buttonsRegister:
		d.palette[offset/4] = value & 0xFFFFFF
	case offset == toneRegister:
		if value != 0 && value != d.tone {
			d.notes++
		}
		d.tone = value
	}
}

func (d *device) Snapshot() any     { return *d }
func (d *device) Restore(saved any) { *d = saved.(device) }

func describeRegisters(from uint32) []simmem.Register {
	var registers []simmem.Register
	add := func(name string, offset uint32, access, about string, fields ...simmem.Field) {
		registers = append(registers, simmem.Register{
			Name: "SCREEN_" + name, Address: from + offset, Access: access, Start: newDevice().Look(offset), About: about, Fields: fields,
		})
	}
	field := func(name string, low, width uint8) simmem.Field {
		return simmem.Field{Name: name, Low: low, Width: width}
	}
	for n := range uint32(colorCount) {
		add(fmt.Sprint("COLOR", n), 4*n, "RW", "A colour of the screen, as #xRRGGBB.", field("BLUE", 0, 8), field("GREEN", 8, 8), field("RED", 16, 8))
	}
	add("BUTTONS", buttonsRegister, "R", "A 1 is a key that is held now.",
		field("LEFT", 0, 1), field("RIGHT", 1, 1), field("UP", 2, 1), field("DOWN", 3, 1), field("SPACE", 4, 1), field("ENTER", 5, 1))
	add("KEY", keyRegister, "R", "Takes the oldest key press, or gives 0. A character gives its code, and the arrows give 1 to 4.")
	add("X", xRegister, "R", "The column of the pixel under the pointer, or -1.")
	add("Y", yRegister, "R", "The row of the pixel under the pointer, or -1.")
	add("PRESSED", pressedRegister, "R", "1 while the pointer is pressed on the screen.")
	add("TONE", toneRegister, "RW", "The tone that sounds, in hertz. 0 is silence.")
	add("FRAMES", framesRegister, "R", "How many frames have been shown.")
	return registers
}
