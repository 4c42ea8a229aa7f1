package interp

import (
	"io"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/advice"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// console is the vm.Host of a machine. It gathers output so that the host's writers get it in large pieces.
type console struct {
	machine  *Machine
	deadline time.Time
	stream   vm.Stream
	buffer   []byte
	guesser  advice.DialectGuesser
}

const (
	consoleBuffer = 32 << 10
	maxErrorsKept = 1000
)

func (c *console) SliceOver() bool { return !time.Now().Before(c.deadline) }

func (c *console) Write(stream vm.Stream, text []byte) {
	if stream != c.stream || len(c.buffer) >= consoleBuffer {
		c.flush()
	}
	c.stream, c.buffer = stream, append(c.buffer, text...)
}

func (c *console) flush() {
	options := &c.machine.options
	if w := [...]io.Writer{options.Output, options.Stderr}[c.stream]; w != nil && len(c.buffer) > 0 {
		_, _ = w.Write(c.buffer) // As on a serial line, a program is not told when a write fails.
	}
	c.buffer = c.buffer[:0]
	if cap(c.buffer) > 4*consoleBuffer {
		c.buffer = nil
	}
}

func (c *console) Report(cause *vm.Error) {
	m, err := c.machine, newError(cause)
	err.Message = c.guesser.Explain(m.core, cause)
	if result := m.currentResult(); err.Severity == Failure && len(result.Errors) < maxErrorsKept {
		result.Errors = append(result.Errors, err)
	}
	if m.options.Report == nil {
		c.Write(vm.Stderr, []byte(err.Text()))
		return
	}
	c.flush()
	m.options.Report(err)
}
