package check

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

// budgets limit what a first visit downloads, in bytes after gzip.
var budgets = []struct {
	what  string
	files []string
	limit int
}{
	{"the interpreter", []string{"tinylisp.wasm"}, 1_150_000},
	{"the page's JavaScript", []string{"page.js", "worker.js"}, 200_000},
}

func checkSizes(_ context.Context, p *project.Project) error {
	var problems []error
	for _, budget := range budgets {
		files, err := withStartupChunks(p, budget.files)
		if err != nil {
			return err
		}
		total := 0
		for _, file := range files {
			path, err := site.Asset(p, file)
			if err != nil {
				return err
			}
			size, err := gzippedSize(path)
			if err != nil {
				return err
			}
			total += size
		}
		fmt.Printf("%-22s %5d kB gzipped, of at most %d\n", budget.what, total/1000, budget.limit/1000)
		if total > budget.limit {
			problems = append(problems, fmt.Errorf("%s is %d bytes too big", budget.what, total-budget.limit))
		}
	}
	return errors.Join(problems...)
}

// withStartupChunks adds the chunks that page.js needs to start, if it is among the files.
func withStartupChunks(p *project.Project, files []string) ([]string, error) {
	if !slices.Contains(files, "page.js") {
		return files, nil
	}
	path, err := site.Asset(p, "page.js")
	if err != nil {
		return nil, err
	}
	script, err := os.ReadFile(path)
	return slices.Concat(files, site.StartupChunks(script)), err
}

func gzippedSize(file string) (int, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return 0, err
	}
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return 0, err
	}
	_, err = w.Write(data)
	err = errors.Join(err, w.Close())
	return packed.Len(), err
}
