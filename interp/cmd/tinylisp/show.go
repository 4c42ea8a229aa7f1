package main

import (
	"bufio"
	"errors"
	"fmt"
	"strings"
)

func showView(s *settings, operands []string, std streams) (int, error) {
	if len(operands) != 2 {
		return 0, errors.New("show takes one of tokens, tree, expanded and bytecode, and one FILE")
	}
	p, err := openProgram(s, operands[1], std)
	if err != nil {
		return 0, err
	}
	view, err := p.machine.Show(operands[0], p.name, p.source, 0)
	if err != nil {
		return 0, err
	}
	out := bufio.NewWriter(p.screen)
	for _, line := range view.Lines {
		fmt.Fprintln(out, strings.Repeat("  ", line.Depth)+line.Text)
	}
	_ = out.Flush() // The screen remembers a failure.
	for _, e := range view.Errors {
		p.screen.report(e)
	}
	return p.screen.status(min(len(view.Errors), exitFailure)), nil
}
