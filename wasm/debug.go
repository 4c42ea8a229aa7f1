//go:build js && wasm

package main

import (
	"math"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var debugMethods = map[string]method{
	"go": command(func(d *interp.Debugger, args []js.Value) { d.Go(moves[args[0].String()]) }),
	"seek": command(func(d *interp.Debugger, args []js.Value) {
		d.GoTo(int64(integer(args[0], "the step", 0, 1<<53)))
	}),
	"lastChange": command(func(d *interp.Debugger, args []js.Value) { d.LastChange(target(args[0])) }),
	"pause":      command(func(d *interp.Debugger, _ []js.Value) { d.Pause() }),
	"evaluate": command(func(d *interp.Debugger, args []js.Value) {
		must(d.Evaluate(count(args[1], "frame"), text(args[0], "the source")))
	}),
	"setBreakpoints": command(func(d *interp.Debugger, args []js.Value) {
		d.SetBreakpoints(each(args[0], "the breakpoints", breakpoint)...)
	}),
	"setWatchpoints": command(func(d *interp.Debugger, args []js.Value) {
		d.SetWatchpoints(each(args[0], "the watchpoints", target)...)
	}),
	"moment": moment,
	"collect": func(b *bridge, _ []js.Value) any {
		freed, err := b.machine.Collect()
		must(err)
		return freed
	},
	"show": func(b *bridge, args []js.Value) any {
		limit := integer(args[3], "limit", 1, math.MaxInt32)
		view, err := b.machine.Show(text(args[0], "the view"), text(args[1], "the name"), text(args[2], "the source"), limit)
		must(err)
		return view
	},
}

var moves = map[string]interp.Move{
	"step": interp.Step, "over": interp.Over, "out": interp.Out, "continue": interp.Continue, "back": interp.Back,
}

func (b *bridge) debugger() *interp.Debugger {
	if b.machine.Debugger() == nil {
		refuse("the debugger needs a machine that was made with history: true")
	}
	return b.machine.Debugger()
}

func command(give func(d *interp.Debugger, args []js.Value)) method {
	return func(b *bridge, args []js.Value) any {
		give(b.debugger(), args)
		return nil
	}
}

func each[T any](list js.Value, what string, convert func(js.Value) T) (all []T) {
	for _, given := range elements(list, what) {
		all = append(all, convert(given))
	}
	return all
}

func target(given js.Value) (t interp.Target) {
	record(given, "a target")
	switch {
	case optionalText(given.Get("variable"), "variable") != "":
		t.Variable = given.Get("variable").String()
		t.InFrame = !absent(given.Get("frame"))
		if t.InFrame {
			t.Frame = count(given.Get("frame"), "frame")
		}
	case !absent(given.Get("cell")):
		t.Cell = integer(given.Get("cell"), "cell", 1, math.MaxInt32)
	case !absent(given.Get("address")):
		t.Address = uint32(address(given.Get("address")))
		if size := given.Get("size"); !absent(size) {
			t.Size = integer(size, "size", 1, 4)
			if t.Size == 3 {
				refuse("size must be 1, 2 or 4")
			}
		}
	default:
		refuse("a target needs a variable, a cell or an address")
	}
	return t
}

func breakpoint(given js.Value) interp.Breakpoint {
	p := interp.Breakpoint{
		File:      optionalText(record(given, "a breakpoint").Get("file"), "file"),
		Function:  optionalText(given.Get("function"), "function"),
		Condition: optionalText(given.Get("condition"), "condition"),
	}
	if p.Function == "" {
		p.Line = integer(given.Get("line"), "line", 1, math.MaxInt32)
	}
	return p
}

func moment(b *bridge, _ []js.Value) any {
	now := b.debugger().Moment()
	object := toJS(now)
	object.Set("state", map[interp.State]string{interp.Running: "running", interp.Paused: "paused", interp.Idle: "ended"}[now.State])
	object.Delete("evaluating")
	for key, value := range map[string]string{"reason": now.Reason, "detail": now.Detail} {
		if value == "" {
			object.Delete(key)
		}
	}
	return object
}
