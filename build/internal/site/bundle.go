package site

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/tinylisp-playground/tinylisp/build/internal/notices"
	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// A bundle becomes NAME.js, and NAME.css too if its source imports style sheets.
type bundle struct {
	name, source string
	format       api.Format
}

// Browsers refuse ES modules and module workers from file://. So whatever goes into the single file
// is a classic script, and the page is bundled a second time for it, in one piece.
var bundles = []bundle{
	{"page", "web/page/main.tsx", api.FormatESModule},
	{wholePage, "web/page/main.tsx", api.FormatIIFE},
	{"worker", "web/page/worker.ts", api.FormatIIFE},
	{"docs", "web/docs/main.ts", api.FormatIIFE},
	{"service-worker", "web/offline/service-worker.ts", api.FormatIIFE},
	{"single", "web/single/main.ts", api.FormatIIFE},
	{"tinylisp", "web/module/index.ts", api.FormatESModule},
}

// ModuleNotices holds the licence notices for tinylisp.js and tinylisp.wasm alone.
const ModuleNotices = "tinylisp.notices.txt"

// bundleScripts also writes the licence notices, because only bundling shows which libraries are used.
func bundleScripts(ctx context.Context, p *project.Project, out string) error {
	inInterpreter, err := notices.OfGoProgram(ctx, p, project.GoWasm, "./wasm")
	if err != nil {
		return err
	}
	inSite, inModule := slices.Clone(inInterpreter), slices.Clone(inInterpreter)
	for _, b := range bundles {
		options := api.BuildOptions{
			AbsWorkingDir:       p.Root,
			EntryPointsAdvanced: []api.EntryPoint{{InputPath: p.Path(b.source), OutputPath: b.name}},
			Outdir:              out,
			Format:              b.format,
			Splitting:           b.name == "page",
			ChunkNames:          chunkPrefix + "[name]-[hash]",
			Target:              api.ES2022,
			Engines:             oldestBrowsers,
			MinifyWhitespace:    true,
			MinifyIdentifiers:   true,
			MinifySyntax:        true,
			Loader:              map[string]api.Loader{".svg": api.LoaderDataURL},
			Plugins:             []api.Plugin{virtualModules(ctx, p), lightDarkPlugin},
		}
		if b.format == api.FormatIIFE {
			// A classic script has no import.meta; the page tells the module where the WebAssembly is.
			options.Define = map[string]string{"import.meta.url": "location.href"}
		}
		sources, err := runEsbuild(options)
		if err != nil {
			return err
		}
		inSite = append(inSite, notices.OfBundle(p, sources)...)
		if b.name == "tinylisp" {
			inModule = append(inModule, notices.OfBundle(p, sources)...)
		}
	}
	ofSite, siteErr := notices.Text(inSite)
	ofModule, moduleErr := notices.Text(inModule)
	return errors.Join(siteErr, moduleErr, writeFolder(out, map[string][]byte{notices.FileName: ofSite, ModuleNotices: ofModule}))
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
	_, err := runEsbuild(options)
	return scripts, err
}

// runEsbuild bundles, writes the files, and lists the sources that it read. Warnings count as errors.
func runEsbuild(options api.BuildOptions) ([]string, error) {
	options.Bundle, options.Write, options.Metafile = true, true, true
	result := api.Build(options)
	problems := slices.Concat(result.Errors, result.Warnings)
	if len(problems) == 0 {
		var meta struct{ Inputs map[string]any }
		err := json.Unmarshal([]byte(result.Metafile), &meta)
		return slices.Collect(maps.Keys(meta.Inputs)), err
	}
	messages := api.FormatMessages(problems, api.FormatMessagesOptions{Kind: api.ErrorMessage})
	return nil, errors.New("bundling failed:\n" + strings.TrimSpace(strings.Join(messages, "")))
}
