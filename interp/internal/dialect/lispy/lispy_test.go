package lispy_test

import (
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp"
	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
)

func newMachine(t *testing.T, limits interp.Limits) *interp.Machine {
	t.Helper()
	m, err := interp.New(interp.Options{Dialect: "lispy", Limits: limits, Files: cases.Folder{
		"self.lispy":     "(require :self)",
		"ping.lispy":     `(require "lib/pong")`,
		"lib/pong.lispy": `(require "../ping")`,
		"lib/up.lispy":   `(require "../../secret")`,
		"broken.lispy":   "(let (half 1))\n(puts 1.)",
		"good.lispy":     "(mutate (loaded :yes))",
	}})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantValue(t *testing.T, m *interp.Machine, text, value string) {
	t.Helper()
	if result, err := m.Eval(t.Context(), "main.lispy", text); err != nil || result.Value != value {
		t.Errorf("%s gives %q, %v; want %s", text, result.Value, err, value)
	}
}

func TestErrorsAreClearAndLeaveTheMachineUsable(t *testing.T) {
	m := newMachine(t, interp.Limits{Stack: 5000, Strings: 1000})
	wantValue(t, m, "(let (v :global))", ":global")
	for form, message := range map[string]string{
		`(require :absent)`:                        "main.lispy:2:1: require: cannot find absent, with or without .lispy",
		`(require :self)`:                          "self.lispy:1:1: require: circular: self.lispy is still running",
		`(require :main)`:                          "main.lispy:2:1: require: circular: main.lispy is still running",
		`(require :ping)`:                          "lib/pong.lispy:1:1: require: circular: ping.lispy is still running",
		`(require "../secret")`:                    "cannot find ../secret: the path leads outside the program's folder",
		`(require "/secret")`:                      "cannot find /secret: the path leads outside the program's folder",
		`(require "lib/up")`:                       "lib/up.lispy:1:1: require: cannot find ../../secret: the path leads outside",
		`(require :broken)`:                        "broken.lispy:2:7: malformed number 1.",
		`(require 5)`:                              "require: want a string, an atom or a quoted symbol, got 5",
		`(revers '(1))`:                            "unbound symbol revers; did you mean reverse?",
		`(+ 1 -5)`:                                 "a negative number is written (- 5)",
		`(map - "ab")`:                             `map: want a list, got "ab"`,
		`(first '())`:                              "first: out of range: the sequence is empty",
		`(let (x))`:                                "let: want a pair (name value), got (x)",
		`(if 1)`:                                   "if: want 2 or 3 arguments, got 1",
		`(λ (size) 1)`:                             "size is reserved",
		`(<> if)`:                                  "<>: want a function, an operation or a composition",
		`(-> %99999999999999999999)`:               "parameter limit reached",
		`(do (define (r) (r)) (r))`:                "recursion deeper than 5000 calls",
		`(do (let (c '(eval c))) (eval c))`:        "the recursion needs more room than the stack has",
		`(do (let (c '((<> eval) c))) (eval c))`:   "the recursion needs more room than the stack has",
		`(do (let (c '(eval))) (eval (push c c)))`: "the recursion needs more room than the stack has",
		`(do (let (s "(eval s)")) (eval s))`:       "recursion through too many sources",
		`(do (let (s "a")) (loop (concat! s s)))`:  "string limit reached",
		`(do (mutate (n 2)) (loop (mutate (n (* n n)))))`: "one integer may take 1 MiB",
	} {
		// The evaluated let shadows the global v, and no error may leave it so.
		_, err := m.Eval(t.Context(), "main.lispy", "((λ () (do (eval \"(let (v :local))\")\n"+form+")))")
		if err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s fails with %v; want %s", form, err, message)
		}
		wantValue(t, m, "(require :good) (list v loaded)", "'(:global :yes)")
	}
}

func TestAnErrorShowsItsLineWithACaret(t *testing.T) {
	result, _ := newMachine(t, interp.Limits{}).Eval(t.Context(), "main.lispy", "1\n(list \"αβ\" (/ 1 0))")
	const want = "main.lispy:2:12: /: division by zero\n(list \"αβ\" (/ 1 0))\n           ^\n"
	if len(result.Errors) != 1 || result.Errors[0].Text() != want {
		t.Errorf("got %v, want\n%s", result.Errors, want)
	}
}

func TestTablesShowValuesAsReprDoes(t *testing.T) {
	m := newMachine(t, interp.Limits{})
	wantValue(t, m, `(let (a nil) (b "x\n") (c '(1 "y" z)) (d :true))`, ":true")
	shown := map[string]string{}
	for _, row := range m.Tables(interp.RowQuery{Table: interp.SymbolTable, Count: 100}).Pages[0].Rows {
		shown[row.Fields[0].Text] = row.Fields[1].Text
	}
	for name, want := range map[string]string{"a": "nil", "b": `"x\n"`, "c": `'(1 "y" z)`, "d": ":true"} {
		if shown[name] != want {
			t.Errorf("%s is shown as %s, want %s", name, shown[name], want)
		}
	}
}

func TestAHostAddsAndRenamesOperations(t *testing.T) {
	m := newMachine(t, interp.Limits{})
	for _, op := range []interp.Operation{
		{Name: "describe", Params: []interp.Param{interp.AnInteger}, Func: func(c *interp.Call) (interp.Value, error) {
			return interp.List(interp.Symbol("twice"), interp.List(interp.Int(2*c.Args[0].Int()))), nil
		}},
		{Name: "again", Params: []interp.Param{interp.AForm}, Func: func(c *interp.Call) (interp.Value, error) {
			if _, err := c.Eval(c.Args[0]); err != nil {
				return interp.Value{}, err
			}
			return c.Eval(c.Args[0])
		}},
	} {
		if err := m.Define(op); err != nil {
			t.Fatal(err)
		}
	}
	wantValue(t, m, "(map describe '(2147483648))", "'('('twice '(4294967296)))")
	wantValue(t, m, "((λ (n) (again (+1 n))) 5)", "7")

	for old, renamed := range map[string]string{"push": "add!", "while": "as-long-as"} {
		if err := m.Rename(old, renamed); err != nil {
			t.Fatal(err)
		}
	}
	wantValue(t, m, "(let (push (range 1 2))) (as-long-as (< (size push) 3) (add! 0 push))", "'(1 2 0)")
	if m.Rename("size", "list") == nil {
		t.Error("an operation took the name of another")
	}
}
