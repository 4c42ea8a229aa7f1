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

// Declarations gives the text of tinylisp.d.ts. The files web/module/*types.ts import only each other, so it is
// enough to join them and drop the imports.
func Declarations(p *project.Project) ([]byte, error) {
	folder := os.DirFS(p.Path("web/module"))
	files, err := fs.Glob(folder, "*types.ts")
	if err != nil {
		return nil, err
	}
	declarations := []byte("export declare const createLisp: CreateLisp;\n")
	for _, file := range files {
		source, err := fs.ReadFile(folder, file)
		if err != nil {
			return nil, err
		}
		declarations = append(append(declarations, '\n'), typeImport.ReplaceAll(source, nil)...)
	}
	return declarations, nil
}

// describeModule publishes the module's types, and tells Node that tinylisp.js is an ES module.
func describeModule(_ context.Context, p *project.Project, out string) error {
	declarations, err := Declarations(p)
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(out, "tinylisp.d.ts"), declarations, 0o644),
		os.WriteFile(filepath.Join(out, "package.json"), []byte(`{ "type": "module" }`+"\n"), 0o644),
	)
}
