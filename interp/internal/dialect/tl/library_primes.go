package tl

import (
	"math/big"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func numberTheoryFunctions() []*lexical.Operation {
	return []*lexical.Operation{
		resumable(arithmetic("gcd", gcd)),
		resumable(function("prime?", isPrime, integer)),
		resumable(function("prime-factors", primeFactors, integer)),
	}
}

// A long calculation runs in rounds, between which the machine can pause. A continuation is what is left to do after
// a round. It holds no values of the heap and changes nothing that it holds, so a replay can run it again.
type continuation func(m *vm.Machine) heap.Value

// Parts implements heap.Object.
func (continuation) Parts() []heap.Value { return nil }

// Size implements heap.Object. It is a guess that lets the collector keep up.
func (continuation) Size() int { return 4096 }

// Describe implements heap.Object.
func (continuation) Describe() string { return "unfinished calculation" }

// wordsPerRound bounds the words that one round divides.
const wordsPerRound = 20_000

// suspend ends a round, and gives the value that stands for the rest.
func suspend(m *vm.Machine, rest continuation) heap.Value {
	m.Heap.Work += wordsPerRound
	return m.Heap.NewObject(heap.KindObject, rest)
}

// resumable declares a function that goes on for as long as an operation's result is a continuation.
func resumable(op *lexical.Operation) *lexical.Operation {
	goOn := vm.Helper(op.Name, func(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Object(args[0]).(continuation)(m) })
	return lexical.Inline(op.Name, func(c *lexical.Compiler, d bytecode.Destination) {
		c.Apply(&op.Builtin, len(op.Params))
		c.WhileTopIs(heap.KindObject, func() { c.Apply(goOn, 1) })
		c.Deliver(d)
	}, op.Params...)
}

func gcd(m *vm.Machine, a, b heap.Value) heap.Value {
	x, xFits := m.Heap.Int64(a)
	y, yFits := m.Heap.Int64(b)
	if !xFits || !yFits || x < 0 || y < 0 {
		return euclid(m, bignum.Big(m.Heap, a), bignum.Big(m.Heap, b))
	}
	for y != 0 {
		x, y = y, x%y
	}
	return m.Heap.Integer(x)
}

func euclid(m *vm.Machine, x, y *big.Int) heap.Value {
	for words := 0; y.Sign() != 0; words += len(y.Bits()) {
		if words > wordsPerRound {
			return suspend(m, func(m *vm.Machine) heap.Value { return euclid(m, x, y) })
		}
		x, y = y, new(big.Int).Rem(x, y)
	}
	return bignum.FromBig(m, new(big.Int).Abs(x))
}

// smallestFactor finds the smallest prime factor of a number above 1 that has none below divisor.
func smallestFactor(m *vm.Machine, n *big.Int, divisor int64, found func(m *vm.Machine, factor *big.Int) heap.Value) heap.Value {
	small, remainder, first := n.IsInt64(), new(big.Int), divisor
	for words := 0; words < wordsPerRound; words += len(n.Bits()) {
		if small && n.Int64()/divisor < divisor {
			return found(m, n)
		}
		if small && n.Int64()%divisor == 0 || !small && remainder.Rem(n, big.NewInt(divisor)).Sign() == 0 {
			return found(m, big.NewInt(divisor))
		}
		divisor += 1 + divisor%2
	}
	m.Heap.Work += int(divisor - first)
	return suspend(m, func(m *vm.Machine) heap.Value { return smallestFactor(m, n, divisor, found) })
}

// Numbers within these sizes in bits are tested for primality before any divisor is tried. Smaller
// ones are done sooner without, and a test of a larger one would take too long for one round.
const (
	smallestTested = 24
	largestTested  = 2500
)

func isTested(n *big.Int) bool { return n.BitLen() >= smallestTested && n.BitLen() <= largestTested }

// passesMillerRabin is exact below 3 × 10^24. Above that, only numbers built for the purpose are known to fool it.
func passesMillerRabin(h *heap.Heap, n *big.Int) bool {
	one := big.NewInt(1)
	minusOne := new(big.Int).Sub(n, one)
	twos := int(minusOne.TrailingZeroBits())
	for _, witness := range []int64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41} {
		h.Work += n.BitLen() * len(n.Bits())
		x, passes := big.NewInt(1), false
		for bit := minusOne.BitLen() - 1; bit > 0 && !passes; bit-- {
			x.Mul(x, x)
			if minusOne.Bit(bit) == 1 {
				x.Mul(x, big.NewInt(witness))
			}
			x.Rem(x, n)
			passes = bit <= twos && x.Cmp(minusOne) == 0 || bit == twos && x.Cmp(one) == 0
		}
		if !passes {
			return false
		}
	}
	return true
}

// smallFactor gives the smallest prime factor of a number above 1, by trying every divisor.
func smallFactor(h *heap.Heap, n int32) int32 {
	for divisor := int32(2); int64(divisor)*int64(divisor) <= int64(n); divisor += 1 + divisor%2 {
		h.Work++
		if n%divisor == 0 {
			return divisor
		}
	}
	return n
}

func isSmallAbove1(v heap.Value) bool { return v.Is(heap.KindInt) && v.Int() > 1 }

func isPrime(l *language, args []heap.Value) heap.Value {
	if v := args[0]; isSmallAbove1(v) {
		return l.truth(smallFactor(l.h, v.Int()) == v.Int())
	}
	n := bignum.Big(l.h, args[0])
	switch {
	case n.Cmp(big.NewInt(2)) < 0:
		return l.truth(args[0] == heap.Int(-1))
	case isTested(n):
		return l.truth(passesMillerRabin(l.h, n))
	}
	return smallestFactor(l.M, n, 2, func(m *vm.Machine, factor *big.Int) heap.Value { return m.Rules.Truth(factor.Cmp(n) == 0) })
}

// factors is a list, latest first.
type factors struct {
	first *big.Int
	rest  *factors
}

func primeFactors(l *language, args []heap.Value) heap.Value {
	if isSmallAbove1(args[0]) {
		found := heap.Empty
		for n := args[0].Int(); n > 1; n /= l.h.Car(found).Int() {
			found = l.h.Cons(heap.Int(smallFactor(l.h, n)), found)
		}
		return found
	}
	n := bignum.Big(l.h, args[0])
	switch n.Sign() {
	case 0:
		return l.h.List(args[0])
	case -1:
		return factorise(l.M, new(big.Int).Abs(n), 2, &factors{first: big.NewInt(-1)})
	}
	return factorise(l.M, n, 2, nil)
}

func factorise(m *vm.Machine, n *big.Int, divisor int64, known *factors) heap.Value {
	if n.BitLen() == 1 {
		var items []heap.Value
		for ; known != nil; known = known.rest {
			items = append(items, bignum.FromBig(m, known.first))
		}
		return m.Heap.List(items...)
	}
	divideOut := func(m *vm.Machine, factor *big.Int) heap.Value {
		rest := func(m *vm.Machine) heap.Value {
			return factorise(m, new(big.Int).Quo(n, factor), factor.Int64(), &factors{factor, known})
		}
		if n.IsInt64() {
			return rest(m) // This recurses 63 deep at most.
		}
		return suspend(m, rest)
	}
	if isTested(n) && new(big.Int).Rem(n, big.NewInt(divisor)).Sign() != 0 && passesMillerRabin(m.Heap, n) {
		return divideOut(m, n)
	}
	return smallestFactor(m, n, divisor, divideOut)
}
