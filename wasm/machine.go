//go:build js && wasm

package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var machineMethods = map[string]method{
	"dialects": listDialects,
	"create":   create,
	"files":    func(b *bridge, _ []js.Value) any { return b.files.texts() },
}

type dialectInfo struct {
	Name, Title, Extension, Prompt string
	PrintsValues                   bool
}

func describe(d interp.Dialect) dialectInfo {
	return dialectInfo{d.Name, d.Title, d.Extension, d.Prompt, d.PrintsValues}
}

func listDialects(*bridge, []js.Value) any {
	var all []dialectInfo
	for _, d := range interp.Dialects() {
		all = append(all, describe(d))
	}
	return all
}

// create replaces the machine. If an option is refused, the old machine stays as it was.
func create(b *bridge, args []js.Value) any {
	given := args[0]
	options := machineOptions(given)
	files := b.files
	if !absent(given.Get("files")) {
		files = filesFromJS(given.Get("files"))
	}
	events := &events{}
	options.Files = files
	options.Output, options.Stderr, options.Report = events.writer("output"), events.writer("trace"), events.report
	made, err := interp.New(options)
	must(err)
	machine := interp.Bridge{Machine: made}
	if jit := given.Get("jit"); !jit.Equal(js.ValueOf(false)) {
		machine.CompileHotCode(jit.Equal(js.ValueOf("at once")))
	}
	for name, function := range entries(given.Get("operations"), "operations") {
		must(machine.Define(hostOperation(name, function)))
	}
	for name, value := range entries(given.Get("sensors"), "sensors") {
		setSensor(machine, name, value)
	}
	b.machine, b.events, b.files = machine, events, files
	return describe(machine.Dialect())
}

func machineOptions(given js.Value) interp.Options {
	clock := optionalText(given.Get("clock"), "clock")
	if !slices.Contains([]string{"", "real", "virtual"}, clock) {
		refuse(`clock must be "real" or "virtual", not "` + clock + `"`)
	}
	options := interp.Options{
		Dialect:       optionalText(given.Get("dialect"), "dialect"),
		AsTyped:       given.Get("asTyped").Truthy(),
		VirtualClock:  clock == "virtual",
		Pins:          levels(given.Get("pins"), "pins"),
		Analog:        levels(given.Get("analog"), "analog"),
		History:       given.Get("history").Truthy(),
		Debug:         given.Get("debug").Truthy(),
		InputOnDemand: given.Get("input").IsUndefined(),
	}
	if !options.InputOnDemand {
		options.Input = strings.NewReader(optionalText(given.Get("input"), "input"))
	}
	var err error
	options.Limits, err = interp.ParseLimits(optionalText(given.Get("limits"), "limits"))
	must(err)
	return options
}

// levels reads an object such as {7: 1}. The board checks later whether it has those pins and levels.
func levels(given js.Value, what string) map[int]int {
	byPin := map[int]int{}
	for key, level := range entries(given, what) {
		pin, err := strconv.Atoi(key)
		if err != nil {
			refuse(what + `: "` + key + `" is not a number`)
		}
		byPin[pin] = integer(level, what+"["+key+"]", 0, math.MaxInt32)
	}
	return byPin
}
