package screen

import "slices"

// The codes of the arrow keys and of Enter. Any other key has the code of its character.
const (
	Left  rune = 1
	Right rune = 2
	Up    rune = 3
	Down  rune = 4
	Enter rune = '\r'
)

// buttonKeys lists the keys of SCREEN_BUTTONS, from bit 0 up.
var buttonKeys = []rune{Left, Right, Up, Down, ' ', Enter}

// input is the state of the keys and the pointer.
type input struct {
	buttons uint32
	presses [16]rune // The presses that wait, oldest first, and then zeros.
	x, y    int32
	pressed uint32
}

func (in *input) takePress() rune {
	oldest := in.presses[0]
	copy(in.presses[:], in.presses[1:])
	in.presses[len(in.presses)-1] = 0
	return oldest
}

// SetKey says that a key has gone down or come up. A press is dropped if sixteen others wait to be read.
func (s *Screen) SetKey(key rune, down bool) {
	in := &s.device.input
	if free := slices.Index(in.presses[:], 0); down && free >= 0 {
		in.presses[free] = key
	}
	if bit := slices.Index(buttonKeys, key); bit >= 0 {
		in.buttons &^= 1 << bit
		if down {
			in.buttons |= 1 << bit
		}
	}
}

// SetPointer says which pixel the pointer is over. Any place outside the screen means that it has left.
func (s *Screen) SetPointer(x, y int32, pressed bool) {
	in := &s.device.input
	in.x, in.y, in.pressed = -1, -1, 0
	if !onScreen(x, y) {
		return
	}
	in.x, in.y = x, y
	if pressed {
		in.pressed = 1
	}
}

// TakeKey reads SCREEN_KEY: it removes and returns the oldest key press, or 0 if none waits.
func (s *Screen) TakeKey() rune {
	s.device.used = true
	return s.device.takePress()
}
