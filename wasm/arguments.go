//go:build js && wasm

package main

import (
	"iter"
	"math"
	"strconv"
	"syscall/js"
)

// A refusal is the panic that ends a method whose caller has made a mistake. main turns it into a JavaScript Error.
type refusal string

func refuse(message string) { panic(refusal(message)) }

func must(err error) {
	if err != nil {
		refuse(err.Error())
	}
}

// is reports whether v has a type. It avoids v.Type, which panics on a bigint.
func is(v js.Value, typeName string) bool {
	return js.Global().Call("typeOf", v).String() == typeName
}

func absent(v js.Value) bool { return v.IsUndefined() || v.IsNull() }

func text(v js.Value, what string) string {
	if !is(v, "string") {
		refuse(what + " must be a string")
	}
	return v.String()
}

// optionalText gives the empty text if the value is absent.
func optionalText(v js.Value, what string) string {
	if absent(v) {
		return ""
	}
	return text(v, what)
}

func integer(v js.Value, what string, lowest, highest int) int {
	if is(v, "number") {
		if n := v.Float(); n == math.Trunc(n) && n >= float64(lowest) && n <= float64(highest) {
			return int(n)
		}
	}
	refuse(what + " must be an integer from " + strconv.Itoa(lowest) + " to " + strconv.Itoa(highest))
	return 0
}

// count reads an integer that cannot be negative, such as an offset or a length.
func count(v js.Value, what string) int {
	return integer(v, what, 0, math.MaxInt32)
}

func record(v js.Value, what string) js.Value {
	if v.IsNull() || !is(v, "object") {
		refuse(what + " must be an object")
	}
	return v
}

// elements reads an array or a typed array.
func elements(v js.Value, what string) []js.Value {
	values := make([]js.Value, count(record(v, what).Get("length"), "the length of "+what))
	for i := range values {
		values[i] = v.Index(i)
	}
	return values
}

// entries reads an object's properties. An absent object has none.
func entries(v js.Value, what string) iter.Seq2[string, js.Value] {
	return func(yield func(string, js.Value) bool) {
		if absent(v) {
			return
		}
		for _, key := range elements(js.Global().Get("Object").Call("keys", record(v, what)), what) {
			if !yield(key.String(), v.Get(key.String())) {
				return
			}
		}
	}
}
