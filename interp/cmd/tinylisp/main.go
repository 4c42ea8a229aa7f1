// Command tinylisp is a REPL and a runner of programs for Tiny-Lisp and its sister dialects.
// docs/terminal.md is its manual. It uses only the public interface of package interp.
//
// Take "tinylisp run -limits manual sum.lisp". The flags become interp.Options (flags.go), and the word "run"
// chooses a command (main.go). That reads the file (run.go), converts it to UTF-8 (encoding.go), and runs it on a
// machine that can reach only the file's folder (files.go). Without a command, repl.go reads entries from the line
// editor, or from a pipe.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// streams are the standard streams, which a test can replace.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// A command returns the exit status, or an error that says how it was misused.
type command struct {
	name, operands, summary string
	run                     func(s *settings, operands []string, std streams) (int, error)
}

// commands lists the commands. The first has no name, and is the default.
var commands = []command{
	{"", "", "start a REPL", startREPL},
	{"run", "FILE", "run a program; - is standard input", runFile},
	{"show", "tokens|tree|expanded|bytecode FILE", "show a stage between a program's text and its bytecode", showView},
}

func main() {
	os.Exit(execute(os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

func execute(args []string, std streams) int {
	var s settings
	flags := s.flags()
	operands, err := parseAnywhere(flags, args)
	if errors.Is(err, flag.ErrHelp) || slices.Equal(operands, []string{"help"}) {
		printUsage(std.out, flags)
		return 0
	}
	status := 0
	if err == nil {
		c := commands[0]
		if i := slices.IndexFunc(commands, func(c command) bool { return len(operands) > 0 && c.name == operands[0] }); i > 0 {
			c, operands = commands[i], operands[1:]
		}
		status, err = c.run(&s, operands, std)
	}
	if err != nil {
		fmt.Fprintf(std.err, "tinylisp: %v\nFor usage, run: tinylisp -help\n", err)
		return exitUsage
	}
	return status
}

// parseAnywhere takes flags before, between and after the operands.
func parseAnywhere(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for {
		if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
			return operands, err
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

func printUsage(w io.Writer, flags *flag.FlagSet) {
	fmt.Fprintln(w, "Usage:")
	for _, c := range commands {
		form := "tinylisp [flags]"
		if c.name != "" {
			form = "tinylisp " + c.name + " [flags] " + c.operands
		}
		fmt.Fprintf(w, "  %s\n    \t%s\n", form, c.summary)
	}
	fmt.Fprintln(w, "\nFlags:")
	flags.SetOutput(w)
	flags.PrintDefaults()
}
