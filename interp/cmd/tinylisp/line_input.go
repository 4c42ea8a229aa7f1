package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"sync"
)

var errInterrupted = errors.New("interrupted")

// A lineSource gives lines without their ends, or fails with io.EOF or errInterrupted.
type lineSource interface {
	// readEntry prompts on a fresh line.
	readEntry(prompt string) (string, error)
	// readInput reads for the program, which has written its own prompt if it wants one.
	readInput() (string, error)
}

// plainLines reads a pipe or a file, in any encoding and with any line ends that a source file may have.
type plainLines struct {
	in     func() *bufio.Reader
	screen *screen
	// afterReturn means that the last line ended in CR, so an LF that comes next is part of the same line end.
	afterReturn bool
}

func newPlainLines(in io.Reader, screen *screen) *plainLines {
	return &plainLines{in: sync.OnceValue(func() *bufio.Reader { return fromUTF16(in) }), screen: screen}
}

func (p *plainLines) readEntry(prompt string) (string, error) {
	p.screen.freshLine()
	fmt.Fprint(p.screen, prompt)
	line, err := p.readInput()
	return decodeUTF8OrWindows(line), err
}

func (p *plainLines) readInput() (string, error) {
	var line []byte
	for in := p.in(); len(line) <= maxRead; {
		b, err := in.ReadByte()
		if err != nil && len(line) == 0 {
			return "", err
		}
		completesEnd := p.afterReturn && b == '\n'
		p.afterReturn = b == '\r'
		if completesEnd {
			continue
		}
		if err != nil || b == '\r' || b == '\n' {
			p.screen.lineEnded()
			return string(line), nil
		}
		line = append(line, b)
	}
	return "", errors.New("a line of input is over the limit of 64 MiB")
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
