package main

import (
	"io"
	"os"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// interrupts delivers Ctrl-C.
type interrupts chan os.Signal

// runPausing is Machine.Run for a program under the debugger. Each interrupt pauses it and shows the prompt.
func (c interrupts) runPausing(m *interp.Machine, name, source string) interp.Result {
	const slice = 2 * time.Millisecond
	m.Start(name, source, interp.Program)
	for {
		var delay time.Duration
		switch m.Resume(slice) {
		case interp.Idle, interp.Paused:
			return m.Result()
		case interp.Sleeping:
			delay = m.Delay()
		}
		select {
		case <-c:
			m.Debugger().Pause()
		case <-time.After(delay):
		}
	}
}

// interruptDiscarder is a reader that discards an interrupt which arrives while it waits. That interrupt would otherwise
// pause the next command as soon as it began.
type interruptDiscarder struct {
	in         io.Reader
	interrupts interrupts
}

func (s interruptDiscarder) Read(buffer []byte) (int, error) {
	n, err := s.in.Read(buffer)
	select {
	case <-s.interrupts:
	default:
	}
	return n, err
}
