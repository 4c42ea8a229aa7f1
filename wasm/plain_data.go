//go:build js && wasm

package main

import (
	"reflect"
	"strings"
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// toJS makes plain data of a Go value. A struct becomes an object whose keys are its exported
// fields with a lower-case first letter. Nil pointers are left out.
// A slice becomes an array, or a Uint8Array.
func toJS(value any) js.Value {
	value = interp.Bridge{}.Public(value)
	switch v := value.(type) {
	case nil:
		return js.Undefined()
	case js.Value:
		return v
	case []byte:
		bytes := js.Global().Get("Uint8Array").New(len(v))
		js.CopyBytesToJS(bytes, v)
		return bytes
	case interp.Place:
		if v.Line == 0 {
			return js.Undefined()
		}
		return placeToJS(v)
	case interp.Shown:
		return shownToJS(v)
	case interp.Error:
		return diagnosticToJS(&v)
	}
	return reflectToJS(reflect.ValueOf(value))
}

func reflectToJS(v reflect.Value) js.Value {
	switch {
	case v.CanInt():
		return js.ValueOf(v.Int())
	case v.CanUint():
		return js.ValueOf(v.Uint())
	case v.CanFloat():
		return js.ValueOf(v.Float())
	}
	switch v.Kind() {
	case reflect.Bool:
		return js.ValueOf(v.Bool())
	case reflect.String:
		return js.ValueOf(v.String())
	case reflect.Pointer:
		if v.IsNil() {
			return js.Undefined()
		}
		return toJS(v.Elem().Interface())
	case reflect.Slice, reflect.Array:
		array := js.Global().Get("Array").New()
		for i := range v.Len() {
			array.SetIndex(i, toJS(v.Index(i).Interface()))
		}
		return array
	case reflect.Map:
		object := newObject()
		for entry := v.MapRange(); entry.Next(); {
			object.Set(entry.Key().String(), toJS(entry.Value().Interface()))
		}
		return object
	case reflect.Struct:
		return structToJS(v)
	}
	panic("JavaScript has no form for " + v.Type().String())
}

func structToJS(v reflect.Value) js.Value {
	object := newObject()
	setFields(object, v)
	return object
}

// setFields counts the fields of an embedded struct as the outer struct's own, as Go does.
func setFields(object js.Value, v reflect.Value) {
	for i := range v.NumField() {
		switch field := v.Type().Field(i); {
		case !field.IsExported():
		case field.Anonymous && field.Type.Kind() == reflect.Struct:
			setFields(object, v.Field(i))
		default:
			setPresent(object, propertyName(field.Name), v.Field(i).Interface())
		}
	}
}

func propertyName(field string) string {
	if upper := strings.ToUpper(field); upper == field {
		return strings.ToLower(field) // "ID" becomes "id", not "iD".
	}
	return strings.ToLower(field[:1]) + field[1:]
}

func newObject() js.Value { return js.Global().Get("Object").New() }

func setPresent(object js.Value, key string, value any) {
	if v := toJS(value); !v.IsUndefined() {
		object.Set(key, v)
	}
}

func placeToJS(p interp.Place) js.Value {
	from, to := interp.Bridge{}.Offsets(p)
	return toJS(struct {
		File                   string
		Line, Column, From, To int
	}{p.File, p.Line, p.Column, from, to})
}

func shownToJS(s interp.Shown) js.Value {
	type link struct {
		Table interp.Table
		ID    int
	}
	var row *link
	if s.Table != "" {
		row = &link{s.Table, s.Row}
	}
	object := toJS(struct {
		Type interp.Type
		Text string
		Row  *link
	}{s.Type, s.Text, row})
	if s.List != "" {
		object.Set("list", toJS(s.List))
	}
	return object
}

func diagnosticToJS(e *interp.Error) js.Value {
	object := toJS(struct {
		Severity            interp.Severity
		Code, Message, Text string
		Cause               *interp.Error
		Stack               []interp.Caller
		Depth               int
		Step                int64
	}{e.Severity, e.Code, e.Message, e.Text(), e.Cause, e.Stack, e.Depth, e.Step})
	if e.Advice != "" {
		object.Set("advice", toJS(e.Advice))
	}
	if (interp.Bridge{}).FollowsOn(e) {
		object.Set("followsOn", true)
	}
	return js.Global().Get("Object").Call("assign", object, placeToJS(e.Place))
}
