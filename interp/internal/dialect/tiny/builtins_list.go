package tiny

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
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
		declare("list", passes, makeList, value).optional(1).rest().compiledBy(compileListCall),
		declare("length", passes, length, value).shortcut(bytecode.OpLength, 0),
		declare("rplaca", traits{}, func(m *vm.Machine, args []heap.Value) heap.Value {
			m.SetCar(args[0], args[1])
			return args[0]
		}, cons, anything),
		declare("rplacd", traits{}, func(m *vm.Machine, args []heap.Value) heap.Value {
			m.SetCdr(args[0], args[1])
			return args[0]
		}, cons, anything),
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
	}, value).optional(1).shortcut(bytecode.OpCar, 0)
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
	}, value, anything).optional(2).rest().shortcut(bytecode.OpCdr, 0)
	return op.compiledBy(func(c *compiler, args []syntax.Form, d bytecode.Destination) {
		if len(args) <= 1 {
			c.applyTo(op, args, d)
			return
		}
		// The further arguments count only if the first is no cons.
		end, fail := c.join(d)
		atom := c.b.Label()
		c.compile(args[0], bytecode.Destination{Fail: fail})
		c.b.JumpOnKind(c.b.Depth()-1, cons.Kinds, false, atom)
		c.b.Apply(&op.Builtin, 1)
		c.b.Deliver(d)
		c.b.Jump(end)
		c.b.Place(atom)
		compileListCall(c, args[1:], d)
		c.b.PlaceEnd(end, d)
	})
}

func makeCons() *operation {
	return declare("cons", traits{passesErrors: true}, func(m *vm.Machine, args []heap.Value) heap.Value {
		if len(args) == 1 {
			return m.Heap.Cons(args[0], heap.Empty)
		}
		return m.Heap.Cons(args[0], args[1])
	}, value, value).optional(1).shortcut(bytecode.OpCons, 0)
}

func makeList(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.List(args...) }

func compileListCall(c *compiler, args []syntax.Form, d bytecode.Destination) {
	end, fail := c.join(d)
	for _, arg := range args {
		c.compile(arg, bytecode.Destination{Fail: fail})
	}
	c.b.MakeList(len(args))
	c.b.Deliver(d)
	c.b.PlaceEnd(end, d)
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
