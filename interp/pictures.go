package interp

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/debug"
	"github.com/tinylisp-playground/tinylisp/interp/internal/inspect"
)

// graph gives the rows under a variable, a cell or, for the zero Target, all variables.
func (m *Machine) graph(root Target, limit int, unfold []int) inspect.Graph {
	query := inspect.GraphQuery{Variable: root.Variable, Cell: root.Cell, Limit: limit, Unfold: unfold}
	if root.Variable != "" {
		query.Value = debug.Variable(m.core, debug.Target(root))()
	}
	return inspect.GraphOf(m.core, query)
}
