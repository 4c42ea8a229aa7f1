package site

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// generators write the modules whose types stand in web/virtual.d.ts.
var generators = map[string]func(context.Context, *project.Project) (string, error){
	"virtual:examples":   examplesModule,
	"virtual:go-runtime": goRuntimeModule,
}

func virtualModules(ctx context.Context, p *project.Project) api.Plugin {
	const namespace = "generated"
	return api.Plugin{Name: "virtual", Setup: func(build api.PluginBuild) {
		build.OnResolve(api.OnResolveOptions{Filter: "^virtual:"}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
			if generators[args.Path] == nil {
				return api.OnResolveResult{}, fmt.Errorf("the build makes no module %q", args.Path)
			}
			return api.OnResolveResult{Path: args.Path, Namespace: namespace}, nil
		})
		build.OnLoad(api.OnLoadOptions{Filter: ".", Namespace: namespace}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
			source, err := generators[args.Path](ctx, p)
			return api.OnLoadResult{Contents: &source}, err
		})
	}}
}

func examplesModule(_ context.Context, p *project.Project) (string, error) {
	type example struct {
		File   string `json:"file"`
		Source string `json:"source"`
	}
	folder := os.DirFS(p.Path("web/examples"))
	files, err := fs.Glob(folder, "*/[^.]*")
	if err != nil {
		return "", err
	}
	byDialect := map[string][]example{}
	for _, file := range files {
		source, err := fs.ReadFile(folder, file)
		if err != nil {
			return "", err
		}
		dialect := path.Dir(file)
		byDialect[dialect] = append(byDialect[dialect], example{path.Base(file), string(source)})
	}
	data, err := json.Marshal(byDialect)
	return "export default " + string(data), err
}

// goRuntimeModule wraps the script that must match the compiler's version. The
// parameters shadow the names through which it would reach the real globals.
func goRuntimeModule(ctx context.Context, p *project.Project) (string, error) {
	goRoot, err := p.GoRoot(ctx)
	if err != nil {
		return "", err
	}
	script, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	return "export default function install(globalThis, fs, setTimeout) {\n" + string(script) + "\n}", err
}
