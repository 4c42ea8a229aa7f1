package advice

import "testing"

func TestNoWordIsInTwoConcepts(t *testing.T) {
	for _, row := range concepts {
		for _, word := range row {
			if conceptOf(word) != row[0] {
				t.Errorf("%s is in the rows of both %s and %s", word, row[0], conceptOf(word))
			}
		}
	}
}

func TestRelatedWordsAreInRowsAndNameNone(t *testing.T) {
	for _, word := range relatedWords {
		if concept := conceptOf(word); concept == "" || concept == word {
			t.Errorf("%s has the concept %q", word, concept)
		}
	}
}

func TestFill(t *testing.T) {
	for _, c := range []struct {
		template string
		args     []string
		want     string
	}{
		{"(f $*)", nil, "(f)"},
		{"(f $2 $1 $2)", []string{"a", "b"}, "(f b a b)"},
		{"(define ($1 @2) $3*)", []string{"f", "(x y)", "a", "b"}, "(define (f x y) a b)"},
		{"(define ($1 @2) $3)", []string{"f", "()", "a"}, "(define (f) a)"},
		{"(f $1)", []string{"a", "b"}, ""},
		{"(f $1 $2*)", []string{"a"}, ""},
	} {
		if got, fits := fill(c.template, c.args); fits != (c.want != "") || fits && got != c.want {
			t.Errorf("%s with %q gives %q, %v; want %q", c.template, c.args, got, fits, c.want)
		}
	}
}
