// Command build makes, serves, tests and measures the playground. It needs only Go and Node.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/tinylisp-playground/tinylisp/build/internal/api"
	"github.com/tinylisp-playground/tinylisp/build/internal/check"
	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/release"
	"github.com/tinylisp-playground/tinylisp/build/internal/serve"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

type command struct {
	name, summary string
	run           func(ctx context.Context, p *project.Project, args []string) error
}

var commands = []command{
	{"serve", "build the site, serve it and rebuild it on change", serveSite},
	{"site", "write the static site to dist/", buildSite},
	{"package", "write the site, the npm package and the command to dist/, packed for download", buildPackages},
	{"test", "run the tests, or only the parts named: go size node browser; long, firefox, webkit and packages run only if named", check.Test},
	{"lint", "run the linters, or only those named: vet golangci biome tsc", check.Lint},
	{"api", "list the public declarations that are new since the last release", updateAPI},
	{"bench", "measure speed and memory beside other engines; -h lists the flags", bench},
}

func main() {
	i := slices.IndexFunc(commands, func(c command) bool { return len(os.Args) > 1 && c.name == os.Args[1] })
	if i < 0 {
		fmt.Fprint(os.Stderr, "usage: go run ./build COMMAND [arguments]\n\n")
		for _, c := range commands {
			fmt.Fprintf(os.Stderr, "  %-8s %s\n", c.name, c.summary)
		}
		os.Exit(2)
	}
	if err := run(commands[i], os.Args[2:]); err != nil {
		fmt.Fprintf(os.Stderr, "build %s: %v\n", commands[i].name, err)
		os.Exit(1)
	}
}

func run(c command, args []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	p, err := project.Open(ctx)
	if err != nil {
		return err
	}
	err = c.run(ctx, p, args)
	if err != nil && ctx.Err() != nil {
		return errors.New("interrupted")
	}
	return err
}

// parseFlags reads the flags of a command that takes nothing else, and exits if they are wrong.
func parseFlags(flags *flag.FlagSet, args []string) {
	if flags.Parse(args) != nil || flags.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "build %s: unexpected argument %q\n", flags.Name(), flags.Arg(0))
		os.Exit(2)
	}
}

func serveSite(ctx context.Context, p *project.Project, args []string) error {
	flags := flag.NewFlagSet("serve", flag.ExitOnError)
	addr := flags.String("addr", "", "listen on `HOST:PORT` (default: 127.0.0.1:8080, or the next free port)")
	parseFlags(flags, args)
	return serve.Run(ctx, p, *addr)
}

func buildSite(ctx context.Context, p *project.Project, args []string) error {
	parseFlags(flag.NewFlagSet("site", flag.ExitOnError), args)
	if err := site.Build(ctx, p); err != nil {
		return err
	}
	fmt.Println("Wrote", p.Dist)
	return nil
}

func updateAPI(ctx context.Context, p *project.Project, args []string) error {
	parseFlags(flag.NewFlagSet("api", flag.ExitOnError), args)
	return api.Update(ctx, p)
}

func buildPackages(ctx context.Context, p *project.Project, args []string) error {
	flags := flag.NewFlagSet("package", flag.ExitOnError)
	version := flags.String("version", "", "name the packages `1.2.3` (default: from the latest tag, else 0.0.0)")
	parseFlags(flags, args)
	return release.Build(ctx, p, *version)
}
