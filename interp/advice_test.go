package interp

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tinylisp-playground/tinylisp/interp/internal/advice"
	"github.com/tinylisp-playground/tinylisp/interp/internal/cases"
	"github.com/tinylisp-playground/tinylisp/interp/internal/syntax"
)

// reviewer gives what the editor asks for advice.
func reviewer(t testing.TB, dialect string) func(text string) []*advice.Finding {
	t.Helper()
	m, err := New(Options{Dialect: dialect})
	if err != nil {
		t.Fatal(err)
	}
	return func(text string) []*advice.Finding {
		review := m.core.Advisor.(*advice.Advisor).Review(&syntax.Source{Name: "p", Text: text}, true)
		if review.Fault() != nil {
			t.Fatalf("%s: the review of %q panics: %v", dialect, text, review.Fault())
		}
		return review.Findings
	}
}

// adviceOfRun gives the reports of a run that are advice, or carry some.
func adviceOfRun(t *testing.T, dialect, text string) (advised []*Error) {
	t.Helper()
	m, _ := New(Options{Dialect: dialect, Limits: Limits{Stack: 1000}, Report: func(e *Error) {
		if e.Cause != nil {
			e = e.Cause
		}
		if e.Advice != "" || e.Severity != Failure || e.Code == "unbound" {
			advised = append(advised, e)
		}
	}})
	// A slip can make a loop endless.
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
	defer cancel()
	_, _ = m.Run(ctx, "p", text) // The errors are among the reports.
	return advised
}

var slipExpectation = regexp.MustCompile(`(?s)^(.*)\n=> (?:sound|(\d+)( run)?: (.*))$`)

// testdata/slips/README.md has the format.
func TestSlips(t *testing.T) {
	for _, dialect := range Dialects() {
		file, err := os.ReadFile("testdata/slips/" + dialect.Name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		for paragraph := range strings.SplitSeq(strings.TrimSpace(string(file)), "\n\n") {
			if parts := slipExpectation.FindStringSubmatch(paragraph); parts != nil {
				line, _ := strconv.Atoi(parts[2])
				if err := checkSlip(t, dialect.Name, parts[1], line, parts[3] == " run", parts[4]); err != nil {
					t.Errorf("%s:\n%s\n%v\n\n", dialect.Name, paragraph, err)
				}
			} else if !strings.HasPrefix(paragraph, "##") {
				t.Errorf("%s: this is no case:\n%s", dialect.Name, paragraph)
			}
		}
	}
}

func containsFold(text, part string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(part))
}

func checkSlip(t *testing.T, dialect, text string, line int, needsRun bool, want string) error {
	findings, reports := reviewer(t, dialect)(text), adviceOfRun(t, dialect, text)
	var said, shown strings.Builder
	for _, e := range reports {
		said.WriteString(e.Text())
	}
	for _, found := range findings {
		shown.WriteString(found.Message + ". " + found.Help + "\n")
	}
	saysIt := func(e *Error) bool {
		return cmp.Or(e.advicePlace.Line, e.Line) == line && containsFold(e.Message+" "+e.Advice, want)
	}
	switch first := slices.IndexFunc(reports, saysIt); {
	case line == 0 && len(findings)+len(reports) > 0:
		return fmt.Errorf("a run says:\n%sthe editor shows:\n%s", &said, &shown)
	case line == 0:
		return nil
	case first != 0 || slices.ContainsFunc(reports[1:], saysIt):
		return fmt.Errorf("a run says:\n%s", &said)
	case needsRun:
		return nil
	case len(findings) != 1 || !containsFold(shown.String(), want):
		return fmt.Errorf("the editor shows:\n%s", &shown)
	}
	if fix := findings[0].Fix; fix != nil {
		fixed := text[:fix.Span.Start] + fix.Text + text[fix.Span.End:]
		if left := reviewer(t, dialect)(fixed); len(left) > 0 {
			return fmt.Errorf("the correction %s still gets advice: %s", fixed, left[0].Message)
		}
	}
	return nil
}

