package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
)

var errInterrupted = errors.New("interrupted")

// A lineSource gives lines without their ends, or fails with io.EOF or errInterrupted.
type lineSource interface {
	// readEntry prompts on a fresh line.
	readEntry(prompt string) (string, error)
	// readInput reads for the program, which has written its own prompt if it wants one.
	readInput() (string, error)
}

// plainLines reads a pipe or a file.
type plainLines struct {
	in     *bufio.Reader
	screen *screen
}

func newPlainLines(in io.Reader, screen *screen) plainLines {
	return plainLines{bufio.NewReader(in), screen}
}

func (p plainLines) readEntry(prompt string) (string, error) {
	p.screen.freshLine()
	fmt.Fprint(p.screen, prompt)
	return p.readInput()
}

func (p plainLines) readInput() (string, error) {
	line, err := p.in.ReadString('\n')
	if line == "" {
		return "", err
	}
	p.screen.lineEnded()
	return strings.TrimRight(line, "\r\n"), nil
}

// programInput hands a program one line at a time, so that the rest stay for the REPL.
type programInput struct {
	lines     lineSource
	interrupt func()
	unread    string
}

func (p *programInput) Read(buffer []byte) (int, error) {
	if p.unread == "" {
		line, err := p.lines.readInput()
		if errors.Is(err, errInterrupted) {
			p.interrupt()
			return 0, nil
		} else if err != nil {
			return 0, err
		}
		p.unread = line + "\n"
	}
	n := copy(buffer, p.unread)
	p.unread = p.unread[n:]
	return n, nil
}
