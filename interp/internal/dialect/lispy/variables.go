package lispy

import (
	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// layout says where the code of a function keeps its variables: the parameters and each name that the
// body binds have a register, and the register after those has a bit for each that mutate has bound.
type layout struct {
	*definition
	names     []heap.Value
	registers map[heap.Value]int
	// complete is set once all the names are known. Until then, binding a name adds it.
	complete bool
	// readFirst has the names that the body reads before any code that binds them.
	readFirst map[heap.Value]bool
	// evaluates is set if the body runs code that is known only at run time, and may bind anything.
	evaluates bool
}

// flagBits is the number of registers that have a bit.
const flagBits = 31

func (f *layout) add(name heap.Value) {
	if _, ok := f.registers[name]; !ok {
		f.registers[name], f.names = len(f.names), append(f.names, name)
	}
}

func (f *layout) noteRead(name heap.Value) {
	if _, isBound := f.registers[name]; !isBound {
		f.readFirst[name] = true
	}
}

func (f *layout) hides(name heap.Value) bool {
	_, ok := f.registers[name]
	return ok || f.captureOf(name) >= 0
}

// register finds a variable of the call, if it has a register.
func (c *compiler) register(name heap.Value) (int, bool) {
	if c.call == nil || !c.call.complete {
		return 0, false
	}
	register, ok := c.call.registers[name]
	return register, ok
}

// pushSymbol reads a variable from the place where it most likely is. If that is empty, the machine calls Unbound, which
// searches every scope.
func (c *compiler) pushSymbol(name syntax.Form) {
	symbol := name.Value
	register, hasRegister := c.register(symbol)
	if c.call != nil && !c.call.complete {
		c.call.noteRead(symbol)
	}
	switch op := c.builtinNamed(symbol); {
	case op != nil:
		c.Const(op.Value)
	case c.l.isLoopMark(symbol):
		c.Const(symbol)
	case hasRegister && c.call.readFirst[symbol] && (c.call.captureOf(symbol) >= 0 || c.l.h.HasValue(symbol)):
		c.pushOwnOrOuter(register, name)
	case hasRegister:
		c.Local(register, name)
	case c.call != nil:
		c.pushOuter(name)
	case c.outermost || symbol == c.l.last:
		c.Global(name)
	default:
		c.PushUnset()
		c.readTop(name)
	}
}

// pushOuter reads a variable that the call does not bind.
func (c *compiler) pushOuter(name syntax.Form) {
	if c.call.captureOf(name.Value) >= 0 {
		c.pushCaptured(name)
	} else {
		c.Global(name)
	}
}

// pushOwnOrOuter spares the search in code such as (incr! n 1), which reads an outer n and then binds its own.
func (c *compiler) pushOwnOrOuter(register int, name syntax.Form) {
	outer, end := c.Label(), c.ValueLabel()
	c.Copy(register)
	c.JumpIfSame(heap.Unbound, true, outer)
	c.Copy(register)
	c.Jump(end)
	c.Place(outer)
	c.pushOuter(name)
	c.Place(end)
}

// readTop treats the top value as a variable, so that heap.Unbound there starts a search.
func (c *compiler) readTop(name syntax.Form) {
	c.Local(c.Depth()-1, name)
	c.Slide(1)
}

// runningFunction is the register that holds the function itself.
const runningFunction = -1

func (c *compiler) pushCaptured(name syntax.Form) {
	i := c.call.captureOf(name.Value)
	if c.call.captures[i].itself && !c.call.evaluates {
		c.Copy(runningFunction)
		return
	}
	c.unlessCaptured(0, func(c *compiler) {
		c.Copy(runningFunction)
		c.Apply(helper("captured", func(l *language, args []heap.Value) heap.Value {
			if _, mayBeHidden := l.shadowed[name.Value]; mayBeHidden {
				return heap.Unbound
			}
			return l.function(args[0]).captured.Store[i]
		}), 1)
	}, func() {
		element := helper("captured", func(l *language, args []heap.Value) heap.Value { return l.function(args[1]).captured.Store[i] })
		element.Shortcut = bytecode.Shortcut{Op: bytecode.OpElement, Holder: (*function)(nil)}
		c.Const(heap.Int(int32(i)))
		c.Copy(runningFunction)
		c.Apply(element, 2)
	})
	c.readTop(name)
}

// unlessCaptured writes two ways to replace the top n values by one. Only a call that has a vm.Scope can have variables
// that the compiler does not know of, so any other call takes the direct way.
func (c *compiler) unlessCaptured(n int, careful func(c *compiler), direct func()) {
	captured, end := c.Label(), c.LabelAbove(n, true)
	c.JumpIfCaptured(captured)
	direct()
	frontend.Otherwise(c, captured, end, bytecode.Kept(), careful)
}

// bindable gives the symbol for a NAME. If it cannot, it pushes the error instead.
func (c *compiler) bindable(who string, item syntax.Form) (name syntax.Form, ok bool) {
	name, ok = c.name(who, item)
	if ok && c.l.isReserved(name.Value) && !c.inLibrary() {
		c.fail(errReserved, who+": "+reservedMessage(c.l.h.Name(name.Value)))
		return name, false
	}
	return name, ok
}

// name is like bindable, but also accepts a reserved name.
func (c *compiler) name(who string, item syntax.Form) (name syntax.Form, ok bool) {
	text, ok := c.l.nameIn(c.l.Unquote(item.Value))
	if !ok {
		c.misshapen(who, "a name", item)
		return name, false
	}
	return syntax.Form{Value: c.l.h.Intern(text), Span: item.Span}, true
}

// claim reserves a register for a name that is about to be bound, unless the function's layout is already complete.
func (c *compiler) claim(name heap.Value) (register int, ok bool) {
	if c.call != nil && !c.call.complete {
		c.call.add(name)
	}
	return c.register(name)
}

// onScope replaces the top n values by what a function makes of them, the current scope and a name.
func (c *compiler) onScope(who string, name heap.Value, n int, do func(s scope, args []heap.Value) heap.Value) {
	c.Keep(name)
	if c.outermost {
		c.Apply(helper(who, func(l *language, args []heap.Value) heap.Value { return do(scope{l: l, value: heap.Empty}, args) }), n)
		return
	}
	c.Apply(scopeHelper(who, func(l *language, args []heap.Value) heap.Value { return do(l.currentScope(), args) }), n)
}

// let binds a name to the top value, which stays.
func (c *compiler) let(who string, name heap.Value) {
	site := *c
	checked := func() {
		site.onScope(who, name, 1, func(s scope, args []heap.Value) heap.Value { return s.let(who, name, args[0]) })
	}
	register, ok := c.claim(name)
	if !ok {
		checked()
		return
	}
	if !c.l.isAlwaysMutable(name) {
		taken, free := c.Label(), c.Label()
		c.Copy(register)
		c.JumpIfSame(heap.Unbound, false, taken)
		c.Place(free)
		c.Cold(taken, func() {
			checked()
			c.Jump(free)
		})
	}
	c.SetLocal(register)
}

// mutate binds or rebinds a name to the top value, which stays.
func (c *compiler) mutate(name heap.Value) {
	switch register, ok := c.claim(name); {
	case ok && (register < flagBits || c.l.isAlwaysMutable(name)):
		c.SetLocal(register)
		if register < flagBits && !c.call.library {
			c.setFlag(register)
		}
	case ok:
		c.SetLocal(register)
		c.onScope("mutate", name, 0, func(s scope, _ []heap.Value) heap.Value {
			s.noteMutated(name)
			return nilValue
		})
		c.Drop()
	case c.outermost:
		c.SetGlobal(name)
		if !c.l.mutated[name] {
			c.noteMutatedOnce(name)
		}
	default:
		c.onScope("mutate", name, 1, func(s scope, args []heap.Value) heap.Value {
			s.noteMutated(name)
			return s.set(name, args[0])
		})
	}
}

func (c *compiler) setFlag(register int) {
	or := vm.Helper("flag", func(_ *vm.Machine, args []heap.Value) heap.Value { return args[0] | args[1] })
	or.Shortcut = bytecode.Shortcut{Op: bytecode.OpOr, Mask: heap.KindsOf(heap.KindInt)}
	flags := len(c.call.names)
	c.Copy(flags)
	c.Const(heap.Int(1 << register))
	c.Apply(or, 2)
	c.PopInto(flags)
}

// noteMutatedOnce records that mutate has bound a global. A cell remembers that this has been done, so
// that a loop calls no builtin in its later rounds.
func (c *compiler) noteMutatedOnce(name heap.Value) {
	cell := c.l.h.Cons(heap.False, heap.Empty)
	car := vm.Helper("noted", func(m *vm.Machine, args []heap.Value) heap.Value { return m.Heap.Car(args[0]) })
	car.Shortcut.Op = bytecode.OpCar
	noted := c.Label()
	c.Const(cell)
	c.Apply(car, 1)
	c.JumpIf(true, noted)
	c.Apply(helper("mutate", func(l *language, _ []heap.Value) heap.Value {
		l.mutated[name] = true
		l.M.SetCell(cell, heap.True, heap.Empty)
		return nilValue
	}), 0)
	c.Drop()
	c.Place(noted)
}

// unbind removes a name from the current scope, if it is there.
func (c *compiler) unbind(name heap.Value) {
	if register, ok := c.register(name); ok {
		c.Unset(register)
		return
	}
	c.onScope("delete", name, 0, func(s scope, _ []heap.Value) heap.Value {
		s.set(name, heap.Unbound)
		return nilValue
	})
	c.Drop()
}
