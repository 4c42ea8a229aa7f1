package tunix

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// The functions that call functions are loops in bytecode. All that they keep is in registers, where no
// program sees it.

func mappingOperations() []*operation {
	return []*operation{
		quantifier("member-if", true, (*traversal).pushTail),
		quantifier("find-if", true, (*traversal).pushElement),
		quantifier("some", true, func(t *traversal) { t.Const(t.M.Rules.True) }),
		quantifier("every", false, func(t *traversal) { t.Const(heap.Empty) }),
		traversing("remove-if", emitRemoveIf, function, list),
		traversing("@", emitMap, function, list),
		traversing("mapcar", func(t *traversal) { t.mapInStep(reverseOnto) }, function).WithRest(list),
		traversing("mapcan", func(t *traversal) { t.mapInStep(joinReversed) }, function).WithRest(list),
	}
}

// traversal writes a loop over lists. The function is in register f, and what is left of each list in those after it.
type traversal struct {
	*compiler
	who      string
	f, lists int
}

func traversing(name string, emit func(t *traversal), params ...vm.Type) *operation {
	return library(name, nil, params...).WithEmit(func(c *compiler, op *operation, n int) {
		t := &traversal{c, op.Name, c.Depth() - n, n - 1}
		for i := range n {
			c.require(op.Name, op.Param(i), t.f+i)
		}
		end := c.LabelAbove(n, true)
		emit(t)
		c.Place(end)
	})
}

func (t *traversal) pushTail() { t.Copy(t.f + 1) }

func (t *traversal) pushElement() { t.ApplyToRegisters(&t.l.Declared("car").Builtin, t.f+1) }

// each writes the loop. It ends with the first list, and starts each round with the function's result on top.
func (t *traversal) each(round func()) {
	t.Loop(func(done *bytecode.Label) {
		t.JumpOnKind(t.f+1, pair.Kinds, false, done)
		for list := t.f + 2; list <= t.f+t.lists; list++ { // A dotted tail of another list counts as its end.
			isPair := t.Label()
			t.JumpOnKind(list, pair.Kinds, true, isPair)
			t.Const(heap.Empty)
			t.PopInto(list)
			t.Place(isPair)
		}
		t.Copy(t.f)
		for i := range t.lists {
			t.ApplyToRegisters(&t.l.Declared("car").Builtin, t.f+1+i)
		}
		t.Call(t.lists)
		round()
		for i := range t.lists {
			t.UpdateRegister(&t.l.Declared("cdr").Builtin, t.f+1+i)
		}
	})
}

// quantifier declares a search. It stops at the first result whose truth is decisive, and then gives what answer pushes.
func quantifier(name string, decisive bool, answer func(t *traversal)) *operation {
	return traversing(name, func(t *traversal) {
		decided, end := t.Label(), t.ValueLabel()
		t.each(func() { t.JumpIf(decisive, decided) })
		t.Const(t.M.Rules.Truth(!decisive))
		t.Jump(end)
		t.Place(decided)
		answer(t)
		t.Place(end)
	}, function, list)
}

// gather writes a loop that leaves a list of results on top, in reverse order. Round calls add to put the top value on that list.
func (t *traversal) gather(round func(add func())) {
	results := t.Depth()
	t.pushTail()
	t.Apply(helper(t.who, func(l *language, args []heap.Value) heap.Value {
		if _, _, ends := l.h.Length(args[0]); !ends {
			return l.M.Raise(circular(t.who))
		}
		return heap.Empty
	}, anything), 1)
	t.Drop()
	t.Const(heap.Empty)
	t.each(func() {
		round(func() {
			t.Copy(results)
			t.use("cons", 2)
			t.PopInto(results)
		})
	})
}

func emitRemoveIf(t *traversal) {
	t.gather(func(add func()) {
		skip := t.LabelAbove(1, false)
		t.JumpIf(true, skip)
		t.pushElement()
		add()
		t.Place(skip)
	})
	t.Apply(helper(t.who, reverseOnto, anything), 1)
}

func emitMap(t *traversal) {
	t.gather(func(add func()) { add() })
	t.pushTail()
	proper := t.Label()
	t.JumpOnKind(t.f+1, list.Kinds, true, proper)
	t.Drop()
	t.Copy(t.f)
	t.pushTail()
	t.Call(1)
	t.Place(proper)
	t.Apply(helper(t.who, reverseOnto, anything, anything), 2)
}

// mapInStep calls the function on one element of each list at a time. Finish gets the results in reverse order.
func (t *traversal) mapInStep(finish operationFn) {
	if t.lists == 0 {
		t.Const(heap.Empty)
		return
	}
	t.gather(func(add func()) { add() })
	t.Apply(helper(t.who, finish, anything), 1)
}

// reverseOnto reverses the gathered results, and ends them with a tail if it is given one.
func reverseOnto(l *language, args []heap.Value) heap.Value {
	return l.M.ReverseOnto(args[0], argument(args, 1, heap.Empty))
}

func joinReversed(l *language, args []heap.Value) heap.Value {
	lists, _, _ := l.h.Items(args[0])
	slices.Reverse(lists)
	return l.joined("mapcan", lists, l.listOf)
}
