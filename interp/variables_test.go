package interp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// hosted is a machine with the same few definitions in every dialect.
type hosted struct {
	*interp.Machine
	t *testing.T
}

// Each text defines plus-n, which adds the variable n, same, which gives its argument, and spin, which never ends.
var definitions = map[string]string{
	"tiny":  "(defun plus-n (x) (+ x n)) (defun same (x) x) (defun spin () (dowhile t 1))",
	"tl":    "(d plus-n (q ((x) (a x n)))) (d same (q ((x) x))) (d spin (q (() (spin))))",
	"prop":  "(define plus-n (lambda (x) (+ x n))) (define same (lambda (x) x)) (define spin (lambda () (spin)))",
	"tunix": "(fn plus-n (x) (+ x n)) (fn same (x) x) (fn spin () (block nil again (go again)))",
	"lispy": "(define (plus-n x) (+ x n)) (define (same x) x) (define (spin) (loop 1))",
}

func hostedIn(t *testing.T, options interp.Options) hosted {
	t.Helper()
	h := hosted{machineWith(t, options), t}
	h.eval(definitions[h.Dialect().Name])
	return h
}

func withEveryDialect(t *testing.T, options interp.Options, test func(h hosted)) {
	for _, dialect := range interp.Dialects() {
		t.Run(dialect.Name, func(t *testing.T) {
			options.Dialect = dialect.Name
			test(hostedIn(t, options))
		})
	}
}

func (h hosted) must(v interp.Value, err error) interp.Value {
	h.t.Helper()
	if err != nil {
		h.t.Fatal(err)
	}
	return v
}

func (h hosted) eval(text string) interp.Value {
	h.t.Helper()
	return h.must(h.EvalValue(h.t.Context(), "test", text))
}

func (h hosted) call(function string, args ...interp.Value) interp.Value {
	h.t.Helper()
	return h.must(h.Call(h.t.Context(), function, args...))
}

func (h hosted) set(name string, v interp.Value) {
	h.t.Helper()
	h.must(v, h.Set(name, v))
}

func (h hosted) want(got interp.Value, want string) {
	h.t.Helper()
	if !strings.EqualFold(got.String(), want) {
		h.t.Errorf("got %v, want %s", got, want)
	}
}

func (h hosted) wantError(err error, phrase string) {
	h.t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		h.t.Errorf("got the error %v, want one with %q", err, phrase)
	}
}

func errorOf(_ interp.Value, err error) error { return err }

func TestAHostSetsGetsAndCalls(t *testing.T) {
	withEveryDialect(t, interp.Options{}, func(h hosted) {
		for n := range int64(3) {
			h.set("n", interp.Int(n))
			if got := h.call("plus-n", interp.Int(40)); got.Type() != interp.IntegerType || got.Int() != 40+n {
				h.t.Errorf("40 + %d gave %v", n, got)
			}
		}
		h.want(h.must(h.Get("n")), "2")
		h.want(h.eval("1 (plus-n n)"), "4")
		h.want(h.call(map[bool]string{true: "a", false: "+"}[h.Dialect().Name == "tl"], interp.Int(1), interp.Int(2)), "3")
		if names := h.Names(); slices.ContainsFunc(names, func(name string) bool { return strings.Contains(strings.ToLower(name), "<arg") }) {
			h.t.Errorf("a call has left its arguments among %v", names)
		}
	})
}

func TestDataGoesInAndOutUnevaluated(t *testing.T) {
	call := interp.List(interp.Symbol("spin"))
	withEveryDialect(t, interp.Options{}, func(h hosted) {
		for want, v := range map[string]interp.Value{
			"unbound": interp.Symbol("unbound"), "(spin)": call, "-7": interp.Int(-7),
			"(1 ((spin) b) (spin))": interp.List(interp.Int(1), interp.List(call, interp.Symbol("b")), call),
		} {
			h.set("data", v)
			h.want(h.must(h.Get("data")), want)
			h.want(h.eval("data"), want)
			h.want(h.call("same", h.call("same", v)), want)
		}
		if got := h.call("same", interp.String(`a "b" é`)).Text(); got != `a "b" é` {
			h.t.Errorf("a string came back as %q", got)
		}
		if !h.call("same", interp.Bool(true)).True() || h.call("same", interp.Bool(false)).True() {
			h.t.Error("a truth value has changed")
		}
		if items, ok := h.call("same", interp.List()).Items(); !ok || len(items) > 0 {
			h.t.Errorf("the empty list came back with %v", items)
		}
	})
}

