package site

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// A bundle becomes NAME.js, and NAME.css too if its source imports style sheets.
type bundle struct {
	name, source string
	format       api.Format
}

// Only the module is an ES module: browsers refuse modules and module workers from file://.
var bundles = []bundle{
	{"page", "web/page/main.tsx", api.FormatIIFE},
	{"worker", "web/page/worker.ts", api.FormatIIFE},
	{"docs", "web/docs/main.ts", api.FormatIIFE},
	{"tinylisp", "web/module/index.ts", api.FormatESModule},
}

func bundleScripts(ctx context.Context, p *project.Project, out string) error {
	for _, b := range bundles {
		options := api.BuildOptions{
			AbsWorkingDir:       p.Root,
			EntryPointsAdvanced: []api.EntryPoint{{InputPath: p.Path(b.source), OutputPath: b.name}},
			Outdir:              out,
			Format:              b.format,
			Target:              api.ES2022,
			MinifyWhitespace:    true,
			MinifyIdentifiers:   true,
			MinifySyntax:        true,
			Loader:              map[string]api.Loader{".svg": api.LoaderDataURL},
			Plugins:             []api.Plugin{virtualModules(ctx, p)},
		}
		if b.format == api.FormatIIFE {
			// A classic script has no import.meta; the page tells the module where the WebAssembly is.
			options.Define = map[string]string{"import.meta.url": "location.href"}
		}
		if err := runEsbuild(options); err != nil {
			return err
		}
	}
	return nil
}

// BundleForNode turns TypeScript files into scripts in the folder out, and returns their paths.
func BundleForNode(ctx context.Context, p *project.Project, sources []string, out string) ([]string, error) {
	options := api.BuildOptions{
		AbsWorkingDir: p.Root,
		Outdir:        out,
		OutExtension:  map[string]string{".js": ".mjs"},
		Format:        api.FormatESModule,
		Platform:      api.PlatformNode,
		Target:        api.ES2022,
		Sourcemap:     api.SourceMapInline,
		Plugins:       []api.Plugin{virtualModules(ctx, p)},
	}
	var scripts []string
	for _, source := range sources {
		name := strings.TrimSuffix(filepath.Base(source), ".ts")
		options.EntryPointsAdvanced = append(options.EntryPointsAdvanced, api.EntryPoint{InputPath: source, OutputPath: name})
		scripts = append(scripts, filepath.Join(out, name+".mjs"))
	}
	return scripts, runEsbuild(options)
}

// runEsbuild bundles and writes the files. Warnings count as errors.
func runEsbuild(options api.BuildOptions) error {
	options.Bundle, options.Write = true, true
	result := api.Build(options)
	problems := slices.Concat(result.Errors, result.Warnings)
	if len(problems) == 0 {
		return nil
	}
	messages := api.FormatMessages(problems, api.FormatMessagesOptions{Kind: api.ErrorMessage})
	return errors.New("bundling failed:\n" + strings.TrimSpace(strings.Join(messages, "")))
}
