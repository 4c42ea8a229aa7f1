package interp

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

// Table names one of the machine's tables.
type Table string

// The tables.
const (
	ConsTable   Table = "cons"
	SymbolTable Table = "symbols"
	StringTable Table = "strings"
	ObjectTable Table = "objects"
)

// tableNames is indexed by heap.Table.
func tableNames() []Table { return []Table{ConsTable, SymbolTable, StringTable, ObjectTable} }

// Shown is a value as a table shows it.
type Shown struct {
	Type Type
	// Text is readable and short. A cons is "#12".
	Text string
	// List is the start of the text of a list that is a variable's value.
	List string
	// Table and Row tell where the value lives. Table is empty for one that needs no room.
	Table Table
	Row   int
}

// Usage tells how full a table is: in rows, or in bytes for ObjectTable. Only Live counts against the Limit.
type Usage struct{ Live, Garbage, Limit int }

// Row is a row of a table.
type Row struct {
	ID   int
	Live bool
	// Refs counts the variables and live rows that point to this one.
	Refs int
	// Fields has a cell's car and cdr; a symbol's name and value; a fragment's text and the next
	// fragment, if any; or an object's description and parts.
	Fields []Shown
}

// RowQuery asks for some rows of a table.
type RowQuery struct {
	Table Table
	// Offset and Count are among the rows that pass the filter.
	Offset, Count int
	// Filter keeps the rows that have it as their number, or in their text in any letter case.
	Filter string
	// Builtins also keeps the dialect's own symbols and library.
	Builtins bool
	// Find, unless 0, is the ID of a row whose position is wanted.
	Find int
}

// RowPage answers a RowQuery.
type RowPage struct {
	Total, Offset int
	Rows          []Row
	// Found is the position of the row to find, or -1.
	Found int
}

// Tables describes the tables at one moment.
type Tables struct {
	Usage       map[Table]Usage
	Collections int
	Steps       int64
	// Pages has one page for each query.
	Pages []RowPage
}

// Tables looks at the tables, without changing them.
func (m *Machine) Tables(queries ...RowQuery) Tables {
	tables := Tables{Usage: map[Table]Usage{}, Collections: max(0, m.core.Heap.Collections-1), Steps: m.core.Steps}
	for table, name := range tableNames() {
		tables.Usage[name] = Usage(m.inspector.Usage(heap.Table(table)))
	}
	for _, query := range queries {
		tables.Pages = append(tables.Pages, m.page(query))
	}
	return tables
}

func (m *Machine) page(query RowQuery) RowPage {
	if !slices.Contains(tableNames(), query.Table) {
		return RowPage{Found: -1}
	}
	found := m.inspector.Rows(query.internal())
	page := RowPage{Total: found.Total, Offset: found.Offset, Found: found.Found}
	for _, r := range found.Rows {
		row := Row{ID: r.ID, Live: r.Live, Refs: r.Refs}
		for _, field := range r.Fields {
			row.Fields = append(row.Fields, newShown(field))
		}
		page.Rows = append(page.Rows, row)
	}
	return page
}

func (q RowQuery) internal() inspect.RowQuery {
	table := heap.Table(slices.Index(tableNames(), q.Table))
	return inspect.RowQuery{Table: table, Offset: q.Offset, Count: q.Count, Filter: q.Filter, Builtins: q.Builtins, Find: q.Find}
}

func newShown(s inspect.Shown) Shown {
	shown := Shown{Type: typeOf(s.Kind), Text: s.Text, List: s.List}
	if s.HasRow {
		shown.Table, shown.Row = tableNames()[s.Table], s.Row
	}
	return shown
}

func (m *Machine) show(v heap.Value) Shown { return newShown(inspect.Show(m.core, v)) }

// outdateCensus must follow every change of the machine, since the inspector caches what it has counted.
func (m *Machine) outdateCensus() { m.inspector.Invalidate() }
