package tiny

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// dump prints the rows that can be reached from variables.
func dump(m *vm.Machine, _ []heap.Value) heap.Value {
	l, h := lang(m), m.Heap
	var symbols, roots []heap.Value
	for s := range h.AllSymbols {
		if h.HasValue(s) && l.operation(s) == nil {
			symbols = append(symbols, s)
		}
	}
	slices.SortFunc(symbols, func(a, b heap.Value) int { return strings.Compare(h.Name(a), h.Name(b)) })
	m.Variables(func(v heap.Value) { roots = append(roots, v) })
	refs := l.countReferences(roots)
	var cells, texts []heap.Value
	fragments := 0
	for v := range refs {
		if v.Is(heap.KindCons) {
			cells = append(cells, v)
		} else {
			texts, fragments = append(texts, v), fragments+heap.Fragments(len(h.Bytes(v)))
		}
	}
	slices.SortFunc(cells, cmp.Compare)
	slices.SortFunc(texts, cmp.Compare)

	m.FreshLine()
	m.Print(fmt.Sprintf("Cons cells: %d\n", len(cells)))
	for _, cell := range cells {
		m.Print(fmt.Sprintf("  #%d = %s . %s (refs %d)\n", cell.Index(), l.brief(h.Car(cell)), l.brief(h.Cdr(cell)), refs[cell]))
	}
	m.Print(fmt.Sprintf("Symbols: %d\n", len(symbols)))
	for _, s := range symbols {
		m.Print("  " + h.Name(s) + " = " + l.brief(h.Get(s)) + "\n")
	}
	m.Print(fmt.Sprintf("String fragments: %d\n", fragments))
	for _, s := range texts {
		l.dumpString(s, refs[s])
	}
	return heap.Empty
}

// countReferences finds the cells and strings under some values, and how often each is pointed to.
func (l *language) countReferences(pending []heap.Value) map[heap.Value]int {
	refs := map[heap.Value]int{}
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if v.Is(heap.KindFunction) || v.Is(heap.KindMacro) {
			v = l.function(v).Source
		}
		if v.Is(heap.KindCons) || v.Is(heap.KindString) && v != heap.EmptyString {
			refs[v]++
			if refs[v] == 1 && v.Is(heap.KindCons) {
				pending = append(pending, l.h.Car(v), l.h.Cdr(v))
			}
		}
	}
	return refs
}

func (l *language) dumpString(s heap.Value, refs int) {
	row, left := int(s.Index()), heap.Fragments(len(l.h.Bytes(s)))
	for fragment := range slices.Chunk(l.h.Bytes(s), heap.FragmentSize) {
		next := ""
		left--
		if left > 0 {
			next = " next $" + strconv.Itoa(row+1)
		}
		l.M.Print(fmt.Sprintf("  $%d = \"%s\"%s (refs %d)\n", row, fragment, next, refs))
		row, refs = row+1, 1
	}
}

func (l *language) brief(v heap.Value) string {
	switch {
	case v == heap.Empty:
		return "()"
	case v.Is(heap.KindCons):
		return "#" + strconv.Itoa(int(v.Index()))
	case v.Is(heap.KindString) && v != heap.EmptyString:
		return "$" + strconv.Itoa(int(v.Index()))
	case v.Is(heap.KindFunction):
		return "function " + l.brief(l.function(v).Source)
	case v.Is(heap.KindMacro):
		return "macro " + l.brief(l.function(v).Source)
	}
	return l.Show(v, vm.MaxShown)
}
