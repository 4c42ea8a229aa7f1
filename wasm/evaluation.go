//go:build js && wasm

package main

import (
	"syscall/js"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var evaluationMethods = map[string]method{
	"start":   start,
	"resume":  resume,
	"feed":    feed,
	"stop":    stop,
	"outcome": outcome,
	"unfinished": func(b *bridge, args []js.Value) any {
		return b.machine.Unfinished(text(args[0], "the text"))
	},
}

var modes = map[string]interp.Mode{"evaluate": interp.Evaluate, "program": interp.Program, "entry": interp.Entry}

var stateNames = map[interp.State]string{
	interp.Running:    "running",
	interp.NeedsInput: "input",
	interp.Sleeping:   "sleeping",
	interp.Paused:     "idle",
	interp.Idle:       "idle",
}

func start(b *bridge, args []js.Value) any {
	b.machine.Start(text(args[0], "the name"), text(args[1], "the source"), modes[args[2].String()])
	return nil
}

func resume(b *bridge, args []js.Value) any {
	machine, events := b.machine, b.events // A host's operation may reset the machine during the slice.
	inPausedProgram := machine.Debugger() != nil && machine.Debugger().Moment().Evaluating
	state := machine.Resume(time.Duration(args[0].Int()) * time.Millisecond)
	return struct {
		State           string
		Delay           float64
		Events          []any
		InPausedProgram bool
	}{stateNames[state], machine.Delay().Seconds() * 1000, events.take(), inPausedProgram}
}

func feed(b *bridge, args []js.Value) any {
	if args[0].IsNull() {
		b.machine.EndInput()
	} else {
		b.machine.Feed(text(args[0], "input"))
	}
	return nil
}

func stop(b *bridge, _ []js.Value) any {
	b.machine.Stop()
	return nil
}

func outcome(b *bridge, _ []js.Value) any {
	result := b.machine.Result()
	return struct {
		Value                   string
		Stopped, Exited, Paused bool
		Status                  int
	}{result.Value, result.Stopped, result.Exited, result.Paused, result.Status}
}
