package main

import (
	"errors"
	"os"
	"os/signal"
	"path/filepath"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// program is the file that is named on the command line, with a machine to run it.
type program struct {
	name, source string
	machine      *interp.Machine
	screen       *screen
}

func openProgram(s *settings, file string, std streams) (*program, error) {
	p := &program{name: file, screen: &screen{std: std}}
	options := s.options
	options.Dialect = s.dialectFor(file)
	var err error
	p.machine, err = p.screen.newMachine(options, std.in, folder(filepath.Dir(file)))
	if err != nil {
		return nil, err
	}
	var source []byte
	if file == "-" {
		p.name = "stdin"
		source, err = readAll(std.in)
	} else {
		source, err = readOpened(os.Open(file))
	}
	p.source = decodeSource(source)
	return p, err
}

func runFile(s *settings, operands []string, std streams) (int, error) {
	if len(operands) != 1 {
		return 0, errors.New("run takes one FILE")
	}
	var pauses interrupts
	if s.options.Debug && isTerminal(std.in) {
		pauses = make(interrupts, 1)
		std.in = interruptDiscarder{std.in, pauses}
	}
	p, err := openProgram(s, operands[0], std)
	if err != nil {
		return 0, err
	}
	if err := s.picture.check(p.machine); err != nil {
		return 0, err
	}
	var result interp.Result
	if pauses != nil {
		signal.Notify(pauses, os.Interrupt)
		defer signal.Stop(pauses)
		result = pauses.runPausing(p.machine, p.name, p.source)
	} else {
		ctx, stop := s.picture.interruptible()
		defer stop()
		result, _ = p.machine.Run(ctx, p.name, p.source) // Its errors have been reported.
	}
	return s.picture.save(p.machine, std.err, p.screen.status(result.Status)), nil
}
