package inspect

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// Usage tells how full a table is: in rows, or in bytes for the objects.
type Usage struct{ Live, Garbage, Limit int }

// Usage measures a table. The rows that a fresh machine already has do not count.
func (in *Inspector) Usage(table heap.Table) Usage { return in.usage(in.currentCensus(), table) }

func (in *Inspector) usage(c *census, table heap.Table) Usage {
	h := in.core.Heap
	return Usage{max(0, c.live.Count[table]-h.Exempt[table]), c.garbage[table], h.Limits[table]}
}

// RowQuery asks for Count rows from Offset, among those that pass the filter. See interp.RowQuery.
type RowQuery struct {
	Table         heap.Table
	Offset, Count int
	Filter        string
	Builtins      bool
	Find          int
}

// RowPage answers a RowQuery.
type RowPage struct {
	Total, Offset int
	Rows          []Row
	// Found is the position of the row to find, or -1.
	Found int
}

// Row is a row of a table. See interp.Row.
type Row struct {
	ID     int
	Live   bool
	Refs   int
	Fields []Shown
}

// Rows gives a page of a table.
func (in *Inspector) Rows(query RowQuery) RowPage {
	c := in.currentCensus()
	return in.page(c, query, in.filter(c, filterOf(query)))
}

// page gives the stretch of ids that a query asks for.
func (in *Inspector) page(c *census, query RowQuery, ids []uint32) RowPage {
	table := query.Table
	page := RowPage{Total: len(ids), Offset: min(max(query.Offset, 0), len(ids)), Found: positionOf(ids, uint32(query.Find))}
	ids = ids[page.Offset:]
	for _, id := range ids[:min(max(query.Count, 0), len(ids))] {
		owner := c.owner(table, id)
		row := Row{ID: int(id), Live: c.live.HasRow(table, owner), Refs: int(c.refs[table][id]), Fields: appendFields(nil, in.core, table, id, owner)}
		if owner != id && row.Live {
			row.Refs = 1 // Only the fragment before it points to it.
		}
		page.Rows = append(page.Rows, row)
	}
	return page
}

// positionOf gives -1 for a row that is not among the ids.
func positionOf(ids []uint32, row uint32) int {
	if position, found := slices.BinarySearch(ids, row); found {
		return position
	}
	return -1
}

type rowFilter struct {
	table    heap.Table
	text     string
	builtins bool
}

func filterOf(query RowQuery) rowFilter {
	return rowFilter{query.Table, strings.ToLower(strings.TrimSpace(query.Filter)), query.Builtins}
}

// filter lists the rows that pass a filter. The time that it takes counts towards the cost of the census.
func (in *Inspector) filter(c *census, f rowFilter) []uint32 {
	if ids, ok := c.filtered[f]; ok {
		return ids
	}
	hasBuiltinRows := f.table == heap.Symbols || c.library.Count[f.table] != 0
	if f.text == "" && (f.builtins || !hasBuiltinRows) {
		return c.rows[f.table]
	}
	const cachedFilters = 8
	if len(c.filtered) == cachedFilters {
		clear(c.filtered)
	}
	start := time.Now()
	var ids []uint32
	var fields []Shown
	number, _ := strconv.Atoi(strings.TrimLeft(f.text, "#$"))
	matches := func(s Shown) bool { return strings.Contains(strings.ToLower(s.Text+s.List), f.text) }
	for _, id := range c.rows[f.table] {
		owner := c.owner(f.table, id)
		if !f.builtins && in.isBuiltinRow(c, f.table, owner) {
			continue
		}
		if f.text != "" && int(id) != number {
			fields = appendFields(fields[:0], in.core, f.table, id, owner)
			if !slices.ContainsFunc(fields, matches) {
				continue
			}
		}
		ids = append(ids, id)
	}
	c.filtered[f], c.cost = ids, c.cost+time.Since(start)
	return ids
}

func (in *Inspector) isBuiltinRow(c *census, table heap.Table, row uint32) bool {
	h, s := in.core.Heap, heap.Make(heap.KindSymbol, row)
	if table == heap.Symbols && (h.HasValue(s) || h.IsBuiltin(s)) {
		return h.IsUntouched(s)
	}
	return c.library.HasRow(table, row)
}