func TestNameLostToASlipPointsBackAtIt(t *testing.T) {
	for _, text := range []string{"(define x 5)\n(print x)", "x = 5\n(print x)", "(setq w 1 x 2)\n(print x)", "(defun f (x, y)\n(+ x y))\n(f 1 2)"} {
		reports := adviceOfRun(t, "tiny", text)
		if got := reports[len(reports)-1].Advice; !strings.Contains(got, "x has no value because of the mistake on line 1") {
			t.Errorf("%q: got %q", text, got)
		}
	}
	failed := adviceOfRun(t, "prop", "(define x (lambda (n) 1 2))\n(x 1)")
	if got := failed[len(failed)-1].Advice; !strings.Contains(got, "x has no value because of the mistake on line 1") {
		t.Errorf("a definition that failed is not blamed: %q", got)
	}
	reports := adviceOfRun(t, "tiny", "(print (x + 1))\n(print x)")
	if got := reports[len(reports)-1].Advice; !strings.Contains(got, "give it a value first") {
		t.Errorf("a slip that defines nothing is blamed: %q", got)
	}
}

func TestABlockOfAnotherLanguageIsOneSlip(t *testing.T) {
	for _, block := range []string{
		"def f(x, y):\n    z = [x, y]\n\n    return z * 2",
		"if x > 3:\n  print(x)\nelif x < 0:\n  print(0)\nelse:\n  print(1)",
		"for i in range(3):\n  for j in range(i):\n    print(i, j)",
		"function f(x) {\n  return x + 1;\n}",
	} {
		var own, followOns []int
		m, _ := New(Options{Report: func(e *Error) {
			if e.followsOn() {
				followOns = append(followOns, e.Line)
			} else {
				own = append(own, e.Line)
			}
		}})
		_, _ = m.Run(t.Context(), "p", block+"\n(/ 1 0)") // The errors are among the reports.
		if lastLine := strings.Count(block, "\n") + 2; !slices.Equal(own, []int{1, lastLine}) || len(followOns) == 0 {
			t.Errorf("%s\nhas reports on the lines %v, and follow-on errors on %v", block, own, followOns)
		}
		if findings := reviewer(t, "tiny")(block); len(findings) != 1 {
			t.Errorf("%s\nhas %d findings", block, len(findings))
		}
	}
}

// soundPrograms yields the name and text of each example, benchmark and whole-program case of a dialect.
// The test of the lessons is web/tests/node/tutor.test.ts.
func soundPrograms(t *testing.T, dialect Dialect) map[string]string {
	t.Helper()
	programs := map[string]string{}
	for _, folder := range []string{"../web/examples/" + dialect.Name, "../web/bench/programs", "../web/bench/everyday"} {
		paths, _ := filepath.Glob(folder + "/*" + dialect.Extension) // The patterns are well formed.
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			programs[path] = string(text)
		}
	}
	all, err := cases.Load("testdata/cases/"+dialect.Name, dialect.Extension)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		if c.Topic == "programs" {
			programs[c.File] = c.Source
		}
	}
	return programs
}

// A review sees even the code that a run would not reach, and a run gives no advice that a review lacks.
func TestSoundProgramsGetNoAdvice(t *testing.T) {
	for _, dialect := range Dialects() {
		programs := soundPrograms(t, dialect)
		if len(programs) < 10 {
			t.Errorf("only %d programs of %s were found", len(programs), dialect.Name)
		}
		for name, text := range programs {
			for _, found := range reviewer(t, dialect.Name)(text) {
				t.Errorf("%s: %s: %s", name, found.Span.Text(), found.Message)
			}
		}
	}
}

// A description is kept by hand, so this checks that it speaks only of operations that exist.
func TestVocabularyNamesRealOperations(t *testing.T) {
	for _, dialect := range Dialects() {
		m, _ := New(Options{Dialect: dialect.Name})
		inLibrary := m.core.Language.Extras().InLibrary
		for _, entry := range m.core.Advisor.(*advice.Advisor).Vocabulary() {
			for _, name := range entry.Names {
				isName := func(known string) bool { return strings.EqualFold(known, name) }
				if !slices.ContainsFunc(m.Names(), isName) && (inLibrary == nil || !inLibrary(name)) {
					t.Errorf("%s: for %s the advice is to use %s, which does not exist", dialect.Name, entry.Words[0], name)
				}
			}
		}
	}
}

