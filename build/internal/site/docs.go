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

// writeVocabularies gives the manual's search the words that advice knows. They are internal to the interpreter,
// so a script asks the one that has just been compiled.
func writeVocabularies(ctx context.Context, p *project.Project, out string) error {
	scripts, err := BundleForNode(ctx, p, []string{p.Path("web/docs/write-vocabularies.ts")}, p.Path(".cache/vocabularies"))
	if err != nil {
		return err
	}
	return p.Run(ctx, project.Tool{Args: []string{"node", scripts[0], out}})
}
