package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/peterh/liner"
)

// editor reads lines from a person at a terminal.
type editor struct {
	// reading is held for a whole line, since the machine asks for input on a goroutine of its own.
	reading     sync.Mutex
	state       *liner.State
	screen      *screen
	complete    completer
	historyFile string // empty if the user has no configuration folder
}

type completer func(word string, startsLine bool) []string

func newEditor(screen *screen, dialect string, complete completer) *editor {
	e := &editor{state: liner.NewLiner(), screen: screen, complete: complete}
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	if config, err := os.UserConfigDir(); err == nil {
		e.historyFile = filepath.Join(config, "tinylisp", "history-"+dialect)
	}
	if history, err := os.ReadFile(e.historyFile); err == nil {
		_, _ = e.state.ReadHistory(bytes.NewReader(history)) // A damaged file gives the lines before the damage.
	}
	return e
}

func (e *editor) close() {
	if err := errors.Join(e.state.Close(), e.saveHistory()); err != nil {
		fmt.Fprintln(e.screen.std.err, "tinylisp:", err)
	}
}

func (e *editor) saveHistory() error {
	var history bytes.Buffer
	if lines, err := e.state.WriteHistory(&history); err != nil || lines == 0 || e.historyFile == "" {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(e.historyFile), 0o700); err != nil {
		return err
	}
	return os.WriteFile(e.historyFile, history.Bytes(), 0o600)
}

func (e *editor) readEntry(prompt string) (string, error) {
	e.reading.Lock()
	defer e.reading.Unlock()
	e.screen.freshLine()
	line, err := e.prompt(prompt, e.complete)
	if strings.TrimSpace(line) != "" {
		e.state.AppendHistory(line)
	}
	return line, err
}

// readInput uses what the program has written on this line as the prompt, because the editor redraws the line.
func (e *editor) readInput() (string, error) {
	e.reading.Lock()
	defer e.reading.Unlock()
	if len(e.screen.line) < longestLine {
		written := string(e.screen.line)
		fmt.Fprint(e.screen.std.out, "\r")
		if line, err := e.prompt(written, nil); !errors.Is(err, liner.ErrInvalidPrompt) {
			return line, err
		}
	}
	e.screen.freshLine()
	return e.prompt("", nil)
}

func (e *editor) prompt(prompt string, complete completer) (string, error) {
	e.state.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		return completeAt(line, cursor, complete)
	})
	line, err := e.state.Prompt(prompt)
	if !errors.Is(err, liner.ErrInvalidPrompt) {
		e.screen.lineEnded()
	}
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", errInterrupted
	case errors.Is(err, io.EOF):
		fmt.Fprintln(e.screen)
	}
	return line, err
}

// completeAt splits a line around the word that ends at the cursor, which counts characters.
func completeAt(line string, cursor int, complete completer) (head string, choices []string, tail string) {
	characters := []rune(line)
	before, tail := string(characters[:cursor]), string(characters[cursor:])
	start := strings.LastIndexAny(before, " \t()'`,\"") + 1
	if start == len(before) || complete == nil {
		return before, []string{"  "}, tail // With nothing to complete, Tab indents, so pasted code survives.
	}
	return before[:start], complete(before[start:], start == 0), tail
}