func TestEntriesMayUseWhatLaterEntriesDefine(t *testing.T) {
	var stderr strings.Builder
	m, _ := New(Options{Stderr: &stderr})
	for _, entry := range []string{"(defun main (l) (reverse (step2 l)))", "(defun step2 (l) l)", "(defun reverse (l) l)", "(main 1)"} {
		if _, err := m.Enter(t.Context(), "repl", entry); err != nil || stderr.Len() > 0 {
			t.Fatalf("%s: %v %s", entry, err, &stderr)
		}
	}
	for range 2 {
		_, _ = m.Enter(t.Context(), "repl", "(defun typo (l) (revrse l))") // It cannot fail.
	}
	for range 2 {
		_, _ = m.Enter(t.Context(), "repl", "(typo 1)") // Nor can this.
	}
	if got := strings.Count(stderr.String(), "did you mean REVERSE?"); got != 1 {
		t.Errorf("the call that is never defined got advice %d times:\n%s", got, &stderr)
	}
}

// BenchmarkReview gives the time for a text of 5,000 lines.
func BenchmarkReview(b *testing.B) {
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, "(defun sum-%d (items total)\n  (cond ((null items) total)\n        ((< (car items) 0) (print \"skipped\"))\n", i)
		fmt.Fprintf(&text, "        (t (sum-%d (cdr items) (+ total (car items))))))\n(print (sum-%d '(1 2 3) 0))\n", i, i)
	}
	review := reviewer(b, "tiny")
	for b.Loop() {
		review(text.String())
	}
}

func TestANestedCallOfAnUnknownNameIsCorrectedToo(t *testing.T) {
	if got := reviewer(t, "tiny")("print(square(3))")[0].Help; got != "Write (print (square 3))" {
		t.Errorf("got %q", got)
	}
}

func TestNoFixChangesWhatACallDoes(t *testing.T) {
	for text, hasFix := range map[string]bool{
		"(print (floor 7 2))":                       true,
		"(print (round 7 2))":                       false,
		"(print (abs (- 1 2)))":                     true,
		"(print (abs (parse-integer (read-line))))": false,
	} {
		if fix := reviewer(t, "tiny")(text)[0].Fix; (fix != nil) != hasFix {
			t.Errorf("%s has the fix %v", text, fix)
		}
	}
}

func TestAnEndlessLoopIsToldWhichWayToCount(t *testing.T) {
	for loop, step := range map[string]string{
		"while (< i 9)": "(+ i 1)", "while (> 9 i)": "(+ i 1)", "while (> i 0)": "(- i 1)", "while (/= i 0)": "(- i 1)",
		"until (> i 9)": "(+ i 1)", "until (< i 0)": "(- i 1)", "until (= i 0)": "(- i 1)", "until (= i 9)": "(+ i 1)",
	} {
		if got := reviewer(t, "lispy")("(let (i 5))\n(" + loop + " (puts i))")[0].Help; !strings.Contains(got, step) {
			t.Errorf("%s: got %q", loop, got)
		}
	}
}

func TestLongArgumentsThatChangeAreNotSaidToStayTheSame(t *testing.T) {
	reports := adviceOfRun(t, "tiny", "(defun f (l) (f (cons 0 l))) (f '("+strings.Repeat("0 ", 20)+"))")
	if got := reports[0].Advice; !strings.Contains(got, "needs a base case") {
		t.Errorf("got %q", got)
	}
}

func TestASlipAtTheEndOfALongTextIsFound(t *testing.T) {
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, "(defun set-%d (n) (setq total-%d (* n 2)) total-%d)\n", i, i, i)
	}
	if findings := reviewer(t, "tiny")(text.String() + "(print (1 + 2))"); len(findings) != 1 {
		t.Errorf("got %d findings", len(findings))
	}
}
