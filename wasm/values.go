//go:build js && wasm

package main

import (
	"errors"
	"fmt"
	"math"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

var valueMethods = map[string]method{
	"get": func(b *bridge, args []js.Value) any { return valueToJS(b.machine.Get(text(args[0], "the name"))) },
	"set": func(b *bridge, args []js.Value) any {
		must(b.machine.Set(text(args[0], "the name"), valueFromJS(args[1])))
		return nil
	},
	"startCall": func(b *bridge, args []js.Value) any {
		must(b.machine.StartCall(text(args[0], "the function's name"), each(args[1], "the arguments", valueFromJS)))
		return nil
	},
	"lastValue": func(b *bridge, _ []js.Value) any { return valueToJS(b.machine.LastValue()) },
}

// valueToJS takes the results of a method that gives a value.
func valueToJS(v interp.Value, err error) js.Value {
	must(err)
	data, err := new(copier).toJS(v, 0)
	must(err)
	return data
}

func valueFromJS(given js.Value) interp.Value {
	v, err := new(copier).fromJS(given, 0)
	must(err)
	return v
}

// maxDepth and maxElements bound a copy. They also end the copy of a cycle, or of a tree that shares its branches.
const (
	maxDepth    = 100
	maxElements = 100_000
	// maxExact is the largest integer that JavaScript can tell from its neighbours.
	maxExact = 1<<53 - 1
)

// A copier converts between Lisp data and JavaScript data.
type copier struct{ elements int }

// admit counts a list against the bounds.
func (c *copier) admit(length, depth int) error {
	c.elements += length
	if c.elements > maxElements || depth > maxDepth {
		return fmt.Errorf("the data is over the limit of %d elements and %d levels", maxElements, maxDepth)
	}
	return nil
}

func (c *copier) listToJS(items []interp.Value, depth int) (js.Value, error) {
	array := js.Global().Get("Array").New()
	if err := c.admit(len(items), depth); err != nil {
		return array, err
	}
	for i, item := range items {
		element, err := c.toJS(item, depth)
		if err != nil {
			return array, err
		}
		array.SetIndex(i, element)
	}
	return array, nil
}

func (c *copier) toJS(v interp.Value, depth int) (js.Value, error) {
	switch v.Type() {
	case interp.IntegerType, interp.FloatType:
		if n := v.Float(); v.Type() == interp.FloatType || math.Abs(n) <= maxExact {
			return js.ValueOf(n), nil
		}
	case interp.StringType:
		return js.ValueOf(v.Text()), nil
	case interp.BooleanType:
		return js.ValueOf(v.True()), nil
	case interp.SymbolType:
		return toJS(struct{ Symbol string }{v.Text()}), nil
	default:
		if items, ok := v.Items(); ok {
			return c.listToJS(items, depth+1)
		}
	}
	return toJS(interp.Shown{Type: v.Type(), Text: v.String()}), nil
}

func (c *copier) fromJS(v js.Value, depth int) (interp.Value, error) {
	switch {
	case absent(v):
		return interp.List(), nil
	case is(v, "string"):
		return interp.String(v.String()), nil
	case is(v, "boolean"):
		return interp.Bool(v.Bool()), nil
	case is(v, "number") && v.Float() == math.Trunc(v.Float()) && math.Abs(v.Float()) <= maxExact:
		return interp.Int(int64(v.Float())), nil
	case is(v, "number"):
		return interp.Float(v.Float()), nil
	case is(v, "object") && is(v.Get("symbol"), "string"):
		return interp.Symbol(v.Get("symbol").String()), nil
	case js.Global().Get("Array").Call("isArray", v).Bool():
		return c.listFromJS(v, depth+1)
	}
	return interp.Value{}, errors.New("the value is not a number, string, boolean, symbol or array")
}

func (c *copier) listFromJS(array js.Value, depth int) (list interp.Value, err error) {
	if err := c.admit(array.Length(), depth); err != nil {
		return list, err
	}
	items := make([]interp.Value, array.Length())
	for i := range items {
		items[i], err = c.fromJS(array.Index(i), depth)
		if err != nil {
			return list, err
		}
	}
	return interp.List(items...), nil
}
