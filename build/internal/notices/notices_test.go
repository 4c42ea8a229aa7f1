package notices

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

func TestEachPackageIsCreditedOnceAndNoneGoesWithout(t *testing.T) {
	p := &project.Project{Root: t.TempDir()}
	err := os.CopyFS(p.Root, fstest.MapFS{
		"node_modules/@scope/a/LICENSE.md":             {Data: []byte("terms of a")},
		"node_modules/@scope/a/node_modules/b/COPYING": {Data: []byte("terms of b")},
		"node_modules/bare/license.js":                 {},
	})
	if err != nil {
		t.Fatal(err)
	}
	text, err := Text(OfBundle(p, []string{
		"page/main.ts", "node_modules/@scope/a/x.js", "node_modules/@scope/a/node_modules/b/x.js", "node_modules/@scope/a/lib/y.js",
	}))
	const want = "\n\n\n@scope/a\n========\n\nterms of a\n\n\nb\n=\n\nterms of b\n"
	if err != nil || !strings.HasSuffix(string(text), "licence."+want) {
		t.Errorf("got %q, %v", text, err)
	}
	if _, err := Text(OfBundle(p, []string{"node_modules/bare/x.js"})); err == nil || !strings.Contains(err.Error(), "of bare") {
		t.Errorf("a package without a licence gave %v", err)
	}
}

func TestTheCommandCreditsGoAndWhatItLinks(t *testing.T) {
	libraries, err := OfGoProgram(t.Context(), &project.Project{Root: "../../.."}, nil, "./interp/cmd/tinylisp")
	if err != nil {
		t.Fatal(err)
	}
	text, err := Text(libraries)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{"The Go runtime": true, "peterh/liner": true, "esbuild": false} {
		if strings.Contains(string(text), name) != want {
			t.Errorf("%s is credited: %v", name, !want)
		}
	}
}
