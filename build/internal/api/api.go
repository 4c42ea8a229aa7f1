// Package api keeps the public Go and TypeScript declarations from changing by accident.
//
// A feature is one line that describes a declaration or a member of one, such as
//
//	pkg interp, type Result struct, Value string
//
// released.txt lists the features of the last release, and none of them may go. next.txt lists those that have been
// added since, so that a reviewer sees the public interface grow. At a release, next.txt is moved into released.txt.
package api

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
)

const (
	releasedFile = "build/internal/api/released.txt"
	nextFile     = "build/internal/api/next.txt"
)

// Check fails if a released feature is gone, or if next.txt is not exactly the features that are new.
func Check(ctx context.Context, p *project.Project) error {
	current, errCurrent := features(ctx, p)
	released, errReleased := readLines(p, releasedFile)
	next, errNext := readLines(p, nextFile)
	if err := errors.Join(errCurrent, errReleased, errNext); err != nil {
		return err
	}
	return compare(current, released, next)
}

// Update writes the features that are new to next.txt, and prints the ones that it adds there. It never touches
// released.txt, so it still fails if a released feature is gone.
func Update(ctx context.Context, p *project.Project) error {
	current, errCurrent := features(ctx, p)
	released, errReleased := readLines(p, releasedFile)
	listed, errNext := readLines(p, nextFile)
	if err := errors.Join(errCurrent, errReleased, errNext); err != nil {
		return err
	}
	next := without(current, released)
	for _, feature := range without(next, listed) {
		fmt.Println("+", feature)
	}
	err := os.WriteFile(p.Path(nextFile), []byte(strings.Join(append(next, ""), "\n")), 0o644)
	return errors.Join(err, compare(current, released, next))
}

func compare(current, released, next []string) error {
	added := without(current, released)
	return errors.Join(
		complain("released declarations have been removed or changed; put them back", without(released, current)),
		complain("the public interface has grown; if that is meant, run: go run ./build api", without(added, next)),
		complain("next.txt lists declarations that are not new; run: go run ./build api", without(next, added)),
	)
}

func complain(problem string, features []string) error {
	if len(features) == 0 {
		return nil
	}
	return errors.New(problem + "\n\t" + strings.Join(features, "\n\t"))
}

func without(all, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(feature string) bool { return slices.Contains(unwanted, feature) })
}

// features lists the features of a source tree, sorted.
func features(ctx context.Context, p *project.Project) ([]string, error) {
	inGo, errGo := goFeatures(ctx, p.Root)
	inTypeScript, errTypeScript := typeScriptFeatures(ctx, p)
	all := slices.Concat(inGo, inTypeScript)
	slices.Sort(all)
	return slices.Compact(all), errors.Join(errGo, errTypeScript)
}

func readLines(p *project.Project, file string) ([]string, error) {
	text, err := os.ReadFile(p.Path(file))
	return strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' }), err
}
