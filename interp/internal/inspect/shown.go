package inspect

import (
	"strconv"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Shown is a value in the short form that fits a table's cell.
type Shown struct {
	Kind heap.Kind
	// Text is readable and short. A cons is "#12".
	Text string
	// List is the start of the printed list, for a variable whose value is one.
	List string
	// HasRow is false for a value that takes no room, such as a small integer. Otherwise it lives at Table and Row.
	HasRow bool
	Table  heap.Table
	Row    int
}

const (
	// shownBytes bounds the text of a Shown.
	shownBytes = 80
	// shownParts bounds the parts that are listed for an object.
	shownParts = 8
)

// Show gives a value's short form.
func Show(core *vm.Machine, v heap.Value) Shown {
	shown := Shown{Kind: v.Kind()}
	if table, row, ok := v.Row(); ok {
		shown.HasRow, shown.Table, shown.Row = true, table, int(row)
	}
	switch {
	case v.Is(heap.KindInt):
		shown.Text = strconv.Itoa(int(v.Int()))
	case v.Is(heap.KindCons):
		shown.Text = "#" + strconv.Itoa(shown.Row)
	case v == heap.Empty: // A dialect may also have a nil that is not the empty list, and prints that itself.
		shown.Text = "()"
	case v.Is(heap.KindUnbound):
		shown.Text = "unbound"
	default:
		shown.Text = core.Language.Show(v, shownBytes)
	}
	return shown
}

// ShowVariable is Show for a variable's value, where a list is also printed.
func ShowVariable(core *vm.Machine, v heap.Value) Shown {
	shown := Show(core, v)
	if v.Is(heap.KindCons) {
		shown.List = core.Language.Show(v, shownBytes)
	}
	return shown
}

func showFragment(id uint32) Shown {
	return Shown{Kind: heap.KindString, Text: "$" + strconv.Itoa(int(id)), HasRow: true, Table: heap.Strings, Row: int(id)}
}

// fragmentOf gives the bytes of a fragment of the string that starts at owner.
func fragmentOf(h *heap.Heap, id, owner uint32) (text []byte, hasNext bool) {
	rest := h.Bytes(heap.Make(heap.KindString, owner))
	rest = rest[min(len(rest), int(id-owner)*heap.FragmentSize):]
	return rest[:min(len(rest), heap.FragmentSize)], len(rest) > heap.FragmentSize
}

// appendFields appends what a row holds now. An old census may list a row that has been freed since.
// The owner is the first fragment of a fragment's string, and for any other row the row itself.
func appendFields(fields []Shown, core *vm.Machine, table heap.Table, id, owner uint32) []Shown {
	h := core.Heap
	if !h.InUse(table, owner) {
		return append(fields, Shown{Kind: heap.KindUnbound}, Shown{Kind: heap.KindUnbound})
	}
	switch table {
	case heap.Cells:
		return append(fields, Show(core, h.Cells[id].Car), Show(core, h.Cells[id].Cdr))
	case heap.Symbols:
		s := heap.Make(heap.KindSymbol, id)
		return append(fields, Shown{Kind: heap.KindSymbol, Text: Show(core, s).Text}, ShowVariable(core, h.Get(s)))
	case heap.Strings:
		text, hasNext := fragmentOf(h, id, owner)
		fields = append(fields, Shown{Kind: heap.KindString, Text: `"` + string(text) + `"`})
		if hasNext {
			fields = append(fields, showFragment(id+1))
		}
		return fields
	}
	object := h.Object(heap.Make(heap.KindObject, id))
	fields = append(fields, Shown{Kind: heap.KindObject, Text: object.Describe()})
	for _, part := range object.Parts()[:min(len(object.Parts()), shownParts)] {
		fields = append(fields, Show(core, part))
	}
	return fields
}
