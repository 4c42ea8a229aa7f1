package interp

import (
	"math/rand/v2"
	"slices"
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
				checkNode(t, node, source.Span(before, len(text)))
				if r.Offset <= before {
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
	f.Fuzz(func(t *testing.T, text string) { runUnderFuel(t, dialect, text) })
}

// Changed bytes seldom give an operation new arguments, so here each byte chooses a part of a well-formed program.
func FuzzForms(f *testing.F) {
	all, atoms := dialects(), strings.Fields(`x y f x y f x 0 1 2 -1 255 2147483647 () () nil t "a" "" 'x '(1) '(x) #\a 1.5 :k . ,x ,@x`)
	var names [][]string
	for i, dialect := range all {
		m, _ := New(Options{Dialect: dialect.Name})
		names = append(names, append(m.Names(), "f", "f", "x", "macro", "let", "lambda"))
		for seed := range byte(4) {
			choices := make([]byte, 200)
			_, _ = rand.NewChaCha8([32]byte{seed}).Read(choices)
			f.Add(byte(i), choices)
		}
	}
	f.Fuzz(func(t *testing.T, which byte, choices []byte) {
		i, open := int(which)%len(all), 0
		var text strings.Builder
		for pair := range slices.Chunk(choices[:len(choices)&^1], 2) {
			switch kind, n := pair[0]%16, int(pair[1]); {
			case kind < 3 || open == 0:
				text.WriteString(" (" + names[i][n%len(names[i])])
				open++
			case kind == 3:
				text.WriteString([]string{" (", " (", " (", " '(", " `(", " ^("}[n%6])
				open++
			case kind < 9:
				text.WriteString(")")
				open--
			case kind == 9:
				text.WriteString(" " + names[i][n%len(names[i])])
			default:
				text.WriteString(" " + atoms[n%len(atoms)])
			}
			if open == 0 { // Some dialects stop at the first error.
				text.WriteString(formEnd)
			}
		}
		runUnderFuel(t, all[i], strings.Split(text.String()+strings.Repeat(")", open), formEnd)...)
	})
}

const formEnd = "\n"

func runUnderFuel(t *testing.T, dialect *vm.Dialect, texts ...string) {
	m, err := New(Options{
		Dialect: dialect.Name, Limits: Limits{Cons: 20_000, Strings: 20_000, Stack: 500}, VirtualClock: true,
		Input: strings.NewReader("a line\n(1 2)\n"), Files: cases.Folder{"other" + dialect.Extension: "(1)"},
		Report: func(e *Error) { checkNoFault(t, e) },
	})
	if err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(time.Minute, func() { panic("a slice never ends in " + strings.Join(texts, formEnd)) }).Stop()
	for _, text := range texts {
		m.Start("fuzz", text, Program)
		// A slice without time ends at the machine's first look at the clock, so each is a fixed amount of fuel.
		for fuel := 4; fuel > 0 && m.Resume(0) != Idle; {
			fuel--
		}
	}
	checkUsable(t, m)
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
