package vm

import (
	"io"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// Stream is where output goes.
type Stream int

// The streams.
const (
	Stdout Stream = iota
	Stderr
)

// Host is the part of the outside world that answers at once. Whatever may take time is a Request.
type Host interface {
	// Write must not keep text.
	Write(stream Stream, text []byte)
	Report(err *Error)
	// SliceOver tells whether Run should pause.
	SliceOver() bool
}

// RequestKind is what a machine is Waiting for.
type RequestKind int

// The requests. Input is answered by Feed or EndInput, the others by Answer.
const (
	NeedInput RequestKind = iota
	Sleep
	ReadFile
	ReadSource // ReadFile, for a text that is to be run
	WriteFile
	AppendFile
	CallHost
)

// Request is a question to the host.
type Request struct {
	Kind  RequestKind
	Delay time.Duration
	// UntilFrame marks a Sleep that ends at the next frame of the screen.
	UntilFrame bool
	// Path is relative to the program's folder. Text is what to write there.
	Path, Text string
	Call       *HostCall
	answer     *Answer
	fed        int
}

// Answer is the host's reply. It can be given again in a replay, so nothing in it may change.
type Answer struct {
	Text string
	Err  error
	// Reply answers CallHost. It gives the operation's result, or a form that the operation wants evaluated.
	Reply func(m *Machine, call *HostCall) (v heap.Value, evaluate bool)
}

// hostState is what the machine knows of its input, its output and its requests.
type hostState struct {
	// Input is what the host has fed and the program has not taken.
	Input      string
	InputEnded bool
	feeds      int
	// LastByte is the last byte of standard output. It is a newline at first and after a line of input.
	LastByte    byte
	request     *Request
	hostCalls   int
	jobEnded    bool
	pauseWanted bool
}

func (r *Request) answered(m *Machine) bool {
	if r.Kind == NeedInput && r.fed != m.feeds {
		m.request = nil
		return true
	}
	return r.answer != nil
}

// Write sends text to the host.
func (m *Machine) Write(stream Stream, text []byte) {
	if len(text) == 0 {
		return
	}
	if stream == Stdout {
		m.LastByte = text[len(text)-1]
	}
	m.Heap.Work += 16 + len(text)/4
	m.Host.Write(stream, text)
}

// Print sends text to standard output.
func (m *Machine) Print(text string) { m.Write(Stdout, []byte(text)) }

// FreshLine starts a new line of standard output unless the present one is empty.
func (m *Machine) FreshLine() {
	if m.LastByte != '\n' {
		m.Print("\n")
	}
}

// Wait ends a builtin that lacks input, or an answer from Ask. The builtin must have changed
// nothing, because it is called again once the host has replied.
func (m *Machine) Wait() heap.Value {
	if m.request == nil {
		m.request = &Request{Kind: NeedInput, fed: m.feeds}
	}
	return m.signalTo(func() {})
}

// Ask gives the host's answer to a request. If there is none yet, the builtin must return Wait().
// A builtin can ask one question each time that it is called.
func (m *Machine) Ask(r Request) (Answer, bool) {
	if m.request == nil || m.request.answer == nil {
		m.request = &r
		return Answer{}, false
	}
	answer := *m.request.answer
	m.request = nil
	return answer, true
}

// Request gives what the machine is Waiting for.
func (m *Machine) Request() *Request { return m.request }

// Answer replies to Request.
func (m *Machine) Answer(a Answer) {
	answered := *m.request // Snapshots share the original.
	answered.answer = &a
	m.request = &answered
}

// Feed adds to the program's input.
func (m *Machine) Feed(text string) { m.Input, m.InputEnded, m.feeds = m.Input+text, false, m.feeds+1 }

// EndInput says that there is no more input.
func (m *Machine) EndInput() { m.InputEnded, m.feeds = true, m.feeds+1 }

// ReadLine takes a line of input, without its line end. It fails with io.EOF, or with simmem.ErrWait,
// upon which the builtin must return Wait().
func (m *Machine) ReadLine() (string, error) {
	line, rest, whole := strings.Cut(m.Input, "\n")
	switch {
	case !whole && !m.InputEnded:
		return "", simmem.ErrWait
	case !whole && line == "":
		return "", io.EOF
	}
	m.Input, m.LastByte = rest, '\n'
	return strings.TrimSuffix(line, "\r"), nil
}

// Sleep lets time pass on the machine's clock. If it gives false, the builtin must return Wait().
func (m *Machine) Sleep(d time.Duration) bool { return m.sleep(Request{Kind: Sleep, Delay: d}) }

// SleepUntilFrame is Sleep for the time that is left until the screen's next frame.
func (m *Machine) SleepUntilFrame(d time.Duration) bool {
	return m.sleep(Request{Kind: Sleep, Delay: d, UntilFrame: true})
}

func (m *Machine) sleep(r Request) bool {
	if r.Delay <= 0 {
		return true
	}
	if m.VirtualClock {
		if m.Board != nil {
			m.Board.Clock().Advance(r.Delay)
		}
		return true
	}
	_, ok := m.Ask(r)
	return ok
}

// console is the board's serial line.
type console struct{ m *Machine }

func (c console) Print(b byte)              { c.m.Write(Stdout, []byte{b}) }
func (c console) ReadLine() (string, error) { return c.m.ReadLine() }
func (c console) Hint(text string)          { c.m.Warn(&Error{Severity: Hint, Code: "board", Message: text}) }
