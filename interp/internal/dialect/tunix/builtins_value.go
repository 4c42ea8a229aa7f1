package tunix

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// passThroughTest declares a test that answers with its argument in place of t. Where only the truth counts, OpIs does the test.
func passThroughTest(name string, kinds heap.Kinds) *operation {
	return builtin(name, func(l *language, args []heap.Value) heap.Value {
		if !kinds.Has(args[0]) || args[0] == heap.Empty {
			return l.M.Rules.Truth(kinds.Has(args[0]))
		}
		return args[0]
	}, anything).WithForm(func(c *compiler, call call, d bytecode.Destination) {
		if d.Use == bytecode.Branch {
			test := *call.Op
			call.Op = test.WithShortcut(bytecode.OpIs, kinds)
		}
		frontend.PushAndApply(c, call, d)
	})
}

func testOperations() []*operation {
	return []*operation{
		declare("eq", frontend.IsSame, anything, anything).WithSameShortcut(heap.NonError, heap.NonError),
		inLibrary(declare("eql", frontend.IsSame, anything, anything)).WithSameShortcut(heap.NonError, heap.NonError),
		library("equal", equal, anything, anything),
		kindTest("not", heap.KindsOf(heap.KindEmpty)).WithForm(compileNot),
		kindTest("cons?", pair.Kinds),
		passThroughTest("atom", heap.NonError&^pair.Kinds),
		passThroughTest("symbol?", heap.KindsOf(heap.KindSymbol, heap.KindEmpty)),
		passThroughTest("number?", number.Kinds),
		inLibrary(passThroughTest("builtin?", heap.KindsOf(heap.KindBuiltin))),
		inLibrary(kindTest("list?", list.Kinds)),
	}
}

// compileNot compiles (not x) in a test as x, with the jump reversed.
func compileNot(c *compiler, call call, d bytecode.Destination) {
	if d.Use == bytecode.Branch {
		c.Compile(call.Operands[0], d.Negated())
	} else {
		frontend.PushAndApply(c, call, d)
	}
}

func equal(l *language, args []heap.Value) heap.Value {
	h := l.h
	// More pairs than there are cells means sharing or a cycle. From then on no pair is compared twice.
	var seen map[[2]heap.Value]bool
	pending := [][2]heap.Value{{args[0], args[1]}}
	for count := 0; len(pending) > 0; count++ {
		both := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if both[0] == both[1] || seen[both] {
			continue
		}
		if !both[0].Is(heap.KindCons) || !both[1].Is(heap.KindCons) {
			return heap.Empty
		}
		h.Work++
		if seen != nil {
			seen[both] = true
		} else if count > 2*len(h.Cells) {
			seen = map[[2]heap.Value]bool{}
		}
		pending = append(pending, [2]heap.Value{h.Cdr(both[0]), h.Cdr(both[1])}, [2]heap.Value{h.Car(both[0]), h.Car(both[1])})
	}
	return l.M.Rules.True
}

func consOperations() []*operation {
	operations := []*operation{
		frontend.Cons[*compiler, traits]("cons"),
		carOrCdr("car", bytecode.OpCar, list),
		carOrCdr("cdr", bytecode.OpCdr, list),
		declare("setcar", frontend.SetCar, pair, anything).WithShortcut(bytecode.OpSetCar, 0),
		declare("setcdr", frontend.SetCdr, pair, anything).WithShortcut(bytecode.OpSetCdr, 0),
	}
	halfFor := map[byte]bytecode.Op{'a': bytecode.OpCar, 'd': bytecode.OpCdr}
	for _, name := range []string{"caar", "cadr", "cdar", "cddr", "cadar", "caddr"} {
		operations = append(operations, library(name, nil, list).WithEmit(func(c *compiler, op *operation, _ int) {
			for i := len(name) - 2; i > 0; i-- {
				c.Apply(&carOrCdr(op.Name, halfFor[name[i]], list).Builtin, 1)
			}
		}))
	}
	return operations
}

func symbolOperations() []*operation {
	return []*operation{
		symbolMaker("symbol"),
		symbolMaker("string"),
		library("symbol-name", func(l *language, args []heap.Value) heap.Value {
			var codes []heap.Value
			for _, c := range []byte(l.nameOf(args[0])) {
				codes = append(codes, l.Character(c))
			}
			return l.h.List(codes...)
		}, symbolic),
	}
}

func symbolMaker(who string) *operation {
	return library(who, func(l *language, args []heap.Value) heap.Value {
		return l.withItems(who, argument(args, 0, heap.Empty), func(codes []heap.Value) heap.Value {
			if len(codes) > longestName {
				return l.M.Fail(errRange, who+": "+nameTooLong)
			}
			name := make([]byte, len(codes))
			for i, code := range codes {
				name[i] = byte(code)
				if !code.Is(heap.KindInt) {
					return l.M.Raise(l.WrongType(who, number.Name, code))
				}
			}
			return l.Text(string(name))
		})
	}, list).WithOptional(1)
}
