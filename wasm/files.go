//go:build js && wasm

package main

import (
	"errors"
	"io/fs"
	"path"
	"strconv"
	"syscall/js"
)

// maxFileBytes bounds all files together: a program that writes for ever must meet an error.
const maxFileBytes = 64 << 20

// memoryFiles is the program's folder, by clean path.
type memoryFiles map[string][]byte

func filesFromJS(given js.Value) memoryFiles {
	files := memoryFiles{}
	for name, content := range entries(given, "files") {
		must(files.WriteFile(name, []byte(text(content, "the file "+name)), false))
	}
	return files
}

func (f memoryFiles) texts() map[string]string {
	texts := map[string]string{}
	for name, content := range f {
		texts[name] = string(content)
	}
	return texts
}

func (f memoryFiles) ReadFile(name string) ([]byte, error) {
	content, ok := f[path.Clean(name)]
	if !ok {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return content, nil
}

func (f memoryFiles) WriteFile(name string, data []byte, appendTo bool) error {
	name = path.Clean(name)
	if !fs.ValidPath(name) || name == "." {
		return errors.New(name + " is not a file in the program's folder")
	}
	var kept []byte
	if appendTo {
		kept = f[name]
	}
	total := len(kept) + len(data) - len(f[name])
	for _, content := range f {
		total += len(content)
	}
	if total > maxFileBytes {
		return errors.New(name + ": the files are over their limit of " + strconv.Itoa(maxFileBytes>>20) + " MiB")
	}
	f[name] = append(kept, data...)
	return nil
}
