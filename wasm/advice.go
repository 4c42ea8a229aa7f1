//go:build js && wasm

package main

import (
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var adviceMethods = map[string]method{
	"review": func(b *bridge, args []js.Value) any {
		return b.unusedMachine(args[0]).Review(text(args[1], "the name"), text(args[2], "the source"), args[3].Truthy())
	},
	"vocabulary": func(b *bridge, args []js.Value) any { return b.unusedMachine(args[0]).Vocabulary() },
}

// unusedMachine gives a machine that never runs, so that advice on a text does not depend on what ran before.
func (b *bridge) unusedMachine(dialect js.Value) interp.Bridge {
	if name := text(dialect, "the dialect"); b.unused.Machine == nil || b.unused.Dialect().Name != name {
		made, err := interp.New(interp.Options{Dialect: name})
		must(err)
		b.unused.Machine = made
	}
	return b.unused
}
