package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
)

// maxRead ends the reading of an endless stream. It is well above the machine's own limit on source text, so that
// a source which is merely too long gets the machine's error.
const maxRead = 64 << 20

func readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxRead+1))
	if len(data) > maxRead {
		return nil, errors.New("the file is over the limit of 64 MiB")
	}
	return data, err
}

// readOpened takes the results of os.Open or the like, and reads and closes the file.
func readOpened(file *os.File, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readAll(file)
}

// folder gives a program the files below one folder. Not even a symbolic link leads out of it.
type folder string

func (f folder) open(path string, flags int) (*os.File, error) {
	root, err := os.OpenRoot(string(f))
	if err != nil {
		return nil, err
	}
	defer root.Close()
	return root.OpenFile(filepath.FromSlash(path), flags, 0o666)
}

func (f folder) ReadFile(path string) ([]byte, error) {
	return readOpened(f.open(path, os.O_RDONLY))
}

func (f folder) ReadSource(path string) (string, error) {
	data, err := f.ReadFile(path)
	return decodeSource(data), err
}

func (f folder) WriteFile(path string, data []byte, appendTo bool) error {
	mode := os.O_TRUNC
	if appendTo {
		mode = os.O_APPEND
	}
	file, err := f.open(path, os.O_WRONLY|os.O_CREATE|mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}
