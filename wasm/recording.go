//go:build js && wasm

package main

import (
	"syscall/js"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// replaySlice is how long one call works on a question about the recorded run.
const replaySlice = 20 * time.Millisecond

var recordingMethods = map[string]method{
	"goPastTrivial": withHistory(func(m interp.Bridge, args []js.Value) any {
		m.GoPastTrivial(moves[args[0].String()])
		return nil
	}),
	"calls": withHistory(calls),
	"callPath": withHistory(func(m interp.Bridge, args []js.Value) any {
		return m.Recording().CallPath(integer(args[0], "the count", 1, 1000), replaySlice)
	}),
	"functions":  withHistory(func(m interp.Bridge, _ []js.Value) any { return m.Recording().Functions(replaySlice) }),
	"inProgress": withHistory(func(m interp.Bridge, _ []js.Value) any { return m.Recording().InProgress(replaySlice) }),
	"formValues": withHistory(func(m interp.Bridge, args []js.Value) any {
		return m.Recording().FormValues(text(args[0], "the file"), replaySlice)
	}),
	"neverRan": withHistory(func(m interp.Bridge, args []js.Value) any {
		return m.Recording().NeverRan(text(args[0], "the file"), replaySlice)
	}),
	"expression": withHistory(func(m interp.Bridge, args []js.Value) any {
		return m.Recording().Expression(text(args[0], "the file"), count(args[1], "the offset"), replaySlice)
	}),
	"passes": withHistory(func(m interp.Bridge, args []js.Value) any {
		file, offset := text(args[0], "the file"), count(args[1], "the offset")
		return m.Recording().Passes(file, offset, stepNumber(args[2], "after"), integer(args[3], "the count", 1, 1000), replaySlice)
	}),
}

func withHistory(do func(m interp.Bridge, args []js.Value) any) method {
	return func(b *bridge, args []js.Value) any {
		b.debugger()
		return do(b.machine, args)
	}
}

func stepNumber(v js.Value, what string) int64 { return int64(integer(v, what, 0, 1<<53)) }

func calls(m interp.Bridge, args []js.Value) any {
	query := record(args[0], "the query")
	return m.Calls(
		stepNumber(query.Get("root"), "root"), stepNumber(query.Get("from"), "from"), count(query.Get("skip"), "skip"),
		count(query.Get("depth"), "depth"), count(query.Get("width"), "width"), integer(query.Get("limit"), "limit", 0, 5000),
		query.Get("countAll").Truthy(), replaySlice,
	)
}
