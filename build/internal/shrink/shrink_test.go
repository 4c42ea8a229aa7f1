package shrink

import (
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

func TestAShrunkProgramBehavesAsBefore(t *testing.T) {
	file := filepath.Join(t.TempDir(), "probe.wasm")
	run(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-trimpath", "-o", file, "testdata/probe.go")
	module, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	shrunk, err := Module(module)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(file, shrunk, 0o644); err != nil {
		t.Fatal(err)
	}
	// The launcher has room for only a small environment.
	launcher := filepath.Join(run(t, nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	got := run(t, []string{"PATH=" + os.Getenv("PATH")}, "node", launcher, file)
	if want := "2001000 runtime error: index out of range [3] with length 1, runtime error: invalid memory address or nil pointer dereference, 3"; got != want {
		t.Errorf("the probe printed %q, want %q", got, want)
	}
	if _, err := Module(module[:len(module)/2]); err == nil {
		t.Error("half a module gave no error")
	}
}
