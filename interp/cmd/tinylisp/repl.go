package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/tinylisp-playground/tinylisp/interp"
)

type repl struct {
	options interp.Options
	machine *interp.Machine
	screen  *screen
	lines   lineSource
	input   *programInput
	// interactive means that a person is typing: Ctrl-C then stops an evaluation and not the process.
	interactive bool
	done        bool
	status      int
}

func startREPL(s *settings, operands []string, std streams) (int, error) {
	if len(operands) > 0 {
		return 0, fmt.Errorf("there is no command %q; to run a file, use: tinylisp run %s", operands[0], operands[0])
	}
	r := &repl{options: s.options, screen: &screen{std: std}, interactive: isTerminal(std.in) && isTerminal(std.out)}
	r.options.InputOnDemand = true // Ctrl-D then ends the input of one entry only.
	r.input = &programInput{}
	if err := r.reset(); err != nil {
		return 0, err
	}
	if err := s.picture.check(r.machine); err != nil {
		return 0, err
	}
	if r.interactive {
		editor := newEditor(r.screen, r.machine.Dialect().Name, r.completions)
		defer editor.close()
		r.lines = editor
		fmt.Fprintf(r.screen, "%s. Type :help for help; Ctrl-D leaves.\n", r.machine.Dialect().Title)
	} else {
		r.lines = newPlainLines(std.in, r.screen)
	}
	r.input.lines = r.lines
	r.loop()
	return s.picture.save(r.machine, std.err, r.screen.status(r.status)), nil
}

func (r *repl) reset() error {
	machine, err := r.screen.newMachine(r.options, r.input, ".")
	if err == nil {
		r.machine = machine
	}
	return err
}

func (r *repl) loop() {
	for !r.done {
		entry, err := r.readEntry()
		if errors.Is(err, errInterrupted) {
			continue
		}
		if command, argument := findCommand(entry); command != nil {
			command.run(r, argument)
		} else if entry != "" {
			r.evaluate((*interp.Machine).Enter, "repl", entry)
		}
		if err != nil {
			if !errors.Is(err, io.EOF) {
				r.complain(err)
				r.status = exitFailure
			}
			break
		}
	}
	r.screen.freshLine()
}

// readEntry also returns what it has when the input ends, so that an open form is reported.
func (r *repl) readEntry() (entry string, err error) {
	dialect := r.machine.Dialect()
	for prompt := dialect.Prompt; ; prompt = dialect.MorePrompt {
		line, err := r.lines.readEntry(prompt)
		if err != nil {
			return entry, err
		}
		entry += line + "\n"
		if command, _ := findCommand(entry); command != nil || !r.machine.Unfinished(entry) {
			return entry, nil
		}
	}
}

type evaluator func(m *interp.Machine, ctx context.Context, name, text string) (interp.Result, error)

func (r *repl) evaluate(how evaluator, name, text string) {
	ctx := context.Background()
	if r.interactive {
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt)
		defer stop()
		r.input.interrupt = stop
	}
	result, _ := how(r.machine, ctx, name, text) // Its errors have been reported.
	if result.Stopped {
		r.screen.freshLine()
		fmt.Fprintln(r.screen, "Stopped.")
	}
	r.done = result.Exited
	if result.Exited {
		r.status = result.Status
	}
}

func (r *repl) complain(problem any) {
	fmt.Fprintln(r.screen.std.err, problem)
}
