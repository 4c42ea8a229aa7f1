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

// ParseLimits reads "manual" or a list such as "cons=300,stack=100". The empty text means the defaults.
func ParseLimits(text string) (Limits, error) {
	var limits Limits
	fields := map[string]*int{"cons": &limits.Cons, "symbols": &limits.Symbols, "strings": &limits.Strings, "stack": &limits.Stack}
	for part := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(strings.TrimSpace(part), "=")
		n, err := strconv.Atoi(number)
		switch {
		case text == "":
		case name == "manual" && number == "":
			limits.Manual = true
		case fields[name] == nil:
			return limits, fmt.Errorf("%q is no limit; want manual, or some of cons=N,symbols=N,strings=N,stack=N", part)
		case err != nil || n < 1:
			return limits, fmt.Errorf("limit %s: want a number from 1, got %q", name, number)
		default:
			*fields[name] = n
		}
	}
	return limits, limits.check()
}

// The tables must fit in WebAssembly's 4 GiB, with room for checkpoints.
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
