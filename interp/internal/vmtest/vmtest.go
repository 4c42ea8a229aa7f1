// Package vmtest lets a test drive a machine directly, without package interp around it.
package vmtest

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Machine is a machine with a host that records what it is told.
type Machine struct {
	*vm.Machine
	Output []byte
	Errors []*vm.Error
}

// New makes a machine. It replaces the configuration's Host.
func New(dialect *vm.Dialect, config vm.Config) *Machine {
	m := &Machine{}
	config.Host = recorder{m}
	m.Machine = vm.New(dialect, config)
	return m
}

// Begin starts a text, but runs none of it.
func (m *Machine) Begin(text string) {
	m.Errors = nil
	m.Start(&syntax.Source{Name: "test", Text: text}, vm.Evaluate)
}

// Eval runs a text to its end, and gives Result.
func (m *Machine) Eval(text string) string {
	m.Begin(text)
	m.Run(vm.Forever)
	return m.Result()
}

// Result gives the code and message of the last text's first error or, if it had none, its value.
func (m *Machine) Result() string {
	switch {
	case len(m.Errors) > 0:
		return m.Errors[0].Code + ": " + m.Errors[0].Message
	case m.Outcome.Value == heap.Unbound:
		return ""
	}
	return m.Language.Show(m.Outcome.Value, vm.MaxShown)
}

type recorder struct{ m *Machine }

func (r recorder) Write(_ vm.Stream, text []byte) { r.m.Output = append(r.m.Output, text...) }
func (r recorder) Report(err *vm.Error)           { r.m.Errors = append(r.m.Errors, err) }
func (recorder) SliceOver() bool                  { return false }
