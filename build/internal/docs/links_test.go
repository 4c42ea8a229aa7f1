package docs

import (
	"os"
	"strings"
	"testing"
)

// Other sites link to the manual's sections. When a section moves, its old heading stays and points to the new place.
func TestReleasedHeadingsStillLead(t *testing.T) {
	lib := realLibrary(t)
	headings := map[string]bool{}
	for _, p := range lib.pages {
		for _, anchors := range p.anchors {
			for _, anchor := range anchors {
				headings[target{page: p, anchor: anchor}.sitePath()] = true
			}
		}
		for _, moved := range p.moved {
			headings[target{page: p, anchor: moved.anchor}.sitePath()] = true
		}
	}
	released, err := os.ReadFile("testdata/released-headings.txt")
	if err != nil {
		t.Fatal(err)
	}
	for address := range strings.FieldsSeq(string(released)) {
		if !headings[address] {
			t.Errorf("%s was released, and now leads to no heading", address)
		}
	}
}
