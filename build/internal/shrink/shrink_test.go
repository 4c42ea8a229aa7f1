package shrink

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func run(t *testing.T, env []string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Env = env
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, output)
	}
	return strings.TrimSpace(string(output))
}

func checkProbeRuns(t *testing.T, module []byte) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "probe.wasm")
	if err := os.WriteFile(file, module, 0o644); err != nil {
		t.Fatal(err)
	}
	// The launcher has room for only a small environment.
	launcher := filepath.Join(run(t, nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	got := run(t, []string{"PATH=" + os.Getenv("PATH")}, "node", launcher, file)
	if want := "2001000 runtime error: index out of range [3] with length 1, runtime error: invalid memory address or nil pointer dereference, 3"; got != want {
		t.Errorf("the probe printed %q, want %q", got, want)
	}
}

func TestModule(t *testing.T) {
	file := filepath.Join(t.TempDir(), "probe.wasm")
	run(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-trimpath", "-o", file, "testdata/probe.go")
	module, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	release := run(t, nil, "go", "env", "GOVERSION")

	t.Run("a shrunk program behaves as before", func(t *testing.T) {
		if !strings.HasPrefix(release, knownRelease+".") {
			t.Skipf("the output of %s is not shrunk", release)
		}
		shrunk, err := Module(module, "main.", "runtime.malloc")
		if err != nil || len(shrunk) >= len(module) {
			t.Fatalf("%d bytes became %d, with the error %v", len(module), len(shrunk), err)
		}
		if err := CheckRelease(shrunk); err != nil {
			t.Errorf("the shrunk module has lost its release: %v", err)
		}
		checkProbeRuns(t, shrunk)
	})
	t.Run("the output of an unknown release is left alone", func(t *testing.T) {
		future := bytes.ReplaceAll(module, []byte(release), []byte(strings.Replace(release, "go1.", "go9.", 1)))
		got, err := Module(bytes.Clone(future))
		if !errors.Is(err, ErrUnknownRelease) || !strings.Contains(err.Error(), "go9.") || !bytes.Equal(got, future) {
			t.Fatalf("%d bytes became %d, with the error %v", len(future), len(got), err)
		}
		checkProbeRuns(t, got)
	})
	t.Run("a damaged module is an error", func(t *testing.T) {
		for _, damaged := range [][]byte{module[:len(module)/2], module[1:]} {
			if _, err := Module(damaged); err == nil || errors.Is(err, ErrUnknownRelease) {
				t.Errorf("%d of its bytes gave the error %v", len(damaged), err)
			}
		}
	})
}
