package main

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// screen is standard output. It remembers the unfinished line, so that prompts and diagnostics need not run into it.
type screen struct {
	std  streams
	line []byte // at most about longestLine bytes of it
	err  error  // the first failure to write
	// lineInterrupted means that a diagnostic has already ended the program's line. The program's own newline is then dropped,
	// since it would leave an empty line.
	lineInterrupted bool
}

const longestLine = 200

func (s *screen) Write(text []byte) (int, error) {
	if s.lineInterrupted && len(text) > 0 {
		s.lineInterrupted = false
		if text[0] == '\n' {
			n, err := s.Write(text[1:])
			return n + 1, err
		}
	}
	tail := text
	if i := bytes.LastIndexByte(text, '\n'); i >= 0 {
		s.line, tail = s.line[:0], text[i+1:]
	}
	s.line = append(s.line, tail[:min(len(tail), longestLine-len(s.line))]...)
	n, err := s.std.out.Write(text)
	if s.err == nil {
		s.err = err
	}
	return n, err
}

// lineEnded notes that something else, such as the echo of Return, has ended the line.
func (s *screen) lineEnded() { s.line, s.lineInterrupted = s.line[:0], false }

func (s *screen) freshLine() {
	if len(s.line) > 0 {
		fmt.Fprintln(s)
	}
}

func (s *screen) report(e *interp.Error) {
	// The newline goes to standard error, because only the program may write to standard output.
	if len(s.line) > 0 && isTerminal(s.std.out) && isTerminal(s.std.err) {
		fmt.Fprintln(s.std.err)
		s.line, s.lineInterrupted = s.line[:0], true
	}
	fmt.Fprint(s.std.err, e.Text())
}

// newMachine makes a machine that writes to this screen.
func (s *screen) newMachine(options interp.Options, input io.Reader, files folder) (*interp.Machine, error) {
	options.Input, options.Files = input, files
	options.Output, options.Stderr, options.Report = s, s.std.err, s.report
	return interp.New(options)
}

// status turns success into failure if output was lost, as on a full disk.
func (s *screen) status(status int) int {
	if s.err == nil {
		return status
	}
	fmt.Fprintln(s.std.err, "tinylisp:", s.err)
	return max(status, exitFailure)
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
