package site

import (
	"context"
	"errors"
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
		if missing(p, b.source) {
			continue
		}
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
		if err := Bundle(options); err != nil {
			return err
		}
	}
	return nil
}

// Bundle runs esbuild and writes its files. Warnings count as errors.
func Bundle(options api.BuildOptions) error {
	options.Bundle, options.Write = true, true
	result := api.Build(options)
	problems := append(result.Errors, result.Warnings...)
	if len(problems) == 0 {
		return nil
	}
	messages := api.FormatMessages(problems, api.FormatMessagesOptions{Kind: api.ErrorMessage})
	return errors.New("bundling failed:\n" + strings.TrimSpace(strings.Join(messages, "")))
}
