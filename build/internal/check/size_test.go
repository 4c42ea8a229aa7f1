package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

func TestTheBudgetHoldsOnlyForAReleaseOfGoThatIsShrunk(t *testing.T) {
	for release, holds := range map[string]bool{"go1.26.0": true, "go9.99.0": false} {
		// This module has only the custom section in which the linker names the release.
		module := "\x00asm\x01\x00\x00\x00" + "\x00\x21\x09producers\x01\x08language\x01\x02Go\x08" + release
		p := &project.Project{Dist: t.TempDir()}
		folder := filepath.Join(p.Dist, "release-1")
		if err := os.Mkdir(folder, 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, "a.wasm"), []byte(module), 0o644); err != nil {
			t.Fatal(err)
		}
		var printed strings.Builder
		err := budget{"the module", []string{"a.wasm"}, 10}.check(p, &printed)
		hasNote := strings.Contains(printed.String(), "does not apply, because the module was built by "+release)
		if (err != nil) != holds || hasNote == holds {
			t.Errorf("%s: printed %q, with the error %v", release, &printed, err)
		}
	}
}
