package interp

import (
	"bytes"
	"fmt"
	"image"
	"time"

	"github.com/tinylisp-playground/tinylisp/simmem"
	"github.com/tinylisp-playground/tinylisp/simmem/screen"
)

// ScreenStatus describes the screen, if there is one. Its tone is 0 during a pause or a replay, which make no sound.
func (b Bridge) ScreenStatus() (status screen.Status, ok bool) {
	if b.display.screen == nil {
		return status, false
	}
	status = b.display.screen.Status()
	if !b.isLive() {
		status.Tone = 0
	}
	return status, true
}

// ScreenPicture gives what a viewer should show. The board must have a screen.
func (b Bridge) ScreenPicture() *image.Paletted { return b.picture() }

// SendToScreen passes a key or the pointer to the screen, through the log. In the past it does nothing and returns
// false: a replay has its own input, and a stray key must not drop the future.
func (b Bridge) SendToScreen(input func(*screen.Screen)) (taken bool, err error) {
	s := b.display.screen
	if s == nil {
		return false, fmt.Errorf("%s has no screen", b.core.Dialect.Title)
	}
	if b.inPast() || b.debugger != nil && b.debugger.engine.Seeking() {
		return false, nil
	}
	return true, b.ChangeBoard(func(simmem.Board) error {
		input(s)
		return nil
	})
}

// picture gives what a viewer should show: the last frame while a program draws the next or was stopped in doing so,
// and otherwise the pixels.
func (m *Machine) picture() *image.Paletted {
	d := &m.display
	status, running := d.screen.Status(), m.state() == Running
	seeking := m.debugger != nil && m.debugger.engine.Seeking()
	switch {
	case seeking && d.shown != nil:
	case running && status.Frames > d.framesBefore:
		d.shown = status.Frame
	case running && time.Now().Before(d.holdUntil):
	default:
		d.shown = d.screen.Picture()
		if m.state() != Paused && status.Frame != nil && d.atStop != nil && bytes.Equal(d.shown.Pix, d.atStop.Pix) {
			d.shown = status.Frame
		}
	}
	return d.shown
}

// isLive reports whether the machine is in the present, and is not paused.
func (m *Machine) isLive() bool { return m.debugger == nil || m.debugger.engine.Live() }
