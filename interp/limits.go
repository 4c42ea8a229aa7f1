package interp

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// Limits bounds a machine. A 0 stands for the default.
type Limits struct {
	Cons, Symbols int
	// Strings counts fragments of 16 bytes.
	Strings int
	// Stack counts the calls of the program's own functions that are in progress.
	Stack int
	// Manual takes the sizes from the dialect's manual as the defaults.
	Manual bool
}

// ParseLimits reads "manual", "due" or a list such as "cons=300,stack=100". The empty text means the defaults.
// "due" stands for the sizes in Tiny-Lisp's current firmware for the Arduino Due. A size in the list overrides either word.
func ParseLimits(text string) (Limits, error) {
	var limits, preset Limits
	fields := map[string]*int{"cons": &limits.Cons, "symbols": &limits.Symbols, "strings": &limits.Strings, "stack": &limits.Stack}
	for part := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(strings.TrimSpace(part), "=")
		n, err := strconv.Atoi(number)
		switch {
		case text == "":
		case name == "manual" && number == "":
			limits.Manual = true
		case name == "due" && number == "":
			preset = Limits{Cons: 500, Symbols: 250, Strings: 450, Stack: 100}
		case fields[name] == nil:
			return limits, fmt.Errorf("%q is no limit; want manual, due, or some of cons=N,symbols=N,strings=N,stack=N", part)
		case err != nil || n < 1:
			return limits, fmt.Errorf("limit %s: want a number from 1, got %q", name, number)
		default:
			*fields[name] = n
		}
	}
	limits.Cons, limits.Symbols = cmp.Or(limits.Cons, preset.Cons), cmp.Or(limits.Symbols, preset.Symbols)
	limits.Strings, limits.Stack = cmp.Or(limits.Strings, preset.Strings), cmp.Or(limits.Stack, preset.Stack)
	return limits, limits.check()
}

// A host may raise a table's limit to tableHeadroom times its default. The tables and the debugger's checkpoints
// then still fit in WebAssembly's 4 GiB.
const (
	tableHeadroom = 4
	maxStack      = 8 * vm.DefaultCalls
)

func (l Limits) check() error {
	usual := heap.DefaultLimits()
	for _, limit := range []struct {
		name       string
		size, most int
	}{
		{"cons", l.Cons, tableHeadroom * usual[heap.Cells]}, {"symbols", l.Symbols, tableHeadroom * usual[heap.Symbols]},
		{"strings", l.Strings, tableHeadroom * usual[heap.Strings]}, {"stack", l.Stack, maxStack},
	} {
		if limit.size < 0 || limit.size > limit.most {
			return fmt.Errorf("limit %s: want a number from 1 to %d, got %d", limit.name, limit.most, limit.size)
		}
	}
	return nil
}

func (l Limits) resolve(dialect *vm.Dialect) (limits vm.Limits) {
	if l.Manual {
		limits = dialect.Manual
	}
	for table, size := range (heap.Sizes{heap.Cells: l.Cons, heap.Symbols: l.Symbols, heap.Strings: l.Strings}) {
		limits.Tables[table] = cmp.Or(size, limits.Tables[table])
	}
	limits.Calls = cmp.Or(l.Stack, limits.Calls)
	return limits
}
