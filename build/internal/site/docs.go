package site

import (
	"context"
	"os"
	"path/filepath"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs"
	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

func writeDocs(_ context.Context, p *project.Project, out string) error {
	files, err := docs.Render(os.DirFS(p.Root))
	if err != nil {
		return err
	}
	for name, content := range files {
		path := filepath.Join(out, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
