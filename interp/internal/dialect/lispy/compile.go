package lispy

import (
	"slices"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/frontend"
	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// compiler holds what a form's meaning depends on. Code that is compiled later starts from a copy.
//
// Its methods push one value. Most tell whether that is sure to be plain, which is to say neither
// break nor next, so that do and the loops need not look.
type compiler struct {
	l *language
	b frontend.Builder
	// call is set if the current scope is that of the function whose registers the code uses.
	call *layout
	// outermost is set if no call is in progress. With neither, the scope is looked for at run time.
	outermost bool
	// written is set for the program's text, whose lists are copied. Other code passes its lists as they are.
	written bool
	// inlining has the quoted items that are being compiled in place of an eval. One may contain itself.
	inlining []heap.Value
	// exit is where yield goes, if anywhere, and leavesCall tells the end of a function from that of a do.
	exit       *bytecode.Label
	leavesCall bool
}

func (c *compiler) inLibrary() bool { return c.call != nil && c.call.library }

// later replaces the top value by the result of code that is written for that value at run time.
func (c *compiler) later(write func(c *compiler, v heap.Value)) {
	c.b.Expand(false, c.site(write))
}

func (c *compiler) site(write func(c *compiler, v heap.Value)) func(frontend.Builder, heap.Value) {
	outer := *c
	outer.b = frontend.Builder{}
	return func(b frontend.Builder, v heap.Value) {
		inner := outer
		inner.b = b
		write(&inner, v)
		b.Return()
	}
}

func (c *compiler) push(item syntax.Form) (plain bool) {
	switch {
	case !isForm(item.Value):
		plain = c.pushLeaf(item)
		c.b.MarkValue(c.b.Atom(item.Span))
	case c.b.TooLarge():
		c.b.Const(item.Value)
		c.later(func(c *compiler, _ heap.Value) { c.push(item) })
	default:
		e := c.b.Enter(item.Span)
		plain = c.pushForm(item.Value)
		c.b.MarkValue(e)
		c.b.Leave()
	}
	return plain
}

func (c *compiler) pushAll(items []syntax.Form) {
	for _, item := range items {
		c.push(item)
	}
}

func (c *compiler) pushLeaf(item syntax.Form) (plain bool) {
	if item.Value.Is(heap.KindSymbol) {
		c.pushSymbol(item)
		return false
	}
	c.b.Const(item.Value)
	if c.written && c.l.holdsList(item.Value) {
		c.copyLists()
	}
	return true
}

func (c *compiler) copyLists() {
	c.b.Apply(helper("copy", func(l *language, args []heap.Value) heap.Value { return l.fresh(args[0]) }), 1)
}

// holdsList reports whether a value is a list with any number of further quotes.
func (l *language) holdsList(v heap.Value) bool {
	for q, ok := l.h.Object(v).(quoted); ok; q, ok = l.h.Object(v).(quoted) {
		v = q.element
	}
	return l.list(v) != nil
}

func (c *compiler) fail(code, message string) (plain bool) {
	c.b.Fail(code, message)
	return true
}

func (c *compiler) misshapen(who, wanted string, got syntax.Form) (plain bool) {
	return c.fail(errMisshapen, vm.Mismatch(who, wanted, c.l.describe(got.Value)))
}

// builtinNamed gives the built-in of which an item is the own name, or nil.
func (c *compiler) builtinNamed(item heap.Value) *operation {
	if c.inLibrary() && item.Is(heap.KindSymbol) {
		return c.l.primitives[c.l.h.Name(item)]
	}
	return c.l.named[item]
}

func (c *compiler) pushForm(form heap.Value) (plain bool) {
	if form == heap.Empty {
		return c.fail(errNotCallable, "cannot call (): the form is empty; the empty list is written '()")
	}
	items := c.l.items(form)
	head, operands := items[0], items[1:]
	if op := c.builtinNamed(head.Value); op != nil {
		return c.pushBuiltin(op, operands)
	}
	c.b.Keep(form)
	if op := c.aliasOf(head.Value); op != nil {
		c.pushAliasCall(head, op, operands)
	} else {
		c.push(head)
		c.pushCall(operands)
	}
	return false
}

// aliasOf gives the built-in that a global holds just now, if the symbol means that global.
func (c *compiler) aliasOf(head heap.Value) *operation {
	if !head.Is(heap.KindSymbol) || head == c.l.last || c.call != nil && c.call.hides(head) {
		return nil
	}
	if op := c.l.operation(c.l.global(head)); op != c.l.primitives["yield"] {
		return op
	}
	return nil
}

// pushAliasCall compiles what a global means now, and checks at run time that it still does.
func (c *compiler) pushAliasCall(head syntax.Form, op *operation, operands []syntax.Form) {
	b, site := c.b, *c
	changed, end := b.Label(), b.ValueLabel()
	c.pushSymbol(head)
	c.jumpIfSame(op.value, false, changed)
	c.pushBuiltin(op, operands)
	b.Place(end)
	b.Cold(changed, func() {
		site.pushSymbol(head)
		site.b.Apply(helper("meaning", func(_ *language, args []heap.Value) heap.Value {
			if args[0].Is(heap.KindBuiltin) {
				return args[0]
			}
			return nilValue // One piece of code serves for all other values.
		}), 1)
		site.later(func(c *compiler, meaning heap.Value) {
			if op := c.aliasOf(head.Value); op != nil && op.value == meaning {
				c.pushBuiltin(op, operands)
				return
			}
			c.pushSymbol(head)
			c.pushCall(operands)
		})
		b.Jump(end)
	})
}

// pushCall calls the top value.
func (c *compiler) pushCall(operands []syntax.Form) {
	b, site := c.b, *c
	refused := b.LabelAbove(1, true)
	b.Callee(len(operands), refused)
	c.pushAll(operands)
	b.Call(len(operands))
	// The call is bound to fail, but only a form does so before its operands have been evaluated.
	b.Cold(refused, func() {
		site.later(func(c *compiler, callee heap.Value) {
			n := 0
			c.b.Const(callee)
			if op := c.l.operation(callee); op == nil || op.compile == nil {
				c.pushAll(operands)
				n = len(operands)
			}
			c.b.Call(n)
		})
		b.Return()
	})
}

func (c *compiler) pushBuiltin(op *operation, operands []syntax.Form) (plain bool) {
	if op.compile != nil {
		if !op.Accepts(len(operands)) {
			return c.fail(errCount, countMessage(op.Name, op.DescribeCount(), len(operands)))
		}
		return op.compile(c, operands)
	}
	if op == c.l.primitives["eval"] && len(operands) == 1 {
		if item, ok := c.inPlace(operands[0]); ok {
			inner := *c
			inner.inlining = append(slices.Clip(c.inlining), operands[0].Value)
			return inner.push(item)
		}
	}
	c.pushAll(operands)
	c.applyTo(op, len(operands))
	return op.apply == nil
}

// applyTo replaces the top n values by an operation's result.
func (c *compiler) applyTo(op *operation, n int) {
	switch {
	case op.apply != nil && op.Accepts(n):
		op.apply(c, n)
	case op.chains:
		c.b.ApplyPairwise(&op.Builtin, n)
	case op.Shortcut.Op == bytecode.OpSubtract && n == 1 && c.negateConstant():
	default:
		c.b.Apply(&op.Builtin, n)
	}
}

// negateConstant makes (- 5) as cheap as the literal that the dialect lacks.
func (c *compiler) negateConstant() bool {
	v, known := c.b.ConstantAt(0)
	if !known || !number.Kinds.Has(v) {
		return false
	}
	c.b.Drop()
	c.b.Const(c.l.negate(v))
	return true
}

// jumpIfSame pops a value, and jumps if the answer to whether it is the very same as v is as given.
func (c *compiler) jumpIfSame(v heap.Value, same bool, to *bytecode.Label) {
	test := vm.Helper("same", func(_ *vm.Machine, args []heap.Value) heap.Value { return heap.Bool(args[0] == args[1]) })
	test.Shortcut = bytecode.Shortcut{Op: bytecode.OpSame, Mask: vm.Anything.Kinds, Mixed: vm.Anything.Kinds}
	c.b.Const(v)
	c.b.Apply(test, 2)
	c.b.JumpIf(same, to)
}

// jumpIfKind jumps if the answer to whether the top value is of a kind is as given. The value stays.
func (c *compiler) jumpIfKind(kind heap.Kind, is bool, to *bytecode.Label) {
	c.b.JumpOnKind(c.b.Depth()-1, heap.KindsOf(kind), is, to)
}
