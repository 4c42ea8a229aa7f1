package interp

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/bytecode"
	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
)

func caseOptions(t *testing.T, dialect string, c cases.Case) Options {
	t.Helper()
	options := Options{Dialect: dialect, Input: strings.NewReader(c.Input), Files: maps.Clone(c.Files), Pins: map[int]int{}, Analog: map[int]int{}}
	flags := flag.NewFlagSet(c.File, flag.ContinueOnError)
	flags.Func("limits", "", func(text string) (err error) {
		options.Limits, err = ParseLimits(text)
		return err
	})
	flags.Func("clock", "", func(text string) error {
		options.VirtualClock = text == "virtual"
		return nil
	})
	flags.BoolVar(&options.AsTyped, "as-typed", false, "")
	flags.BoolVar(&options.Debug, "debug", false, "")
	for name, inputs := range map[string]map[int]int{"pin": options.Pins, "analog": options.Analog} {
		flags.Func(name, "", func(text string) error {
			var n, level int
			_, err := fmt.Sscanf(text, "%d=%d", &n, &level)
			inputs[n] = level
			return err
		})
	}
	if err := flags.Parse(c.Flags); err != nil {
		t.Fatal(err)
	}
	return options
}

// runCase checks a case, and gives the number of steps that it took.
func runCase(t *testing.T, c cases.Case, options Options, prepare func(*Machine)) int64 {
	t.Helper()
	var output, stderr strings.Builder
	options.Output, options.Stderr = &output, &stderr
	m, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	prepare(m)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	result, _ := m.Run(ctx, c.File, c.Source)
	if got, want := strings.TrimRight(output.String(), "\n"), strings.TrimRight(c.Output, "\n"); got != want {
		t.Errorf("output:\n%s\nwant:\n%s\nstandard error:\n%s", got, want, &stderr)
	}
	if c.Fails && result.Status != 1 || !c.Fails && result.Status != 0 || result.Stopped || strings.Contains(stderr.String(), "a fault in the interpreter") {
		t.Errorf("status %d, stopped %v; standard error:\n%s", result.Status, result.Stopped, &stderr)
	}
	for _, phrase := range c.Phrases {
		if !strings.Contains(strings.ToLower(stderr.String()), strings.ToLower(phrase)) {
			t.Errorf("standard error lacks %q:\n%s", phrase, &stderr)
		}
	}
	return m.core.Steps
}

// Each case runs plainly, under collection stress, and one instruction at a time as under the debugger.
func TestConformance(t *testing.T) {
	for _, dialect := range Dialects() {
		all, err := cases.Load("testdata/cases/"+dialect.Name, dialect.Extension)
		if err != nil || len(all) == 0 {
			t.Fatalf("no cases for %s: %v", dialect.Name, err)
		}
		for _, c := range all {
			t.Run(dialect.Name+"/"+c.Topic+"/"+c.File, func(t *testing.T) {
				t.Parallel()
				steps := runCase(t, c, caseOptions(t, dialect.Name, c), func(*Machine) {})
				if t.Failed() {
					return
				}
				stressed := caseOptions(t, dialect.Name, c)
				stressed.stress = true
				runCase(t, c, stressed, func(*Machine) {})
				watched := runCase(t, c, caseOptions(t, dialect.Name, c), func(m *Machine) {
					m.core.Watch = func(*bytecode.Stop) bool {
						m.core.StopValue()
						return false
					}
				})
				if watched != steps {
					t.Errorf("%d steps one at a time, but %d at speed", watched, steps)
				}
			})
		}
	}
}
