package main

import (
	"os"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/interp"
)

// impatient presses Ctrl-C whenever the program prints.
type impatient interrupts

func (c impatient) Write(text []byte) (int, error) {
	c <- os.Interrupt
	return len(text), nil
}

func TestAnInterruptReturnsToTheDebuggersPrompt(t *testing.T) {
	for _, endless := range []string{"(dowhile t (setq n 42))", "(sleep 2000000000)"} {
		var answers strings.Builder
		pauses := make(interrupts, 1)
		pauses <- os.Interrupt // This one comes at the prompt, before n has a value.
		m, err := interp.New(interp.Options{
			Debug: true, Output: impatient(pauses), Stderr: &answers,
			Input: interruptDiscarder{strings.NewReader("continue\n(+ n 1)\nquit\n"), pauses},
		})
		if err != nil {
			t.Fatal(err)
		}
		result := pauses.runPausing(m, "endless.lisp", "(dotimes (i 200000) i) (setq n 42) (print 1) "+endless)
		if !strings.Contains(answers.String(), "debug> 43\n") || result.Status != 1 {
			t.Errorf("%s: status %d after %q, want 1 after the value 43", endless, result.Status, &answers)
		}
	}
}
