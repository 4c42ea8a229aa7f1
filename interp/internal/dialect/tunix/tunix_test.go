package tunix_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
)

type session struct {
	*interp.Machine
	t      *testing.T
	output strings.Builder
	files  cases.Folder
}

func newSession(t *testing.T, options interp.Options) *session {
	t.Helper()
	s := &session{t: t, files: cases.Folder{"self.tunix": `(load "self.tunix")`}}
	options.Dialect, options.Output, options.Files = "tunix", &s.output, s.files
	var err error
	s.Machine, err = interp.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (s *session) want(text, value string) {
	s.t.Helper()
	if result, err := s.Eval(s.t.Context(), "test", text); err != nil || result.Value != value {
		s.t.Errorf("%s gives %q, %v; want %s", text, result.Value, err, value)
	}
}

func TestErrorsAreClearAndLeaveTheMachineUsable(t *testing.T) {
	s := newSession(t, interp.Options{Limits: interp.Limits{Stack: 500, Cons: 5000}})
	s.want("(fn twice (n) (* n 2)) (var v 'global)", "v")
	for form, message := range map[string]string{
		`(load "absent.tunix")`:              "load: cannot open absent.tunix: there is no such file",
		`(load "self.tunix")`:                "load: self.tunix loads itself",
		`(load "../x.tunix")`:                "load: cannot open ../x.tunix: the path leads outside the program's folder",
		`(load "/x.tunix")`:                  "outside the program's folder",
		`(poke 49152 2) (sys 49152)`:         "sys: undocumented opcode $02 at $C000",
		`(open "x" 'a)`:                      "open: want the mode r or w, got a",
		`(close 9)`:                          "close: channel 9 is not open",
		`(setout 0)`:                         "setout: channel 0 is not open for writing",
		`(twise 1)`:                          "twise is not a function; did you mean twice?",
		`(twice)`:                            "twice: want 1 argument, got 0",
		`(++ 'a)`:                            "++: want a number, got a",
		`(+ 1 2 'c)`:                         "+: want a number, got c",
		`(cadr 5)`:                           "cadr: want a list, got 5",
		`(<< 1 -1)`:                          "<<: negative count -1",
		`(subseq nil -1)`:                    "subseq: negative index -1",
		`(dolist (e 5))`:                     "dolist: want a list, got 5",
		`(= nil 1)`:                          "=: cannot assign nil",
		`(var 5 1)`:                          "var: want a symbol to define, got 5",
		`(((1) 2) 3)`:                        "want a symbol as a parameter, got 1",
		`(apply and nil)`:                    "and is not a function that can be applied",
		`(apply + 1 2)`:                      "apply: want a list, got 2",
		`(twice . 1)`:                        "without a dot",
		`(eval '(pop))`:                      "pop: want 1 argument, got 0",
		`(let f '(() (f)) (f))`:              "recursion deeper than 500 calls",
		`(let f '(eval f) (eval f))`:         "recursion",
		`(let l nil (while t 0 (push 1 l)))`: "cons limit reached",
	} {
		_, err := s.Eval(t.Context(), "test", "(let v 'bound "+form+")")
		if err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: got %v, want %q", form, err, message)
		}
		s.want("(list v (twice 21))", "(global 42)")
	}
	s.want(`(list (open "../x" 'w) (err))`, "(nil 5)")
	s.want("(poke 49152 96) (sys 49152)", "nil")
}

func TestEndlessWorkCanBeStopped(t *testing.T) {
	for _, text := range []string{
		"(poke 0 76) (sys 0)", // JMP $0000
		"(block nil a (go a))",
		"(block nil a (go b) b (go a))",
		"(let ring (list 1) (every identity (setcdr ring ring)))",
		"(macro m () (while t 0)) (m)",
		"(let form 1 (dotimes (i 60) (= form (list + form form))) (eval form))",
	} {
		s := newSession(t, interp.Options{})
		s.Start("test", text, interp.Evaluate)
		for range 3 {
			if state := s.Resume(time.Millisecond); state != interp.Running {
				t.Errorf("%s: state %v, errors %v", text, state, s.Result().Errors)
			}
		}
		s.Stop()
		s.want("(+ 1 2)", "3")
	}
}

func TestWhatWasWrittenOutlastsAnError(t *testing.T) {
	s := newSession(t, interp.Options{})
	result, _ := s.Run(t.Context(), "test", `(setout (open "log" 'w)) (print '(kept)) (car 1)`)
	if result.Status != 1 || s.files["log"] != "(kept)" {
		t.Errorf("status %d, and the file has %q", result.Status, s.files["log"])
	}
	result, _ = s.Run(t.Context(), "test", `(print (open "log")) (exit 258)`)
	if result.Status != 2 || s.output.String() != "3" {
		t.Errorf("the next run has status %d and prints %q", result.Status, &s.output)
	}
}

func TestReadWaitsForAWholeExpression(t *testing.T) {
	s := newSession(t, interp.Options{InputOnDemand: true})
	s.Start("test", "(list (read) (read) (in))", interp.Evaluate)
	for _, piece := range []string{"12", "3 (a", " b)", "!"} {
		if state := s.Resume(time.Minute); state != interp.NeedsInput {
			t.Fatalf("state %v before %q", state, piece)
		}
		s.Feed(piece)
	}
	s.Resume(time.Minute)
	if s.Result().Value != "(123 (a b) 33)" {
		t.Errorf("got %+v", s.Result())
	}
}

func TestREPLPrintsValuesAndSelectsTheConsole(t *testing.T) {
	s := newSession(t, interp.Options{Input: strings.NewReader("(print 1)\n(setout (open \"f\" 'w))\n(print fnout)\n")})
	if err := s.REPL(t.Context()); err != nil || s.output.String() != "* 1\n1\n* 3\n* 1\n1\n* " {
		t.Errorf("got %q, %v", &s.output, err)
	}
}

func TestHostsAddRenameAndRemoveOperations(t *testing.T) {
	s := newSession(t, interp.Options{})
	err := errors.Join(
		s.Define(interp.Operation{Name: "both", Params: []interp.Param{interp.AForm}, Func: func(call *interp.Call) (interp.Value, error) {
			value, err := call.Eval(call.Args[0])
			return interp.List(call.Args[0], value), err
		}}),
		s.Rename("cons", "pair"), s.Rename("when", "provided"), s.Rename("length", "size"), s.Remove("poke"),
	)
	if err != nil {
		t.Fatal(err)
	}
	s.want("(both (let a 1 a))", "((let a 1 a) 1)")
	s.want("(var l nil) (push (provided t (size (pair 1 nil))) l)", "(1)")
	s.want("(list (symbol? cons) (symbol? poke) (macro? 'when) (find 'poke (universe)) (builtin? both))", "(cons poke nil nil both)")
	if s.Rename("car", "cdr") == nil || s.Remove("poke") == nil {
		t.Error("a taken name, or a missing operation, was accepted")
	}
}
