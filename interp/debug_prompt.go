package interp

import (
	"context"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/prompt"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// promptSession connects the debugger's prompt to a machine that has Options.Debug. It takes the prompt's lines
// from the program's input, and is the prompt's prompt.Host.
type promptSession struct {
	m      *Machine
	prompt *prompt.Prompt
	// open is set from the start of a text until the user quits or the dialect's own debugger ends.
	open bool
}

func newPromptSession(m *Machine) *promptSession {
	s := &promptSession{m: m}
	s.prompt = prompt.New(s, m.core, m.debugger.engine)
	return s
}

func (s *promptSession) begin(name string) {
	s.open = true
	s.prompt.Begin(name)
}

// converse takes commands while the machine is paused or has ended. It gives Running once there is work to do.
func (s *promptSession) converse(ctx context.Context) State {
	m := s.m
	if m.state() == Idle && m.debugger.engine.Own != nil {
		s.open = false
	}
	for s.open && m.state() != Running {
		if s.prompt.Work() {
			return Running
		}
		s.prompt.Ask()
		m.console.flush()
		line, rest, whole := strings.Cut(m.input.held, "\n")
		switch {
		case whole || line != "" && m.input.heldEnd:
			m.input.held = rest
			s.prompt.Take(strings.TrimSuffix(line, "\r"))
		case m.input.heldEnd:
			m.input.heldEnd = false
			s.Write("\n")
			s.Quit()
		case !m.readInput(ctx):
			return NeedsInput
		}
		if ctx.Err() != nil || m.console.SliceOver() {
			return Running
		}
	}
	return m.state()
}

func (s *promptSession) Write(text string) { s.m.console.Write(vm.Stderr, []byte(text)) }

func (s *promptSession) Go(move debug.Move) { s.m.debugger.Go(Move(move)) }

func (s *promptSession) Back() { s.m.debugger.Go(Back) }

func (s *promptSession) GoTo(step int64) { s.m.debugger.GoTo(step) }

func (s *promptSession) LastChange(target debug.Target) { s.m.debugger.LastChange(Target(target)) }

func (s *promptSession) Evaluate(frame int, text string) error {
	return s.m.debugger.evaluate(frame, text, false)
}

func (s *promptSession) Resume(text string) error { return s.m.debugger.resumeWith(text) }

func (s *promptSession) Collect() (int, error) { return s.m.Collect() }

func (s *promptSession) Quit() {
	m := s.m
	unfinished := len(m.core.Jobs()) > 0 && !m.inPast()
	m.Stop()
	if unfinished || m.result.Stopped {
		m.result.Status, m.result.Stopped = 1, false
	}
}

func (s *promptSession) Entry() (value string, ok bool) {
	entry := s.m.debugger.entry
	if entry == nil || len(entry.Errors) > 0 {
		return "", entry != nil
	}
	return entry.Value, true
}

func (s *promptSession) LastError() (step int64, ok bool) {
	errors := s.m.result.Errors
	if len(errors) == 0 {
		return 0, false
	}
	return errors[len(errors)-1].Step, true
}

func (s *promptSession) Position() prompt.Position {
	now := s.m.debugger.Moment()
	position := prompt.Position{Ended: now.State == Idle, Reason: now.Reason, Detail: now.Detail}
	if place := now.Place; place.source != nil {
		position.Span = place.source.Span(place.Start, place.End)
	}
	if now.Value != nil {
		position.Value = &now.Value.Text
	}
	return position
}
