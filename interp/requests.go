package interp

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// serve answers what the machine is waiting for, if it can, and then gives Running.
func (m *Machine) serve(ctx context.Context, request *vm.Request) State {
	m.console.flush()
	switch request.Kind {
	case vm.NeedInput:
		if !m.passHeldInput() && !m.readInput(ctx) {
			return NeedsInput
		}
	case vm.Sleep:
		return m.sleep(request.Delay)
	case vm.CallHost:
		return m.callHost(request.Call)
	default:
		m.answer(m.useFile(request), 0)
	}
	return Running
}

// answer replies to the machine's request. Size is the bytes that a Reply holds.
func (m *Machine) answer(a vm.Answer, size int) {
	m.record(debug.Event{Size: len(a.Text) + size, Do: func(core *vm.Machine) { core.Answer(a) }})
}

var errOutsideFolder = errors.New("the path leads outside the program's folder")

type sourceReader interface {
	ReadSource(path string) (string, error)
}

func (m *Machine) useFile(request *vm.Request) vm.Answer {
	name, files := path.Clean(request.Path), m.options.Files
	reads := request.Kind == vm.ReadFile || request.Kind == vm.ReadSource
	switch {
	case path.IsAbs(name) || name == ".." || strings.HasPrefix(name, "../"):
		return vm.Answer{Err: errOutsideFolder}
	case files == nil && reads:
		return vm.Answer{Err: fs.ErrNotExist}
	case files == nil:
		return vm.Answer{Err: fs.ErrPermission}
	case reads:
		if sources, ok := files.(sourceReader); ok && request.Kind == vm.ReadSource {
			text, err := sources.ReadSource(name)
			return vm.Answer{Text: text, Err: err}
		}
		data, err := files.ReadFile(name)
		return vm.Answer{Text: string(data), Err: err}
	}
	return vm.Answer{Err: files.WriteFile(name, []byte(request.Text), request.Kind == vm.AppendFile)}
}

// input reads Options.Input.
type input struct {
	// pending delivers a read that was still blocked when its context ended.
	pending chan chunk
	// err is what ended the input, unless that was its end.
	err error
	// held has come, but is kept from the machine until it asks; heldEnd is the end of input after it.
	held    string
	heldEnd bool
}

// holdsInput reports whether input has to wait outside: it may be for the prompt, and it is no part of the past.
func (m *Machine) holdsInput() bool { return m.prompt != nil || m.inPast() || m.input.held != "" }

func (m *Machine) feed(text string) {
	m.record(debug.Event{Input: text, Do: func(core *vm.Machine) { core.Feed(text) }})
}

// passHeldInput gives false if there is none. What follows the first line may be for the prompt.
func (m *Machine) passHeldInput() bool {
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

// readInput feeds the machine more input, or its end. It gives false if that is the host's to do.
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
		if m.input.pending = pending; ctx.Done() == nil {
			read()
		} else {
			go read()
		}
	}
	select {
	case <-ctx.Done():
	case c := <-m.input.pending:
		m.input.pending = nil
		if m.Feed(c.text); c.err != nil {
			m.EndInput()
		}
		if !errors.Is(c.err, io.EOF) {
			m.input.err = c.err
		}
	}
	return true
}
