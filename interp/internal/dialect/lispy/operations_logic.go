package lispy

import (
	"bytes"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
)

// identities are the kinds of which two values are equal only if they are one.
const identities heap.Kinds = 1<<heap.KindInt | 1<<heap.KindEmpty | 1<<heap.KindBool | 1<<heap.KindSymbol |
	1<<heap.KindKeyword | 1<<heap.KindBuiltin | 1<<heap.KindFunction

func logicOperations() []*operation {
	booleans := heap.KindsOf(heap.KindBool)
	equal := declare("=", equality("=", true), anything, anything).WithRepeat().WithTraits(traits{printedAs: "eq"})
	return []*operation{
		equal.WithSameShortcut(identities, heap.NonError&^heap.KindsOf(heap.KindFloat)).ComparingByValue(addend.Kinds),
		declare("/=", equality("/=", false), anything, anything).WithRepeat().WithTraits(traits{printedAs: "nq"}).WithShortcut(bytecode.OpCompare, bytecode.Less|bytecode.Greater).ComparingByValue(addend.Kinds),
		declare("!", truths(func(yes, _ int) bool { return yes == 0 }), anything).WithTraits(traits{printedAs: "ne"}).WithShortcut(bytecode.OpFalsy, anything.Kinds),
		declare("&&", truths(func(yes, all int) bool { return yes == all })).WithRest(anything).WithTraits(traits{printedAs: "and"}).WithShortcut(bytecode.OpAnd, booleans).WithPairwise(),
		declare("||", truths(func(yes, _ int) bool { return yes > 0 })).WithRest(anything).WithTraits(traits{printedAs: "or"}).WithShortcut(bytecode.OpOr, booleans).WithPairwise(),
		declare("^^", truths(func(yes, _ int) bool { return yes == 1 }), anything, anything).WithTraits(traits{printedAs: "xor"}).WithShortcut(bytecode.OpXor, booleans),
	}
}

// truths makes an operation that judges by how many of all its arguments are true.
func truths(judge func(yes, all int) bool) builtinFn {
	return func(l *language, args []heap.Value) heap.Value {
		yes := 0
		for _, arg := range args {
			if l.M.IsTrue(arg) {
				yes++
			}
		}
		return heap.Bool(judge(yes, len(args)))
	}
}

func equality(who string, ifEqual bool) builtinFn {
	return func(l *language, args []heap.Value) heap.Value {
		for _, arg := range args[1:] {
			switch equal, ends := l.equal(args[0], arg); {
			case !ends:
				return l.fail(errCircular, who, "cannot compare circular lists")
			case !equal:
				return heap.Bool(!ifEqual)
			}
		}
		return heap.Bool(ifEqual)
	}
}

// pairsBeforeRecord spares small comparisons the record of what has been compared.
const pairsBeforeRecord = 64

// equal compares two values by content. It gives up if it comes to a pair that it is still comparing.
func (l *language) equal(a, b heap.Value) (equal, ends bool) {
	if addend.Kinds.Has(a) && addend.Kinds.Has(b) {
		return l.equalLeaves(a, b), true
	}
	type pair [2]heap.Value
	type visit struct {
		of   pair
		rest [2][]heap.Value
	}
	var open []visit
	var finished map[pair]bool // false while the pair is open
	for count := 0; ; {
		l.h.Work++
		a, b = l.code(a).Value, l.code(b).Value
		aShape, aParts := l.parts(a)
		bShape, bParts := l.parts(b)
		switch done, seen := finished[pair{a, b}]; {
		case aShape != bShape || len(aParts) != len(bParts) || aShape == leafShape && !l.equalLeaves(a, b):
			return false, true
		case seen && !done:
			return false, false
		case aShape != leafShape && a != b && !done:
			open = append(open, visit{pair{a, b}, [2][]heap.Value{aParts, bParts}})
			count += 1 + len(aParts)
			if count > pairsBeforeRecord && finished == nil {
				finished = map[pair]bool{}
			}
			if finished != nil {
				finished[pair{a, b}] = false
			}
		}
		for len(open) > 0 && len(open[len(open)-1].rest[0]) == 0 {
			if finished != nil {
				finished[open[len(open)-1].of] = true
			}
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			return true, true
		}
		rest := &open[len(open)-1].rest
		a, b, *rest = rest[0][0], rest[1][0], [2][]heap.Value{rest[0][1:], rest[1][1:]}
	}
}

// shape tells apart the items that hold others.
type shape int

const (
	leafShape shape = iota
	formShape
	listShape
	quotedShape
)

// parts gives what an item of code holds.
func (l *language) parts(v heap.Value) (shape, []heap.Value) {
	if isForm(v) {
		items, _, _ := l.h.Items(v)
		return formShape, items
	}
	switch object := l.h.Object(v).(type) {
	case *list:
		return listShape, object.Elements()
	case quoted:
		return quotedShape, object.Parts()
	}
	return leafShape, nil
}

func (l *language) equalLeaves(a, b heap.Value) bool {
	switch {
	case number.Kinds.Has(a) && number.Kinds.Has(b):
		return relation(l.h, a, b) == bytecode.Equal
	case a.Is(heap.KindString) && b.Is(heap.KindString):
		l.h.Work += len(l.h.Bytes(a)) / 64
		return bytes.Equal(l.h.Bytes(a), l.h.Bytes(b))
	}
	return a == b
}
