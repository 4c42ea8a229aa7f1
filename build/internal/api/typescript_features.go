package api

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

// typeScriptFeatures lists what tinylisp.d.ts declares. A script does the work, with TypeScript's own parser.
func typeScriptFeatures(ctx context.Context, p *project.Project) (features []string, err error) {
	if err := p.InstallPackages(ctx, "web"); err != nil {
		return nil, err
	}
	declarations, err := site.Declarations(p)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "tinylisp-api-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	file := filepath.Join(folder, "tinylisp.d.ts")
	if err := os.WriteFile(file, declarations, 0o644); err != nil {
		return nil, err
	}
	listed, err := p.Output(ctx, project.Tool{Args: []string{"node", "web/tests/list-declarations.mjs", file}})
	for line := range strings.Lines(listed) {
		features = append(features, "tinylisp.d.ts, "+strings.TrimSpace(line))
	}
	return features, err
}
