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
	frontend.Builder
	// call is the layout of the function that this code is part of, if the code runs in that function's scope.
	call *layout
	// outermost is set if no call is in progress. With neither, the scope is looked for at run time.
	outermost bool
	// written is set for code from the program's text, whose list literals are copied at each use. Code that was built at
	// run time uses its lists as they are.
	written bool
	// inlining has the quoted items that are being compiled in place of an eval. One may contain itself.
	inlining []heap.Value
	// exit is where yield goes, if anywhere. leavesCall says that this is the end of a function, not of a do.
	exit       *bytecode.Label
	leavesCall bool
	// formWasPlain is the answer of the special form that was compiled last.
	formWasPlain bool
}

func (c *compiler) inLibrary() bool { return c.call != nil && c.call.library }

// Compile implements frontend.Compiler.
func (c *compiler) Compile(item syntax.Form, d bytecode.Destination) {
	c.push(item)
	c.Deliver(d)
}

func (c *compiler) push(item syntax.Form) (plain bool) {
	switch {
	case !isForm(item.Value):
		plain = c.pushLeaf(item)
		c.MarkValue(c.Atom(item.Span))
	case frontend.Postponed(c, item, bytecode.Kept(), (*compiler).Compile):
	default:
		e := c.Enter(item.Span)
		plain = c.pushForm(item.Value)
		c.MarkValue(e)
		c.Leave()
	}
	return plain
}

func (c *compiler) pushLeaf(item syntax.Form) (plain bool) {
	if item.Value.Is(heap.KindSymbol) {
		c.pushSymbol(item)
		return false
	}
	c.pushData(item.Value)
	return true
}

// pushData pushes an item without evaluating it. A list in the program's text is copied, since lists can be changed.
func (c *compiler) pushData(v heap.Value) {
	c.Const(v)
	if c.written && (v.Is(heap.KindCons) || c.l.holdsList(v)) {
		c.Apply(helper("copy", func(l *language, args []heap.Value) heap.Value { return l.fresh(args[0]) }), 1)
	}
}

// holdsList reports whether a value is a list with any number of further quotes.
func (l *language) holdsList(v heap.Value) bool {
	for q, ok := l.h.Object(v).(quoted); ok; q, ok = l.h.Object(v).(quoted) {
		v = q.element
	}
	return l.list(v) != nil
}

func (c *compiler) fail(code, message string) (plain bool) {
	c.Fail(code, message)
	return true
}

func (c *compiler) misshapen(who, wanted string, got syntax.Form) (plain bool) {
	return c.fail(errMisshapen, vm.Mismatch(who, wanted, c.l.Describe(got.Value)))
}

// builtinNamed gives the built-in of which an item is the own name, or nil.
func (c *compiler) builtinNamed(item heap.Value) *operation {
	if c.inLibrary() && item.Is(heap.KindSymbol) {
		return c.l.Declared(c.l.h.Name(item))
	}
	return c.l.Named(item)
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
	c.Keep(form)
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
	if op := c.l.Operation(c.l.global(head)); op != c.l.Declared("yield") {
		return op
	}
	return nil
}

// pushAliasCall compiles a call for the built-in that a global holds now. The code checks that it still does.
func (c *compiler) pushAliasCall(head syntax.Form, op *operation, operands []syntax.Form) {
	changed, end := c.Label(), c.ValueLabel()
	c.pushSymbol(head)
	c.JumpIfSame(op.Value, false, changed)
	c.pushBuiltin(op, operands)
	frontend.Otherwise(c, changed, end, bytecode.Kept(), func(c *compiler) {
		c.pushSymbol(head)
		c.Apply(helper("meaning", func(_ *language, args []heap.Value) heap.Value {
			if args[0].Is(heap.KindBuiltin) {
				return args[0]
			}
			return nilValue // One piece of code serves for all other values.
		}), 1)
		frontend.Later(c, bytecode.Kept(), func(c *compiler, meaning heap.Value, d bytecode.Destination) {
			if op := c.aliasOf(head.Value); op != nil && op.Value == meaning {
				c.pushBuiltin(op, operands)
			} else {
				c.pushSymbol(head)
				c.pushCall(operands)
			}
			c.Deliver(d)
		})
	})
}

// pushCall calls the top value.
func (c *compiler) pushCall(operands []syntax.Form) {
	// This call is sure to fail. Unless the callee is a special form, the operands are evaluated first.
	failingCall := func(c *compiler, callee heap.Value, d bytecode.Destination) {
		if op := c.l.Operation(callee); op == nil || op.TakesValues() {
			frontend.CallValue(c, callee, operands, d)
		} else {
			frontend.CallValue(c, callee, nil, d)
		}
	}
	frontend.CallTop(c, len(operands), func() { frontend.PushAll(c, operands...) }, bytecode.Kept(), failingCall)
}

func (c *compiler) pushBuiltin(op *operation, operands []syntax.Form) (plain bool) {
	switch n := len(operands); {
	case !op.TakesValues() && !op.Accepts(n):
		c.Raise(frontend.WrongCount(op.Name, op.DescribeCount(), n))
		return true
	case op.Form != nil:
		op.Form(c, call{Op: op, Operands: operands}, bytecode.Kept())
		return c.formWasPlain
	case op.Declared == "eval" && n == 1:
		if item, ok := c.inPlace(operands[0]); ok {
			inner := *c
			inner.inlining = append(slices.Clip(c.inlining), operands[0].Value)
			return inner.push(item)
		}
	}
	for i, operand := range operands {
		if op.WantsForm(i) {
			c.pushData(operand.Value)
		} else {
			c.push(operand)
		}
	}
	switch negates := op.Declared == "-" && len(operands) == 1 && op.Fn != nil; {
	case !negates:
		frontend.ApplyOperation(c, op, len(operands), bytecode.Kept())
	case !c.negateConstant():
		c.applyWithConstant(op, bytecode.OpMultiply, -1, product)
	}
	return op.Fn != nil // An operation with code of its own may give break or next.
}

// use applies one of the dialect's own operations to the top n values, whatever a host has renamed.
func (c *compiler) use(name string, n int) {
	frontend.ApplyOperation(c, c.l.Declared(name), n, bytecode.Kept())
}

// negateConstant makes (- 5) as cheap as the literal that the dialect lacks.
func (c *compiler) negateConstant() bool {
	v, known := c.ConstantAt(0)
	if !known || !number.Kinds.Has(v) {
		return false
	}
	c.Drop()
	c.Const(c.l.negate(v))
	return true
}

// jumpIfKind jumps if the answer to whether the top value is of a kind is as given. The value stays.
func (c *compiler) jumpIfKind(kind heap.Kind, is bool, to *bytecode.Label) {
	c.JumpOnKind(c.Depth()-1, heap.KindsOf(kind), is, to)
}
