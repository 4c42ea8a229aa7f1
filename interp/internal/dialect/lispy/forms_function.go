package lispy

import (
	"strconv"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

func functionForms() []*operation {
	return []*operation{
		form("define", 3, compileDefine).WithOptional(1),
		form("λ", 2, compileLambda).WithTraits(traits{printedAs: "lambda"}),
		form("->", 1, compileShorthand).WithTraits(traits{printedAs: "shorthand"}),
		declare("<>", compose, anything).WithRepeat().WithTraits(traits{printedAs: "composition"}),
	}
}

func compileDefine(c *compiler, operands []syntax.Form) bool {
	if word := operands[0].Value; word.Is(heap.KindSymbol) && c.l.h.Name(word) == "function" {
		operands = operands[1:]
	} else if word.Is(heap.KindSymbol) && c.l.h.Name(word) == "macro" {
		return c.fail(errNotCallable, "cannot call define macro at run time: it works only under its own name, in a program's text")
	}
	if !operands[0].Value.Is(heap.KindCons) {
		return c.misshapen("define", "(name parameter...)", operands[0])
	}
	if len(operands) != 2 {
		return c.fail(errCount, vm.Mismatch("define", "2 arguments, (name parameter...) and one body", strconv.Itoa(len(operands))))
	}
	heading := c.l.items(operands[0].Value)
	name, ok := c.bindable("define", heading[0])
	if ok && c.pushFunction("define", c.l.h.Name(name.Value), name.Value, heading[1:], operands[1]) {
		c.let("define", name.Value)
	}
	return true
}

func compileLambda(c *compiler, operands []syntax.Form) bool {
	if !isForm(operands[0].Value) {
		return c.misshapen("λ", "(parameter...)", operands[0])
	}
	c.pushFunction("λ", "_lambda", heap.Empty, c.l.items(operands[0].Value), operands[1])
	return true
}

// maxShorthand bounds the number in %N, each of which costs a symbol.
const maxShorthand = 10_000

func compileShorthand(c *compiler, operands []syntax.Form) bool {
	n := c.highestParameter(operands[0].Value)
	if n > maxShorthand {
		return c.fail(errMisshapen, "->: parameter limit reached: the highest is %"+strconv.Itoa(maxShorthand))
	}
	parameters := make([]syntax.Form, n)
	for i := range parameters {
		parameters[i].Value = c.l.h.Intern("%" + strconv.Itoa(i+1))
	}
	c.pushFunction("->", "_short_lambda", heap.Empty, parameters, operands[0])
	return true
}

// highestParameter finds the highest N of any %N in a body, outside other -> forms.
func (c *compiler) highestParameter(body heap.Value) (highest int) {
	l, shorthand := c.l, c.l.Declared("->")
	seen := map[heap.Value]bool{}
	for pending := []heap.Value{body}; len(pending) > 0; {
		v := l.code(pending[len(pending)-1]).Value
		pending = pending[:len(pending)-1]
		if seen[v] {
			continue
		}
		seen[v] = true
		if element, ok := l.unquote(v); ok {
			pending = append(pending, element)
		} else if v.Is(heap.KindSymbol) {
			if digits, ok := strings.CutPrefix(l.h.Name(v), "%"); ok && consistsOf(digits, decimalDigits) && digits[0] != '0' {
				n, _ := strconv.Atoi(digits) // Too many digits give the largest int.
				highest = max(highest, n)
			}
		} else if v.Is(heap.KindCons) && c.builtinNamed(l.h.Car(v)) != shorthand && c.aliasOf(l.h.Car(v)) != shorthand {
			items, _, _ := l.h.Items(v)
			pending = append(pending, items...)
		}
	}
	return highest
}

// pushFunction pushes a new function, or else the error in its parameters. Self is as for capturesWithin.
func (c *compiler) pushFunction(who, name string, self heap.Value, parameters []syntax.Form, body syntax.Form) (ok bool) {
	d := &definition{name: name, body: body, written: c.written}
	taken := map[heap.Value]bool{}
	for _, item := range parameters {
		parameter, ok := c.bindable(who, item)
		if !ok {
			return false
		}
		if taken[parameter.Value] {
			c.fail(errImmutable, who+": the parameter "+c.l.h.Name(parameter.Value)+" is immutable and cannot be bound twice")
			return false
		}
		taken[parameter.Value], d.parameters = true, append(d.parameters, parameter.Value)
	}
	if c.call != nil && c.call.complete {
		d.captures, d.capturesKnown = c.call.capturesWithin(self, c.call.names), true
	}
	c.Const(c.l.h.NewObject(heap.KindObject, d))
	bySearch := func(c *compiler) {
		c.onScope(who, self, 1, func(s scope, args []heap.Value) heap.Value { return s.closure(args[0], self) })
	}
	if !d.capturesKnown {
		bySearch(c)
		return true
	}
	c.unlessCaptured(1, bySearch, func() {
		c.Copy(runningFunction)
		for register := range c.call.names {
			c.Copy(register)
		}
		c.Apply(helper(who, func(l *language, args []heap.Value) heap.Value {
			return l.newFunction(args[0], self, args[2:], l.function(args[1]).captured.Store)
		}), 2+len(c.call.names))
	})
	return true
}
