package bignum

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func newMachine() *vm.Machine { return &vm.Machine{Heap: heap.New(heap.DefaultLimits())} }

// samples lie around each size at which the representation changes.
func samples() (numbers []*big.Int) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []uint{0, 1, 31, 32, 62, 63, 64, 200} {
		edge := new(big.Int).Lsh(big.NewInt(1), size)
		for _, offset := range []int64{-1, 0, 1, random.Int64N(1 << 30)} {
			n := new(big.Int).Add(edge, big.NewInt(offset))
			numbers = append(numbers, n, new(big.Int).Neg(n))
		}
	}
	return numbers
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	m := newMachine()
	for _, x := range samples() {
		for _, y := range samples() {
			check := func(operation string, got heap.Value, want *big.Int) {
				t.Helper()
				small := want.IsInt64() && want.Int64() == int64(int32(want.Int64()))
				if Text(m.Heap, got) != want.String() || got.Is(heap.KindInt) != small {
					t.Fatalf("%v %s %v = %s of kind %d, want %v", x, operation, y, Text(m.Heap, got), got.Kind(), want)
				}
			}
			a, b := FromBig(m, x), FromBig(m, y)
			check("+", Add(m, a, b), new(big.Int).Add(x, y))
			check("-", Subtract(m, a, b), new(big.Int).Sub(x, y))
			check("*", Multiply(m, a, b), new(big.Int).Mul(x, y))
			check("<=>", heap.Int(int32(Compare(m.Heap, a, b))), big.NewInt(int64(x.Cmp(y))))
			if y.Sign() != 0 {
				exact := new(big.Rat).SetFrac(x, y)
				floor := new(big.Int).Div(exact.Num(), exact.Denom())
				quotient, remainder := FloorDivide(m, a, b), Modulo(m, a, b)
				check("div", quotient, floor)
				check("mod", remainder, new(big.Int).Sub(x, new(big.Int).Mul(floor, y)))
			}
			if y.Sign() >= 0 && (y.BitLen() < 4 || x.BitLen() <= 1) {
				check("^", Power(m, a, b), new(big.Int).Exp(x, y, nil))
			}
		}
	}
}

func TestParseReadsEveryBase(t *testing.T) {
	m := newMachine()
	for _, n := range samples() {
		for _, base := range []int{2, 8, 10, 16, 36} {
			got, ok := Parse(m, "00"+n.Abs(n).Text(base), base)
			if !ok || Big(m.Heap, got).Cmp(n) != 0 {
				t.Fatalf("%v in base %d was read as %s", n, base, Text(m.Heap, got))
			}
		}
	}
}

func TestAnIntegerMayTakeOneMebibyte(t *testing.T) {
	m := newMachine()
	largest := Power(m, heap.Int(2), heap.Int(maxBits-1))
	if largest == vm.Signal {
		t.Fatal("an integer of maxBits was refused")
	}
	if got := Brief(m.Heap, largest, 80); got != "<integer of 8388608 bits>" {
		t.Errorf("Brief gave %.40s", got)
	}
	for name, result := range map[string]heap.Value{
		"sum":           Add(m, largest, largest),
		"product":       Multiply(m, largest, largest),
		"power":         Power(m, heap.Int(3), heap.Int(maxBits-1)),
		"immense power": Power(m, heap.Int(2), largest),
	} {
		if result != vm.Signal {
			t.Errorf("the %s was not refused", name)
		}
	}
	if _, ok := Parse(m, strings.Repeat("9", 3<<20), 10); ok {
		t.Error("three million digits were not refused")
	}
}
