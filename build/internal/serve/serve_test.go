package serve

import (
	"net"
	"os"
	"path/filepath"
	"testing"
)

func TestATakenPortIsPassedOverUnlessItWasAskedFor(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	port := taken.Addr().(*net.TCPAddr).Port

	next, err := listen("", port)
	if err != nil {
		t.Fatal(err)
	}
	defer next.Close()
	if got := next.Addr().(*net.TCPAddr); got.Port <= port || !got.IP.IsLoopback() {
		t.Errorf("listening on %v, want a loopback port after %d", got, port)
	}
	if _, err := listen(taken.Addr().String(), port); err == nil {
		t.Error("a taken address that was asked for gave no error")
	}
}

func TestOnlySourceFilesCountAsAChange(t *testing.T) {
	root := t.TempDir()
	for file, want := range map[string]bool{
		"web/page/main.tsx":       true,
		"docs/terminal.md":        true,
		"dist/page.js":            false,
		".cache/tinylisp.wasm":    false,
		"web/node_modules/x/x.js": false,
		"web/page/.main.tsx.swp":  false,
	} {
		before := fingerprint(root)
		path := filepath.Join(root, file)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte("new"), 0o644); err != nil {
			t.Fatal(err)
		}
		if changed := fingerprint(root) != before; changed != want {
			t.Errorf("writing %s: changed = %v, want %v", file, changed, want)
		}
	}
}
