package screen_test

import (
	"fmt"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// A host maps the screen where it likes, passes the user's input in, and gets the picture and the tone out.
func Example() {
	const pixels, registers = 0x8000, 0x8000 + screen.Size*screen.Size
	space, _ := simmem.NewSpace(&simmem.Clock{Hz: 1_000_000}, 1, screen.Regions(pixels)...)
	s := screen.Of(simmem.NewBoard(space))
	s.SetKey(screen.Up, true)
	s.SetPointer(2, 1, true)

	// These are a program's accesses. It colours the pixel under the pointer with the key's code, and starts a tone.
	key, _ := space.Read(registers+0x44, 4)
	x, _ := space.Read(registers+0x48, 4)
	y, _ := space.Read(registers+0x4C, 4)
	_ = space.Write(pixels+y*screen.Size+x, 1, key)
	_ = space.Write(registers+0x54, 4, 440)

	fmt.Println(s.Picture().ColorIndexAt(2, 1), s.Status().Tone)
	// Output: 3 440
}
