package check

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"sync"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/release"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

// Test runs the named parts of the test suite, or all but the slow ones.
func Test(ctx context.Context, p *project.Project, parts []string) error {
	if len(parts) == 0 {
		parts = []string{"go", "size", "node", "browser"}
	}
	buildSite := sync.OnceValue(func() error { return site.Build(ctx, p) })
	onSite := func(name string, run func(context.Context, *project.Project) error) stage {
		return stage{name, func(ctx context.Context, p *project.Project) error {
			if err := buildSite(); err != nil {
				return err
			}
			return run(ctx, p)
		}}
	}
	stages, err := choose([]stage{
		{"go", tool(project.Tool{Args: []string{"go", "test", "./..."}})},
		onSite("size", checkSizes),
		onSite("node", testInNode),
		onSite("browser", inChromium("chromium")),
		onSite("firefox", testInFirefox),
		{"packages", testPackages},
	}, parts)
	if err != nil {
		return err
	}
	return runAll(ctx, p, stages)
}

// testInNode bundles the tests first, because Node 20 does not read TypeScript.
func testInNode(ctx context.Context, p *project.Project) error {
	sources, err := filepath.Glob(p.Path("web/tests/node/*.test.ts"))
	if err != nil || len(sources) == 0 {
		return errors.Join(err, errors.New("found no tests in web/tests/node"))
	}
	out := p.Path(".cache/node-tests")
	if err := os.RemoveAll(out); err != nil {
		return err
	}
	scripts, err := site.BundleForNode(ctx, p, sources, out)
	if err != nil {
		return err
	}
	return p.Run(ctx, project.Tool{
		Args: append([]string{"node", "--enable-source-maps", "--test", "--test-reporter=spec"}, scripts...),
	})
}

// playwright runs one of the suites in web/playwright.config.ts.
func playwright(name string, env []string) project.Tool {
	return project.Tool{Dir: "web", Env: append(env, "SUITE="+name), Args: project.Npx("playwright", "test")}
}

func inChromium(suite string) func(context.Context, *project.Project) error {
	return func(ctx context.Context, p *project.Project) error {
		chromium, err := p.Chromium(ctx)
		if err != nil {
			return err
		}
		return p.Run(ctx, playwright(suite, chromium))
	}
}

func testInFirefox(ctx context.Context, p *project.Project) error {
	for _, name := range []string{os.Getenv("FIREFOX"), "firefox-esr", "firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			return p.Run(ctx, playwright("firefox", []string{"FIREFOX=" + path}))
		}
	}
	return errors.New("install Firefox, or name it in the variable FIREFOX")
}

func testPackages(ctx context.Context, p *project.Project) error {
	if err := release.Build(ctx, p, "0.0.0-test"); err != nil {
		return err
	}
	return inChromium("packages")(ctx, p)
}
