package check

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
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
		onSite("long", inChromium("long")),
		onSite("firefox", testInFirefox),
		onSite("webkit", testInWebKit),
		{"packages", testPackages},
	}, parts)
	if err != nil {
		return err
	}
	return runAll(ctx, p, stages)
}

func testInNode(ctx context.Context, p *project.Project) error {
	return runNodeTests(ctx, p, "node")
}

// testInWebKit needs a display, because WebKit's driver cannot run without one.
func testInWebKit(ctx context.Context, p *project.Project) error {
	for _, program := range []string{"WebKitWebDriver", "xvfb-run"} {
		if _, err := exec.LookPath(program); err != nil {
			return errors.New(program + " is not on PATH; on Debian, install webkit2gtk-driver, xvfb and xauth")
		}
	}
	return runNodeTests(ctx, p, "webkit", "xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24")
}

// runNodeTests runs the tests in a folder of web/tests, under a wrapper command if one is given.
// It bundles them first, because Node 20 does not read TypeScript.
func runNodeTests(ctx context.Context, p *project.Project, folder string, wrapper ...string) error {
	sources, err := filepath.Glob(p.Path("web/tests/" + folder + "/*.test.ts"))
	if err != nil || len(sources) == 0 {
		return errors.Join(err, errors.New("found no tests in web/tests/"+folder))
	}
	out := p.Path(".cache/" + folder + "-tests")
	if err := os.RemoveAll(out); err != nil {
		return err
	}
	scripts, err := site.BundleForNode(ctx, p, sources, out)
	if err != nil {
		return err
	}
	// Left to itself, Node keeps one core idle, which is half of a small machine.
	concurrency := "--test-concurrency=" + strconv.Itoa(runtime.NumCPU())
	return p.Run(ctx, project.Tool{
		Args: slices.Concat(wrapper, []string{"node", "--enable-source-maps", "--test", concurrency, "--test-reporter=spec"}, scripts),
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
