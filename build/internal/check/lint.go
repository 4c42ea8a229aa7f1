package check

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// The linter is pinned here and not in go.mod, where its hundreds of modules would burden every importer.
const (
	golangciPackage = "github.com/golangci/golangci-lint/v2/cmd/golangci-lint"
	golangciVersion = "2.12.2"
)

// Lint runs the named linters. Without names it runs all but vet, whose checks golangci includes.
func Lint(ctx context.Context, p *project.Project, parts []string) error {
	if len(parts) == 0 {
		parts = []string{"golangci", "biome", "tsc"}
	}
	stages, err := choose([]stage{
		{"vet", vet},
		{"golangci", golangci},
		{"biome", tool(project.Tool{Dir: "web", Args: project.Npx("biome", "check", "--error-on-warnings")})},
		{"tsc", tool(project.Tool{Dir: "web", Args: project.Npx("tsc")})},
	}, parts)
	if err != nil {
		return err
	}
	if err := p.InstallPackages(ctx, "web"); err != nil {
		return err
	}
	return runAll(ctx, p, stages)
}

// onBothTargets runs a Go checker on everything natively, and again on what goes into the browser.
func onBothTargets(ctx context.Context, p *project.Project, checker ...string) error {
	return errors.Join(
		p.Run(ctx, project.Tool{Args: slices.Concat(checker, []string{"./..."})}),
		p.Run(ctx, project.Tool{
			Env:  project.GoWasm,
			Args: slices.Concat(checker, []string{"./wasm", "./interp", "./interp/internal/..."}),
		}),
	)
}

func vet(ctx context.Context, p *project.Project) error {
	return onBothTargets(ctx, p, "go", "vet")
}

func golangci(ctx context.Context, p *project.Project) error {
	cache, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	folder := filepath.Join(cache, "tinylisp", "golangci-lint-"+golangciVersion)
	linter := filepath.Join(folder, "bin", "golangci-lint")
	if _, err := exec.LookPath(linter); err != nil {
		if err := installGolangci(ctx, p, folder); err != nil {
			return err
		}
	}
	return onBothTargets(ctx, p, linter, "run")
}

// installGolangci puts the linter in a folder's bin. It prefers conda-forge's package, because building takes minutes.
func installGolangci(ctx context.Context, p *project.Project, folder string) error {
	if _, err := exec.LookPath("micromamba"); err == nil {
		install := []string{"micromamba", "create", "--quiet", "--yes", "--prefix", folder, "--channel", "conda-forge", "golangci-lint=" + golangciVersion}
		if p.Run(ctx, project.Tool{Args: install}) == nil {
			return nil
		}
	}
	fmt.Println("Building golangci-lint", golangciVersion, "once, which takes a few minutes")
	return p.Run(ctx, project.Tool{
		Env:  []string{"GOBIN=" + filepath.Join(folder, "bin")},
		Args: []string{"go", "install", golangciPackage + "@v" + golangciVersion},
	})
}
