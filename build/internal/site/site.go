// Package site builds the static site: the interpreter as WebAssembly, the scripts and the pages.
//
// The terms:
//
//   - A bundle is one script that esbuild makes from many sources. A chunk is a part of the page's bundle that is
//     loaded only when it is needed.
//   - An asset is a file that a page loads, such as a bundle or tinylisp.wasm.
//   - The release folder holds the assets. Its name has a digest of the site, so no cache can mix two builds.
//   - The single file is the whole site as one HTML page, which needs no server.
//
// Build runs the steps below in a scratch folder. For example, web/page/main.tsx is bundled into page.js. The last
// step moves that to release-DIGEST/page.js, and changes the address in index.html to match.
package site

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/shrink"
)

// A step writes its part of the site into the folder out.
type step func(ctx context.Context, p *project.Project, out string) error

var steps = []step{
	writeDocs,
	compileInterpreter,
	writeVocabularies,
	describeModule,
	bundleScripts,
	copyPage,
	arrangeRelease,
}

// Build replaces p.Dist with a new site. If it fails, the old site stays.
func Build(ctx context.Context, p *project.Project) error {
	if err := p.InstallPackages(ctx, "web"); err != nil {
		return err
	}
	out := p.Path(".cache/site")
	if err := os.RemoveAll(out); err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	for _, step := range steps {
		if err := step(ctx, p, out); err != nil {
			return err
		}
	}
	if err := os.RemoveAll(p.Dist); err != nil {
		return err
	}
	return os.Rename(out, p.Dist)
}

// Inlining makes code a third larger, so only the packages that programs spend their time in get it.
// Functions that make closures never do, since those are mostly declarations of operations.
var inlinedPackages = []string{
	"runtime", "internal/runtime/...", "internal/abi", "internal/byteorder", "math", "math/bits", "./simmem", "./simmem/due",
	"./interp/internal/heap", "./interp/internal/bytecode", "./interp/internal/vm", "./interp/internal/bignum",
	"./interp/internal/jit", "./interp/internal/dialect/...",
}

// hotFunctions has the starts of the names of the functions that shrink must keep quick, as the linker spells them.
var hotFunctions = []string{
	"runtime.malloc", "runtime.newobject", "runtime.makeslice", "runtime.map", "internal_runtime_maps.", "jitCallback",
	ownFunctions + "simmem", ownFunctions + "interp_internal_heap", ownFunctions + "interp_internal_vm",
	ownFunctions + "interp_internal_bignum", ownFunctions + "interp_internal_dialect",
	ownFunctions + "interp_internal_jit.runCallback", ownFunctions + "interp_internal_jit.__Compiler",
}

const ownFunctions = "github.com_tinylisp_playground_tinylisp_"

func compileInterpreter(ctx context.Context, p *project.Project, out string) error {
	// Linking to a file that stays lets the go command skip the work when nothing has changed.
	const linked = ".cache/tinylisp.wasm"
	args := []string{"go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-gcflags=all=-l"}
	for _, hot := range inlinedPackages {
		args = append(args, "-gcflags="+hot+"=-d=inlfuncswithclosures=0")
	}
	err := p.Run(ctx, project.Tool{Env: project.GoWasm, Args: append(args, "-o", linked, "./wasm")})
	if err != nil {
		return err
	}
	module, err := os.ReadFile(p.Path(linked))
	if err != nil {
		return err
	}
	module, err = shrink.Module(module, hotFunctions...)
	if errors.Is(err, shrink.ErrUnknownRelease) {
		fmt.Printf("Note: tinylisp.wasm is larger and slower than usual. It was %v.\n", err)
	} else if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(out, "tinylisp.wasm"), module, 0o644)
}

// copyPage copies the files of the page that need no bundling.
func copyPage(_ context.Context, p *project.Project, out string) error {
	entries, err := os.ReadDir(p.Path("web/page"))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		switch filepath.Ext(entry.Name()) {
		case ".html", ".svg", ".png", ".webmanifest":
			if err := copyFile(p.Path("web/page/"+entry.Name()), out); err != nil {
				return err
			}
		}
	}
	return nil
}

func copyFile(file, folder string) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, filepath.Base(file)), data, 0o644)
}
