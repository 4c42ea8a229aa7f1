//go:build js && wasm

// Command wasm is the Go side of tinylisp.js. It converts between JavaScript values and
// package interp, and holds no Lisp logic. web/module/bridge.ts has its methods' types.
package main

import (
	"maps"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// bridge is the state of the one machine that this instance serves.
type bridge struct {
	machine interp.Bridge
	events  *events
	files   memoryFiles
}

// A method's result goes through toJS. It refuses a call by way of refuse or must.
type method func(b *bridge, args []js.Value) any

var methodSets = []map[string]method{
	machineMethods,
	evaluationMethods,
	tableMethods,
	memoryMethods,
	boardMethods,
	debugMethods,
	pictureMethods,
}

func main() {
	methods := map[string]method{}
	for _, set := range methodSets {
		maps.Copy(methods, set)
	}
	b := &bridge{files: memoryFiles{}}
	// The global object is a private one that web/module/instance.ts makes.
	js.Global().Set("call", js.FuncOf(func(_ js.Value, args []js.Value) (result any) {
		defer func() {
			if r := recover(); r != nil {
				refused, ok := r.(refusal)
				if !ok {
					panic(r)
				}
				result = js.Global().Get("Error").New(string(refused))
			}
		}()
		return toJS(methods[args[0].String()](b, args[1:]))
	}))
	select {}
}