func TestFloatsStayExactOrAreRefused(t *testing.T) {
	withEveryDialect(t, interp.Options{}, func(h hosted) {
		if got := h.call("same", interp.Float(3)).Float(); got != 3 {
			h.t.Errorf("3.0 came back as %v", got)
		}
		for _, x := range []float64{0.1, -1e-320, 1e300, math.Inf(-1), math.NaN()} {
			got, err := h.Call(h.t.Context(), "same", interp.Float(x))
			if h.Dialect().Name != "lispy" {
				h.wantError(err, "has no floats")
			} else if got.Type() != interp.FloatType || fmt.Sprint(got.Float()) != fmt.Sprint(x) {
				h.t.Errorf("%v came back as %v, with the error %v", x, got, err)
			}
		}
	})
	m := machineWith(t, interp.Options{Dialect: "lispy"}, unary("half", func(_ *interp.Call, v interp.Value) (interp.Value, error) {
		return interp.Float(v.Float() / 2), nil
	}))
	wantValues(t, m, "(half 3)", "1.5", "(half 0.5)", "0.25")
}

func TestACopyLastsAndSuitsAnotherMachine(t *testing.T) {
	lispy, tl := hostedIn(t, interp.Options{Dialect: "lispy"}), hostedIn(t, interp.Options{Dialect: "tl"})
	big, atom := lispy.eval("(* 4294967296 4294967297 4294967296)"), lispy.eval(":ok")
	lispy.eval("1")
	_, _ = lispy.Collect()
	tl.want(tl.call("a", big, interp.Int(1)), "79228162532711081667253501953")
	lispy.want(lispy.call("=", atom, atom), ":true")
	lispy.want(lispy.call("same", atom), ":ok")
	tiny := hostedIn(t, interp.Options{})
	tiny.want(tiny.call("same", big), "0")
	tiny.want(tiny.eval(`(cons #\a (cons "s" 'b))`), `(#\a "s" . B)`)

	function := tiny.must(tiny.Get("same"))
	if function.Type() != interp.FunctionType {
		t.Errorf("a function came as a %s", function.Type())
	}
	tiny.wantError(tiny.Set("alias", function), "is not data")
}

func TestMistakesOfAHostAreErrors(t *testing.T) {
	withEveryDialect(t, interp.Options{}, func(h hosted) {
		ctx := h.t.Context()
		h.set("n", interp.List(interp.Int(1)))
		h.wantError(errorOf(h.Get("missing")), "no variable named missing")
		h.wantError(errorOf(h.EvalValue(ctx, "", "")), "no value")
		h.wantError(h.Set("two words", interp.Int(1)), "does not read as a symbol")
		h.wantError(errorOf(h.Call(ctx, "same 1) (same")), "does not read as a symbol")
		operation := map[string]string{"tl": "h", "prop": "head", "lispy": "+"}[h.Dialect().Name]
		if operation == "" {
			operation = "car"
		}
		h.wantError(h.Set(operation, interp.Int(1)), "names an operation")
		for _, function := range []string{"missing", "n", "same"} {
			if v, err := h.Call(ctx, function); err == nil {
				h.t.Errorf("(%s) gave %v", function, v)
			}
		}
		if _, ok := errors.AsType[*interp.Error](errorOf(h.Call(ctx, "plus-n", interp.Int(1)))); !ok {
			h.t.Error("adding a list gave no Lisp error")
		}

		soon, cancel := context.WithTimeout(ctx, time.Millisecond)
		defer cancel()
		if _, err := h.Call(soon, "spin"); !errors.Is(err, context.DeadlineExceeded) {
			h.t.Errorf("an endless call ended with %v", err)
		}
		h.Start("", "(spin)", interp.Evaluate)
		h.Resume(0)
		h.wantError(h.Set("n", interp.Int(1)), "only between evaluations")
		h.want(h.must(h.Get("n")), "(1)")
		h.want(h.call("same", interp.Int(5)), "5")
	})
	for dialect, constants := range map[string][]string{"tiny": {"t", "nil", "err_range"}, "tunix": {"t", "nil"}, "lispy": {"_"}} {
		for _, name := range constants {
			if hostedIn(t, interp.Options{Dialect: dialect}).Set(name, interp.Int(1)) == nil {
				t.Errorf("%s: %s was set", dialect, name)
			}
		}
	}
}

