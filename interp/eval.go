package interp

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Eval evaluates a text of any number of forms. The name stands for it in errors. The error is the
// context's if that stopped it, or else the first of Result.Errors.
func (m *Machine) Eval(ctx context.Context, name, text string) (Result, error) {
	return m.startAndWait(ctx, name, text, Evaluate)
}

// Run is Eval, but prints what `tinylisp run` prints.
func (m *Machine) Run(ctx context.Context, name, text string) (Result, error) {
	return m.startAndWait(ctx, name, text, Program)
}

// Enter is Eval for one entry of a REPL. It prints values as the dialect's REPL does.
func (m *Machine) Enter(ctx context.Context, name, text string) (Result, error) {
	return m.startAndWait(ctx, name, text, prompted)
}

// blockingSlice is the time slice of a blocking call, and so how soon that notices the end of its context.
const blockingSlice = 2 * time.Millisecond

func (m *Machine) startAndWait(ctx context.Context, name, text string, mode Mode) (Result, error) {
	m.Start(name, text, mode)
	return m.wait(ctx)
}

// wait resumes until the text has ended or is paused. If the context ends first, it stops the text.
func (m *Machine) wait(ctx context.Context) (Result, error) {
	for ctx.Err() == nil {
		switch m.resume(ctx, blockingSlice) {
		case Idle, Paused:
			result := m.Result()
			if len(result.Errors) > 0 {
				return result, result.Errors[0]
			}
			return result, nil
		case NeedsInput:
			m.EndInput()
		case Sleeping:
			m.time.clock.Sleep(ctx, m.Delay())
		}
	}
	m.Stop()
	return m.Result(), ctx.Err()
}

// REPL prompts, reads and evaluates until the program exits, the input ends or the context does. The
// program reads from the same input.
func (m *Machine) REPL(ctx context.Context) error {
	for {
		m.stopAll() // An entry may have been left paused.
		entry, err := m.readEntry(ctx)
		if entry != "" && ctx.Err() == nil {
			if result, _ := m.Enter(ctx, "repl", entry); result.Exited {
				return nil
			}
		}
		if errors.Is(err, io.EOF) {
			return m.input.err
		} else if err != nil {
			return err
		}
	}
}

func (m *Machine) readEntry(ctx context.Context) (entry string, err error) {
	for more := false; ; more = true {
		prompt := m.core.Dialect.Prompt
		if more {
			prompt = m.core.Dialect.MorePrompt
		}
		m.change(func(core *vm.Machine) {
			core.FreshLine()
			core.Print(prompt)
		})
		m.console.flush()
		line, err := m.readLine()
		for errors.Is(err, simmem.ErrWait) && ctx.Err() == nil {
			if !m.feedHeldInput() && !m.readInput(ctx) {
				m.EndInput()
			}
			line, err = m.readLine()
		}
		if ctx.Err() != nil {
			return "", ctx.Err()
		} else if err != nil {
			return entry, err
		}
		entry += line + "\n"
		if !m.Unfinished(entry) {
			return entry, nil
		}
	}
}

func (m *Machine) readLine() (line string, err error) {
	m.change(func(core *vm.Machine) { line, err = core.ReadLine() })
	return line, err
}
