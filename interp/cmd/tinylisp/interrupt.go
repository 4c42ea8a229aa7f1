package main

import (
	"io"
	"os"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// interrupts delivers Ctrl-C.
type interrupts chan os.Signal

// runPausing is Machine.Run under the debugger's prompt, to which each interrupt returns.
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

// shielded forgets an interrupt that comes while it waits for input, which would otherwise undo the next command.
type shielded struct {
	in         io.Reader
	interrupts interrupts
}

func (s shielded) Read(buffer []byte) (int, error) {
	n, err := s.in.Read(buffer)
	select {
	case <-s.interrupts:
	default:
	}
	return n, err
}
