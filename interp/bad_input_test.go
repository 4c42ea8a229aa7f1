package interp

import (
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
)

// transcript runs a program, and gives what it printed and the first line of each diagnostic.
func transcript(t *testing.T, options Options, text string) (output, remarks string, status int) {
	t.Helper()
	var printed strings.Builder
	options.Output, options.Report = &printed, func(e *Error) { remarks += e.Error() + "\n" }
	m, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	result, _ := m.Run(t.Context(), "p", text)
	return printed.String(), remarks, result.Status
}

// Each sample prints a string of two lines and some wide characters, and then fails after more of them.
var samples = map[string]string{
	"tiny":  "; café “☕”\n(print \"é\n😀\")\n\"😀\" (/ 1 0)\n",
	"tl":    "(comment café “☕”)\n(disp\n  (q 😀)\n)\n(q 😀) (h 1)\n",
	"prop":  "; café “☕”\n(print \"é\n😀\")\n\"😀\" (/ 1 0)\n",
	"tunix": "; café “☕”\n(out \"é\n😀\")(print \\\n)\n\"😀\" (/ 1 0)\n",
	"lispy": "; café “☕”\n(print \"é\\\n\n😀\")\n\"😀\" (/ 1 0)\n",
}

func TestLineEndsSpacesAndMarksChangeNothing(t *testing.T) {
	for _, dialect := range Dialects() {
		clean, options := "\n"+samples[dialect.Name], Options{Dialect: dialect.Name}
		output, remarks, _ := transcript(t, options, clean)
		if !strings.Contains(output, "😀") || strings.Count(remarks, "\n") != 1 || !strings.Contains(remarks, ":5: ") && !strings.Contains(remarks, ":7: ") {
			t.Errorf("%s prints %q and reports %q", dialect.Name, output, remarks)
		}
		for name, text := range map[string]string{
			"CR LF":            strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":               strings.ReplaceAll(clean, "\n", "\r"),
			"tabs":             strings.ReplaceAll(clean, " ", "\t"),
			"no-break spaces":  strings.ReplaceAll(clean, " ", "\u00a0"),
			"narrow spaces":    strings.ReplaceAll(clean, " ", "\u202f"),
			"no final newline": strings.TrimSuffix(clean, "\n"),
			"byte-order mark":  "\ufeff" + clean,
			"script":           "#!/usr/bin/env -S tinylisp run" + clean,
			"marked script":    "\ufeff#! /bin/tinylisp run" + clean,
		} {
			if got, gotRemarks, _ := transcript(t, options, text); got != output || gotRemarks != remarks {
				t.Errorf("%s with %s prints %q and reports %q, want %q and %q", dialect.Name, name, got, gotRemarks, output, remarks)
			}
		}
	}
}

func TestByteOrderMarkTakesNoColumn(t *testing.T) {
	const text = "(defun f ()\n (print 1)\n(f)"
	_, want, _ := transcript(t, Options{}, text)
	if _, got, _ := transcript(t, Options{}, "\ufeff"+text); got != want || !strings.HasPrefix(got, "p:1:1: ") {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHints(t *testing.T) {
	for _, c := range []struct {
		dialect, text, want string
		status              int
	}{
		{"tiny", `(print “a b”)`, `p:1:8: hint: the curly quote “ (U+201C) stands where Lisp expects "`, 0},
		{"tiny", `(print "it’s”)`, `p:1:13: hint: the curly quote ” (U+201D)`, 1},
		{"tiny", `(+ 1 −2)`, `p:1:6: hint: the Unicode minus − (U+2212) stands where Lisp expects -`, 1},
		{"tiny", `(print "“a” − b" 'it’s) ; ‘c’`, "", 0},
		{"tl", `(q −1)`, "p:1:4: hint: the Unicode minus", 0},
		{"tl", `(q “a”)`, "", 0},
		{"tl", `(load pasted)`, "pasted.tl:1:4: hint: the dash – (U+2013)", 0},
		{"prop", `(head ‘(1))`, "p:1:7: hint: the curly quote ‘ (U+2018) stands where Lisp expects '", 1},
		{"tunix", `(print “a”)`, "p:1:8: hint: the curly quote “", 0},
		{"lispy", "; −\n(print −1)", "p:2:8: hint: the Unicode minus", 0},

		{"tiny", `(loop for i from 1 to 3)`, "does nothing; Tiny-Lisp has no LOOP: use dotimes, dolist or dowhile\n", 0},
		{"tiny", `(defvar x 1)`, "has no DEFVAR: use setq\n", 0},
		{"tiny", `(if (equal 1 2) 3)`, "p:1:5: hint: EQUAL is not a function, so this list is only data; Tiny-Lisp has no EQUAL: use =", 0},
		{"tiny", `(setq x 1.5)`, "unbound variable 1.5; Tiny-Lisp has only integers", 1},
		{"tiny", `(funcall #'car 1)`, "has no #': use the function's bare name", 1},
		{"tiny", `(defun f (a &optional b) a)`, "p:1:13: hint: &OPTIONAL is an ordinary symbol here", 0},
		{"tiny", `'(1 . 2)`, "p:1:5: hint: . is an ordinary symbol here", 0},
		{"tiny", `(defun append (a b) a) (print (append 1 2) (red green) '(loop 1.5))`, "", 0},
		{"tiny", `(defmacro m (&rest r) 1)`, "", 0},
	} {
		_, remarks, status := transcript(t, Options{Dialect: c.dialect, Files: cases.Folder{"pasted.tl": "(q –)"}}, c.text)
		if !strings.Contains(remarks, c.want) || c.want == "" && remarks != "" || status != c.status {
			t.Errorf("%s: %s has status %d and reports %q, want %d and %q", c.dialect, c.text, status, remarks, c.status, c.want)
		}
	}
}

func TestCaretStandsUnderTheFaultAfterWideCharacters(t *testing.T) {
	for text, blank := range map[string]string{
		"ab": "  ", "✅": "  ", "⭐⌚": "    ", "😀": "  ", "日本": "    ", "한": "  ", "ｶ": " ", "é→": "  ", "e\u0301": " ",
		"👨\u200d👩\u200d👧": "  ", "👍🏽": "  ", "🇩🇪": "  ", "a\u200bb": "  ", "✅\t✅": "  \t  ",
	} {
		m, _ := New(Options{})
		result, _ := m.Eval(t.Context(), "p", `"`+text+`" (/ 1 0)`)
		if got, want := strings.Split(result.Errors[0].Text(), "\n")[2], " "+blank+"  ^"; got != want {
			t.Errorf("after %+q the caret's line is %q, want %q", text, got, want)
		}
	}
}

func TestAsTypedIgnoresTheRestOfAnyLine(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		if got, remarks, _ := transcript(t, Options{AsTyped: true}, `(print "a") (oops`+end+`(print "b") "`); got != "a\nb\n" || remarks != "" {
			t.Errorf("with the line end %q it prints %q and reports %q", end, got, remarks)
		}
	}
	m, _ := New(Options{AsTyped: true})
	if m.Unfinished("(print 1) (print\n") || !m.Unfinished("(print\n") {
		t.Error("a REPL would wait for text that is ignored, or not wait for a form that is open")
	}
}
