package toy

import (
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/heap"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vmtest"
)

func TestPrograms(t *testing.T) {
	for program, want := range map[string]string{
		"(define square (lambda (n) (* n n))) (square 7)":                                   "49",
		"(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))) (fib 15)": "610",
		"(define get (lambda () x)) ((lambda (x) (get)) 5)":                                 "5",
		"((lambda (f) (f 1 2)) cons)":                                                       "(1 . 2)",
		"(eval (cons '+ '(1 2)))":                                                           "3",
		"(define f (lambda () (+ 6 2))) (f) (define + -) (f)":                               "4",
		"((lambda (choose) (choose () unbound 2)) if)":                                      "2",
		strings.Repeat("(+ 1 ", 900) + "0" + strings.Repeat(")", 900):                       "900",

		// The defaults of the contract word these errors.
		"nothing":      "unbound: undefined symbol: nothing",
		"(car 1)":      "wrong-type: car: want a list, got 1",
		"(if 1)":       "argument-count: if: want 3 arguments, got 1",
		"(7 8)":        "not-callable: cannot call 7 with 1 argument",
		"(define 1 2)": "wrong-type: define: want a symbol, got 1",
		")":            "syntax: unexpected ): this parenthesis closes no list",
	} {
		for _, stress := range []bool{false, true} {
			if got := vmtest.New(Dialect(), vm.Config{Stress: stress}).Eval(program); got != want {
				t.Errorf("%.60s gave %s, want %s (collection stress: %v)", program, got, want, stress)
			}
		}
	}
}

func TestAHostChangesTheOperations(t *testing.T) {
	m := vmtest.New(Dialect(), vm.Config{})
	err := m.ChangeOperations(func(l vm.Language) error { return l.Rename("car", "first") })
	if got := m.Eval("(first 1)"); err != nil || got != "wrong-type: first: want a list, got 1" {
		t.Errorf("got %s and %v", got, err)
	}

	err = m.ChangeOperations(func(l vm.Language) error { return l.Define(&vm.HostOperation{Builtin: vm.Builtin{Name: "answer"}}) })
	m.Begin("(+ 1 (answer))")
	if status := m.Run(vm.Forever); err != nil || status != vm.Waiting {
		t.Fatalf("the host was not asked: status %v, error %v", status, err)
	}
	m.Answer(vm.Answer{Reply: func(*vm.Machine, *vm.HostCall) (heap.Value, bool) { return heap.Int(41), false }})
	m.Run(vm.Forever)
	if got := m.Result(); got != "42" {
		t.Errorf("got %s, want 42", got)
	}
}
