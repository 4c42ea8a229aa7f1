package interp_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
)

func machineWith(t *testing.T, options interp.Options, operations ...interp.Operation) *interp.Machine {
	t.Helper()
	m, err := interp.New(options)
	for _, op := range operations {
		err = errors.Join(err, m.Define(op))
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantValues(t *testing.T, m *interp.Machine, sourcesAndValues ...string) {
	t.Helper()
	for i := 0; i < len(sourcesAndValues); i += 2 {
		if got, _ := m.Eval(t.Context(), "test", sourcesAndValues[i]); got.Value != sourcesAndValues[i+1] {
			t.Errorf("%s gives %s, want %s; errors: %v", sourcesAndValues[i], got.Value, sourcesAndValues[i+1], got.Errors)
		}
	}
}

func unary(name string, do func(call *interp.Call, v interp.Value) (interp.Value, error)) interp.Operation {
	return interp.Operation{Name: name, Params: []interp.Param{interp.AnyValue}, Func: func(call *interp.Call) (interp.Value, error) {
		return do(call, call.Args[0])
	}}
}

func TestAHostsOperationBehavesLikeABuiltIn(t *testing.T) {
	m := machineWith(t, interp.Options{},
		unary("kind", func(_ *interp.Call, v interp.Value) (interp.Value, error) {
			return interp.String(string(v.Type()) + " " + v.Text()), nil
		}),
		unary("broken", func(*interp.Call, interp.Value) (interp.Value, error) { return interp.Value{}, errors.New("no") }),
	)
	wantValues(t, m,
		"(KIND 'a)", `"symbol A"`,
		`(list (kind #\a) (kind ERR_RANGE) (kind ()) (kind (lambda () 1)))`, `("character #\a" "error ERR_RANGE" "empty NIL" "function (LAMBDA NIL 1)")`,
		"(setq kind 1)", "ERROR: ERR_FIXSYM",
		"(compiled-function-p kind)", "T",
		`(defun call (f) (f "x")) (list (call kind) (apply kind (7)))`, `("string x" "integer 7")`,
		"(kind)", "ERROR: ERR_NOPARAM",
		"(broken 1)", "ERROR: ERR_ADDON",
		"(reset) (kind t)", `"boolean T"`,
	)
	for _, name := range []string{"car", "two words", "12", "nil"} {
		if m.Define(unary(name, nil)) == nil {
			t.Errorf("%q was accepted as a name", name)
		}
	}
}

func TestAHostMakesEveryType(t *testing.T) {
	m := machineWith(t, interp.Options{}, unary("sample", func(call *interp.Call, v interp.Value) (interp.Value, error) {
		function, err := call.Eval(interp.List(interp.Symbol("lambda"), interp.List(), v))
		return interp.List(
			interp.Int(1<<32+5), interp.Bool(false), interp.List(), interp.Char('x'), interp.String("s"), interp.Symbol("name"),
			interp.Cons(v, v), interp.ErrorValue("ERR_RANGE"), function,
		), err
	}))
	wantValues(t, m, "(sample 3)", `(5 NIL NIL #\x "s" NAME (3 . 3) ERROR: ERR_RANGE (LAMBDA NIL 3))`)
}

func TestAHostsValuesOutliveCollectionsButNotTheCall(t *testing.T) {
	var kept interp.Value
	m := machineWith(t, interp.Options{Limits: interp.Limits{Manual: true}}, unary("rescue", func(call *interp.Call, v interp.Value) (interp.Value, error) {
		kept = v.Car()
		_, err := call.Eval(interp.List(interp.Symbol("spoil")))
		return kept, err
	}))
	wantValues(t, m, "(setq x (list (list 1 2))) (defun spoil () (rplaca x 0) (dotimes (i 999) (list i))) (rescue x)", "(1 2)")
	if kept.Type() != interp.UnboundType {
		t.Errorf("after its call, a value is still a %s", kept.Type())
	}
}

type pretendClock struct{ now time.Time }

func (c *pretendClock) Now() time.Time                           { return c.now }
func (c *pretendClock) Sleep(_ context.Context, d time.Duration) { c.now = c.now.Add(d) }

func TestSleepUsesTheHostsClock(t *testing.T) {
	clock := &pretendClock{time.Unix(0, 0)}
	m := machineWith(t, interp.Options{Clock: clock})
	wantValues(t, m, "(sleep 3600000) (/ (peek32 #x400E1A38) 60)", "60")
	if slept := clock.now.Sub(time.Unix(0, 0)); slept != time.Hour {
		t.Errorf("slept %v", slept)
	}
}

func TestCancellingUndoesBindingsAndKeepsDefinitions(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := machineWith(t, interp.Options{}, unary("cancel", func(_ *interp.Call, v interp.Value) (interp.Value, error) {
		cancel()
		return v, nil
	}))
	result, err := m.Eval(ctx, "", "(setq n 1) (defun spin (n) (cancel 0) (dowhile t 1)) (spin 2)")
	if !result.Stopped || !errors.Is(err, context.Canceled) {
		t.Errorf("stopped: %v, error: %v", result.Stopped, err)
	}
	wantValues(t, m, "(list n (functionp spin))", "(1 T)")
}

func TestTheManualsGoIsTakenFromExamplesThatRun(t *testing.T) {
	paths, globErr := filepath.Glob("../docs/*.md")
	examples, err := os.ReadFile("example_test.go")
	toy, toyErr := os.ReadFile("internal/dialect/toy/toy.go")
	if err := errors.Join(globErr, err, toyErr); err != nil {
		t.Fatal(err)
	}
	examples = append(examples, toy...)
	var manual []byte
	for _, path := range paths {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		manual = append(manual, page...)
	}
	words := func(text []byte) string { return strings.Join(strings.Fields(string(text)), " ") }
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllSubmatch(manual, -1)
	if len(blocks) == 0 {
		t.Fatal("the manual has no Go")
	}
	for _, block := range blocks {
		if !strings.Contains(words(examples), words(block[1])) {
			t.Errorf("no example has:\n%s", block[1])
		}
	}
}
