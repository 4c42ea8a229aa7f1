package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// proplisp's manual describes an interface for hosts in C. Each test here does one part of it from Go, and its
// comment names that part in the manual's words.

func propMachine(t *testing.T, options interp.Options, operations ...interp.Operation) *interp.Machine {
	t.Helper()
	options.Dialect = "prop"
	m, err := interp.New(options)
	if err != nil {
		t.Fatal(err)
	}
	for _, op := range operations {
		if err := m.Define(op); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

// wantResults checks each text's value or, if it fails, a part of its error.
func wantResults(t *testing.T, m *interp.Machine, textsAndResults ...[2]string) {
	t.Helper()
	for _, pair := range textsAndResults {
		result, err := m.Eval(t.Context(), "host", pair[0])
		if part, fails := strings.CutPrefix(pair[1], "error: "); fails && (err == nil || !strings.Contains(err.Error(), part)) ||
			!fails && (err != nil || result.Value != pair[1]) {
			t.Errorf("%s gave %q and the error %v, want %s", pair[0], result.Value, err, pair[1])
		}
	}
}

// Lisp_Run with and without its print flag, and outchar.
func Example_proplisp() {
	m, _ := interp.New(interp.Options{Dialect: "prop", Output: os.Stdout})
	ctx := context.Background()

	result, _ := m.Eval(ctx, "quiet", `(define n 6) missing (/ n 0) (* n 7)`)
	fmt.Println("last value:", result.Value)
	for _, err := range result.Errors {
		fmt.Println(err.Code)
	}

	_, _ = m.Run(ctx, "printing", `(+ n 1) (print "n is" n)`)
	// Output:
	// last value: 42
	// unbound
	// division-by-zero
	// 7
	// n is 6#t
}

// Lisp_Init.
func TestPropHostChoosesTheWorkspace(t *testing.T) {
	wantResults(t, propMachine(t, interp.Options{Limits: interp.Limits{Cons: 100}}),
		[2]string{"(gcfree)", "99"},
		[2]string{"((lambda (hoard) (while #t (set! hoard (cons 0 hoard)))) ())", "error: cons limit"},
		[2]string{"(+ 1 2)", "3"})
	wantResults(t, propMachine(t, interp.Options{Limits: interp.Limits{Cons: 1, Symbols: 1, Strings: 1, Stack: 1}}),
		[2]string{"(+ 1 2)", "error: limit"})
	if _, err := interp.New(interp.Options{Dialect: "prop", Limits: interp.Limits{Cons: -1}}); err == nil {
		t.Error("a negative workspace was accepted")
	}
}

// Lisp_DefineCFunc with parameters and a result of kind n.
func TestPropHostFunctionIsLikeABuiltIn(t *testing.T) {
	m := propMachine(t, interp.Options{})
	wantResults(t, m, [2]string{"(define scale (lambda (n) (shift n 4)))", "#<lambda>"})
	err := m.Define(interp.Operation{
		Name: "shift", Params: []interp.Param{interp.AnInteger, interp.AnInteger},
		Func: func(call *interp.Call) (interp.Value, error) {
			if call.Args[1].Int() < 0 {
				return interp.Value{}, errors.New("the count is negative")
			}
			return interp.Int(call.Args[0].Int() << call.Args[1].Int()), nil
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	wantResults(t, m,
		[2]string{"(scale 3)", "48"},
		[2]string{"(shift 1 27)", "-134217728"},
		[2]string{"shift", "shift"},
		[2]string{"((lambda (f) (f 1 2)) shift)", "4"},
		[2]string{`(shift "1" 2)`, "error: argument mismatch"},
		[2]string{"(shift 1)", "error: argument mismatch"},
		[2]string{"(shift 1 2 3)", "error: argument mismatch"},
		[2]string{"(shift 1 -1)", "error: host:1:1: shift: the count is negative"})
}

// Parameters c, C, v and V, and a result of kind c.
func TestPropHostTakesValuesAndForms(t *testing.T) {
	list := func(call *interp.Call) (interp.Value, error) { return interp.List(call.Args...), nil }
	value, form := interp.AnyValue, interp.AForm
	m := propMachine(t, interp.Options{},
		interp.Operation{Name: "mixed", Params: []interp.Param{value, form, value, form, value}, Func: list},
		interp.Operation{Name: "values", Params: []interp.Param{value}, Rest: true, Func: list},
		interp.Operation{Name: "forms", Params: []interp.Param{value, form}, Rest: true, Func: list})
	wantResults(t, m,
		[2]string{"(mixed (+ 1 1) (+ 1 1) 'x x)", "(2 (+ 1 1) x x ())"},
		[2]string{"(values)", "()"},
		[2]string{"(values 1 (+ 1 1) 3)", "(1 2 3)"},
		[2]string{"(forms (+ 1 1) (+ 1 1) x)", "(2 (+ 1 1) x)"})
}

func TestPropHostInspectsBuildsAndPrintsValues(t *testing.T) {
	var output strings.Builder
	m := propMachine(t, interp.Options{Output: &output}, interp.Operation{
		Name: "describe", Params: []interp.Param{interp.AnyValue},
		Func: func(call *interp.Call) (interp.Value, error) {
			pair := call.Args[0]
			call.Print(pair.String())
			return interp.Cons(interp.Symbol(string(pair.Car().Type())), interp.String(pair.Cdr().Text())), nil
		},
	})
	wantResults(t, m, [2]string{`(describe (cons 1 "one"))`, "(integer.one)"})
	if output.String() != "(1.one)" {
		t.Errorf("printed %q", &output)
	}
}

// Parameter e.
func TestPropHostEvaluatesInTheCallersScope(t *testing.T) {
	until := func(call *interp.Call) (last interp.Value, err error) {
		for err == nil {
			var done interp.Value
			done, err = call.Eval(call.Args[0])
			if done.True() {
				break
			} else if err == nil {
				last, err = call.Eval(call.Args[1])
			}
		}
		return last, err
	}
	m := propMachine(t, interp.Options{}, interp.Operation{Name: "until", Params: []interp.Param{interp.AForm, interp.AForm}, Func: until})
	wantResults(t, m,
		[2]string{"(((lambda (most) (lambda (n) (until (> n most) (set! n (* n 2))))) 100) 1)", "128"},
		[2]string{"(until () oops)", "error: host:1:1: undefined symbol: oops"},
		[2]string{"(until #t oops)", "()"})
}

// The break key.
func TestPropCancellingStopsTheEvaluation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := propMachine(t, interp.Options{}, interp.Operation{Name: "break", Func: func(*interp.Call) (interp.Value, error) {
		cancel()
		return interp.Value{}, nil
	}})
	if _, err := m.Eval(ctx, "host", "(define kept 1) (break) (while #t 0)"); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the context's error", err)
	}
	wantResults(t, m, [2]string{"kept", "1"})
}
