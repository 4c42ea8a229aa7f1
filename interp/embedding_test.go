package interp_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// spelling has what the embedding tests need to write in a dialect.
type spelling struct {
	add string
	// defineTwice defines (twice N) by way of the operation double.
	defineTwice string
	// setup loads the library.
	setup string
}

var spellings = map[string]spelling{
	"tiny":  {add: "+", defineTwice: "(defun twice (n) (double n))"},
	"tl":    {add: "a", defineTwice: "(d twice (q ((n) (double n))))", setup: "(load library)"},
	"prop":  {add: "+", defineTwice: "(define twice (lambda (n) (double n)))"},
	"tunix": {add: "+", defineTwice: "(fn twice (n) (double n))"},
	"lispy": {add: "+", defineTwice: "(define (twice n) (double n))"},
}

func inEveryDialect(t *testing.T, test func(t *testing.T, fresh func() *interp.Machine, s spelling)) {
	for _, dialect := range interp.Dialects() {
		t.Run(dialect.Name, func(t *testing.T) {
			s, ok := spellings[dialect.Name]
			if !ok {
				t.Fatal("add this dialect to spellings")
			}
			test(t, func() *interp.Machine {
				m, err := interp.New(interp.Options{Dialect: dialect.Name, VirtualClock: true, Input: strings.NewReader("")})
				must(t, err)
				_, err = m.Eval(t.Context(), "setup", s.setup)
				must(t, err)
				return m
			}, s)
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var double = interp.Operation{
	Name: "double", Params: []interp.Param{interp.AnInteger},
	Func: func(call *interp.Call) (interp.Value, error) { return interp.Int(2 * call.Args[0].Int()), nil },
}

func TestAHostDefinesRenamesAndRemovesOperations(t *testing.T) {
	inEveryDialect(t, func(t *testing.T, fresh func() *interp.Machine, s spelling) {
		m := fresh()
		must(t, m.Define(double))
		must(t, m.Define(interp.Operation{
			Name: "repeat-form", Params: []interp.Param{interp.AForm},
			Func: func(call *interp.Call) (interp.Value, error) {
				first, _ := call.Eval(call.Args[0])
				second, err := call.Eval(call.Args[0])
				return interp.Int(first.Int() + second.Int()), err
			},
		}))
		_, err := m.Eval(t.Context(), "host", s.defineTwice)
		must(t, err)
		wantResults(t, m, [2]string{"(twice 21)", "42"}, [2]string{"(repeat-form (twice 3))", "12"}, [2]string{"(double)", "error: double"})

		must(t, m.Rename(s.add, "plus"))
		must(t, m.Rename("double", "grow"))
		wantResults(t, m, [2]string{"(plus 1 (grow 2))", "5"}, [2]string{"(grow)", "error: grow"})

		must(t, m.Remove("grow"))
		if result, _ := m.Eval(t.Context(), "host", "(grow 2)"); result.Value == "4" {
			t.Error("the removed operation still works")
		}
		for what, err := range map[string]error{
			"renaming what has gone":    m.Rename("grow", "other"),
			"renaming to a name in use": m.Rename("plus", "repeat-form"),
			"renaming to no symbol":     m.Rename("plus", "two words"),
			"defining a number":         m.Define(interp.Operation{Name: "12", Func: double.Func}),
		} {
			if err == nil {
				t.Errorf("%s was accepted", what)
			}
		}
		wantResults(t, m, [2]string{"(plus 1 2)", "3"})
	})
}

func TestErrorsUseAnOperationsNewName(t *testing.T) {
	inEveryDialect(t, func(t *testing.T, fresh func() *interp.Machine, _ spelling) {
		m, named := fresh(), 0
		for _, name := range m.Names() {
			if m.Rename(name, "renamed") != nil {
				continue
			}
			// A message names its operation first, or straight after the kind of error.
			old := regexp.MustCompile(`(?i)^(macro |argument mismatch: |wrong number of arguments: |a call of )?` + regexp.QuoteMeta(name) + `(:| wants| takes| expected| cannot)`)
			for _, operands := range []string{"", "1", "0 0", "'x 'x", "'(1) 1", "1 1 1 1 1 1"} {
				m.Start("host", "(renamed "+operands+")", interp.Evaluate)
				m.Resume(0)
				m.Stop()
				for _, err := range m.Result().Errors {
					if old.MatchString(err.Message) {
						t.Errorf("after renaming %s, (renamed %s) says: %s", name, operands, err.Message)
					}
					if strings.Contains(err.Message, "renamed") {
						named++
					}
				}
			}
			if m.Rename("renamed", name) != nil {
				m = fresh()
			}
		}
		if named < 50 {
			t.Errorf("only %d messages had the new name", named)
		}
	})
}

func TestAnEntryWithAnErrorDoesNotWaitForMore(t *testing.T) {
	inEveryDialect(t, func(t *testing.T, fresh func() *interp.Machine, _ spelling) {
		m := fresh()
		// In proplisp a stray ) is no error, and in tinylisp a line is always a whole entry.
		for _, entry := range []string{")(", "(f)) (g", `) "text`} {
			if got, want := m.Unfinished(entry), m.Dialect().Name == "prop"; got != want {
				t.Errorf("Unfinished(%q) = %v", entry, got)
			}
		}
		if got, want := m.Unfinished("(f) (g"), m.Dialect().Name != "tl"; got != want {
			t.Errorf("an open list: Unfinished = %v", got)
		}
	})
}
