package main

import (
	"context"
	"flag"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

// bench prepares what web/bench needs and hands the flags on to it.
func bench(ctx context.Context, p *project.Project, args []string) error {
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	flags.String("engines", "", "a comma-separated `list` of DIALECT, DIALECT-nojit, javascript, squint, sci, jscl, biwascheme, lips,\nor dialects for all five; wasmoon is the baseline and always runs")
	flags.String("programs", "", "a `list` of names from web/bench/programs and web/bench/everyday,\nor classic or everyday for a whole folder (default all)")
	flags.String("measures", "", "a `list` of speed, page, startup, growth, churn, board, screen, debugger, deep-error, calls, advice (default all)")
	hosts := flags.String("hosts", "node,chromium", "a `list` of node, chromium")
	parseFlags(flags, args)

	if err := site.Build(ctx, p); err != nil {
		return err
	}
	if err := p.InstallPackages(ctx, "web/bench"); err != nil {
		return err
	}
	sources := []string{p.Path("web/bench/main.ts"), p.Path("web/bench/in-node.ts"), p.Path("web/bench/in-page.ts")}
	scripts, err := site.BundleForNode(ctx, p, sources, p.Path(".cache/bench"))
	if err != nil {
		return err
	}
	driver := project.Tool{Args: []string{"node", scripts[0]}}
	flags.VisitAll(func(f *flag.Flag) { driver.Args = append(driver.Args, "--"+f.Name+"="+f.Value.String()) })
	if strings.Contains(*hosts, "chromium") {
		driver.Env, err = p.Chromium(ctx)
		if err != nil {
			return err
		}
	}
	return p.Run(ctx, driver)
}
