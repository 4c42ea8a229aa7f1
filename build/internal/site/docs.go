package site

import (
	"context"
	"os"

	"github.com/tinylisp-playground/tinylisp/build/internal/docs"
	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

func writeDocs(_ context.Context, p *project.Project, out string) error {
	files, err := docs.Render(os.DirFS(p.Root))
	if err != nil {
		return err
	}
	return writeFolder(out, files)
}
