package interp

import (
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
)

func viewOf(t *testing.T, options Options, name, source string) (text string, errors []*Error) {
	t.Helper()
	m, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	view, err := m.Show(name, "test", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range view.Lines {
		text += strings.Repeat("  ", line.Depth) + line.Text + "\n"
	}
	return text, view.Errors
}

func TestViews(t *testing.T) {
	const macros = "(defmacro twice (x) `(progn ,x ,x)) (defun f (twice) (let ((twice 1)) (twice '(twice 2))))"
	for _, c := range []struct{ dialect, view, source, want string }{
		{"lispy", "tokens", "(f 0x10 ; no\n \"é\nb\" 'a)", "1:1 open (\n1:2 symbol f\n1:4 number 0x10\n2:2 string \"é\\nb\"\n3:4 quote '\n3:5 symbol a\n3:6 close )\n"},
		{"lispy", "tree", "(f '(0x10))", "list\n  symbol f\n  quote\n    list\n      number 16\n"},
		{"lispy", "expanded", "(puts  (quote a) 0x10)", "(puts 'a 16)\n"},
		{"prop", "expanded", "(f  'a\n (1 . 2))", "(f 'a (1 . 2))\n"},
		{"tiny", "expanded", macros, "(DEFUN F (TWICE) (LET ((TWICE 1)) (PROGN '(TWICE 2) '(TWICE 2))))\n"},
		{"tunix", "expanded", "(macro one () 1) (list (one))", "(list 1)\n"},
		{"tiny", "bytecode", "(defmacro inc (x) `(+ ,x 1)) (defun f (n) (inc n))", " add r1 N 1"},
		{"tl", "bytecode", "(d f (q ((n) (s n 1))))", "function f of 1 argument\n"},
	} {
		if got, errors := viewOf(t, Options{Dialect: c.dialect}, c.view, c.source); !strings.Contains(got, c.want) || len(errors) > 0 {
			t.Errorf("%s of %s:\n%s%v\nwant:\n%s", c.view, c.source, got, errors, c.want)
		}
	}
}

func TestAMacroInAViewReachesNothingAndEnds(t *testing.T) {
	var output strings.Builder
	source := `(defmacro loud () (print "x") (sleep 1000000) (read-line) 1) (defmacro endless () (dowhile t 1)) (loud) (endless) (loud)`
	got, errors := viewOf(t, Options{Output: &output, Input: &lineByLine{}}, "expanded", source)
	if !strings.HasSuffix(got, "\n1\n(ENDLESS)\n1\n") || len(errors) != 1 || output.Len() > 0 {
		t.Errorf("got:\n%s%v\nand output %q", got, errors, &output)
	}
}

func TestEveryProgramHasItsViews(t *testing.T) {
	for _, dialect := range Dialects() {
		all, err := cases.Load("testdata/cases/"+dialect.Name, dialect.Extension)
		expect(t, err, nil)
		for _, c := range all {
			if c.Topic != "programs" && c.Topic != "macros" {
				continue
			}
			for _, name := range []string{"tree", "expanded", "bytecode"} {
				got, errors := viewOf(t, Options{Dialect: dialect.Name}, name, c.Source)
				for _, e := range errors {
					if e.Code == "internal" || c.Topic == "programs" && !c.Fails {
						t.Errorf("%s of %s/%s: %v", name, c.Topic, c.File, e)
					}
				}
				if got == "" && c.Topic == "programs" {
					t.Errorf("%s of %s is empty", name, c.File)
				}
			}
		}
	}
}
