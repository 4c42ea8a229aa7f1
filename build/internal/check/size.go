package check

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"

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
		total := 0
		for _, file := range budget.files {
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
