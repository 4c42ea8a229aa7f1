package interp

import (
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"
)

// The editor reviews every half-typed text, so no arrangement of words may make a rule panic or point outside the text.
func TestReviewOfDamagedText(t *testing.T) {
	token := regexp.MustCompile(`[()'\n]|"[^"]*"|[^\s()']+`)
	random := rand.New(rand.NewPCG(1, 2))
	var programs [][]string
	for _, dialect := range Dialects() {
		file, err := os.ReadFile("testdata/slips/" + dialect.Name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		for paragraph := range strings.SplitSeq(string(file), "\n\n") {
			program, _, _ := strings.Cut(paragraph, "\n=> ")
			programs = append(programs, token.FindAllString(program, -1))
		}
	}
	for _, dialect := range Dialects() {
		review := reviewer(t, dialect.Name)
		for range damagedTexts {
			text := damage(random, programs)
			for _, found := range review(text) {
				if fix := found.Fix; found.Span.Text() == "" || fix != nil && fix.Span.Text() == "" {
					t.Fatalf("%s: %q: the advice %q has no place", dialect.Name, text, found.Message)
				}
			}
		}
	}
}

const damagedTexts = 4000

const punctuation = "[]{}(),.;:'`\"#\\@&=+-*/<>!? \n"

// damage gives a program with a few of its tokens dropped, joined, mistyped, or replaced by those of another.
func damage(random *rand.Rand, programs [][]string) string {
	var text strings.Builder
	program, other := programs[random.IntN(len(programs))], programs[random.IntN(len(programs))]
	for _, token := range program {
		switch random.IntN(3*len(program) + 9) {
		case 0, 1:
			continue
		case 2:
			token = other[random.IntN(len(other))]
		case 3:
			token += " " + other[random.IntN(len(other))]
		case 4:
			token = "()"
		case 5, 6:
			text.WriteString(token)
			continue
		case 7:
			at := random.IntN(len(token) + 1)
			token = token[:at] + string(punctuation[random.IntN(len(punctuation))]) + token[at:]
		case 8:
			token += token
		}
		text.WriteString(token + " ")
	}
	return strings.ReplaceAll(strings.ReplaceAll(text.String(), "( ", "("), "' ", "'")
}
