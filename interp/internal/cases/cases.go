// Package cases loads the conformance cases for tests. A case is a Lisp program with its input, flags and expected
// output. For example, the files sum.lisp and sum.out in numbers.txtar make one Case, whose Topic is "numbers".
// interp/testdata/cases/README.md has the whole format.
package cases

import (
	"io/fs"
	"path/filepath"
	"strings"

	"golang.org/x/tools/txtar"
)

// Case is a program and its expected behaviour.
type Case struct {
	// Topic is the archive's name, and File the program's.
	Topic, File   string
	Source, Input string
	Output        string
	Flags         []string
	Files         Folder
	// Fails says that the status must be 1, with each of Phrases on standard error.
	Fails   bool
	Phrases []string
}

// Load reads the cases in a folder whose programs' names end in extension.
func Load(folder, extension string) (all []Case, err error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.txtar"))
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			return nil, err
		}
		files := Folder{}
		for _, file := range archive.Files {
			files[file.Name] = string(file.Data)
		}
		for _, file := range archive.Files {
			if name, ok := strings.CutSuffix(file.Name, extension); ok && !strings.Contains(name, "/") {
				all = append(all, newCase(strings.TrimSuffix(filepath.Base(path), ".txtar"), name, file.Name, files))
			}
		}
	}
	return all, nil
}

func newCase(topic, name, file string, files Folder) Case {
	c := Case{
		Topic: topic, File: file, Source: files[file], Input: files[name+".in"], Output: files[name+".out"],
		Flags: strings.Fields(files[name+".flags"]), Files: Folder{file: files[file]},
	}
	phrases, fails := files[name+".err"]
	c.Fails, c.Phrases = fails, strings.FieldsFunc(phrases, func(c rune) bool { return c == '\n' })
	for path, text := range files {
		if path, ok := strings.CutPrefix(path, name+"/"); ok {
			c.Files[path] = text
		}
	}
	return c
}

// Folder is a set of files in memory, by path.
type Folder map[string]string

// ReadFile implements interp.Files.
func (f Folder) ReadFile(path string) ([]byte, error) {
	text, ok := f[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

// WriteFile implements interp.Files.
func (f Folder) WriteFile(path string, data []byte, appendTo bool) error {
	if !appendTo {
		f[path] = ""
	}
	f[path] += string(data)
	return nil
}
