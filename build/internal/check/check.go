// Package check runs the tests and the linters. Each command is a list of stages, and most stages run one outside
// tool. For example, "go run ./build test go size" runs the stages "go" and "size", and fails if either does.
package check

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

// A stage is one part of a command, which can also be asked for by name.
type stage struct {
	name string
	run  func(context.Context, *project.Project) error
}

// choose returns the stages with the given names, or all of them if there are no names.
func choose(stages []stage, names []string) ([]stage, error) {
	var known []string
	for _, s := range stages {
		known = append(known, s.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("no part is called %q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(stages), func(s stage) bool {
		return len(names) > 0 && !slices.Contains(names, s.name)
	}), nil
}

// runAll goes on after a failure, so that one run shows everything that is wrong.
func runAll(ctx context.Context, p *project.Project, stages []stage) error {
	var failed []string
	for _, s := range stages {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		fmt.Printf("== %s\n", s.name)
		start := time.Now()
		verdict := "ok"
		if err := s.run(ctx, p); err != nil {
			verdict = "FAILED: " + err.Error()
			failed = append(failed, s.name)
		}
		fmt.Printf("== %s %s (%.0f s)\n", s.name, verdict, time.Since(start).Seconds())
	}
	if len(failed) > 0 {
		return fmt.Errorf("failed: %s", strings.Join(failed, ", "))
	}
	return nil
}

// tool gives the function of a stage that runs one outside program.
func tool(t project.Tool) func(context.Context, *project.Project) error {
	return func(ctx context.Context, p *project.Project) error { return p.Run(ctx, t) }
}
