//go:build js && wasm

package main

import (
	"errors"
	"math"
	"strconv"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// hostOperation calls a function that web/module/operations.ts has guarded.
func hostOperation(name string, function js.Value) interp.Operation {
	return interp.Operation{
		Name: name, Params: []interp.Param{interp.AnyValue}, Rest: true,
		Func: func(call *interp.Call) (interp.Value, error) {
			args, err := new(copier).listToJS(call.Args, 0)
			if err != nil {
				return interp.Value{}, err
			}
			answer := function.Invoke(args)
			if err := call.Await(func() bool { return answer.Get("done").Bool() }); err != nil {
				return interp.Value{}, err
			}
			if thrown := answer.Get("error"); !absent(thrown) {
				return interp.Value{}, &interp.Error{Code: thrown.Get("code").String(), Message: thrown.Get("message").String()}
			}
			return new(copier).fromJS(answer.Get("value"), 0)
		},
	}
}

// The bounds of a copy. They also end one of a cycle, or of a tree that shares its branches.
const (
	maxDepth    = 100
	maxElements = 100_000
	maxExact    = 1<<53 - 1
)

// A copier takes data across in either direction.
type copier struct{ elements int }

func (c *copier) admit(length, depth int) error {
	if c.elements += length; c.elements > maxElements || depth > maxDepth {
		return errors.New("the data is over the limit of " + strconv.Itoa(maxElements) + " elements and " + strconv.Itoa(maxDepth) + " levels")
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
		n, err := strconv.ParseFloat(v.String(), 64)
		if err == nil && (v.Type() == interp.FloatType || math.Abs(n) <= maxExact) {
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
	case is(v, "object") && is(v.Get("symbol"), "string"):
		return interp.Symbol(v.Get("symbol").String()), nil
	case js.Global().Get("Array").Call("isArray", v).Bool():
		return c.listFromJS(v, depth+1)
	}
	return interp.Value{}, errors.New("the result is not an integer, string, boolean, symbol or array")
}

func (c *copier) listFromJS(array js.Value, depth int) (list interp.Value, err error) {
	if err := c.admit(array.Length(), depth); err != nil {
		return list, err
	}
	items := make([]interp.Value, array.Length())
	for i := range items {
		if items[i], err = c.fromJS(array.Index(i), depth); err != nil {
			return list, err
		}
	}
	return interp.List(items...), nil
}
