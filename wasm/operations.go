//go:build js && wasm

package main

import (
	"syscall/js"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// hostOperation calls a function that web/module/operations.ts has guarded.
func hostOperation(name string, function js.Value) interp.Operation {
	return interp.Operation{
		Name: name, Params: []interp.Param{interp.NotAnError}, Rest: true,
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
