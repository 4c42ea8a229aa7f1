package site

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

var typeImport = regexp.MustCompile(`(?m)^(import|export) type (\{[^}]*\}|\*) from "\./.*";\n`)

// describeModule publishes the module's types, and tells Node that tinylisp.js is an ES module.
// The files web/module/*types.ts import only each other, so together they are the declarations.
func describeModule(_ context.Context, p *project.Project, out string) error {
	folder := os.DirFS(p.Path("web/module"))
	files, err := fs.Glob(folder, "*types.ts")
	if err != nil {
		return err
	}
	declarations := []byte("export declare const createLisp: CreateLisp;\n")
	for _, file := range files {
		source, err := fs.ReadFile(folder, file)
		if err != nil {
			return err
		}
		declarations = append(append(declarations, '\n'), typeImport.ReplaceAll(source, nil)...)
	}
	return errors.Join(
		os.WriteFile(filepath.Join(out, "tinylisp.d.ts"), declarations, 0o644),
		os.WriteFile(filepath.Join(out, "package.json"), []byte(`{ "type": "module" }`+"\n"), 0o644),
	)
}
