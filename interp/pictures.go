package interp

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

// graph gives the rows under a variable, a cell or, for the zero Target, all variables.
func (m *Machine) graph(root Target, limit int, unfold []inspect.Fold) inspect.Graph {
	query := inspect.GraphQuery{Variable: root.Variable, Cell: root.Cell, Limit: limit, Unfold: unfold}
	if root.Variable != "" {
		query.Value = debug.Variable(m.core, debug.Target(root))()
	}
	return inspect.GraphOf(m.core, query)
}

// meanings gives the bindings of a name as it is written in a program.
func (m *Machine) meanings(name string) inspect.Meanings {
	spellings := []string{name}
	if m.core.Dialect.IgnoresCase {
		spellings = []string{strings.ToUpper(name), strings.ToLower(name)}
	}
	for _, spelling := range spellings {
		if symbol, ok := m.core.Heap.Lookup(spelling); ok {
			return inspect.MeaningsOf(m.core, symbol)
		}
	}
	return inspect.Meanings{Name: name}
}
