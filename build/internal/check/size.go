package check

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/shrink"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

// A budget limits a part of what a first visit downloads, in bytes after gzip. It guards against accidents.
type budget struct {
	what  string
	files []string
	limit int
}

var budgets = []budget{
	{"the interpreter", []string{"tinylisp.wasm"}, 1_800_000},
	{"the page's JavaScript", []string{"page.js", "worker.js"}, 240_000},
}

func checkSizes(_ context.Context, p *project.Project) error {
	var problems []error
	for _, b := range budgets {
		problems = append(problems, b.check(p, os.Stdout))
	}
	return errors.Join(problems...)
}

// check prints the size of the budget's files. The limit does not hold for WebAssembly that could not be shrunk.
func (b budget) check(p *project.Project, out io.Writer) error {
	files, err := withStartupChunks(p, b.files)
	if err != nil {
		return err
	}
	total := 0
	var notShrunk error
	for _, file := range files {
		data, err := readAsset(p, file)
		if err != nil {
			return err
		}
		size, err := gzippedSize(data)
		if err != nil {
			return err
		}
		total += size
		if path.Ext(file) == ".wasm" {
			notShrunk = shrink.CheckRelease(data)
		}
	}
	fmt.Fprintf(out, "%-22s %5d kB gzipped, of at most %d\n", b.what, total/1000, b.limit/1000)
	switch {
	case errors.Is(notShrunk, shrink.ErrUnknownRelease):
		fmt.Fprintf(out, "Note: the budget does not apply, because %s was %v.\n", b.what, notShrunk)
	case total > b.limit:
		return fmt.Errorf("%s is %d bytes too big", b.what, total-b.limit)
	}
	return nil
}

func readAsset(p *project.Project, name string) ([]byte, error) {
	file, err := site.Asset(p, name)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(file)
}

// withStartupChunks adds the chunks that page.js needs to start, if it is among the files.
func withStartupChunks(p *project.Project, files []string) ([]string, error) {
	if !slices.Contains(files, "page.js") {
		return files, nil
	}
	script, err := readAsset(p, "page.js")
	return slices.Concat(files, site.StartupChunks(script)), err
}

func gzippedSize(data []byte) (int, error) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return 0, err
	}
	_, err = w.Write(data)
	err = errors.Join(err, w.Close())
	return packed.Len(), err
}