func TestAnOperationMayGetButNotEvaluate(t *testing.T) {
	h := hostedIn(t, interp.Options{})
	h.set("n", interp.Int(1))
	h.must(interp.Value{}, h.Define(unary("peer", func(*interp.Call, interp.Value) (interp.Value, error) {
		h.wantError(errorOf(h.Call(t.Context(), "same", interp.Int(1))), "use Call.Eval")
		h.wantError(errorOf(h.EvalValue(t.Context(), "", "1")), "use Call.Eval")
		h.wantError(h.Set("n", interp.Int(2)), "only between evaluations")
		return h.Get("n")
	})))
	h.want(h.eval("(let ((n 7)) (peer 0))"), "7")
}

func TestCircularAndHugeValuesAreRefused(t *testing.T) {
	h := hostedIn(t, interp.Options{})
	for text, phrase := range map[string]string{
		"(setq x (list 1 2)) (rplacd (cdr x) x)":                                                                "circular",
		"(setq x (list 1 2)) (rplaca (cdr x) x)":                                                                "circular",
		"(setq x 1) (dotimes (i 60) (setq x (list x x)))":                                                       "over the limit",
		"(setq x 1) (dotimes (i 99999) (setq x (list x)))":                                                      "over the limit",
		`(setq x "ab") (dotimes (i 19) (setq x (concatenate 'string x x))) (dotimes (i 7) (setq x (list x x)))`: "over the limit",
	} {
		_, _ = h.Eval(t.Context(), "", text+" 0")
		h.wantError(errorOf(h.Get("x")), phrase)
	}
	h.eval("(setq x ()) (dotimes (i 200000) (setq x (cons i x))) 0")
	if items, _ := h.must(h.Get("x")).Items(); len(items) != 200000 {
		t.Errorf("a long list came with %d elements", len(items))
	}
}

func TestSetKeepsToTheLimits(t *testing.T) {
	ones := func(n int) interp.Value { return interp.List(slices.Repeat([]interp.Value{interp.Int(1)}, n)...) }
	h := hostedIn(t, interp.Options{Limits: interp.Limits{Manual: true}})
	for range 20 {
		h.set("x", ones(100)) // The lists before it are garbage.
	}
	h.wantError(h.Set("x", ones(301)), "no room")
	h.wantError(errorOf(h.Call(t.Context(), "same", ones(301))), "no room")
	h.wantError(h.Set("x", interp.String(strings.Repeat("far over any limit ", 4<<20))), "no room")
	h.want(h.eval("(length x)"), "100")
}

func TestGoingBackReplaysWhatTheHostDid(t *testing.T) {
	withEveryDialect(t, interp.Options{History: true}, func(h hosted) {
		d := h.Debugger()
		var steps []int64
		for n := range int64(3) {
			h.set("n", interp.Int(n))
			h.call("plus-n", interp.Int(10))
			steps = append(steps, d.Moment().Step-1)
		}
		for _, n := range []int{1, 0, 2} {
			d.GoTo(steps[n])
			if _, err := d.Wait(h.t.Context()); err != nil {
				h.t.Fatal(err)
			}
			h.want(h.must(h.Get("n")), fmt.Sprint(n))
			h.wantError(h.Set("n", interp.Int(9)), "only between evaluations")
		}
		h.want(h.call("plus-n", interp.Int(10)), "12")

		d.SetBreakpoints(interp.Breakpoint{Function: "plus-n"})
		h.wantError(errorOf(h.Call(h.t.Context(), "plus-n", interp.Int(1))), "paused")
		d.Go(interp.Continue)
		if result, _ := d.Wait(h.t.Context()); result.Value != "3" {
			h.t.Errorf("the paused call ended with %+v", result)
		}
	})
}

func TestAnErrorStopsAnOperationThatTakesNone(t *testing.T) {
	stored := 0
	store := interp.Operation{Name: "store", Params: []interp.Param{interp.NotAnError}, Rest: true, Func: func(*interp.Call) (interp.Value, error) {
		stored++
		return interp.Value{}, nil
	}}
	for _, dialect := range []string{"tiny", "prop", "tunix", "lispy"} {
		stored = 0
		m := machineWith(t, interp.Options{Dialect: dialect}, store)
		for _, text := range []string{"(store (/ 1 0))", "(store 1 (/ 1 0) (store 2))"} {
			result, err := m.Eval(t.Context(), "", text)
			if stored > 0 || result.Status != 1 || err == nil || !strings.Contains(strings.ToLower(err.Error()), "zero") {
				t.Errorf("%s: %s stored %d times, with status %d and the error %v", dialect, text, stored, result.Status, err)
			}
		}
	}
}

func TestStatesAndMovesHaveNames(t *testing.T) {
	got := fmt.Sprint(interp.Idle, interp.NeedsInput, interp.State(9), interp.Back, interp.Over, interp.Move(9))
	if want := "Idle NeedsInput State(9) Back Over Move(9)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
