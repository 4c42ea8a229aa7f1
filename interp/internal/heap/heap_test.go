package heap

import (
	"math"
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
		values[i] = h.String(texts[i])
		if random.IntN(20) == 0 {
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

func TestEveryFloatFitsInAWord(t *testing.T) {
	negativeZero, highestNaN := math.Copysign(0, -1), math.Float64frombits(math.MaxUint64)
	for _, x := range []float64{0, negativeZero, 5e-324, 1.5, -math.MaxFloat64, math.Inf(1), math.Inf(-1), highestNaN} {
		v := Float(x)
		if _, _, inTable := v.Row(); inTable || v.Kind() != KindFloat || v.IsUnusual() || v.IsLong() || !NonError.Has(v) {
			t.Errorf("%v is taken for kind %d", x, v.Kind())
		}
		if got := v.Float(); math.Float64bits(got) != math.Float64bits(x) && (!math.IsNaN(x) || !math.IsNaN(got)) {
			t.Errorf("%v came back as %v", x, got)
		}
	}
}

func TestLongsSurviveCollectionsAndTheirRoomIsUsedAgain(t *testing.T) {
	h := New(DefaultLimits())
	kept := h.List(h.Integer(math.MinInt64), h.Integer(1<<31))
	for n := range int64(1_000_000) {
		if got, _ := h.Int64(h.Integer(n << 32)); got != n<<32 {
			t.Fatalf("%d came back as %d", n<<32, got)
		}
		if h.Due {
			collect(h, kept)
		}
	}
	first, _ := h.Int64(h.Car(kept))
	second, _ := h.Int64(h.Car(h.Cdr(kept)))
	if first != math.MinInt64 || second != 1<<31 || len(h.Longs) > 50_000 {
		t.Errorf("kept %d and %d, in an array of %d", first, second, len(h.Longs))
	}
}
