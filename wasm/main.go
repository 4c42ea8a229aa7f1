//go:build js && wasm

// Command wasm is the Go side of tinylisp.js. It converts between JavaScript values and package interp, and holds
// no Lisp logic.
//
// JavaScript sees one function, call, which takes the name of a method and its arguments. A method is a Go function
// in one of the maps in methodSets, and web/module/bridge.ts has its TypeScript type.
//
// Take call("stack", 0, 20). The method in tables.go checks its arguments with the helpers in arguments.go, and calls
// Machine.Stack. Then toJS, in plain_data.go, turns the Go structs into plain objects. Had an argument been wrong,
// a helper would have refused the call, and JavaScript would have got an Error with the machine unchanged.
package main

import (
	"maps"
	"runtime"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// bridge is the state of the one machine that this instance serves.
type bridge struct {
	machine interp.Bridge
	events  *events
	files   memoryFiles
	// unused is the machine that reviews texts.
	unused interp.Bridge
}

// A method is something that JavaScript can call. Its result goes through toJS. To fail, it calls refuse or must.
type method func(b *bridge, args []js.Value) any

var methodSets = []map[string]method{
	machineMethods,
	evaluationMethods,
	valueMethods,
	tableMethods,
	memoryMethods,
	boardMethods,
	screenMethods,
	debugMethods,
	recordingMethods,
	pictureMethods,
	adviceMethods,
}

func main() {
	// Go collects whenever its heap has doubled. Without this ballast, that would be every few megabytes.
	ballast := make([]byte, 16<<20)
	defer runtime.KeepAlive(ballast)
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
