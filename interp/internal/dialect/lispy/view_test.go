package lispy_test

import (
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp"
)

func TestViewsShowEachStage(t *testing.T) {
	const (
		call   = "(puts (quote a) 0x10)"
		leaves = "[:ok nil] ; comment\n\"a\n\\x41\" 2E3 '()"
		macros = `(twice "\t") (define macro (twice e) (do (eval e) e)) (require :x) '((twice 1)) (while a (twice b))`
	)
	for _, c := range []struct{ view, text, lines, failure string }{
		{"tokens", call, "1:1 open (|1:2 symbol puts|1:7 open (|1:8 symbol quote|1:14 symbol a|1:15 close )|1:17 number 0x10|1:21 close )", ""},
		{"tree", call, "list|  symbol puts|  list|    symbol quote|    symbol a|  number 16", ""},
		{"expanded", call, "(puts 'a 16)", ""},
		{"tokens", leaves, `1:2 atom :ok|1:6 nil nil|2:1 string "a\n\x41"|3:7 number 2E3|3:11 quote '|3:12 open (|3:13 close )`, ""},
		{"tree", leaves, `atom :ok|nil nil|string "a\nA"|number 2000.0|quote|  list`, ""},
		{"expanded", macros, `(do (eval '"\t") '"\t")|nil|(require :x)|'((do (eval '1) '1))|(while a (do (eval 'b) 'b))`, ""},
		{"expanded", "1 (quote)", "1", "v.lispy:1:3: macro quote: want 1 argument, got 0"},
		{"expanded", "1 (", "", "v.lispy:1:3: unclosed list: a closing parenthesis is missing"},
		{"tree", "(f 007)", "", "v.lispy:1:4: malformed number 007"},
	} {
		view, err := newMachine(t, interp.Limits{}).Show(c.view, "v.lispy", c.text, 0)
		if err != nil {
			t.Fatal(err)
		}
		var lines []string
		for _, line := range view.Lines {
			lines = append(lines, strings.Repeat("  ", line.Depth)+line.Text)
		}
		if got := strings.Join(lines, "|"); got != c.lines {
			t.Errorf("%s of %s:\n%s\nwant:\n%s", c.view, c.text, got, c.lines)
		}
		if (c.failure != "") != (len(view.Errors) > 0) || c.failure != "" && !strings.HasPrefix(view.Errors[0].Error(), c.failure) {
			t.Errorf("%s of %s reports %v, want %q", c.view, c.text, view.Errors, c.failure)
		}
	}
}
