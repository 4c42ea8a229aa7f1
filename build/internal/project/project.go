// Package project finds the source tree and runs tools in it. It knows nothing of what is built.
package project

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
)

const modulePath = "github.com/tinylisp-playground/tinylisp"

// Project is a source tree that may be written to.
type Project struct {
	Root string // holds go.mod
	Dist string // receives the site

	Version string // of the module, if Root is a copy of one and not a checkout
}

// Open finds the checkout that holds the current folder. Outside one, as under
// "go run MODULE/build@VERSION", it works on a copy of that version in the user's
// cache folder, because Go keeps modules read-only.
func Open(ctx context.Context) (*Project, error) {
	here, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	if root, ok := findCheckout(here); ok {
		return &Project{Root: root, Dist: filepath.Join(root, "dist")}, nil
	}
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Sum == "" {
		return nil, errors.New("run this inside a checkout of " + modulePath)
	}
	root, err := copyRelease(ctx, info.Main.Path, info.Main.Version)
	if err != nil {
		return nil, err
	}
	return &Project{Root: root, Dist: filepath.Join(root, "dist"), Version: info.Main.Version}, nil
}

func findCheckout(dir string) (string, bool) {
	for {
		goMod, err := os.ReadFile(filepath.Join(dir, "go.mod"))
		if words := strings.Fields(string(goMod)); err == nil && len(words) > 1 && words[1] == modulePath {
			return dir, true
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", false
		}
		dir = parent
	}
}

func copyRelease(ctx context.Context, path, version string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	root := filepath.Join(cache, "tinylisp", version)
	if _, err := os.Stat(root); err == nil {
		return root, nil
	}
	answer, err := exec.CommandContext(ctx, "go", "mod", "download", "-json", path+"@"+version).Output()
	if err != nil {
		return "", fmt.Errorf("finding the source of %s@%s: %w\n%s", path, version, err, answer)
	}
	var module struct{ Dir string }
	if err := json.Unmarshal(answer, &module); err != nil {
		return "", err
	}
	// An interrupted copy must not pass for a whole one.
	partial := root + ".partial"
	if err := os.RemoveAll(partial); err != nil {
		return "", err
	}
	if err := os.CopyFS(partial, os.DirFS(module.Dir)); err != nil {
		return "", err
	}
	return root, os.Rename(partial, root)
}

// Path turns a slash-separated path in the source tree into an absolute one.
func (p *Project) Path(path string) string {
	return filepath.Join(p.Root, filepath.FromSlash(path))
}

// Tool is one run of an outside program.
type Tool struct {
	Dir  string   // slash-separated, from the root
	Env  []string // added to the environment
	Args []string // the program first
}

// GoWasm is the environment in which the go command builds for browsers. The tag turns on the compiler
// to WebAssembly, whose imports only our own JavaScript supplies.
var GoWasm = []string{"GOOS=js", "GOARCH=wasm", "GOFLAGS=-tags=lispjit"}

func (p *Project) command(ctx context.Context, tool Tool) *exec.Cmd {
	cmd := exec.CommandContext(ctx, tool.Args[0], tool.Args[1:]...)
	cmd.Dir = p.Path(tool.Dir)
	cmd.Env = append(cmd.Environ(), tool.Env...)
	return cmd
}

// Output runs a tool and gives what it prints, without the space around that.
func (p *Project) Output(ctx context.Context, tool Tool) (string, error) {
	var complaints strings.Builder
	cmd := p.command(ctx, tool)
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(tool.Args, " "), err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}

// GoRoot is the folder of the toolchain that builds the project, which go.mod may choose.
func (p *Project) GoRoot(ctx context.Context) (string, error) {
	return p.Output(ctx, Tool{Args: []string{"go", "env", "GOROOT"}})
}

// Run runs a tool with the terminal as its output.
func (p *Project) Run(ctx context.Context, tool Tool) error {
	cmd := p.command(ctx, tool)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(tool.Args, " "), err)
	}
	return nil
}
