package interp

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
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

// Tables is a look at the tables.
type Tables struct {
	Usage       map[Table]Usage
	Collections int
	Steps       int64
	// Pages has one page for each query.
	Pages []RowPage
}

// Tables looks at the tables, without changing them.
func (m *Machine) Tables(queries ...RowQuery) Tables {
	c, h := m.currentCensus(), m.core.Heap
	tables := Tables{Usage: map[Table]Usage{}, Collections: max(0, h.Collections-1), Steps: m.core.Steps}
	for table, name := range tableNames() {
		tables.Usage[name] = Usage{max(0, c.live.Count[table]-h.Exempt[table]), c.garbage[table], h.Limits[table]}
	}
	for _, query := range queries {
		tables.Pages = append(tables.Pages, m.page(c, query))
	}
	return tables
}

func (m *Machine) page(c *census, query RowQuery) RowPage {
	table := heap.Table(slices.Index(tableNames(), query.Table))
	if table < 0 {
		return RowPage{Found: -1}
	}
	ids := m.filter(c, rowFilter{table, strings.ToLower(strings.TrimSpace(query.Filter)), query.Builtins})
	page := RowPage{Total: len(ids), Offset: min(max(query.Offset, 0), len(ids)), Found: -1}
	if position, found := slices.BinarySearch(ids, uint32(query.Find)); found {
		page.Found = position
	}
	ids = ids[page.Offset:]
	for _, id := range ids[:min(max(query.Count, 0), len(ids))] {
		owner := c.owner(table, id)
		row := Row{ID: int(id), Live: c.live.HasRow(table, owner), Refs: int(c.refs[table][id]), Fields: m.fields(nil, table, id, owner)}
		if owner != id && row.Live {
			row.Refs = 1 // The fragment before it.
		}
		page.Rows = append(page.Rows, row)
	}
	return page
}

type rowFilter struct {
	table    heap.Table
	text     string
	builtins bool
}

func (m *Machine) filter(c *census, f rowFilter) []uint32 {
	if ids, ok := c.filtered[f]; ok {
		return ids
	}
	if f.text == "" && (f.builtins || f.table != heap.Symbols && c.library.Count[f.table] == 0) {
		return c.rows[f.table]
	}
	const kept = 8
	if len(c.filtered) == kept {
		clear(c.filtered)
	}
	start := time.Now()
	var ids []uint32
	var fields []Shown
	number, _ := strconv.Atoi(strings.TrimLeft(f.text, "#$"))
	matches := func(s Shown) bool { return strings.Contains(strings.ToLower(s.Text+s.List), f.text) }
	for _, id := range c.rows[f.table] {
		owner := c.owner(f.table, id)
		if !f.builtins && m.isBuiltinRow(c, f.table, owner) {
			continue
		}
		if f.text != "" && int(id) != number {
			if fields = m.fields(fields[:0], f.table, id, owner); !slices.ContainsFunc(fields, matches) {
				continue
			}
		}
		ids = append(ids, id)
	}
	c.filtered[f], c.cost = ids, c.cost+time.Since(start)
	return ids
}

func (m *Machine) isBuiltinRow(c *census, table heap.Table, row uint32) bool {
	h, s := m.core.Heap, heap.Make(heap.KindSymbol, row)
	if table == heap.Symbols && (h.HasValue(s) || h.IsBuiltin(s)) {
		return h.IsUntouched(s)
	}
	return c.library.HasRow(table, row)
}

const (
	shownBytes = 80
	shownParts = 8
)

// fields appends what a row holds now. If the census is an old one, it may have been freed since.
func (m *Machine) fields(fields []Shown, table heap.Table, id, owner uint32) []Shown {
	h := m.core.Heap
	if !h.InUse(table, owner) {
		return append(fields, Shown{Type: UnboundType}, Shown{Type: UnboundType})
	}
	switch table {
	case heap.Cells:
		return append(fields, m.show(h.Cells[id].Car), m.show(h.Cells[id].Cdr))
	case heap.Symbols:
		s := heap.Make(heap.KindSymbol, id)
		return append(fields, Shown{Type: SymbolType, Text: m.show(s).Text}, m.showVariable(h.Get(s)))
	case heap.Strings:
		rest := h.Bytes(heap.Make(heap.KindString, owner))
		rest = rest[min(len(rest), int(id-owner)*heap.FragmentSize):]
		fields = append(fields, Shown{Type: StringType, Text: `"` + string(rest[:min(len(rest), heap.FragmentSize)]) + `"`})
		if len(rest) > heap.FragmentSize {
			fields = append(fields, showFragment(id+1))
		}
		return fields
	}
	object := h.Object(heap.Make(heap.KindObject, id))
	fields = append(fields, Shown{Type: ObjectType, Text: object.Describe()})
	for _, part := range object.Parts()[:min(len(object.Parts()), shownParts)] {
		fields = append(fields, m.show(part))
	}
	return fields
}

func showFragment(id uint32) Shown {
	return Shown{Type: StringType, Text: "$" + strconv.Itoa(int(id)), Table: StringTable, Row: int(id)}
}

func (m *Machine) showVariable(v heap.Value) Shown {
	shown := m.show(v)
	if v.Is(heap.KindCons) {
		shown.List = m.core.Language.Show(v, shownBytes)
	}
	return shown
}

func (m *Machine) show(v heap.Value) Shown {
	shown := Shown{Type: typeOf(v)}
	if table, row, ok := v.Row(); ok {
		shown.Table, shown.Row = tableNames()[table], int(row)
	}
	switch v.Kind() {
	case heap.KindInt:
		shown.Text = strconv.Itoa(int(v.Int()))
	case heap.KindCons:
		shown.Text = "#" + strconv.Itoa(shown.Row)
	case heap.KindEmpty:
		if shown.Text = "()"; v != heap.Empty { // A dialect may have a nil that is not the empty list.
			shown.Text = m.core.Language.Show(v, shownBytes)
		}
	case heap.KindUnbound:
		shown.Text = "unbound"
	default:
		shown.Text = m.core.Language.Show(v, shownBytes)
	}
	return shown
}
