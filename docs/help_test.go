package docs

import (
	"strings"
	"testing"
)

func TestHelpIsPlainText(t *testing.T) {
	text, ok := Help("tiny", "LET*")
	for _, want := range []string{"(let* (VAR...) BODY...)\n\nMakes", "\nInputs\n  As for let.\n", "  (* 6 area))"} {
		if !ok || !strings.Contains(text, want) {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
	if strings.Contains(text, "`") || strings.Contains(text, "funcall") {
		t.Errorf("markup or the next entry shows:\n%s", text)
	}
}

func TestHelpKnowsWhatItLacks(t *testing.T) {
	for _, query := range [][2]string{{"tiny", "nothing"}, {"tiny", ""}, {"nothing", "car"}, {"..", "car"}} {
		if text, ok := Help(query[0], query[1]); ok {
			t.Errorf("Help(%q) gave %s", query, text)
		}
	}
}
