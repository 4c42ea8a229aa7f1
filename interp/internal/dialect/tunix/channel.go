package tunix

import (
	"io"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/simmem"
)

// The channels that are always open, and the limit on the numbers of the others.
const (
	standardInput = iota
	standardOutput
	standardError
	channelCount = 256
)

type direction int

const (
	closed direction = iota
	reading
	writing
)

// channel is a source or sink of bytes. A file is read whole when it is opened, and each write goes
// straight to the host, so nothing is lost however a run ends.
type channel struct {
	direction direction
	path      string
	// unread is what is left of a file.
	unread string
	// fromLast is the unread input with the last byte read still in front, for putback. It is empty if nothing can be put back.
	fromLast string
	ended    bool
}

type channels struct {
	// open is indexed by the channels' numbers.
	open []channel
	selection
	// watched is the channel whose end the operation eof reports.
	watched int
	// openError is the number that err gives, or 0.
	openError int32
	// unwritten is what machine code has printed to a file since the host was last asked.
	unwritten string
}

type selection struct {
	input, output int
	lastOut       byte
}

// channelVariables are the symbols in which a program sees the state of the channels. They are set with
// Predefine, so that the tables go on hiding them as the dialect's own.
type channelVariables struct{ input, output, lastIn, lastOut heap.Value }

func (l *language) startChannels() {
	predefine := func(name string, n int32) heap.Value {
		s := l.h.Intern(name)
		l.Predefine(s, heap.Int(n))
		l.addToUniverse(s, heap.Empty)
		return s
	}
	predefine("stdin", standardInput)
	predefine("stdout", standardOutput)
	l.variables = channelVariables{
		predefine("fnin", standardInput), predefine("fnout", standardOutput), predefine("last-in", 0), predefine("last-out", 0),
	}
	l.open = []channel{{direction: reading}, {direction: writing}, {direction: writing}}
	l.output = standardOutput
}

// prepareChannels comes before each top-level form. A REPL selects the console again, and a new run
// finds the files of the last one closed.
func (l *language) prepareChannels(job *vm.Job) {
	switch {
	case job.Loaded || l.M.InEvaluation():
	case job.Mode == vm.Entry || job.Mode == vm.Prompt:
		l.selectInput(standardInput)
		l.selectOutput(standardOutput)
		if job.Offset == 0 && l.lastOut != 0 {
			l.setLastOut('\n') // The entry stands on a line of its own.
		}
	case job.Mode == vm.Program && job.Offset == 0:
		for n := range l.open {
			l.close(n)
		}
	}
}

func (l *language) selectInput(n int) {
	l.input = n
	l.Predefine(l.variables.input, heap.Int(int32(n)))
}

func (l *language) selectOutput(n int) {
	if n != l.output {
		l.setLastOut(0)
	}
	l.output = n
	l.Predefine(l.variables.output, heap.Int(int32(n)))
}

func (l *language) setLastOut(c byte) {
	l.lastOut = c
	l.Predefine(l.variables.lastOut, l.Character(c))
}

func (l *language) close(n int) {
	if n <= standardError {
		return
	}
	l.open[n] = channel{}
	if l.input == n {
		l.selectInput(standardInput)
	}
	if l.output == n {
		l.selectOutput(standardOutput)
	}
	if l.watched == n {
		l.watched = standardInput
	}
}

// write sends text to the selected channel and gives result, unless it has to wait or fails.
func (l *language) write(text []byte, result heap.Value) heap.Value {
	if len(text) == 0 {
		return result
	}
	switch l.output {
	case standardOutput:
		l.M.Write(vm.Stdout, text)
	case standardError:
		l.M.Write(vm.Stderr, text)
	default:
		path := l.open[l.output].path
		answer, ok := l.M.Ask(vm.Request{Kind: vm.AppendFile, Path: path, Text: string(text)})
		if !ok {
			return l.M.Wait()
		}
		if answer.Err != nil {
			return l.M.Fail(errFile, "cannot write to "+path+": "+answer.Reason())
		}
	}
	l.setLastOut(text[len(text)-1])
	return result
}

// unread gives what the selected channel has yet to deliver, and whether more may come.
func (l *language) unread() (text *string, more bool) {
	if l.input == standardInput {
		return &l.M.Input, !l.M.InputEnded
	}
	return &l.open[l.input].unread, false
}

// take consumes n bytes of input, and says whether the reader has met the end.
func (l *language) take(n int, ended bool) {
	text, _ := l.unread()
	ch := &l.open[l.input]
	if n > 0 {
		ch.fromLast, *text = (*text)[n-1:], (*text)[n:]
		l.Predefine(l.variables.lastIn, l.Character(ch.fromLast[0]))
	}
	ch.ended, l.watched = ended, l.input
}

// nextByte takes a byte of input. It fails with io.EOF or simmem.ErrWait.
func (l *language) nextByte() (byte, error) {
	text, more := l.unread()
	switch {
	case *text != "":
		c := (*text)[0]
		l.take(1, false)
		return c, nil
	case more:
		return 0, simmem.ErrWait
	}
	l.take(0, true)
	return 0, io.EOF
}
