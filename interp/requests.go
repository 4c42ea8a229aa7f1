package interp

import (
	"context"
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// serveRequest answers the request for which the machine is waiting, and gives Running. If the answer is not
// there yet, it gives NeedsInput or Sleeping.
func (m *Machine) serveRequest(ctx context.Context, request *vm.Request) State {
	m.console.flush()
	switch request.Kind {
	case vm.NeedInput:
		if !m.feedHeldInput() && !m.readInput(ctx) {
			return NeedsInput
		}
	case vm.Sleep:
		return m.sleep(request)
	case vm.CallHost:
		return m.callHost(request.Call)
	default:
		m.answer(m.useFile(request), 0)
	}
	return Running
}

// answer replies to the machine's request. Size is the memory that a.Reply keeps alive, in bytes.
func (m *Machine) answer(a vm.Answer, size int) {
	m.record(debug.Event{Size: len(a.Text) + size, Do: func(core *vm.Machine) { core.Answer(a) }})
}

var errOutsideFolder = errors.New("the path leads outside the program's folder")

type sourceReader interface {
	ReadSource(path string) (string, error)
}

func (m *Machine) useFile(request *vm.Request) vm.Answer {
	name, files := path.Clean(request.Path), m.options.Files
	reads := request.Kind == vm.ReadFile || request.Kind == vm.ReadSource
	switch {
	case path.IsAbs(name) || name == ".." || strings.HasPrefix(name, "../"):
		return vm.Answer{Err: errOutsideFolder}
	case files == nil && reads:
		return vm.Answer{Err: fs.ErrNotExist}
	case files == nil:
		return vm.Answer{Err: fs.ErrPermission}
	case reads:
		if sources, ok := files.(sourceReader); ok && request.Kind == vm.ReadSource {
			text, err := sources.ReadSource(name)
			return vm.Answer{Text: text, Err: err}
		}
		data, err := files.ReadFile(name)
		return vm.Answer{Text: string(data), Err: err}
	}
	return vm.Answer{Err: files.WriteFile(name, []byte(request.Text), request.Kind == vm.AppendFile)}
}
