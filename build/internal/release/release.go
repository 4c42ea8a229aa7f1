// Package release packs the built site, the JavaScript module and the command for people to download.
// For version 1.2.3 it writes tinylisp-1.2.3-site.zip, the npm package tinylisp-1.2.3.tgz, and an archive of the
// command for each system, such as tinylisp-1.2.3-linux-amd64.tar.gz.
package release

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/notices"
	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

const command = "./interp/cmd/tinylisp"

var (
	systems    = []string{"linux", "darwin", "windows"}
	processors = []string{"amd64", "arm64"}
	semver     = regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)
)

// Build writes the site to p.Dist and the packages beside it. An empty version means that of the source.
func Build(ctx context.Context, p *project.Project, version string) error {
	if version == "" {
		version = sourceVersion(ctx, p)
	}
	version = strings.TrimPrefix(version, "v")
	if !semver.MatchString(version) {
		return fmt.Errorf("the version %q is not of the form 1.2.3 or 1.2.3-beta", version)
	}
	if err := site.Build(ctx, p); err != nil {
		return err
	}
	built, err := site.ReadFolder(p.Dist)
	if err != nil {
		return err
	}
	fmt.Println("Wrote", filepath.Join(p.Dist, site.SingleFile))
	delete(built, site.SingleFile)
	prefix := filepath.Join(p.Dist, "tinylisp-"+version)
	if err := writeArchive(prefix+"-site.zip", built); err != nil {
		return err
	}
	if err := packModule(p, prefix+".tgz", version, built); err != nil {
		return err
	}
	for _, system := range systems {
		for _, processor := range processors {
			if err := packCommand(ctx, p, prefix, system, processor); err != nil {
				return err
			}
		}
	}
	return nil
}

func sourceVersion(ctx context.Context, p *project.Project) string {
	if p.Version != "" {
		return p.Version
	}
	tag, err := p.Output(ctx, project.Tool{Args: []string{"git", "describe", "--tags", "--match=v[0-9]*"}})
	if err != nil {
		return "0.0.0"
	}
	return tag
}

func packModule(p *project.Project, archive, version string, built map[string][]byte) error {
	var manifest map[string]any
	source, err := os.ReadFile(p.Path("web/module/npm/package.template.json"))
	if err != nil {
		return err
	}
	if err := json.Unmarshal(source, &manifest); err != nil {
		return err
	}
	manifest["version"] = version
	files := map[string][]byte{"package/" + notices.FileName: built[site.ModuleNotices]}
	for _, name := range []string{"tinylisp.js", "tinylisp.d.ts", "tinylisp.wasm"} {
		files["package/"+name] = built[name]
	}
	files["package/package.json"], err = json.MarshalIndent(manifest, "", "  ")
	if err != nil {
		return err
	}
	files["package/README.md"], err = os.ReadFile(p.Path("web/module/npm/README.md"))
	if err != nil {
		return err
	}
	return writeArchive(archive, files)
}

func packCommand(ctx context.Context, p *project.Project, prefix, system, processor string) error {
	target := strings.Replace(system, "darwin", "macos", 1) + "-" + processor
	program, extension := "tinylisp", ".tar.gz"
	if system == "windows" {
		program, extension = "tinylisp.exe", ".zip"
	}
	env := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
	linked := p.Path(".cache/command/" + target + "/" + program)
	build := []string{"go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", linked, command}
	if err := p.Run(ctx, project.Tool{Env: env, Args: build}); err != nil {
		return err
	}
	libraries, err := notices.OfGoProgram(ctx, p, env, command)
	if err != nil {
		return err
	}
	files := map[string][]byte{}
	files[notices.FileName], err = notices.Text(libraries)
	if err != nil {
		return err
	}
	files[program], err = os.ReadFile(linked)
	if err != nil {
		return err
	}
	return writeArchive(prefix+"-"+target+extension, files)
}
