package interp

import (
	"strings"
	"testing"
)

func TestCodeInAnotherDialectGetsOneSuggestion(t *testing.T) {
	const (
		tiny = "(defun twice (n) (* n 2))\n(print (twice 2))\n(terpri)"
		tl   = "(load library)\n(def twice (lambda (n) (add2 n n)))\n(disp (twice 2))"
		prop = "; Blinks.\n(define list (lambda all all))\n(pinhi (head (list 2)))"
	)
	for _, c := range []struct{ dialect, text, want string }{
		{"tl", tiny, "tiny"}, {"prop", tiny, "tiny"},
		{"tiny", tl, "tl"}, {"prop", tl, "tl"},
		{"tiny", prop, "prop"}, {"tl", prop, "prop"},
		{"tiny", "(fn twice (n) (* n 2))\n(var x (twice 2))", "tunix"},
		// The first error need not be an unknown name.
		{"tiny", "(d twice (q ((n) (a n n\n(disp (twice 2", "tl"},
		// Common Lisp is none of the five.
		{"tiny", "(defvar n 1)\n(defstruct s)\n(loop (print x))\n(prnt (append n n))", ""},
		// A slip is no sign of another dialect, even if it is a name there.
		{"tiny", tiny + "\n(prnt 1)", ""},
		{"prop", "(define first (lambda (items) (car items)))\n(first '(1))", ""},
		{"tl", "(def x 1)", ""},
	} {
		var stderr strings.Builder
		m, _ := New(Options{Dialect: c.dialect, Stderr: &stderr})
		_, _ = m.Run(t.Context(), "misfit", c.text)
		suggestions := strings.Count(stderr.String(), "this looks like")
		if stderr.Len() == 0 || c.want == "" && suggestions > 0 ||
			c.want != "" && (suggestions != 1 || !strings.Contains(stderr.String(), "(dialect "+c.want+"), not")) {
			t.Errorf("%s, where the suggestion should be %q:\n%s", c.dialect, c.want, &stderr)
		}
	}
}

func TestANameDefinedEarlierIsNoSignOfAnotherDialect(t *testing.T) {
	var stderr strings.Builder
	m, _ := New(Options{Dialect: "prop", Stderr: &stderr})
	_, _ = m.Eval(t.Context(), "first", "(define or (lambda (a b) (if a a b)))")
	_, _ = m.Eval(t.Context(), "second", "(or 1 (/ 1 0))")
	if got := stderr.String(); !strings.Contains(got, "zero") || strings.Contains(got, "this looks like") {
		t.Errorf("got %s", got)
	}
}
