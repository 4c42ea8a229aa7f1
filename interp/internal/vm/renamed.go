package vm

import (
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// NoteRenamed records that a host has renamed an operation, so that messages use the new name.
func (m *Machine) NoteRenamed(name, newName string) {
	same := func(a, b string) bool { return a == b || m.Dialect.IgnoresCase && strings.EqualFold(a, b) }
	if m.renamed == nil {
		m.renamed = map[string]string{}
	}
	for declared, current := range m.renamed {
		if same(current, name) {
			m.renamed[declared] = newName
		}
	}
	if m.Dialect.IgnoresCase {
		name = strings.ToLower(name)
	}
	m.renamed[name] = newName
}

// CurrentName gives the name that an operation has now, for the name under which it was declared.
// If the program or the host has since used the old name for something else, that is taken to be meant.
func (m *Machine) CurrentName(declared string) string {
	current, ok := m.renamed[declared]
	if !ok {
		return declared
	}
	if old := m.Language.Symbol(declared); !old.Is(heap.KindSymbol) || m.Heap.HasValue(old) || m.Heap.IsBuiltin(old) {
		return declared
	}
	return current
}

// withCurrentName updates a message of the usual shape, which is an operation's name, a colon and the rest.
func (m *Machine) withCurrentName(message string) string {
	if len(m.renamed) == 0 {
		return message
	}
	if who, rest, ok := strings.Cut(message, ": "); ok {
		return m.CurrentName(who) + ": " + rest
	}
	return message
}
