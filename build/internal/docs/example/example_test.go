package example

import (
	"encoding/json"
	"testing"
)

func expectJSON(t *testing.T, value any, want string) {
	t.Helper()
	if got, err := json.Marshal(value); err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}

func TestPromisesEndAStep(t *testing.T) {
	block := &Block{Text: "(a) ; a comment\n(b) ; => 1\n    ; prints: x\n    ; prints:\n    ; input: y\n\n(c)"}
	expectJSON(t, block.Steps(), `[{"code":"(a) ; a comment\n(b)","value":"1","output":"x\n","input":"y\n"},{"code":"(c)"}]`)
	expectJSON(t, block.Code(), `"(a) ; a comment\n(b)\n\n(c)\n"`)
}

func TestEachCaseStartsWithTheReadersProgram(t *testing.T) {
	block := &Block{Text: "; input: 3\n; => 9\n\n(f) ; error: no"}
	expectJSON(t, block.Cases(), `[[{"code":"","value":"9","input":"3\n"}],[{"code":""},{"code":"(f)","error":"no"}]]`)
}
