package interp

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Get gives a copy of a global variable's value. It changes nothing, and works while a program runs or is paused.
// If the program has bound the name dynamically just then, that binding's value is what it gives.
func (m *Machine) Get(name string) (Value, error) {
	word, ok := m.core.Language.Global(name)
	if !ok {
		return Value{}, fmt.Errorf("there is no variable named %s", name)
	}
	v, err := copyOut(m.core, word)
	if err != nil {
		return Value{}, fmt.Errorf("cannot get %s: %w", name, err)
	}
	return v, nil
}

// Set gives a global variable a copy of a value, and makes the variable if need be. It works only between evaluations.
// If it fails, as it does for a name that belongs to an operation, the variable keeps its value.
func (m *Machine) Set(name string, v Value) error {
	if !m.betweenEvaluations() {
		return errors.New("a variable can be set only between evaluations")
	}
	if err := m.core.Dialect.Grammar.CheckSymbol(name); err != nil {
		return err
	}
	if err := m.set(name, v); err != nil {
		return fmt.Errorf("cannot set %s: %w", name, err)
	}
	return nil
}

// EvalValue is Eval, but gives a copy of the last form's value. It is an error if there is none.
func (m *Machine) EvalValue(ctx context.Context, name, text string) (Value, error) {
	if m.insideOperation() {
		return Value{}, errInsideOperation
	}
	m.Start(name, text, Evaluate)
	return m.waitForValue(ctx)
}

// Call calls the function that has a global name, and gives a copy of its result. The arguments are data: they are
// not evaluated. In all else it is like EvalValue.
func (m *Machine) Call(ctx context.Context, function string, args ...Value) (Value, error) {
	if m.insideOperation() {
		return Value{}, errInsideOperation
	}
	if err := m.startCall(function, args); err != nil {
		return Value{}, err
	}
	return m.waitForValue(ctx)
}

var errInsideOperation = errors.New("an operation cannot start another evaluation; use Call.Eval")

func (m *Machine) betweenEvaluations() bool { return len(m.core.Jobs()) == 0 && !m.inPast() }

func (m *Machine) set(name string, v Value) (err error) {
	m.record(debug.Event{Size: v.bytes(), Do: func(core *vm.Machine) { err = setGlobal(core, name, v) }})
	return err
}

var (
	errFull     = errors.New("the machine's tables have no room for the value")
	errReserved = errors.New("it names an operation or a constant")
)

// setGlobal allocates outside a run, so it must itself see to it that the tables stay within their limits.
func setGlobal(core *vm.Machine, name string, v Value) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case heap.Full:
			core.Collect()
			err = errFull
		default:
			panic(cause)
		}
	}()
	symbol := core.Language.Symbol(name)
	if !symbol.Is(heap.KindSymbol) {
		return errReserved
	}
	word, err := v.build(core, nil)
	if err != nil {
		return err
	}
	if core.Heap.Due {
		if _, full := core.Collect(symbol, word); full {
			core.Collect()
			return errFull
		}
	}
	if !core.Language.SetGlobal(symbol, word) {
		return errReserved
	}
	return nil
}

// startCall puts the arguments into variables, and starts the text "(function <arg1> <arg2>)". The call then goes
// through the dialect's own compiler, and has steps and a place in errors as any other has.
func (m *Machine) startCall(function string, args []Value) error {
	if err := m.core.Dialect.Grammar.CheckSymbol(function); err != nil {
		return err
	}
	m.stopAll()
	if !m.core.Language.CanCall(function) {
		return fmt.Errorf("there is no function named %s", function)
	}
	words := []string{function}
	for i, arg := range args {
		name := fmt.Sprintf("<arg%d>", i+1)
		words, m.callArguments = append(words, name), append(m.callArguments, name)
		if err := m.set(name, arg); err != nil {
			m.dropCallArguments()
			return fmt.Errorf("cannot call %s: argument %d: %w", function, i+1, err)
		}
	}
	m.Start("call", "("+strings.Join(words, " ")+")", Evaluate)
	return nil
}

// dropCallArguments removes the variables that startCall has made.
func (m *Machine) dropCallArguments() {
	names := m.callArguments
	if names == nil {
		return
	}
	m.callArguments = nil
	m.change(func(core *vm.Machine) {
		for _, name := range names {
			if _, ok := core.Language.Global(name); ok {
				core.Heap.Unset(core.Language.Symbol(name))
			}
		}
	})
}

func (m *Machine) waitForValue(ctx context.Context) (Value, error) {
	if _, err := m.wait(ctx); err != nil {
		return Value{}, err
	}
	return m.lastValue()
}

// lastValue copies the value of the text that has just ended.
func (m *Machine) lastValue() (Value, error) {
	switch result := m.Result(); {
	case result.Paused:
		return Value{}, errors.New("there is no value yet, because the program is paused")
	case result.Exited:
		return Value{}, errors.New("there is no value, because the program has exited")
	case result.Stopped:
		return Value{}, errors.New("there is no value, because the program was stopped")
	case !m.hasValue:
		return Value{}, errors.New("the text has no value")
	}
	return copyOut(m.core, m.core.Outcome.Value)
}
