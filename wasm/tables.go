//go:build js && wasm

package main

import (
	"slices"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var tableMethods = map[string]method{
	"tables": tables,
	"stack": func(b *bridge, args []js.Value) any {
		return b.machine.Stack(count(args[0], "offset"), count(args[1], "count"))
	},
	"names": func(b *bridge, _ []js.Value) any { return b.machine.Names() },
}

func tables(b *bridge, args []js.Value) any {
	var queries []interp.RowQuery
	for _, given := range elements(args[0], "the queries") {
		queries = append(queries, rowQuery(record(given, "a query")))
	}
	return b.machine.Tables(queries...)
}

var tableNames = []interp.Table{interp.ConsTable, interp.SymbolTable, interp.StringTable, interp.ObjectTable}

func rowQuery(given js.Value) interp.RowQuery {
	query := interp.RowQuery{
		Table:    interp.Table(text(given.Get("table"), "table")),
		Offset:   count(given.Get("offset"), "offset"),
		Count:    count(given.Get("count"), "count"),
		Filter:   optionalText(given.Get("filter"), "filter"),
		Builtins: given.Get("builtins").Equal(js.ValueOf(true)),
	}
	if !slices.Contains(tableNames, query.Table) {
		refuse(`there is no table "` + string(query.Table) + `"; choose from cons, symbols, strings and objects`)
	}
	if find := given.Get("find"); !absent(find) {
		query.Find = count(find, "find")
	}
	return query
}
