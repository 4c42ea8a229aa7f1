package interp_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// A whole host is two calls.
func Example() {
	input := strings.NewReader("(defun twice (n)\n  (* 2 n))\n(twice 21)\n(exit)\n")
	m, err := interp.New(interp.Options{Input: input, Output: os.Stdout, Stderr: os.Stderr})
	if err != nil {
		log.Fatal(err)
	}
	if err := m.REPL(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// LISP> More> NIL
	// LISP> 42
	// LISP>
}

func newMachine() (context.Context, *interp.Machine) {
	m, err := interp.New(interp.Options{Output: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	return context.Background(), m
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleMachine_Eval() {
	ctx, m := newMachine()
	result, err := m.Eval(ctx, "sums.lisp", "(/ 1 0) (+ 1 2)")
	fmt.Println(result.Value)
	fmt.Println(err)
	// Output:
	// 3
	// sums.lisp:1:1: ERR_RANGE: /: division by zero
}

func ExampleMachine_Define() {
	ctx, m := newMachine()
	check(m.Define(interp.Operation{
		Name:   "celsius",
		Params: []interp.Param{interp.AnInteger},
		Func: func(call *interp.Call) (interp.Value, error) {
			fahrenheit := call.Args[0].Int()
			if fahrenheit < -459 {
				return interp.Value{}, &interp.Error{Code: "ERR_RANGE", Message: "too cold"}
			}
			return interp.Int((fahrenheit - 32) * 5 / 9), nil
		},
	}))
	result, _ := m.Eval(ctx, "", "(list (celsius 212) (= (celsius -500) ERR_RANGE))")
	fmt.Println(result.Value)
	// Output: (100 T)
}

func ExampleCall_Eval() {
	ctx, m := newMachine()
	check(m.Define(interp.Operation{
		Name:   "twice",
		Params: []interp.Param{interp.AForm},
		Func: func(call *interp.Call) (interp.Value, error) {
			if _, err := call.Eval(call.Args[0]); err != nil {
				return interp.Value{}, err
			}
			return call.Eval(call.Args[0])
		},
	}))
	result, _ := m.Eval(ctx, "", "(let ((n 1)) (twice (setq n (* n 10))))")
	fmt.Println(result.Value)
	// Output: 100
}

func ExampleMachine_Rename() {
	ctx, m := newMachine()
	check(m.Rename("print", "drucke"))
	check(m.Remove("poke32"))
	_, err := m.Eval(ctx, "", `(setq print "Hallo") (drucke print " " (functionp 'poke32))`)
	check(err)
	// Output: Hallo NIL
}

func ExampleMachine_Tables() {
	ctx, m := newMachine()
	_, err := m.Eval(ctx, "", "(setq primes (list 2 3 5))")
	check(err)
	fmt.Println(m.Tables().Usage[interp.ConsTable].Live, "cells are live")
	// Output: 3 cells are live
}

func ExampleMachine_Debugger() {
	ctx := context.Background()
	m, err := interp.New(interp.Options{History: true})
	check(err)
	result, _ := m.Eval(ctx, "example", "(setq n 0) (/ 12 n)")
	d := m.Debugger()
	d.GoTo(result.Errors[0].Step)
	_, _ = d.Wait(ctx) // Like Eval, it gives the error of the program.
	fmt.Println(d.Moment().Value.Text)
	// Output: 0
}
