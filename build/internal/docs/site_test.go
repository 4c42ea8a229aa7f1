package docs

import (
	"strings"
	"testing"
	"testing/fstest"
)

const fence = "```"

func entryText(heading, description string) string {
	return "\n## " + heading + "\n\n`(op X)`\n\nDoes a thing.\n\n### Inputs\n\nOne.\n\n### Output\n\nOne.\n\n### Example\n\n" +
		fence + "lisp\n1 ; => 1\n" + fence + "\n\n### Description\n\n" + description + "\n\n### Common Lisp Compatibility\n\nNone.\n"
}

func renderFiles(files map[string]string) (map[string][]byte, error) {
	repository := fstest.MapFS{"docs/reference/toy/index.md": {Data: []byte("# Toy\n")}}
	for name, text := range files {
		repository["docs/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	return Render(repository)
}

func TestMistakesAreReportedWithFileAndLine(t *testing.T) {
	editor := fence + "lisp editor step=one\n1\n" + fence + "\n"
	for _, test := range []struct{ file, text, want string }{
		{"a.md", "---\norder: 1\n---\n# A\n\nOne\nand [two](b.md).\n", "docs/a.md:7: broken link b.md: there is no file docs/b.md"},
		{"a.md", "# A\n\n[x](reference/toy/index.md#car)\n", "docs/a.md:3: broken link reference/toy/index.md#car"},
		{"a.md", "# A\n\n| x |\n|---|\n| [x](#b) |\n", "docs/a.md:5: broken link #b"},
		{"a.md", "# A\n\n![x](images/x.svg)\n", "docs/a.md:3: broken link images/x.svg"},
		{"a.md", "# A\n\n" + fence + "lisp onward\n" + fence + "\n", `docs/a.md:3: unknown word "onward"`},
		{"a.md", "# A\n\n" + fence + "lisp continue\n" + fence + "\n", "docs/a.md:3: there is no block before"},
		{"a.md", "# A\n\n" + fence + "lisp dialect=other\n" + fence + "\n", `docs/a.md:3: no dialect is called "other"`},
		{"a.md", "No title.\n", "docs/a.md:1: a page starts with a # heading"},
		{"reference/toy/g.md", "# G\n" + entryText("`a`", ""), "docs/reference/toy/g.md:3: a: want text under each"},
		{"reference/toy/g.md", "# G\n" + entryText("`a`, `a`", "Text."), "a already has an entry"},
		{"tutorial/toy/01-a.md", "# A\n\n" + editor, "a lesson needs an exercise"},
		{"tutorial/toy/01-a.md", "# A\n\n" + editor + "\n## B\n", "docs/tutorial/toy/01-a.md:7: each step needs"},
		{"tutorial/other/01-a.md", "# A\n", "docs/reference/other/index.md is missing"},
	} {
		if _, err := renderFiles(map[string]string{test.file: test.text}); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q: got %v, want %q", test.text, err, test.want)
		}
	}
}

func TestEveryNameHasAnAddressOfItsOwn(t *testing.T) {
	files, err := renderFiles(map[string]string{
		"reference/toy/g.md": "# G\n" + entryText("`/=`, `?`, `λ`, `->`, `+`, `a`", "See `A`.") + entryText("`A`", "See [it](#%2F%3D)."),
	})
	if err != nil {
		t.Fatal(err)
	}
	for file, wanted := range map[string][]string{
		"docs/reference/toy/g.html":     {`id="/="`, `id="?"`, `id="λ"`, `id="-&gt;"`, `id="a"`, `id="A"`, `g.html#A"`, `g.html#%2F%3D"`},
		"docs/reference/toy/index.html": {`g.html#%3F"`, `g.html#%CE%BB"`, `g.html#-%3E"`, `g.html#%2B"`},
		"docs/data/reference-toy.json":  {`#reference/toy/A`, `#reference/toy/%2F%3D`},
	} {
		for _, want := range wanted {
			if !strings.Contains(string(files[file]), want) {
				t.Errorf("%s lacks %s", file, want)
			}
		}
	}
}

func TestCodeAndMarkupStayText(t *testing.T) {
	files, err := renderFiles(map[string]string{
		"a.md": "# A\n\n<script>x</script>\n\n`<b>`\n\n" + fence + "lisp\n(< \"<b>\" <b>) ; => <b>\n" + fence + "\n",
	})
	if page := string(files["docs/a.html"]); err != nil || strings.Contains(page, "<b>") || strings.Contains(page, "<script>") {
		t.Errorf("got %v and\n%s", err, page)
	}
}

func TestSearchLeadsToSubsections(t *testing.T) {
	files, err := renderFiles(map[string]string{"a.md": "# A\n\n## B\n\nOuter.\n\n### C\n\nInner.\n"})
	if err != nil {
		t.Fatal(err)
	}
	const want = `{"address":"docs/a.html#c","dialect":"","text":"Inner.","title":"C","where":"A"}`
	if got := string(files["docs/data/search.json"]); !strings.Contains(got, want) {
		t.Errorf("got %s, want it to have %s", got, want)
	}
}
