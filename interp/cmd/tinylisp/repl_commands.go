package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/tinylisp-playground/tinylisp/docs"
	"github.com/tinylisp-playground/tinylisp/interp"
)

type replCommand struct {
	name, argument, summary string
	run                     func(r *repl, argument string)
}

// replCommands lists the REPL's own commands. Any other word that starts with a colon is Lisp in some dialects.
func replCommands() []replCommand {
	return []replCommand{
		{":help", "[NAME]", "show this list, or an operation's reference entry", (*repl).help},
		{":load", "FILE", "run a file here, keeping its definitions", (*repl).load},
		{":reset", "", "start again with a fresh machine", (*repl).restart},
		{":quit", "", "leave; so does Ctrl-D", func(r *repl, _ string) { r.done = true }},
	}
}

// findCommand gives nil unless an entry's first word is a command.
func findCommand(entry string) (command *replCommand, argument string) {
	entry = strings.TrimSpace(entry)
	word := entry
	if end := strings.IndexAny(entry, " \t"); end >= 0 {
		word = entry[:end]
	}
	for _, c := range replCommands() {
		if c.name == word {
			return &c, strings.TrimSpace(entry[len(word):])
		}
	}
	return nil, ""
}

func (r *repl) help(name string) {
	dialect := r.machine.Dialect()
	if name == "" {
		for _, c := range replCommands() {
			fmt.Fprintf(r.screen, "%-14s %s\n", c.name+" "+c.argument, c.summary)
		}
		fmt.Fprintln(r.screen, "Tab completes a name, Up and Ctrl-R find earlier lines, Ctrl-C stops a program.")
	} else if entry, ok := docs.Help(dialect.Name, name); ok {
		fmt.Fprint(r.screen, entry)
	} else {
		r.complain(fmt.Sprintf("The reference of %s has no entry for %s.", dialect.Title, name))
	}
}

func (r *repl) load(file string) {
	if file == "" {
		r.complain("Say which file, as in :load blink" + r.machine.Dialect().Extension)
		return
	}
	source, err := readOpened(os.Open(file))
	if err != nil {
		r.complain(err)
		return
	}
	r.evaluate((*interp.Machine).Run, file, decodeSource(source))
}

func (r *repl) restart(string) {
	if err := r.reset(); err != nil {
		r.complain(err)
	}
}

// completions lists the commands and names that begin with a word.
func (r *repl) completions(word string, startsLine bool) (matches []string) {
	candidates := r.machine.Names()
	for _, c := range replCommands() {
		if startsLine {
			candidates = append(candidates, c.name)
		}
	}
	for _, name := range candidates {
		switch lower := strings.ToLower(name); {
		case strings.HasPrefix(name, word):
			matches = append(matches, name)
		case name == strings.ToUpper(name) && strings.HasPrefix(lower, word):
			// A dialect that folds case has its names in capitals, but people type them in lower case.
			matches = append(matches, lower)
		}
	}
	return matches
}
