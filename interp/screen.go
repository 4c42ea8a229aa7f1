package interp

import (
	"image"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// firstFrameGrace is how long the picture waits for a program's first frame. The wait has a limit because a program
// may draw something else first, such as a title that stays until a key is pressed.
const firstFrameGrace = time.Second

// display decides which picture of the screen a host sees, so that it sees no frame half drawn.
type display struct {
	screen *screen.Screen // Nil if the board has none.
	// framesBefore is how many frames had been shown when the running text started.
	framesBefore int
	// shown is the picture that was last given out. It stays until holdUntil, and while the debugger seeks.
	shown     *image.Paletted
	holdUntil time.Time
	// atStop is the picture as Stop left it, perhaps half drawn. The last frame stands in for it until it changes.
	atStop *image.Paletted
}

// connectScreen finds the board's screen. With the real clock it also seeds the screen's random numbers, which
// happens before history begins and so is part of every replay.
func (m *Machine) connectScreen() {
	m.display.screen = screen.Of(m.core.Board)
	if m.display.screen != nil && !m.options.VirtualClock {
		m.display.screen.Seed(rand.Uint64())
	}
}

// begin prepares for a text that is about to run.
func (d *display) begin(text string) {
	if d.screen == nil {
		return
	}
	d.framesBefore, d.holdUntil, d.atStop = d.screen.Status().Frames, time.Time{}, nil
	// After earlier frames, the text may call screen-frame through a function that is already defined.
	if d.framesBefore > 0 || strings.Contains(strings.ToLower(text), "(screen-frame") {
		d.shown, d.holdUntil = d.screen.Picture(), time.Now().Add(firstFrameGrace)
	}
}

// stop ends the tone of a program that has been stopped, and notes what it had drawn.
func (d *display) stop() {
	if d.screen == nil {
		return
	}
	status := d.screen.Status()
	if status.Tone != 0 {
		d.screen.SetTone(0)
	}
	if status.Frames > d.framesBefore {
		d.atStop = d.screen.Picture()
	}
}
