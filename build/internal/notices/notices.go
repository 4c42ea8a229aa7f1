// Package notices gathers the licence notices of the libraries in a program, from their own files.
package notices

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// FileName is what the notices are called in the site and in every package.
const FileName = "THIRD-PARTY-NOTICES.txt"

// A Library is somebody else's code.
type Library struct {
	Name   string
	Folder string // holds its licence
}

var (
	noticeFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(\.md|\.txt|-\w+)?$`)
	npmPackage = regexp.MustCompile(`^.*node_modules/((?:@[^/]+/)?[^/]+)`)
)

// OfGoProgram lists Go itself and the modules that a main package links when it is built in env.
func OfGoProgram(ctx context.Context, p *project.Project, env []string, main string) ([]Library, error) {
	goRoot, err := p.GoRoot(ctx)
	if err != nil {
		return nil, err
	}
	// Some distributions move Go's licence. The packages that Go vendors from its own authors carry the same one.
	folders := []string{goRoot, filepath.Join(goRoot, "src", "vendor", "golang.org", "x", "net")}
	at := slices.IndexFunc(folders, func(folder string) bool { return len(noticeFiles(folder)) > 0 })
	libraries := []Library{{"The Go runtime and standard library", folders[max(at, 0)]}}

	const format = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}"
	modules, err := p.Output(ctx, project.Tool{Env: env, Args: []string{"go", "list", "-buildvcs=false", "-deps", "-f", format, main}})
	for line := range strings.Lines(modules) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		libraries = append(libraries, Library{name, folder})
	}
	return libraries, err
}

// OfBundle lists the npm packages among a bundle's sources, which are slash-separated paths from the root.
func OfBundle(p *project.Project, sources []string) []Library {
	var libraries []Library
	for _, source := range sources {
		if found := npmPackage.FindStringSubmatch(source); found != nil {
			libraries = append(libraries, Library{found[1], p.Path(found[0])})
		}
	}
	return libraries
}

// Text gives the notice of each library once. A library without one is an error: it must not be shipped.
func Text(libraries []Library) ([]byte, error) {
	byName := func(a, b Library) int { return strings.Compare(a.Name+" "+a.Folder, b.Name+" "+b.Folder) }
	text := []byte("This part of Tiny-Lisp Playground contains the libraries below, each under its own licence.\n")
	for _, library := range slices.Compact(slices.SortedFunc(slices.Values(libraries), byName)) {
		files := noticeFiles(library.Folder)
		if len(files) == 0 {
			return nil, fmt.Errorf("found no licence of %s in %s", library.Name, library.Folder)
		}
		text = fmt.Appendf(text, "\n\n%s\n%s\n", library.Name, strings.Repeat("=", len(library.Name)))
		for _, file := range files {
			notice, err := os.ReadFile(file)
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n%s\n", strings.TrimSpace(string(notice)))
		}
	}
	return text, nil
}

func noticeFiles(folder string) []string {
	var files []string
	entries, _ := os.ReadDir(folder) // A missing folder holds no notice, which the caller reports.
	for _, entry := range entries {
		if !entry.IsDir() && noticeFile.MatchString(entry.Name()) {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	return files
}
