//go:build js && wasm

package main

import (
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var pictureMethods = map[string]method{
	"graph":     graph,
	"meanings":  func(b *bridge, args []js.Value) any { return b.machine.Meanings(text(args[0], "the name")) },
	"tableView": tableView,
	"cellMap":   func(b *bridge, args []js.Value) any { return b.machine.CellMap(integer(args[0], "blocks", 1, 16384)) },
	"chain":     func(b *bridge, args []js.Value) any { return b.machine.Chain(count(args[0], "the cell")) },
}

func tableView(b *bridge, args []js.Value) any {
	return b.machine.TableView(rowQuery(record(args[0], "the query")), args[1].Truthy())
}

func graph(b *bridge, args []js.Value) any {
	var root interp.Target
	if !absent(args[0]) {
		root = target(args[0])
		if root.Variable == "" && root.Cell == 0 {
			refuse("a diagram starts at a variable or a cell")
		}
	}
	unfold := map[interp.Table][]int{}
	for _, given := range elements(args[2], "unfold") {
		fold := record(given, "a fold")
		table := interp.Table(text(fold.Get("table"), "a fold's table"))
		unfold[table] = append(unfold[table], count(fold.Get("id"), "a fold's id"))
	}
	return b.machine.Graph(root, integer(args[1], "limit", 1, 2000), unfold)
}
