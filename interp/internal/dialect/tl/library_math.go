package tl

import (
	"math/big"
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bignum"
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/lexical"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func mathFunctions() []*lexical.Operation {
	multiply := func(who string) *lexical.Operation {
		return arithmetic(who, bignum.Multiply).WithShortcut(bytecode.OpMultiply, 0)
	}
	division := func(who string) *lexical.Operation {
		return arithmetic(who, divide).WithShortcut(bytecode.OpFloorDivide, 0)
	}
	return []*lexical.Operation{
		calling{gathers: true, ofTwo: arithmetic("+", bignum.Add).WithShortcut(bytecode.OpAdd, 0)}.of(onIntegers("+", sum)),
		calling{gathers: true, ofTwo: arithmetic("-", bignum.Subtract).WithShortcut(bytecode.OpSubtract, 0)}.of(onIntegers("-", difference)),
		calling{gathers: true, ofTwo: multiply("*")}.of(onIntegers("*", product)),
		calling{gathers: true, ofTwo: division("/")}.of(onIntegers("/", quotient)),
		onIntegers("sum", sum), onIntegers("product", product), multiply("mul2"),
		division("div2"),
		arithmetic("mod", modulo).WithShortcut(bytecode.OpModulo, 0),
		inlined(function("abs", func(l *language, args []heap.Value) heap.Value {
			if bignum.Sign(l.h, args[0]) < 0 {
				return bignum.Negate(l.M, args[0])
			}
			return args[0]
		}, integer), inlineAbs),
		inlined(arithmetic("divides?", func(m *vm.Machine, x, y heap.Value) heap.Value { return m.Rules.Truth(modulo(m, y, x) == heap.Int(0)) }), inlineDivides),
		inlined(function("even?", func(l *language, args []heap.Value) heap.Value { return l.truth(l.isEven(args[0])) }, integer), inlineEven),
		inlined(function("odd?", func(l *language, args []heap.Value) heap.Value { return l.truth(!l.isEven(args[0])) }, integer), inlineOdd),
		arithmetic("pow", power),
		function("powers-of-2", powersOfTwo, integer),
		arithmetic("to-base", toBase),
		function("from-base", fromBase, integer, sequence),
		inlined(function("max2", func(l *language, args []heap.Value) heap.Value { return l.extreme(args, 1) }, anything, anything), inlineChoice(1)),
		inlined(function("min2", func(l *language, args []heap.Value) heap.Value { return l.extreme(args, -1) }, anything, anything), inlineChoice(0)),
		onItems("max", func(l *language, items, _ []heap.Value) heap.Value { return l.extreme(items, 1) }),
		onItems("min", func(l *language, items, _ []heap.Value) heap.Value { return l.extreme(items, -1) }),
		function("factorial", factorial, integer),
	}
}

func onIntegers(who string, combine func(m *vm.Machine, numbers []heap.Value) heap.Value) *lexical.Operation {
	return onItems(who, func(l *language, items, _ []heap.Value) heap.Value { return l.withIntegers(who, items, combine) })
}

func (l *language) withIntegers(who string, items []heap.Value, combine func(m *vm.Machine, numbers []heap.Value) heap.Value) heap.Value {
	if i := slices.IndexFunc(items, isNoInteger); i >= 0 {
		return l.refuse(who, "Ints", items[i])
	}
	return combine(l.M, items)
}

// fold combines numbers from the left, until that fails or gives ().
func fold(m *vm.Machine, combine binary, result heap.Value, numbers []heap.Value) heap.Value {
	for i := 0; i < len(numbers) && !isNoInteger(result); i++ {
		result = combine(m, result, numbers[i])
	}
	return result
}

// sum keeps what it has so far out of the heap, where every large partial sum would wait for the collector.
func sum(m *vm.Machine, numbers []heap.Value) heap.Value {
	var small int64
	var large big.Int
	for _, n := range numbers {
		if n.Is(heap.KindInt) {
			small += int64(n.Int())
		} else {
			large.Add(&large, bignum.Big(m.Heap, n))
		}
	}
	if large.Sign() == 0 {
		return m.Heap.Integer(small)
	}
	return bignum.FromBig(m, new(big.Int).Add(&large, big.NewInt(small)))
}

func difference(m *vm.Machine, numbers []heap.Value) heap.Value {
	if len(numbers) < 2 {
		return fold(m, bignum.Subtract, heap.Int(0), numbers)
	}
	return fold(m, bignum.Subtract, numbers[0], numbers[1:])
}

func quotient(m *vm.Machine, numbers []heap.Value) heap.Value {
	if len(numbers) < 2 {
		return fold(m, divide, heap.Int(1), numbers)
	}
	return fold(m, divide, numbers[0], numbers[1:])
}

func product(m *vm.Machine, numbers []heap.Value) heap.Value {
	if slices.Contains(numbers, heap.Int(0)) {
		return heap.Int(0)
	}
	return balancedProduct(m, numbers)
}

