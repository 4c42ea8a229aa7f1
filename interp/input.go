package interp

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// input is the state of reading Options.Input.
type input struct {
	// pending delivers a read that was still blocked when its context ended.
	pending chan chunk
	// err is the error that ended the input, or nil after a plain end of file.
	err error
	// held is input that has arrived but has not been fed to the machine. heldEnd says that the input ends after it.
	held    string
	heldEnd bool
}

// mustBufferInput reports whether new input must be held until the program asks for it. It may be a command for
// the debugger's prompt, and feeding it at an earlier step of the history would drop the later ones.
func (m *Machine) mustBufferInput() bool { return m.prompt != nil || m.inPast() || m.input.held != "" }

func (m *Machine) feed(text string) {
	m.record(debug.Event{Input: text, Do: func(core *vm.Machine) { core.Feed(text) }})
}

// feedHeldInput gives false if no input is held. Under the debugger's prompt it feeds one line only, since the
// next may be a command.
func (m *Machine) feedHeldInput() bool {
	text := m.input.held
	if end := strings.IndexByte(text, '\n'); end >= 0 && m.prompt != nil {
		text = text[:end+1]
	}
	switch {
	case text != "":
		m.input.held = m.input.held[len(text):]
		m.feed(text)
	case m.input.heldEnd:
		m.input.heldEnd = false
		m.change((*vm.Machine).EndInput)
	default:
		return false
	}
	return true
}

type chunk struct {
	text string
	err  error
}

// readInput feeds the machine more input, or its end. It gives false if the host must call Feed or EndInput.
func (m *Machine) readInput(ctx context.Context) bool {
	reader := m.options.Input
	if reader == nil {
		if !m.options.InputOnDemand {
			m.EndInput()
		}
		return !m.options.InputOnDemand
	}
	if m.input.pending == nil {
		pending := make(chan chunk, 1)
		read := func() {
			buffer := make([]byte, 64<<10)
			n, err := reader.Read(buffer)
			pending <- chunk{string(buffer[:n]), err}
		}
		m.input.pending = pending
		if ctx.Done() == nil {
			read()
		} else {
			go read()
		}
	}
	select {
	case <-ctx.Done():
	case c := <-m.input.pending:
		m.input.pending = nil
		m.Feed(c.text)
		if c.err != nil {
			m.EndInput()
		}
		if !errors.Is(c.err, io.EOF) {
			m.input.err = c.err
		}
	}
	return true
}
