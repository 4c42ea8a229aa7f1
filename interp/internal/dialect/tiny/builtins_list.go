package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func listOperations() []*operation {
	passes := traits{passesErrors: true}
	return []*operation{
		car(),
		cdr(),
		makeCons(),
		declare("list", passes, makeList).WithRest(value).WithForm(func(c *compiler, call call, d bytecode.Destination) {
			c.listOf(call.Operands, d)
		}),
		declare("length", passes, length, value).WithShortcut(bytecode.OpLength, 0),
		declare("rplaca", traits{}, frontend.SetCar, cons, anything).WithShortcut(bytecode.OpSetCar, 0),
		declare("rplacd", traits{}, frontend.SetCdr, cons, anything).WithShortcut(bytecode.OpSetCdr, 0),
	}
}

func car() *operation {
	return declare("car", traits{passesErrors: true, pure: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
		switch {
		case len(args) == 0:
			return heap.Empty
		case args[0].Is(heap.KindCons):
			return m.Heap.Car(args[0])
		}
		return args[0]
	}, value).WithOptional(1).WithShortcut(bytecode.OpCar, 0)
}

func cdr() *operation {
	op := declare("cdr", traits{passesErrors: true, pure: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
		switch {
		case len(args) == 0:
			return heap.Empty
		case args[0].Is(heap.KindCons):
			return m.Heap.Cdr(args[0])
		}
		for _, arg := range args[1:] {
			if arg.Is(heap.KindError) {
				return arg
			}
		}
		return m.Heap.List(args[1:]...)
	}, value, anything).WithOptional(2).WithRepeat().WithShortcut(bytecode.OpCdr, 0)
	return op.WithForm(func(c *compiler, call call, d bytecode.Destination) {
		args := call.Operands
		if len(args) <= 1 {
			c.applyTo(op, args, d)
			return
		}
		// The further arguments count only if the first is no cons.
		end, fail := c.endAndFail(d)
		atom := c.Label()
		c.Compile(args[0], bytecode.Destination{Fail: fail})
		c.JumpOnKind(c.Depth()-1, cons.Kinds, false, atom)
		c.Apply(&op.Builtin, 1)
		c.Deliver(d)
		c.Jump(end)
		c.Place(atom)
		c.listOf(args[1:], d)
		c.PlaceEnd(end, d)
	})
}

func makeCons() *operation {
	return declare("cons", traits{passesErrors: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
		if len(args) == 1 {
			return m.Heap.Cons(args[0], heap.Empty)
		}
		return m.Heap.Cons(args[0], args[1])
	}, value, value).WithOptional(1).WithShortcut(bytecode.OpCons, 0)
}

func makeList(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.List(args...) }

// listOf delivers a list of the values of some forms, or the first of them that is an error.
func (c *compiler) listOf(args []syntax.Form, d bytecode.Destination) {
	end, fail := c.endAndFail(d)
	for _, arg := range args {
		c.Compile(arg, bytecode.Destination{Fail: fail})
	}
	c.MakeList(len(args))
	c.Deliver(d)
	c.PlaceEnd(end, d)
}

func length(m *vm.Machine, args []heap.Value) heap.Value {
	if args[0].Is(heap.KindString) {
		return heap.Int(int32(len(m.Heap.Bytes(args[0]))))
	}
	n, tail, ok := m.Heap.Length(args[0])
	if !ok {
		return m.Fail(errRange, "length: circular list")
	}
	if tail != heap.Empty {
		n++
	}
	return heap.Int(int32(n))
}
