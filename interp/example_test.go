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

func ExampleMachine_EvalValue() {
	ctx, m := newMachine()
	list, err := m.EvalValue(ctx, "pair.lisp", `(list "width" (* 6 7))`)
	check(err)
	items, _ := list.Items()
	fmt.Println(items[0].Text(), items[1].Int())
	// Output: width 42
}

func ExampleMachine_Set() {
	ctx, m := newMachine()
	check(m.Set("prices", interp.List(interp.Int(3), interp.Int(4))))
	_, err := m.Eval(ctx, "shop.lisp", "(setq total (+ (car prices) (car (cdr prices))))")
	check(err)
	total, err := m.Get("total")
	check(err)
	fmt.Println(total.Int())
	// Output: 7
}

func ExampleMachine_Call() {
	ctx := context.Background()
	m, err := interp.New(interp.Options{Dialect: "lispy"})
	check(err)
	_, err = m.Eval(ctx, "mean.lispy", "(define (mean a b) (/ (+ a b) 2))")
	check(err)
	mean, err := m.Call(ctx, "mean", interp.Float(1.5), interp.Int(3))
	check(err)
	fmt.Println(mean.Float())
	// Output: 2.25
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
