package docs

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestReleasedAddressesStillLead(t *testing.T) {
	lib := realLibrary(t)
	kinds := map[string]string{}
	for id := range lib.exampleData() {
		kinds["#try/"+id] = "example"
	}
	for _, p := range lib.pages {
		kinds[target{page: p}.sitePath()] = "page"
		for _, st := range p.steps {
			kind := "step"
			if st.isExercise() {
				kind = "exercise"
			}
			kinds["#tutorial/"+st.id], kinds["#tutorial/"+st.formerID] = kind, kind
		}
	}
	released, err := os.ReadFile("testdata/released-addresses.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(released)) {
		kind, address, _ := strings.Cut(strings.TrimSpace(line), " ")
		if kinds[address] != kind {
			t.Errorf("%s must lead to a released %s, but leads to %q", address, kind, kinds[address])
		}
	}
}

func lessonWith(editorWords, rest string) map[string]string {
	block := func(words, text string) string {
		return "\n" + fence + "lisp " + words + "\n" + text + "\n" + fence + "\n"
	}
	exercise := "\n## E\n" + block("editor step=exercise", "1") + block("check", "; => 2") +
		"\n### Hint\n\nAdd.\n\n### Solution\n" + block("solution", "2")
	return map[string]string{"tutorial/toy/01-a.md": "# A\n" + block("editor "+editorWords, "(+ 3 4) ; => 7") + rest + exercise}
}

func TestMistakesInALessonAreReported(t *testing.T) {
	const predict = "\n### Predict\n\nWhat?\n\n"
	for _, test := range []struct{ words, rest, want string }{
		{"", "", "01-a.md:3: the editor block must name its step"},
		{"step=2", "", "must name its step"},
		{"step=exercise", "", "another step already has the address toy/a/exercise"},
		{"step=sum was=a/exercise", "", "another step already has the address toy/a/exercise"},
		{"step=sum breakpoint=2", "", "breakpoint=2 is not the number of a line"},
		{"step=sum", predict, "01-a.md:7: a prediction needs a question"},
		{"step=sum", predict + "- `6` No.\n- `8` No.\n", `exactly one choice must be "7"`},
		{"step=sum", predict + "- `7` Yes.\n- **7** Yes.\n", `exactly one choice must be "7"`},
		{"step=sum", predict + "- `7` Yes.\n- `8`\n", "01-a.md:12: a choice is one paragraph"},
	} {
		if _, err := renderFiles(lessonWith(test.words, test.rest)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q, %q: got %v, want %q", test.words, test.rest, err, test.want)
		}
	}
}

func TestAPredictionTakesItsAnswerFromAPromiseAndHidesIt(t *testing.T) {
	question := "\n### Predict\n\nWhich?\n\n- `7` The value.\n- **odd** The kind.\n\n" + fence + "lisp answer\n(kind) ; => \"odd\"\n" + fence + "\n"
	files, err := renderFiles(lessonWith("step=sum was=a/1", question))
	if err != nil {
		t.Fatal(err)
	}
	data, page := string(files["docs/data/tutorial-toy.json"]), string(files["docs/tutorial/toy/01-a.html"])
	for _, want := range []string{`"id":"toy/a/sum"`, `"formerId":"toy/a/1"`, `"isRight":true,"label":"odd"`, `"isRight":false,"label":"7"`} {
		if !strings.Contains(data, want) {
			t.Errorf("the data lacks %s:\n%s", want, data)
		}
	}
	if strings.Contains(page, "⇒") || strings.Contains(data, "(kind)") {
		t.Errorf("the answer is given away:\n%s\n%s", page, data)
	}
}

func TestARenumberedLessonKeepsItsAddress(t *testing.T) {
	text := lessonWith("step=sum", "")["tutorial/toy/01-a.md"]
	sources := map[string]string{"tutorial/toy/02-a.md": "---\naddress: 01-a\n---\n" + text}
	if files, err := renderFiles(sources); err != nil || files["docs/tutorial/toy/01-a.html"] == nil {
		t.Errorf("there is no page at the old address: %v", err)
	}
	sources["tutorial/toy/01-a.md"] = text
	if _, err := renderFiles(sources); err == nil || !strings.Contains(err.Error(), "another page already has the address") {
		t.Errorf("two pages at one address: got %v", err)
	}
}

func TestEveryLessonAsksForAPrediction(t *testing.T) {
	for _, d := range realLibrary(t).dialects {
		for _, p := range d.lessons {
			if !slices.ContainsFunc(p.steps, func(st *step) bool { return st.prediction != nil }) {
				t.Errorf("docs/%s has no ### Predict", p.path)
			}
		}
	}
}
