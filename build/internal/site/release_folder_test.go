package site

import (
	"bytes"
	"regexp"
	"testing"
)

func TestAChangeToAnyFileGivesPagesANewFolder(t *testing.T) {
	files := map[string][]byte{
		"docs/a.html":      []byte(`<script src="../docs.js"></script>`),
		"docs.js":          []byte("1"),
		"docs/data/b.json": []byte("2"),
		interpreter:        []byte("3"),
		serviceWorker:      []byte("4"),
	}
	build := func() (script string, worker []byte) {
		sealed, err := intoRelease(files)
		script = regexp.MustCompile(`release-\w+/docs\.js`).FindString(string(sealed["docs/a.html"]))
		if err != nil || sealed[script] == nil || !bytes.Contains(sealed[serviceWorker], []byte(script)) {
			t.Fatalf("the page's script %q is not there or not kept offline: %v", script, err)
		}
		return script, sealed[serviceWorker]
	}
	for name := range files {
		before, worker := build()
		if _, again := build(); !bytes.Equal(worker, again) {
			t.Error("the same files gave another release")
		}
		files[name] = append(files[name], ' ')
		if after, _ := build(); after == before {
			t.Errorf("a change to %s kept the address %s", name, after)
		}
	}
}

func TestEveryChunkIsKeptOfflineAndOnlyStartupChunksArePreloaded(t *testing.T) {
	sealed, err := intoRelease(map[string][]byte{
		"index.html":      []byte(`<script type="module" src="page.js"></script>`),
		pageScript:        []byte(`import{a}from"./page-chunk-A.js";import"./page-chunk-B.js";a(()=>import("./page-board-C.js"))`),
		"page-chunk-A.js": nil, "page-chunk-B.js": nil, "page-board-C.js": nil,
	})
	if err != nil {
		t.Fatal(err)
	}
	for chunk, atStartup := range map[string]bool{"page-chunk-A.js": true, "page-chunk-B.js": true, "page-board-C.js": false} {
		address := regexp.MustCompile(`release-\w+/` + chunk)
		if !address.Match(sealed[serviceWorker]) {
			t.Errorf("%s is not kept offline", chunk)
		}
		if preloaded := address.Match(sealed["index.html"]); preloaded != atStartup {
			t.Errorf("%s: preloaded is %v, want %v", chunk, preloaded, atStartup)
		}
	}
}
