package tl

import (
	"cmp"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

type pair struct{ x, y heap.Value }

// sharingSuspected is the number of cells after which a comparison notes the lists that it has been
// through. Sharing can give a small structure more paths than could ever be walked.
const sharingSuspected = 1 << 16

// firstDifference walks two values in the order in which they print, and gives the first parts that are
// not both cells and not equal.
func firstDifference(h *heap.Heap, x, y heap.Value) (p pair, found bool) {
	var (
		tails []pair
		seen  map[pair]bool
	)
	p = pair{x, y}
	for count := 0; ; count++ {
		h.Work++
		switch {
		case p.x == p.y:
		case p.x.Is(heap.KindCons) && p.y.Is(heap.KindCons):
			heads, rests := pair{h.Car(p.x), h.Car(p.y)}, pair{h.Cdr(p.x), h.Cdr(p.y)}
			p = rests
			if heads.x != heads.y && (seen == nil || !seen[heads]) {
				if count > sharingSuspected && heads.x.Is(heap.KindCons) {
					if seen == nil {
						seen = map[pair]bool{}
					}
					seen[heads] = true
				}
				p, tails = heads, append(tails, rests)
			}
			continue
		case !p.x.Is(heap.KindBig) || !p.y.Is(heap.KindBig) || bignum.Compare(h, p.x, p.y) != 0:
			return p, true
		}
		if len(tails) == 0 {
			return p, false
		}
		p, tails = tails[len(tails)-1], tails[:len(tails)-1]
	}
}

func equal(h *heap.Heap, x, y heap.Value) bool {
	if !x.Is(heap.KindCons) && !x.Is(heap.KindBig) {
		h.Work++
		return x == y
	}
	_, differ := firstDifference(h, x, y)
	return !differ
}

// compare orders two values, if they have an order.
func compare(h *heap.Heap, x, y heap.Value) (order int, ok bool) {
	if x.Is(heap.KindInt) && y.Is(heap.KindInt) {
		h.Work++
		return cmp.Compare(x.Int(), y.Int()), true
	}
	p, differ := firstDifference(h, x, y)
	switch {
	case !differ:
		return 0, !x.Is(heap.KindBuiltin)
	case typeName(p.x) != typeName(p.y) || p.x.Is(heap.KindBuiltin):
		return 0, false
	case p.x == heap.Empty:
		return -1, true
	case p.y == heap.Empty:
		return 1, true
	case p.x.Is(heap.KindSymbol):
		return strings.Compare(h.Name(p.x), h.Name(p.y)), true
	}
	return bignum.Compare(h, p.x, p.y), true
}

func unordered(m *vm.Machine, x, y heap.Value) heap.Value {
	return m.Fail(errWrongType, "cannot compare "+typeName(x)+" and "+typeName(y))
}

func isEqual(m *vm.Machine, args []heap.Value) heap.Value {
	return m.Rules.Truth(equal(m.Heap, args[0], args[1]))
}

func isLess(m *vm.Machine, args []heap.Value) heap.Value {
	order, ok := compare(m.Heap, args[0], args[1])
	if !ok {
		return unordered(m, args[0], args[1])
	}
	return m.Rules.Truth(order < 0)
}
