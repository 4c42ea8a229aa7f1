package docs

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs/example"
	help "github.com/tinylisp-playground/tinylisp/docs"
	"github.com/tinylisp-playground/tinylisp/interp"
)

const (
	generous = time.Minute            // for code that should end
	brief    = 300 * time.Millisecond // for code that should not
)

var (
	errEndless = errors.New("it does not end")
	loadOnce   = sync.OnceValues(func() (*library, error) { return load(os.DirFS("../../..")) })
)

func realLibrary(t *testing.T) *library {
	t.Helper()
	lib, err := loadOnce()
	if err != nil {
		t.Fatal(err)
	}
	return lib
}

func TestExamplesGiveWhatTheyShow(t *testing.T) {
	for _, p := range realLibrary(t).pages {
		t.Run(p.name(), func(t *testing.T) {
			for _, b := range p.blocks {
				startsExercise := slices.ContainsFunc(p.steps, func(st *step) bool { return st.isExercise() && st.editor == b })
				if startsExercise || b.Is(example.Check) || b.Is(example.Solution) || b.Is(example.Wrong) {
					continue // TestExercises runs these.
				}
				if line, err := runExample(b); err != nil {
					t.Errorf("docs/%s:%d: %v", p.path, line, err)
				}
			}
		})
	}
}

// runExample gives the first broken promise, and its line.
func runExample(b *block) (int, error) {
	var all []example.Step
	for _, part := range b.chain() {
		all = append(all, part.Steps()...)
	}
	s, err := newSession(b, all)
	if err != nil {
		return b.line, err
	}
	for _, part := range b.chain() {
		steps := part.Steps()
		for i, step := range steps {
			forever, patience := part.Is(example.Forever) && i == len(steps)-1, generous
			if forever {
				patience = brief
			}
			result, ended := s.run(step.Code, part.Is(example.Program), patience)
			err = s.compare(step, result.Value, !forever)
			switch {
			case err == nil && ended && forever:
				err = errors.New("it is marked forever, but ends")
			case !ended && !forever:
				err = errEndless
			}
			if err != nil {
				return part.line + 1 + step.Line, err
			}
		}
	}
	return 0, nil
}

func TestExercises(t *testing.T) {
	for _, p := range realLibrary(t).pages {
		for _, st := range p.steps {
			if !st.isExercise() {
				continue
			}
			t.Run(st.id, func(t *testing.T) {
				if err := checkAnswer(st, st.solution.Code(), generous); err != nil {
					t.Errorf("docs/%s:%d: the solution fails: %v", p.path, st.solution.line, err)
				}
				if checkAnswer(st, st.editor.Code(), 5*brief) == nil {
					t.Errorf("docs/%s:%d: the starting code already passes", p.path, st.editor.line)
				}
				// What Check says to each wrong answer is tested in web/tests/node/tutor.test.ts.
			})
		}
	}
}

func checkAnswer(st *step, answer string, patience time.Duration) error {
	for _, check := range st.checks {
		for number, steps := range check.Cases() {
			s, err := newSession(check, steps)
			if err != nil {
				return err
			}
			steps[0].Code = answer
			for _, step := range steps {
				result, ended := s.run(step.Code, false, patience)
				err = s.compare(step, result.Value, false)
				if !ended {
					err = errEndless
				}
				if err != nil {
					return fmt.Errorf("case %d of the check on line %d: %w", number+1, check.line, err)
				}
			}
		}
	}
	return nil
}

func TestOperationsAndEntriesMatch(t *testing.T) {
	lib := realLibrary(t)
	for _, known := range interp.Dialects() {
		t.Run(known.Name, func(t *testing.T) {
			d := lib.dialect(known.Name)
			if d == nil {
				t.Fatalf("docs/reference/%s/index.md is missing", known.Name)
			}
			operations := operationsOf(t, d)
			for _, name := range operations {
				if d.entries[name] == nil {
					t.Errorf("%s has no entry in docs/reference/%s", name, d.name)
				}
			}
			for name, e := range d.entries {
				if !slices.Contains(operations, name) {
					t.Errorf("docs/%s:%d: %s is not an operation", e.page.path, e.page.line(e.heading), name)
				}
				if text, _ := help.Help(d.name, name); !strings.Contains(text, e.usage[0]) {
					t.Errorf("the terminal's help for %s lacks its usage:\n%s", name, text)
				}
			}
		})
	}
}

func operationsOf(t *testing.T, d *dialect) []string {
	t.Helper()
	machine, err := interp.New(interp.Options{Dialect: d.name})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := machine.Eval(t.Context(), "setup", d.index.meta["setup"]); err != nil {
		t.Fatal(err)
	}
	names := machine.Names()
	if d.ignoresCase() {
		for i, name := range names {
			names[i] = strings.ToLower(name)
		}
	}
	return names
}

func TestBrokenPromisesAreNoticed(t *testing.T) {
	for text, want := range map[string]string{
		"(+ 1 2) ; => 4":                "want the value 4, got 3",
		"(print 1)":                     "unexpected output",
		"(print 1) ; prints: 2":         "want the output",
		"(/ 1 0) 1 ; => 1":              "unexpected error ERR_RANGE",
		"1 ; error: ERR_RANGE":          "want the error",
		"(/ 1 0) ; error: ERR_HARDWARE": "want the error",
		"(prnt 1)":                      "unexpected warning",
	} {
		b := &block{Block: &example.Block{Text: text}, dialect: realLibrary(t).dialect("tiny")}
		if _, err := runExample(b); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
