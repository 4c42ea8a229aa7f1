package interp

import (
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
	"github.com/tinylisp-playground/tinylisp/interp/internal/vm"
)

// addCases seeds a target with a dialect's cases.
func addCases(f *testing.F, dialect *vm.Dialect) {
	all, err := cases.Load("testdata/cases/"+dialect.Name, dialect.Extension)
	if err != nil {
		f.Fatal(err)
	}
	for _, c := range all {
		f.Add(c.Source)
	}
}

// Any text is read to its end by every grammar, and each node and error lies within it.
func FuzzRead(f *testing.F) {
	all := dialects()
	for _, dialect := range all {
		addCases(f, dialect)
	}
	f.Fuzz(func(t *testing.T, text string) {
		source := &syntax.Source{Text: text}
		for _, dialect := range all {
			r := syntax.Reader{Grammar: dialect.Grammar, Source: source}
			for {
				before := r.Offset
				node, err := r.Read()
				if node.Kind == syntax.End {
					break
				}
				if err != nil {
					node.Span = err.Span
				}
				if checkNode(t, node, source.Span(before, len(text))); r.Offset <= before {
					t.Fatalf("%s is stuck at offset %d", dialect.Name, before)
				}
			}
			dialect.Grammar.Unfinished(text)
		}
	})
}

func checkNode(t *testing.T, node syntax.Node, within syntax.Span) {
	if s := node.Span; s.Start < within.Start || s.End < s.Start || s.End > within.End {
		t.Fatalf("%s at %d-%d is outside %d-%d", node.Kind, s.Start, s.End, within.Start, within.End)
	}
	newPlace(node.Span).excerpt()
	for _, item := range node.Items {
		checkNode(t, item, node.Span)
	}
}

func FuzzTiny(f *testing.F)  { fuzzEvaluation(f, "tiny") }
func FuzzTL(f *testing.F)    { fuzzEvaluation(f, "tl") }
func FuzzProp(f *testing.F)  { fuzzEvaluation(f, "prop") }
func FuzzTunix(f *testing.F) { fuzzEvaluation(f, "tunix") }
func FuzzLispy(f *testing.F) { fuzzEvaluation(f, "lispy") }

// Any text runs for a few slices without a fault, and leaves a machine that still evaluates.
func fuzzEvaluation(f *testing.F, name string) {
	dialect, err := findDialect(name)
	if err != nil {
		f.Fatal(err)
	}
	addCases(f, dialect)
	files := cases.Folder{"other" + dialect.Extension: "(1)"}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := New(Options{
			Dialect: name, Limits: Limits{Cons: 20_000, Strings: 20_000, Stack: 500}, VirtualClock: true,
			Input: strings.NewReader("a line\n(1 2)\n"), Files: maps.Clone(files), Report: func(e *Error) { checkNoFault(t, e) },
		})
		if err != nil {
			t.Fatal(err)
		}
		defer time.AfterFunc(time.Minute, func() { panic("a slice never ends in " + text) }).Stop()
		m.Start("fuzz", text, Program)
		// A slice without time ends at the machine's first look at the clock, so each is a fixed amount of fuel.
		for fuel := 4; fuel > 0 && m.Resume(0) != Idle; {
			fuel--
		}
		checkUsable(t, m)
	})
}

func checkNoFault(t *testing.T, e *Error) {
	if text := e.Text(); e.Code == vm.InternalError || strings.Contains(text, "a fault in the interpreter") {
		t.Error(text)
	}
}

// checkUsable asks for a value that needs no room and no name, as a program may have filled the one and redefined the other.
func checkUsable(t *testing.T, m *Machine) {
	t.Helper()
	if result, err := m.Eval(t.Context(), "after", "42"); result.Value != "42" {
		t.Errorf("afterwards 42 gives %q, %v", result.Value, err)
	}
}
