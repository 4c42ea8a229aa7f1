package heap

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func collect(h *Heap, roots ...Value) (Table, bool) {
	live := h.NewMarks()
	for _, v := range roots {
		live.Add(v)
	}
	return h.Sweep(live)
}

func TestACycleIsFreedAndLiveCellsKeepTheirNumbers(t *testing.T) {
	h := New(DefaultLimits())
	ring, kept := h.List(Int(1), Int(2)), h.List(Int(3))
	h.Cells[h.Cdr(ring).Index()].Cdr = ring
	collect(h, kept)
	if h.InUse(Cells, ring.Index()) || h.Live[Cells] != 1 || h.Car(kept) != Int(3) {
		t.Errorf("%d cells live; the ring is in use: %v", h.Live[Cells], h.InUse(Cells, ring.Index()))
	}
}

func TestATableIsFullOnlyPastItsLimit(t *testing.T) {
	limits := DefaultLimits()
	limits[Cells] = 300
	h := New(limits)
	collect(h)
	list := h.List(make([]Value, 300)...)
	if _, full := collect(h, list); full {
		t.Error("300 cells do not fit")
	}
	if table, full := collect(h, h.Cons(0, list)); !full || table != Cells {
		t.Error("301 cells fit")
	}
}

func TestStringsSurviveAnyPatternOfCollections(t *testing.T) {
	random, h := rand.New(rand.NewPCG(1, 2)), New(DefaultLimits())
	values, texts := make([]Value, 50), make([]string, 50)
	for i := range values {
		values[i] = EmptyString
	}
	for round := range 5000 {
		i := random.IntN(len(values))
		texts[i] = strings.Repeat(string(rune('a'+round%26)), random.IntN(200))
		if values[i] = h.String(texts[i]); random.IntN(20) == 0 {
			collect(h, values...)
		}
		for i, v := range values {
			if string(h.Bytes(v)) != texts[i] {
				t.Fatalf("round %d: string %d is %q, want %q", round, i, h.Bytes(v), texts[i])
			}
		}
	}
	if rows := h.Rows(Strings); rows > 5000 {
		t.Errorf("the table has grown to %d fragments, for at most 650 that live", rows)
	}
}

func TestSharingIsNoCycle(t *testing.T) {
	h := New(DefaultLimits())
	leaf := h.List(Int(1))
	tree, asItIs := leaf, func(v Value) Value { return v }
	for range 100 {
		tree = h.Cons(tree, tree)
	}
	if h.Circular(tree, asItIs) {
		t.Error("a shared tree counts as circular")
	}
	if h.Cells[leaf.Index()].Car = tree; !h.Circular(tree, asItIs) {
		t.Error("a cycle through a car went unnoticed")
	}
}

func TestACloneCanBeRestoredTwice(t *testing.T) {
	h := New(DefaultLimits())
	name := h.Intern("x")
	h.Set(name, h.String("before"))
	saved := h.Clone()
	for range 2 {
		copy(h.Bytes(h.Get(name)), "after!")
		h.Intern("y")
		h.Restore(saved)
		if _, found := h.Lookup("y"); found || string(h.Bytes(h.Get(h.Intern("x")))) != "before" {
			t.Fatalf("y is known: %v; x is %q", found, h.Bytes(h.Get(name)))
		}
	}
}