// balancedProduct multiplies numbers of like size, which is far quicker than one factor at a time.
func balancedProduct(m *vm.Machine, numbers []heap.Value) heap.Value {
	if len(numbers) <= 2 {
		return fold(m, bignum.Multiply, heap.Int(1), numbers)
	}
	half := len(numbers) / 2
	front := balancedProduct(m, numbers[:half])
	if front == vm.Signal {
		return front
	}
	back := balancedProduct(m, numbers[half:])
	if back == vm.Signal {
		return back
	}
	return bignum.Multiply(m, front, back)
}

func factorial(l *language, args []heap.Value) heap.Value {
	const surelyTooLarge = 500_000
	if bignum.Compare(l.h, args[0], heap.Int(surelyTooLarge)) > 0 {
		return bignum.TooLarge(l.M)
	}
	var factors []heap.Value
	for n := heap.Int(2); bignum.Compare(l.h, n, args[0]) <= 0; n++ {
		factors = append(factors, n)
	}
	return balancedProduct(l.M, factors)
}

func divide(m *vm.Machine, x, y heap.Value) heap.Value {
	if y == heap.Int(0) {
		return heap.Empty
	}
	return bignum.FloorDivide(m, x, y)
}

func modulo(m *vm.Machine, x, y heap.Value) heap.Value {
	if y == heap.Int(0) {
		return heap.Empty
	}
	return bignum.Modulo(m, x, y)
}

// isEven has the original's quirk: no negative number is.
func (l *language) isEven(n heap.Value) bool {
	return bignum.Sign(l.h, n) >= 0 && bignum.Modulo(l.M, n, heap.Int(2)) == heap.Int(0)
}

func power(m *vm.Machine, base, exponent heap.Value) heap.Value {
	switch {
	case bignum.Sign(m.Heap, exponent) >= 0:
		return bignum.Power(m, base, exponent)
	case base == heap.Int(1) || base == heap.Int(-1):
		return bignum.Power(m, base, bignum.Negate(m, exponent))
	case base == heap.Int(0):
		return heap.Empty
	}
	return heap.Int(0)
}

func powersOfTwo(l *language, args []heap.Value) heap.Value {
	powers := heap.Empty
	if n := bignum.Big(l.h, args[0]); n.Sign() > 0 {
		for exponent := range uint(n.BitLen()) {
			powers = l.h.Cons(bignum.FromBig(l.M, new(big.Int).Lsh(big.NewInt(1), exponent)), powers)
		}
	}
	return powers
}

// toBase splits a number in halves, because taking off one digit at a time is quadratic.
func toBase(m *vm.Machine, base, number heap.Value) heap.Value {
	h := m.Heap
	if bignum.Sign(h, base) < 1 || bignum.Sign(h, number) < 1 {
		return heap.Empty
	} else if base == heap.Int(1) {
		return lang(m).repeat(base, number)
	}
	if n, fits := h.Int64(number); fits && base.Is(heap.KindInt) {
		digits := heap.Empty
		for radix := int64(base.Int()); n > 0; n /= radix {
			digits = h.Cons(heap.Int(int32(n%radix)), digits)
		}
		return digits
	}
	n, squares := bignum.Big(h, number), []*big.Int{bignum.Big(h, base)}
	for last := squares[0]; 2*last.BitLen()-1 <= n.BitLen(); squares = append(squares, last) {
		last = new(big.Int).Mul(last, last)
	}
	var digits []heap.Value
	var split func(n *big.Int, level int)
	split = func(n *big.Int, level int) {
		switch {
		case n.Sign() == 0 && digits == nil:
		case level < 0:
			digits = append(digits, bignum.FromBig(m, n))
		default:
			high, low := new(big.Int).QuoRem(n, squares[level], new(big.Int))
			split(high, level-1)
			split(low, level-1)
		}
	}
	split(n, len(squares)-1)
	return h.List(digits...)
}

// fromBase joins neighbouring digits into one of the squared base, until one is left.
func fromBase(l *language, args []heap.Value) heap.Value {
	base := args[0]
	return l.withIntegers("from-base", itemsOf(l.h, args[1]), func(m *vm.Machine, digits []heap.Value) heap.Value {
		for len(digits) > 0 && digits[0] == heap.Int(0) {
			digits = digits[1:]
		}
		for len(digits) > 1 {
			joined := slices.Clone(digits[:len(digits)%2])
			for i := len(joined); i < len(digits); i += 2 {
				digit := fold(m, bignum.Add, bignum.Multiply(m, digits[i], base), digits[i+1:i+2])
				joined = append(joined, digit)
				if digit == vm.Signal {
					return digit
				}
			}
			digits = joined
			if len(digits) > 1 {
				base = bignum.Multiply(m, base, base)
				if base == vm.Signal {
					return base
				}
			}
		}
		return sum(m, digits)
	})
}

// extreme gives the greatest item for the direction 1, and the least for -1.
func (l *language) extreme(items []heap.Value, direction int) heap.Value {
	if len(items) == 0 {
		return heap.Empty
	}
	best := items[0]
	for _, item := range items[1:] {
		order, ok := compare(l.h, best, item)
		if !ok {
			return unordered(l.M, best, item)
		}
		if order*direction < 0 {
			best = item
		}
	}
	return best
}
