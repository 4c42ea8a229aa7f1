package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp"
)

type session struct {
	name, args, input string
	// output must match exactly; stderr must be contained, or be empty if it is.
	output, stderr string
	status         int
}

func (s session) check(t *testing.T) {
	t.Helper()
	var output, stderr strings.Builder
	status := execute(strings.Fields(s.args), streams{strings.NewReader(s.input), &output, &stderr})
	if status != s.status || output.String() != s.output {
		t.Errorf("status %d and output %q, want %d and %q", status, &output, s.status, s.output)
	}
	if !strings.Contains(stderr.String(), s.stderr) || s.stderr == "" && stderr.Len() > 0 {
		t.Errorf("standard error is %q, want %q", &stderr, s.stderr)
	}
}

func checkSessions(t *testing.T, sessions []session) {
	t.Chdir(t.TempDir())
	for name, source := range map[string]string{
		"greet.lisp": `(print "Hello, " (read-line))`,
		"bad.lisp":   "(print 1)\n (/ 1 0)\n(print 2)",
		"twice.lisp": "(defun twice (n) (* 2 n))",
	} {
		if err := os.WriteFile(name, []byte(source), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, s := range sessions {
		t.Run(s.name, s.check)
	}
}

func TestRun(t *testing.T) {
	checkSessions(t, []session{
		{name: "a file with input", args: "run greet.lisp", input: "Ada\n", output: "Hello, Ada"},
		{name: "an error", args: "run bad.lisp", output: "1 2", status: 1,
			stderr: "bad.lisp:2:2: ERR_RANGE: /: division by zero\n (/ 1 0)\n ^\n"},
		{name: "standard input", args: "run -", input: "(print 1) x", output: "1", status: 1, stderr: "stdin:1:11:"},
		{name: "exit", args: "run -", input: "(exit) (print 1)"},
		{name: "limits after the file", args: "run - -limits stack=5", input: "(defun f (n) (if (> n 0) (f (- n 1)))) (f 9)",
			status: 1, stderr: "stack limit"},
		{name: "the virtual clock", args: "-clock virtual run -", input: "(sleep 2000000000) (print 1)", output: "1"},
		{name: "a view", args: "show tree -", input: "(a #x10)", output: "list\n  symbol A\n  number 16\n"},
		{name: "a view of a faulty text", args: "show tokens -", input: "(a", output: "1:1 open (\n1:2 symbol a\n", status: 1, stderr: "stdin:1:1: ERR_PARSE"},
		{name: "the debugger", args: "run -debug greet.lisp", input: "continue\nAda\nback\ncontinue\n", output: "Hello, Ada", stderr: "has ended"},
		{name: "the debugger without input", args: "run -debug greet.lisp", status: 1, stderr: "[step 1]"},
		{name: "the last level wins", args: "run -pin 7=1 -pin 7=0 -analog 2=99 -",
			input: "(print (peek32 #xA000001C) (peek32 #xA0000188))", output: "0 99"},
	})
}

func TestMisuseIsExplainedWithStatus2(t *testing.T) {
	var sessions []session
	for args, stderr := range map[string]string{
		"run":                       "one FILE",
		"run greet.lisp bad.lisp":   "one FILE",
		"show ast greet.lisp":       "choose from tokens",
		"show greet.lisp":           "one FILE",
		"run absent.lisp":           "absent.lisp",
		"run .":                     "directory",
		"greet.lisp":                "tinylisp run greet.lisp",
		"-loud":                     "-loud",
		"-dialect cobol":            "choose from tiny",
		"run -limits cons=lots -":   "lots",
		"run -clock sundial -":      "real or virtual",
		"run -pin 7 greet.lisp":     "7=1",
		"run -pin 7=-1 greet.lisp":  "7=1",
		"run -pin 7=2 greet.lisp":   "2",
		"run -pin 999=1 greet.lisp": "999",
		"-analog 0=4096":            "4096",
	} {
		sessions = append(sessions, session{name: args, args: args, stderr: stderr, status: exitUsage})
	}
	checkSessions(t, sessions)
}

func TestREPLOnAPipe(t *testing.T) {
	checkSessions(t, []session{
		{name: "values", input: "(+ 1 2)\r\n\"a\"", output: "LISP> 3\nLISP> \"a\"\nLISP> \n"},
		{name: "continuation", input: "(+ 1\n2)\n", output: "LISP> More> 3\nLISP> \n"},
		{name: "after an error", input: "x\n1\n", output: "LISP> ERROR: ERR_WRONGTYPE\nLISP> 1\nLISP> \n", stderr: "repl:1:1:"},
		{name: "read-line takes the next line", input: "(read-line)\n(x\n2\n", output: "LISP> \"(x\"\nLISP> 2\nLISP> \n"},
		{name: "exit", input: "(exit)\n1\n", output: "LISP> "},
		{name: "quit", input: " :quit\n1\n", output: "LISP> "},
		{name: "a command only starts an entry", input: "'(\n:quit\n)\n", output: "LISP> More> More> (:QUIT)\nLISP> \n"},
		{name: "load", input: ":load twice.lisp\n(twice 4)\n", output: "LISP> LISP> 8\nLISP> \n"},
		{name: "load of nothing", input: ":load absent.lisp\n", output: "LISP> LISP> \n", stderr: "absent.lisp"},
		{name: "reset", input: ":load twice.lisp\n:reset\n(errorp twice)\n", output: "LISP> LISP> LISP> T\nLISP> \n"},
		{name: "no such entry", input: ":help flurb\n", output: "LISP> LISP> \n", stderr: "no entry for flurb"},
	})
}

func TestHelp(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"-help", "", "tinylisp run [flags] FILE"},
		{"help", "", "-limits"},
		{"", ":help\n", ":load FILE"},
		{"", ":help CAR\n", "Common Lisp"},
	} {
		var output strings.Builder
		status := execute(strings.Fields(c.args), streams{strings.NewReader(c.input), &output, &output})
		if status != 0 || !strings.Contains(output.String(), c.want) {
			t.Errorf("%s%s: status %d, and no %q in:\n%s", c.args, c.input, status, c.want, &output)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAFailure(t *testing.T) {
	var stderr strings.Builder
	status := execute([]string{"run", "-"}, streams{strings.NewReader("(print 1)"), fullDisk{}, &stderr})
	if status != exitFailure || !strings.Contains(stderr.String(), "no space left") {
		t.Errorf("status %d, standard error %q", status, &stderr)
	}
}

func TestTheExtensionChoosesTheDialectUnlessTheFlagDoes(t *testing.T) {
	for _, d := range interp.Dialects() {
		var s settings
		if got := s.dialectFor("a" + strings.ToUpper(d.Extension)); got != d.Name {
			t.Errorf("%s gives %q", d.Extension, got)
		}
		s.options.Dialect = "chosen"
		if got := s.dialectFor("a" + d.Extension); got != "chosen" {
			t.Errorf("%s with the flag gives %q", d.Extension, got)
		}
	}
}

func TestAProgramReachesOnlyItsOwnFolder(t *testing.T) {
	outside := t.TempDir()
	inside := filepath.Join(outside, "program")
	err := errors.Join(os.Mkdir(inside, 0o755), os.WriteFile(filepath.Join(outside, "other"), []byte("kept"), 0o644),
		os.Symlink(outside, filepath.Join(inside, "link")))
	files := folder(inside)
	err = errors.Join(err, files.WriteFile("log", []byte("old"), false), files.WriteFile("log", []byte("a"), false),
		files.WriteFile("log", []byte("b"), true))
	if text, readErr := files.ReadFile("log"); err != nil || string(text) != "ab" {
		t.Fatalf("read %q: %v, %v", text, err, readErr)
	}
	if _, err := files.ReadFile("absent"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	for _, path := range []string{"../other", "link/other", filepath.Join(outside, "other")} {
		if _, err := files.ReadFile(path); err == nil || files.WriteFile(path, nil, false) == nil {
			t.Errorf("%s could be reached", path)
		}
	}
}

func TestCompletion(t *testing.T) {
	machine, err := interp.New(interp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := &repl{machine: machine}
	for _, c := range []struct {
		before, after string
		want          []string
	}{
		{`("é" (rpla`, " x))", []string{`("é" (rplaca x))`, `("é" (rplacd x))`}},
		{"(TERP", "", []string{"(TERPRI"}},
		{":q", "", []string{":quit"}},
		{"(f :q", "", nil},
		{"", "x", []string{"  x"}},
	} {
		head, choices, tail := completeAt(c.before+c.after, len([]rune(c.before)), r.completions)
		var got []string
		for _, choice := range choices {
			got = append(got, head+choice+tail)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s|%s gives %q, want %q", c.before, c.after, got, c.want)
		}
	}
}
